//! Learns from a capture's opening what its names do not tell.

mod advice;
mod clues;
mod guess;
mod init;
mod request;
mod search;
mod trial;

pub use request::Request;
use search::Search;

use super::channel::{Channel, Channels};
use super::entry::Entry;
use super::opening::Opening;
use super::sample::{MAX_LINES, Reader};
use super::wiring::{Named, Wiring};
use crate::{Bus, Error};

/// How a capture is to be played.
pub struct Survey {
    /// The channels that are read.
    pub lines: Vec<Channel>,
    pub opening: Opening,
    pub wiring: Wiring,
    pub entry: Entry,
    pub has_init: bool,
    /// A wiring that makes more sense of the traffic.
    pub better: Option<Wiring>,
}

impl Survey {
    pub fn new(
        request: &Request<'_>,
        channels: &Channels<'_>,
        reader: &mut dyn Reader,
    ) -> Result<Self, Error> {
        let mut candidates = request.candidates(channels)?;
        let lines = lines_to_watch(&candidates, channels);
        let opening = Opening::read(reader, &lines)?;
        let search = Search::new(request, channels, &lines, &opening);
        candidates.iter_mut().for_each(|named| search.check_numbers(named));
        let (named, fit) = search.choose(&candidates)?;
        let wiring = search.wiring(named);
        let better = search.better(named, &fit);
        // An init that the wrong pins hide is no missing init.
        let has_init = fit.has_init || better.as_ref().is_some_and(|(_, fit)| fit.has_init);
        let better = better.map(|(other, _)| other);
        Ok(Self { entry: fit.entry(request.start), lines, opening, wiring, has_init, better })
    }
}

/// The channels that may be pins. A channel that is none, such as a fast clock, would fill the opening.
fn lines_to_watch(candidates: &[Named], channels: &Channels<'_>) -> Vec<Channel> {
    let mut complete = candidates.iter().filter(|named| named.missing().is_empty());
    let needed: Vec<_> = complete.clone().flat_map(Named::channels).collect();
    // Without a whole bus any channel may be a pin, and beside 3-line SPI any may be a DC.
    let is_open = complete.all(|named| named.bus == Bus::Spi3 && candidates.len() > 1);
    let mut room = if is_open { MAX_LINES - needed.len() } else { 0 };
    let mut lines = Vec::new();
    for channel in &channels.kept {
        if lines.contains(channel) || lines.len() == MAX_LINES {
            continue;
        }
        // Of a wire's several names, the one that gave it its role.
        if let Some(named) = needed.iter().find(|named| **named == channel) {
            lines.push((*named).clone());
        } else if room > 0 {
            lines.push(channel.clone());
            room -= 1;
        }
    }
    lines
}
