//! Reads a VCD's declarations.

use super::tokens::Tokens;
use crate::Error;
use crate::capture::channel::{Channels, Signal, split_range};
use crate::capture::format::units;

const MAX_DEPTH: usize = 256;

pub struct Header {
    pub femtoseconds_per_tick: u64,
    /// From the comment that sigrok writes.
    pub sample_rate: Option<f64>,
}

/// From the words of a `$var`.
fn signal(words: &[String]) -> Option<Signal> {
    let [kind, width, id, reference @ ..] = words else { return None };
    let reference = reference.join(" ");
    let (name, range) = split_range(&reference);
    let top = width.parse::<u32>().ok()?.checked_sub(1)?;
    let range = range.or((top > 0).then_some((top, 0)));
    let is_usable = kind != "real" && name.len() + id.len() <= 1000;
    is_usable.then(|| Signal { id: id.clone(), name: name.into(), range, scopes: Vec::new() })
}

pub fn read(tokens: &mut Tokens<'_>, channels: &mut Channels<'_>) -> Result<Header, Error> {
    let (mut timescale, mut sample_rate) = (None, None);
    let mut scopes = Vec::new();
    loop {
        let Some(keyword) = tokens.next()?.map(<[u8]>::to_vec) else {
            return Err(Error::new(
                "it has no $enddefinitions: it is not a VCD file, a sigrok session or a table of levels or I2C bytes, or it is cut off in its header",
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
                timescale = Some(units::femtoseconds(&words.concat()).ok_or_else(unreadable)?);
            }
            b"$comment" if words.first().is_some_and(|word| word == "Acquisition") => {
                sample_rate = words
                    .rsplit(|word| word == "at")
                    .next()
                    .and_then(|rate| units::hertz(&rate.concat()));
            }
            b"$scope" if scopes.len() == MAX_DEPTH => {
                return Err(tokens.error("scopes nest deeper than the limit of 256"));
            }
            b"$scope" => scopes
                .push(words.last().map_or(String::new(), |name| name.chars().take(100).collect())),
            b"$upscope" => drop(scopes.pop()),
            b"$var" => signal(&words).into_iter().for_each(|signal| channels.add(signal, &scopes)),
            b"$enddefinitions" => break,
            _ => {}
        }
    }
    let timescale = timescale.ok_or_else(|| {
        Error::new("it has no $timescale; add a line such as `$timescale 1 ns $end`")
    })?;
    Ok(Header { femtoseconds_per_tick: timescale.round() as u64, sample_rate })
}
