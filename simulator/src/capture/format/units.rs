//! Times and rates as files write them.

/// Each in femtoseconds.
const SECONDS: [(&str, f64); 7] =
    [("s", 1e15), ("ms", 1e12), ("us", 1e9), ("µs", 1e9), ("ns", 1e6), ("ps", 1e3), ("fs", 1.0)];
const HERTZ: [(&str, f64); 5] = [("", 1.0), ("hz", 1.0), ("khz", 1e3), ("mhz", 1e6), ("ghz", 1e9)];

/// A number, with a decimal point or a decimal comma.
pub fn number(text: &str) -> Option<f64> {
    let number = text.parse().or_else(|_| text.replace(',', ".").parse::<f64>());
    number.ok().filter(|number| number.is_finite())
}

/// A number and a unit, written together or apart.
fn quantity(text: &str, units: &[(&str, f64)]) -> Option<f64> {
    let text = text.trim().to_lowercase();
    let (value, unit) = text.split_at(text.trim_end_matches(char::is_alphabetic).len());
    let factor = units.iter().find(|(name, _)| *name == unit)?.1;
    Some(number(value.trim())? * factor).filter(|value| (1.0..1e19).contains(value))
}

pub fn femtoseconds(text: &str) -> Option<f64> {
    quantity(text, &SECONDS)
}

pub fn hertz(text: &str) -> Option<f64> {
    quantity(text, &HERTZ)
}

/// Turns a table's times, which may be negative, into nanoseconds that are not.
#[derive(Default)]
pub struct Timeline {
    origin: Option<f64>,
    latest: u64,
}

impl Timeline {
    pub fn place(&mut self, nanoseconds: f64) -> Result<u64, &'static str> {
        let time = (nanoseconds - *self.origin.get_or_insert(nanoseconds.min(0.0))).round();
        if time < self.latest as f64 {
            return Err(
                "the time goes back. If a spreadsheet saved this file, replay the original",
            );
        }
        if time > 1e19 {
            return Err("the time is not within 300 years");
        }
        self.latest = time as u64;
        Ok(self.latest)
    }
}
