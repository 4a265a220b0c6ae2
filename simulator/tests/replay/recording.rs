//! Records the drivers, and changes the recording as an analyser or its user would.

use charlcd::CharLcd;
use embedded_graphics::prelude::*;
use lcdsim::{Bench, BenchBuilder, Bus, Error, Module, Replay, Rule};
use proptest::test_runner::{Config, RngSeed};
use st7528::{St7528, Strip, TestCard, module::AMG128128Q};

/// The waveform of what `firmware` does to a bench.
pub fn record(bench: &Bench, firmware: impl FnOnce()) -> String {
    let file = tempfile::NamedTempFile::new().unwrap();
    bench.record_vcd(file.path()).unwrap();
    firmware();
    bench.finish_vcd().unwrap();
    std::fs::read_to_string(file.path()).unwrap()
}

/// An init, and then two rows of text or the test card.
pub fn greet(bench: &Bench) {
    if let Some(driven) = bench.module().to_charlcd() {
        let mut lcd = CharLcd::init(bench.character_interface(), &driven, bench.delay()).unwrap();
        return write!(lcd, "Hé\nthere").unwrap();
    }
    let mut display =
        St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay()).unwrap();
    display.draw_strips(&mut Strip::new(&AMG128128Q), |strip| TestCard.draw(strip)).unwrap();
}

/// A bench that has been greeted, and its waveform.
pub fn recorded(module: Module, bus: Bus) -> (Bench, String) {
    let bench = Bench::new(module, bus);
    let vcd = record(&bench, || greet(&bench));
    (bench, vcd)
}

/// A bench after a replay, and its pins as in `RS=RS E=Channel 1`.
pub fn play_on(
    options: BenchBuilder,
    replay: Replay,
    capture: impl AsRef<[u8]>,
) -> Result<(Bench, String), Error> {
    let playback = replay.open(options, capture.as_ref())?;
    let pins: Vec<_> = playback.pins().iter().map(|(pin, name)| format!("{pin}={name}")).collect();
    let bench = playback.bench();
    playback.run().map(|()| (bench, pins.join(" ")))
}

/// With nothing given but the module.
pub fn play(module: Module, capture: impl AsRef<[u8]>) -> Result<Bench, Error> {
    play_on(Bench::builder(module), Replay::new(), capture).map(|(bench, _)| bench)
}

pub fn rules(bench: &Bench) -> Vec<Rule> {
    bench.findings().iter().map(|finding| finding.rule).collect()
}

pub fn seeded(cases: u32) -> Config {
    let cases = crate::effort::cases(cases);
    Config { cases, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default() }
}

#[derive(Clone)]
pub struct Waveform {
    pub names: Vec<String>,
    /// Nanoseconds, and a bit for each name.
    pub changes: Vec<(u64, u32)>,
}

impl Waveform {
    /// From a bench's own VCD.
    pub fn parse(vcd: &str) -> Self {
        let (mut names, mut changes) = (Vec::new(), Vec::<(u64, u32)>::new());
        for line in vcd.lines() {
            match line.as_bytes() {
                [b'$', b'v', ..] => names.push(line.split(' ').nth(4).unwrap().into()),
                [b'#', ..] => {
                    let levels = changes.last().map_or(0, |(_, levels)| *levels);
                    changes.push((line[1..].parse().unwrap(), levels));
                }
                [level, id] => {
                    let (levels, bit) = (&mut changes.last_mut().unwrap().1, id - b'a');
                    *levels = *levels & !(1 << bit) | u32::from(level - b'0') << bit;
                }
                _ => {}
            }
        }
        Self { names, changes }
    }

    /// Of the greeting, from an MCU so slow that 1 MHz samples its parallel buses.
    pub fn greeting(options: BenchBuilder) -> Self {
        let bench = options.pin_nanos(2000).build().unwrap();
        Self::parse(&record(&bench, || greet(&bench)))
    }

    pub fn on(module: Module, bus: Bus) -> Self {
        Self::greeting(Bench::builder(module).bus(bus))
    }

    /// As if the analyser had started at that change.
    pub fn cut(&self, index: usize) -> Self {
        let start = self.changes[index].0;
        let changes = self.changes[index..].iter().map(|(time, levels)| (time - start, *levels));
        Self { names: self.names.clone(), changes: changes.collect() }
    }

    /// Through probes such as `Channel 0=RS,Channel 1=E`. A probe on no known pin stays low.
    pub fn probed(&self, probes: &str) -> Self {
        let pairs = probes.split(',').map(|probe| probe.split_once('=').unwrap_or((probe, probe)));
        let (names, bits): (Vec<String>, Vec<_>) = pairs
            .map(|(name, pin)| (name.into(), self.names.iter().position(|own| own == pin)))
            .unzip();
        let pick = |levels: u32| {
            let picked = bits.iter().rev().map(|bit| bit.map_or(0, |bit| levels >> bit & 1));
            picked.fold(0, |all, level| all << 1 | level)
        };
        let changes = self.changes.iter().map(|(time, levels)| (*time, pick(*levels)));
        Self { names, changes: changes.collect() }
    }

    /// With the signals of `other` too, whose traffic comes afterwards.
    pub fn beside(&self, other: &Self) -> Self {
        let (width, &(end, last)) = (self.names.len(), self.changes.last().unwrap());
        let own = self.changes.iter().map(|(time, own)| (*time, own | other.changes[0].1 << width));
        let later = other.changes.iter().map(|(time, levels)| (end + time, last | levels << width));
        Self {
            names: [&self.names[..], &other.names].concat(),
            changes: own.chain(later).collect(),
        }
    }

    /// The levels at every multiple of `period`.
    pub fn samples(&self, period: u64) -> impl Iterator<Item = u32> {
        self.changes.windows(2).flat_map(move |pair| {
            let count = pair[1].0.div_ceil(period) - pair[0].0.div_ceil(period);
            std::iter::repeat_n(pair[0].1, count as usize)
        })
    }

    /// As in `1,0,0`.
    pub fn row(&self, levels: u32, separator: &str) -> String {
        let level = |bit: usize| if levels >> bit & 1 == 1 { "1" } else { "0" };
        (0..self.names.len()).map(level).collect::<Vec<_>>().join(separator)
    }

    pub fn vcd(&self) -> String {
        let mut text = String::from("$timescale 1 ns $end\n");
        for (bit, name) in self.names.iter().enumerate() {
            text += &format!("$var wire 1 s{bit} {name} $end\n");
        }
        text += "$enddefinitions $end\n";
        let mut before = !self.changes[0].1;
        for (time, levels) in &self.changes {
            text += &format!("#{time}\n");
            for bit in (0..self.names.len()).filter(|bit| (before ^ levels) >> bit & 1 == 1) {
                text += &format!("{}s{bit}\n", levels >> bit & 1);
            }
            before = *levels;
        }
        text
    }
}
