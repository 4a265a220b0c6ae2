//! Feeds samples to a board.

use super::sample::Sample;
use super::wiring::Wiring;
use crate::board::Board;
use crate::pin::Levels;

/// The widest spike that the controllers' I2C inputs ignore.
const I2C_SPIKE_NS: u64 = 50;

pub struct Player<'a> {
    wiring: &'a Wiring,
    /// The board's time when the capture begins.
    origin: u64,
    filters_spikes: bool,
    /// The latest levels and since when. They are played once they have outlasted a spike.
    latest: Option<(Levels, u64)>,
    /// The pins that have changed.
    pub moved: Levels,
}

impl<'a> Player<'a> {
    /// A sped-up testbench has no real times, so nothing in it counts as a spike.
    pub fn new(wiring: &'a Wiring, board: &Board, has_real_times: bool) -> Self {
        let filters_spikes = has_real_times && wiring.bus.is_i2c();
        Self { wiring, origin: board.log.now, filters_spikes, latest: None, moved: 0 }
    }

    /// Plays what came before `sample`, and moves the clock on to it.
    pub fn feed(&mut self, board: &mut Board, sample: &Sample) {
        let now = self.origin.saturating_add(sample.time);
        let Some((held, since)) = self.latest else {
            let levels = self.wiring.apply(self.wiring.initial_levels(board.levels), sample);
            board.assume(levels);
            (self.latest, board.log.now) = (Some((levels, now)), now);
            return;
        };
        if !self.filters_spikes || now - since > I2C_SPIKE_NS {
            self.flush(board);
        }
        let levels = self.wiring.apply(held, sample);
        if levels != held {
            self.latest = Some((levels, now));
        }
        board.log.now = now;
    }

    /// Plays the latest levels.
    pub fn flush(&mut self, board: &mut Board) {
        if let Some((levels, since)) = self.latest.filter(|(levels, _)| *levels != board.levels) {
            self.moved |= levels ^ board.levels;
            let now = std::mem::replace(&mut board.log.now, since);
            board.sample(levels);
            board.log.now = now;
        }
    }
}
