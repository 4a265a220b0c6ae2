//! Which line of a capture is which pin.

mod choices;
mod named;
mod names;

pub use choices::Choices;
pub use named::Named;

use super::channel::Channel;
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

    /// The pins after a sample. A floating one keeps its level, except on I2C's pull-ups.
    pub fn apply(&self, before: Levels, sample: &Sample) -> Levels {
        self.taps.iter().fold(before, |levels, (pin, line)| match sample.level(*line) {
            Level::Low => levels & !pin.mask(),
            Level::High => levels | pin.mask(),
            Level::Floating => levels | pin.mask() & (SCL | SDA),
            Level::Unknown => levels,
        })
    }

    /// The options that choose this wiring on the command line. The pins are left out if all are `known`.
    pub fn options(&self, lines: &[Channel], known: &[(Pin, usize)]) -> String {
        let mut options = format!("--bus {}", self.bus);
        if let Some(pins) = self.pin_map {
            options += &format!(" --backpack {pins}");
        }
        if !self.taps.iter().all(|tap| known.contains(tap)) {
            for (pin, line) in &self.taps {
                let name = lines[*line].to_string();
                let quote =
                    if name.chars().all(|c| c.is_alphanumeric() || c == '_') { "" } else { "'" };
                options += &format!(" --pin {pin}={quote}{name}{quote}");
            }
        }
        options
    }
}
