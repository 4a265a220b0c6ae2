//! Tries a wiring on spare boards, and judges how much sense the traffic makes.

use std::cmp::Reverse;

use super::{clues, init};
use crate::board::Board;
use crate::capture::entry::{Entry, Start};
use crate::capture::player::Player;
use crate::capture::sample::Sample;
use crate::capture::wiring::Wiring;
use crate::log::{Cycle, Precision};
use crate::model::Model;
use crate::wire::Wire;
use crate::{BenchBuilder, Bus, Rule};

/// A trial ends after this many cycles: an init and two frames of an ST7528.
const MAX_CYCLES: usize = 20_000;
/// The ST7528's command that begins a burst of data on 3-line SPI, and the longest burst with it.
const BURST: u8 = 0xE8;
const MAX_BURST: usize = 258;

/// What a misread bus provokes, and working firmware hardly does.
const NONSENSE: [Rule; 4] =
    [Rule::StrayByte, Rule::InvalidAddress, Rule::TextInCgram, Rule::FunctionSet];

/// How much speaks for a wiring.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Proof {
    Nothing,
    /// The traffic is that of a running module.
    Traffic,
    Init,
}

/// How the traffic looks through one wiring.
#[derive(Clone, Copy)]
pub struct Fit {
    pub has_init: bool,
    /// Where the capture comes in if the module was running, and as far as the traffic tells.
    running: Entry,
    likeliest: Entry,
    writes: usize,
    data_writes: usize,
    /// The display is on at the end.
    ends_on: bool,
    pub nonsense: usize,
    /// Strobes on which an expander's other pins changed too.
    untidy_strobes: usize,
}

impl Fit {
    pub fn entry(&self, start: Start) -> Entry {
        match start {
            Start::Auto => self.likeliest,
            Start::Reset => Entry::default(),
            Start::Running => self.running,
        }
    }

    /// Whether it looks like working firmware. Without an init, only flawless traffic does.
    pub fn is_plausible(&self) -> bool {
        let is_clean = if self.has_init {
            16 * self.nonsense <= self.writes
        } else {
            self.nonsense == 0 && self.data_writes > 0
        };
        is_clean && self.writes >= 8
    }

    pub fn proof(&self) -> Proof {
        match (self.is_plausible(), self.has_init) {
            (false, _) => Proof::Nothing,
            (true, false) => Proof::Traffic,
            (true, true) => Proof::Init,
        }
    }

    /// More is better.
    pub fn merit(&self) -> impl Ord + use<> {
        let sense = self.writes.saturating_sub(2 * self.nonsense);
        (self.proof() == Proof::Init, sense, Reverse(self.untidy_strobes), self.data_writes)
    }

    /// Whether this fit is clearly better than the one in use.
    pub fn outdoes(&self, bus: Bus, used: &Self, used_bus: Bus) -> bool {
        let is_telling = match used.writes {
            0 => true,
            // Wires that carried an init are right, though there may be more of them.
            _ if used.has_init && !used_bus.is_i2c() => {
                let is_wider =
                    matches!((used_bus, bus), (Bus::Gpio4, Bus::Gpio8) | (Bus::Spi3, Bus::Spi));
                self.has_init && is_wider
            }
            _ if used.has_init => self.has_init,
            // Misread commands can mimic an init, but hardly one that turns the display on.
            writes => self.has_init && self.ends_on || bus.is_i2c() && writes >= 8,
        };
        is_telling && self.is_plausible() && self.merit() > used.merit()
    }
}

#[derive(Clone, Copy)]
pub struct Trials<'a> {
    pub bench: &'a BenchBuilder,
    samples: &'a [Sample],
    has_real_times: bool,
}

fn cycles(board: &Board) -> &[Cycle] {
    board.log.trace.as_deref().unwrap_or_default()
}

impl<'a> Trials<'a> {
    pub fn new(bench: &'a BenchBuilder, samples: &'a [Sample], has_real_times: bool) -> Self {
        Self { bench, samples, has_real_times }
    }

    /// The same with no more than `count` samples.
    pub fn shortened(self, count: usize) -> Self {
        Self { samples: &self.samples[..self.samples.len().min(count)], ..self }
    }

    /// No write is lost in a trial, as a wrong guess at the state would lose some.
    fn run(&self, wiring: &Wiring, entry: Entry) -> Board {
        let mut board = self.bench.board(wiring.bus, wiring.pin_map);
        (board.log.precision, board.log.trace) = (Precision::NONE, Some(Vec::new()));
        entry.prepare(&mut board);
        let mut player = Player::new(wiring, &board, self.has_real_times);
        for sample in self.samples {
            player.feed(&mut board, sample);
            if cycles(&board).len() >= MAX_CYCLES {
                break;
            }
        }
        player.flush(&mut board);
        board
    }

