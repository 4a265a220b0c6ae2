//! Times and rates as files write them.

use chrono::{DateTime, NaiveDateTime};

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

/// What a table's column of times holds.
#[derive(Clone, Copy)]
pub enum Stamp {
    /// From some moment, such as the trigger. It may be negative.
    Nanoseconds(f64),
    /// In UTC. It is kept whole, as an `f64` cannot count the nanoseconds of decades.
    Date(NaiveDateTime),
}

impl Stamp {
    /// A number in a `unit` of so many nanoseconds, or an ISO 8601 date and time.
    pub fn parse(text: &str, unit: f64) -> Option<Self> {
        let count = number(text).map(|count| Self::Nanoseconds(count * unit));
        count.or_else(|| date(text).map(Self::Date))
    }
}

/// With or without a zone, and also as spreadsheets write it: with a space or a decimal comma.
fn date(text: &str) -> Option<NaiveDateTime> {
    let text = text.replacen(' ', "T", 1).replace(',', ".");
    let zoned = DateTime::parse_from_str(&text, "%FT%T%.f%#z");
    zoned.map(|time| time.naive_utc()).or_else(|_| text.parse()).ok()
}

/// Turns a table's times into nanoseconds that are not negative. The first date is time 0.
#[derive(Default)]
pub struct Timeline {
    first: Option<Stamp>,
    latest: u64,
}

impl Timeline {
    pub fn place(&mut self, stamp: Stamp) -> Result<u64, &'static str> {
        let time = match (*self.first.get_or_insert(stamp), stamp) {
            (Stamp::Nanoseconds(first), Stamp::Nanoseconds(now)) => (now - first.min(0.0)).round(),
            (Stamp::Date(first), Stamp::Date(now)) => {
                let since = now - first;
                since.num_seconds() as f64 * 1e9 + f64::from(since.subsec_nanos())
            }
            _ => return Err("the times mix dates and numbers. Replay each export by itself"),
        };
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
