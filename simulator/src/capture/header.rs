//! Reads a VCD's declarations.

use super::signals::{Signal, Signals};
use super::tokens::Tokens;
use crate::Error;

const MAX_DEPTH: usize = 256;

pub struct Header {
    pub femtoseconds_per_tick: u64,
    /// From the comment that sigrok writes.
    pub sample_rate: Option<f64>,
}

/// A number and a unit, written together or apart.
fn quantity(words: &[String], units: &[(&str, f64)]) -> Option<f64> {
    let text = words.concat().to_ascii_lowercase();
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let factor = units.iter().find(|(name, _)| *name == unit)?.1;
    Some(number.parse::<f64>().ok()? * factor).filter(|value| (1.0..1e19).contains(value))
}

pub fn read(tokens: &mut Tokens<'_>, signals: &mut Signals) -> Result<Header, Error> {
    const SECONDS: [(&str, f64); 6] =
        [("s", 1e15), ("ms", 1e12), ("us", 1e9), ("ns", 1e6), ("ps", 1e3), ("fs", 1.0)];
    const HERTZ: [(&str, f64); 4] = [("hz", 1.0), ("khz", 1e3), ("mhz", 1e6), ("ghz", 1e9)];
    let (mut timescale, mut sample_rate) = (None, None);
    let mut scopes = Vec::new();
    loop {
        let Some(keyword) = tokens.next()?.map(<[u8]>::to_vec) else {
            return Err(Error::new(
                "it has no $enddefinitions: it is not a VCD file, or is cut off in its header",
            ));
        };
        // sigrok-cli can put a line of its own before the header.
        if !keyword.starts_with(b"$") || keyword == b"$end" {
            continue;
        }
        let words = tokens.section()?;
        match &keyword[..] {
            b"$timescale" => {
                let unreadable = || {
                    tokens.error("the $timescale is not a number and one of s, ms, us, ns, ps, fs")
                };
                timescale = Some(quantity(&words, &SECONDS).ok_or_else(unreadable)?);
            }
            b"$comment" if words.first().is_some_and(|word| word == "Acquisition") => {
                sample_rate = words
                    .rsplit(|word| word == "at")
                    .next()
                    .and_then(|rate| quantity(rate, &HERTZ));
            }
            b"$scope" if scopes.len() == MAX_DEPTH => {
                return Err(tokens.error("scopes nest deeper than the limit of 256"));
            }
            b"$scope" => scopes
                .push(words.last().map_or(String::new(), |name| name.chars().take(100).collect())),
            b"$upscope" => drop(scopes.pop()),
            b"$var" => signals.offer(Signal::parse(&words), &scopes),
            b"$enddefinitions" => break,
            _ => {}
        }
    }
    let timescale = timescale.ok_or_else(|| {
        Error::new("it has no $timescale; add a line such as `$timescale 1 ns $end`")
    })?;
    Ok(Header { femtoseconds_per_tick: timescale.round() as u64, sample_rate })
}