    pub fn fit(&self, wiring: &Wiring) -> Fit {
        let idle = wiring.initial_levels(wiring.bus.idle());
        let levels = self.samples.iter().scan(idle, |levels, sample| {
            *levels = wiring.apply(*levels, sample);
            Some((sample.time, *levels))
        });
        let first =
            matches!(wiring.bus, Bus::Spi | Bus::Spi3).then(|| clues::first_transfer(levels));
        let aligned = Entry {
            spi_clocks: first.as_ref().map_or(0, |first| first.clocks % 8),
            ..Entry::RUNNING
        };
        let traced = self.run(wiring, aligned);
        let (running, likeliest, has_init) = if self.bench.module.is_graphic() {
            let whole = first.filter(|first| first.ends_with_cs).map(|first| first.clocks);
            self.graphic_entries(wiring, aligned, cycles(&traced), whole)
        } else {
            self.character_entries(wiring, aligned, cycles(&traced))
        };

        let board = self.run(wiring, likeliest);
        let writes = cycles(&board).iter().filter(|cycle| !cycle.is_read);
        let halves = if wiring.bus.is_four_bit() {
            clues::lost_steps(cycles(&traced)) + clues::lone_nibbles(cycles(&traced))
        } else {
            0
        };
        let padding =
            if has_init && wiring.bus.is_four_bit() { init::padding(cycles(&traced)) } else { 0 };
        let unframed = if let Wire::I2c(i2c) = &board.wire { i2c.unframed_bytes } else { 0 };
        Fit {
            has_init,
            running,
            likeliest,
            writes: writes.clone().count(),
            ends_on: board.model.display_on(),
            data_writes: writes.filter(|cycle| cycle.is_data).count(),
            nonsense: board.log.count(&NONSENSE).saturating_sub(padding) + halves + unframed,
            untidy_strobes: board.log.count(&[Rule::ExpanderEdge]),
        }
    }

    /// The entry if it was running, the likeliest one, and whether there is an init.
    fn character_entries(
        &self,
        wiring: &Wiring,
        aligned: Entry,
        traced: &[Cycle],
    ) -> (Entry, Entry, bool) {
        let reset = Entry { spi_clocks: aligned.spi_clocks, ..Entry::default() };
        if !wiring.bus.is_four_bit() {
            let has_init = init::on_eight_pins(traced, self.bench.module.size().1);
            return (aligned, if has_init { reset } else { aligned }, has_init);
        }
        let phase = clues::begins_with_low_nibble(traced);
        let running = Entry { half_done: phase == Some(true), ..aligned };
        if !init::on_four_pins(traced) {
            return (running, if phase.is_some() { running } else { reset }, false);
        }
        // An MCP23008 has an init of its own, which comes before the display's.
        let strobes = |cycles: &[Cycle]| cycles.iter().filter(|cycle| !cycle.is_read).count();
        let is_whole = wiring.bus != Bus::Mcp23008
            || strobes(cycles(&self.run(wiring, reset))) >= strobes(traced);
        (running, Entry { expander_ready: !is_whole, ..reset }, is_whole)
    }

    /// The same for the ST7528. Its first bytes may end a command, the palette or a burst, and the
    /// reading that gives the fewest findings is taken. `whole` are the clocks until CS first rises.
    fn graphic_entries(
        &self,
        wiring: &Wiring,
        aligned: Entry,
        traced: &[Cycle],
        whole: Option<usize>,
    ) -> (Entry, Entry, bool) {
        let mut entries = Vec::new();
        if wiring.bus == Bus::Spi3 {
            let bursts =
                traced.iter().take(MAX_BURST).enumerate().filter(|(_, cycle)| cycle.pins == BURST);
            let to_bursts = bursts.map(|(bytes, _)| aligned.spi_clocks + 8 * bytes).take(4);
            let skips = whole
                .filter(|clocks| *clocks <= 8 * MAX_BURST)
                .map_or_else(|| to_bursts.collect(), |clocks| vec![clocks]);
            entries.extend(skips.into_iter().map(|spi_clocks| Entry { spi_clocks, ..aligned }));
        }
        for (extended, half_done) in [(false, false), (false, true), (true, false), (true, true)] {
            entries.push(Entry { extended, half_done, ..aligned });
        }
        let judged = entries.into_iter().map(|entry| {
            let mut board = self.run(wiring, entry);
            let has_init = matches!(&board.model, Model::Graphic(chip) if chip.has_seen_init());
            board.model.diagnose(&mut board.log);
            let findings = board.log.count(&NONSENSE)
                + board.log.count(&[Rule::BoosterOff, Rule::V0Range, Rule::Contrast]);
            (findings, has_init, entry)
        });
        let (_, has_init, running) = judged
            .min_by_key(|(findings, has_init, _)| (*findings, !has_init))
            .unwrap_or((0, false, aligned));
        let reset = Entry { spi_clocks: aligned.spi_clocks, ..Entry::default() };
        (running, if has_init { reset } else { running }, has_init)
    }
}
