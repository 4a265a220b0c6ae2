//! The pins that the user has named by hand.

use super::names::{Name, is_name_of, split_number};
use crate::capture::channel::{Channel, split_range};
use crate::{Bus, Error, Pin};

/// Pairs of a role and a signal. Of two for one pin, the later counts.
pub struct Choices(Vec<(String, String)>);

/// `D4..D7`, `D7..4` or `PORT[1]..PORT[4]` as its members. Any other text is its own only member.
pub fn members(text: &str) -> Vec<String> {
    let range = text.split_once("..").and_then(|(first, last)| {
        let close = if first.ends_with(']') { "]" } else { "" };
        let (stem, from) = split_number(first.trim_end_matches(']'))?;
        let (_, to) = split_number(last.trim_end_matches(']'))?;
        let numbers = (0..=from.abs_diff(to))
            .take(64)
            .map(|step| if from < to { from + step } else { from - step });
        Some(numbers.map(|number| format!("{stem}{number}{close}")).collect())
    });
    range.unwrap_or_else(|| vec![text.into()])
}

fn is_data_bus(role: &str) -> bool {
    Name::new(role).as_data().is_some()
}

impl Choices {
    pub fn new(pairs: &[(String, String)]) -> Result<Self, Error> {
        let mut choices = Vec::new();
        for (role, signal) in pairs {
            let (roles, signals) = (members(role), members(signal));
            if roles.len() != signals.len() {
                return Err(Error::new(format!(
                    "the two sides of {role}={signal} differ in length. Write a range as in D4..D7=D2..D5"
                )));
            }
            choices.extend(roles.into_iter().zip(signals));
        }
        Ok(Self(choices))
    }

    /// Whether a signal of this name could become one of `pins`, by choice or by its name.
    pub fn could_use(&self, name: &str, pins: &[Pin]) -> bool {
        let lowercase = name.to_lowercase();
        self.0.iter().any(|(_, signal)| split_range(signal).0.to_lowercase().ends_with(&lowercase))
            || is_data_bus(split_number(name).map_or(name, |(stem, _)| stem))
            || pins.iter().any(|pin| is_name_of(name, *pin))
    }

    /// Refuses a role that `bus`, which has `pins`, lacks.
    pub fn check(&self, bus: Bus, pins: &[Pin]) -> Result<(), Error> {
        let is_known = |role: &str| {
            pins.iter().any(|pin| is_name_of(role, *pin))
                || is_data_bus(role) && pins.contains(&Pin::D7)
        };
        let Some((role, _)) = self.0.iter().find(|(role, _)| !is_known(role)) else {
            return Ok(());
        };
        let roles: Vec<_> = pins.iter().map(Pin::to_string).collect();
        Err(Error::new(format!("bus {bus} has no pin {role}; it has {}", roles.join(", "))))
    }

    /// The role, as it was written, and the signal that were chosen for a pin.
    pub fn choice(&self, pin: Pin) -> Option<&(String, String)> {
        self.0.iter().rfind(|(role, _)| is_name_of(role, pin))
    }

    /// The vector that was chosen as the whole data bus.
    pub fn data_bus(&self) -> Option<&str> {
        self.0.iter().rfind(|(role, _)| is_data_bus(role)).map(|(_, signal)| split_range(signal).0)
    }

    /// Whether a channel was chosen for some pin.
    pub fn takes(&self, channel: &Channel) -> bool {
        self.0.iter().any(|(role, signal)| !is_data_bus(role) && selects(signal, channel))
    }
}

/// Whether `text`, such as `E` or `top.port[3]`, means this channel.
pub fn selects(text: &str, channel: &Channel) -> bool {
    let is_bit = match split_range(text) {
        (name, Some((bit, _))) => channel.is_called(name) && channel.bit == Some(bit),
        _ => false,
    };
    is_bit || channel.is_called(text) && channel.is_whole_signal()
}
