//! The start of a capture, which is held in memory so that it can be tried more than once.

use super::channel::Channel;
use super::sample::{Clock, Lines, Reader, Sample};
use crate::Error;
use crate::log::Precision;

/// How many changes are held: 8 MB.
const MAX_CHANGES: usize = 500_000;
/// The sample rates of analysers whose period is no whole number of nanoseconds.
const UNEVEN_RATES: [f64; 9] = [3e6, 6e6, 12e6, 16e6, 24e6, 32e6, 48e6, 64e6, 80e6];

pub struct Opening {
    /// The first sample and each that differs from the one before. The last may be a repeat.
    pub samples: Vec<Sample>,
    /// The shortest step between two times in the file, and the largest that divides them all.
    least_step: u64,
    common_step: u64,
}

impl Opening {
    pub fn read(reader: &mut dyn Reader, lines: &[Channel]) -> Result<Self, Error> {
        let mut opening = Self { samples: Vec::new(), least_step: u64::MAX, common_step: 0 };
        let mut latest: Option<Sample> = None;
        while let Some(sample) = reader.next(lines)? {
            let before = latest.replace(sample);
            if let Some(step @ 1..) = before.map(|before| sample.time - before.time) {
                opening.least_step = opening.least_step.min(step);
                opening.common_step = gcd(step, opening.common_step);
            }
            if before.is_none_or(|before| !sample.has_levels_of(&before)) {
                opening.samples.push(sample);
                if opening.samples.len() == MAX_CHANGES {
                    break;
                }
            }
        }
        // It tells how long the last levels lasted.
        opening.samples.extend(latest);
        Ok(opening)
    }

    /// How often a line changes.
    pub fn edges(&self, line: usize) -> usize {
        let levels =
            self.samples.iter().filter(|sample| (sample.low() | sample.up()) >> line & 1 == 1);
        let lows = levels.map(|sample| sample.low() >> line & 1);
        lows.clone().zip(lows.skip(1)).filter(|(before, after)| before != after).count()
    }

    /// The lines that change at all.
    pub fn moving(&self) -> Lines {
        let seen = |level: fn(&Sample) -> Lines| {
            self.samples.iter().fold(0, |lines, sample| lines | level(sample))
        };
        seen(Sample::low) & seen(Sample::up)
    }

    /// Whether a line is high at the end.
    pub fn ends_high(&self, line: usize) -> bool {
        self.samples.last().is_some_and(|sample| sample.up() >> line & 1 == 1)
    }

    /// How exact the file's times are. `rate` is the analyser's, if it is known.
    pub fn precision(&self, clock: Clock, rate: Option<f64>) -> Precision {
        let period = rate.map(|rate| (1e9 / rate).ceil() as u64);
        let exact = |resolution| Precision { resolution, ..Precision::default() };
        match (clock, period) {
            (Clock::Bytes, _) => Precision { made_up_edges: true, ..exact(period.unwrap_or(1000)) },
            (Clock::Ticks(tick), Some(period)) => exact(tick.max(period)),
            (Clock::Sampled, Some(period)) => exact(period),
            (Clock::Ticks(tick), None) => self.unknown_rate(tick),
            (Clock::Sampled, None) => self.unknown_rate(self.longest_period()),
        }
    }

    fn unknown_rate(&self, resolution: u64) -> Precision {
        Precision {
            resolution,
            sample_width: self.least_step,
            common_step: Some(self.common_step),
            made_up_edges: false,
        }
    }

    /// The longest sample period that could have given these times.
    fn longest_period(&self) -> u64 {
        let fits = |period: &f64| {
            self.samples.windows(2).all(|pair| {
                let step = (pair[1].time - pair[0].time) as f64;
                (step - (step / period).round() * period).abs() <= 2.0
            })
        };
        let uneven = UNEVEN_RATES.into_iter().map(|rate| 1e9 / rate).find(fits);
        self.common_step.max(uneven.map_or(1, |period| period.ceil() as u64))
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
