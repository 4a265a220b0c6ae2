//! Writes a wiring as the options that choose it.

use super::Wiring;
use super::choices::members;
use crate::Pin;
use crate::capture::channel::Channel;

/// Quoted if a shell would split or expand it.
pub fn pin_option(role: &str, signal: &str) -> String {
    let is_plain = signal.chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let quote = if is_plain { "" } else { "'" };
    format!("--pin {role}={quote}{signal}{quote}")
}

/// `D4..D7`, if that means just these names.
fn as_range(names: &[String]) -> Option<String> {
    let range = format!("{}..{}", names.first()?, names.last()?);
    (members(&range) == names).then_some(range)
}

impl Wiring {
    /// The pins are left out if all are `known`.
    pub fn options(&self, lines: &[Channel], known: &[(Pin, usize)]) -> String {
        let mut options = vec![format!("--bus {}", self.bus)];
        options.extend(self.pin_map.map(|pins| format!("--backpack {pins}")));
        if self.taps.iter().all(|tap| known.contains(tap)) {
            return options.join(" ");
        }
        for data in [false, true] {
            let taps = self.taps.iter().filter(|(pin, _)| Pin::DATA.contains(pin) == data);
            let (roles, signals): (Vec<_>, Vec<_>) =
                taps.map(|(pin, line)| (pin.to_string(), lines[*line].to_string())).unzip();
            match as_range(&roles).zip(as_range(&signals)) {
                Some((roles, signals)) => options.push(pin_option(&roles, &signals)),
                None => options
                    .extend(roles.iter().zip(&signals).map(|(role, name)| pin_option(role, name))),
            }
        }
        options.join(" ")
    }
}
