//! Which line of a capture is which pin.

mod choices;
mod named;
mod names;
mod options;

pub use choices::Choices;
pub use named::Named;
pub use options::pin_option;

use super::sample::{Level, Sample};
use crate::pin::{CS, Levels, RD, RST, RW, SCL, SDA};
use crate::{Bus, Pin, PinMap};

/// Whether a capture must have a pin. The others count as tied for writing when they are missing.
pub fn is_required(pin: Pin) -> bool {
    pin.mask() & (CS | RW | RD | RST) == 0
}

/// One way in which a module could be connected to a capture's lines.
#[derive(Clone, PartialEq)]
pub struct Wiring {
    pub bus: Bus,
    /// A backpack that is not wired in the usual way.
    pub pin_map: Option<PinMap>,
    /// The pins that have a line.
    pub taps: Vec<(Pin, usize)>,
}

impl Wiring {
    /// The levels before the first sample, on a board that rests at `idle`.
    pub fn initial_levels(&self, idle: Levels) -> Levels {
        if self.taps.iter().any(|(pin, _)| *pin == Pin::Cs) { idle } else { idle & !CS }
    }

    /// With D7 where the first data pin was, and so on.
    pub fn with_data_reversed(mut self) -> Self {
        let is_data = |(pin, _): &(Pin, usize)| Pin::DATA.contains(pin);
        let mut lines: Vec<_> = self.taps.iter().copied().filter(is_data).collect();
        for tap in self.taps.iter_mut().filter(|tap| is_data(tap)) {
            tap.1 = lines.pop().map_or(tap.1, |(_, line)| line);
        }
        self
    }

    /// The pins after a sample. A floating one keeps its level, except on I2C's pull-ups.
    pub fn apply(&self, before: Levels, sample: &Sample) -> Levels {
        self.taps.iter().fold(before, |levels, (pin, line)| match sample.level(*line) {
            Level::Low => levels & !pin.mask(),
            Level::High => levels | pin.mask(),
            Level::Floating => levels | pin.mask() & (SCL | SDA),
            Level::Unknown => levels,
        })
    }
}
