//! Tables with a column for each channel, and a row for each sample or each change.

use super::rows::{Layout, Row, Rows};
use super::units::{self, Stamp, Timeline};
use super::{Source, excerpt};
use crate::Error;
use crate::capture::channel::{Channel, Channels};
use crate::capture::sample::{Clock, Reader, Sample};

/// The headings that sigrok can give its time column.
const SIGROK_TIMES: [&str; 7] = [
    "time",
    "seconds",
    "milliseconds",
    "microseconds",
    "nanoseconds",
    "picoseconds",
    "femtoseconds",
];

/// How a row's time is known. All numbers are in nanoseconds.
#[derive(Clone, Copy)]
enum Time {
    /// There is a row for each sample.
    Counted { period: f64 },
    /// A column gives it.
    Stated { column: usize, unit: f64 },
    /// sigrok's column, in the largest unit that a sample fills. Some versions round the period down
    /// or write zeros, so the count of rows goes first unless repeated rows were left out.
    Sigrok { column: usize, period: f64 },
}

impl Time {
    fn find(layout: &Layout, rate: Option<f64>) -> Result<Self, Error> {
        let stated = layout.time_column().map(|(column, unit)| Self::Stated { column, unit });
        let counted = rate.map(|rate| 1e9 / rate).map(|period| {
            match (layout.column(&["sample"]), layout.column(&SIGROK_TIMES)) {
                (Some(column), _) => Self::Stated { column, unit: period },
                (_, Some(column)) => Self::Sigrok { column, period },
                _ => Self::Counted { period },
            }
        });
        stated.or(counted).ok_or_else(|| {
            Error::new("the table has neither a sample rate nor a column such as \"Time [s]\". Give --sample-rate")
        })
    }

    fn column(self) -> Option<usize> {
        match self {
            Self::Counted { .. } => None,
            Self::Stated { column, .. } | Self::Sigrok { column, .. } => Some(column),
        }
    }

    /// The time of `row`, which has `count` rows before it.
    fn of(self, row: Row<'_>, count: u64) -> Result<Stamp, String> {
        Ok(match self {
            Self::Counted { period } => Stamp::Nanoseconds(count as f64 * period),
            Self::Stated { column, unit } => row.time(column, unit)?,
            Self::Sigrok { column, period } => {
                let unit = [1e9, 1e6, 1e3, 1.0].into_iter().find(|unit| *unit <= period);
                let stated = row.parse(column, "a time", units::number)? * unit.unwrap_or(1e-3);
                Stamp::Nanoseconds((stated - period).max(count as f64 * period))
            }
        })
    }
}

pub struct LevelTable<'a> {
    rows: Rows<'a>,
    rate: Option<f64>,
    time: Time,
    timeline: Timeline,
    count: u64,
    sample: Sample,
}

impl<'a> LevelTable<'a> {
    pub fn open(
        text: Source<'a>,
        layout: &Layout,
        channels: &mut Channels<'_>,
        sample_rate: Option<f64>,
    ) -> Result<Self, Error> {
        let rate = layout.note("samplerate").and_then(|items| units::hertz(&items.join(".")));
        let time = Time::find(layout, rate.or(sample_rate))?;
        let columns = (0..).filter(|column| Some(*column) != time.column());
        let headed = columns.clone().map_while(|column| layout.headings.get(column));
        let mut names: Vec<&str> = headed.map(String::as_str).collect();
        // By default, sigrok heads each column "logic", and names the channels in a comment.
        if names.is_empty() || names.contains(&"logic") {
            names = layout.note("channels").ok_or_else(|| {
                Error::new("the table does not name its columns. Export it with its header")
            })?;
        }
        for (column, name) in columns.zip(names).filter(|(_, name)| !name.is_empty()) {
            channels.add_at(column, name);
        }
        let rows = Rows::new(text, layout, true)?;
        Ok(Self {
            rows,
            rate,
            time,
            timeline: Timeline::default(),
            count: 0,
            sample: Sample::default(),
        })
    }
}

impl Reader for LevelTable<'_> {
    fn clock(&self) -> Clock {
        Clock::Sampled
    }

    fn sample_rate(&self) -> Option<f64> {
        self.rate
    }

    fn next(&mut self, lines: &[Channel]) -> Result<Option<Sample>, Error> {
        self.rows.next(|row| {
            for (line, channel) in lines.iter().enumerate() {
                if let Some(high) = is_high(row.bytes(channel.place)?, channel)? {
                    self.sample.set(line, high.into());
                }
            }
            self.sample.time = self.timeline.place(self.time.of(row, self.count)?)?;
            self.count += 1;
            Ok(self.sample)
        })
    }
}

/// `None` in a gap, where the level before it is kept.
fn is_high(field: &[u8], channel: &Channel) -> Result<Option<bool>, String> {
    match field {
        b"0" => Ok(Some(false)),
        b"1" => Ok(Some(true)),
        b"X" | b"x" | b"" => Ok(None),
        _ => match str::from_utf8(field).ok().and_then(units::number) {
            Some(level @ (0.0 | 1.0)) => Ok(Some(level == 1.0)),
            _ => Err(format!(
                "{channel} is {:?}, not 0 or 1. Export digital channels, with a column for each",
                excerpt(field)
            )),
        },
    }
}
