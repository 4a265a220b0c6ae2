//! Learns from a capture's opening what its names do not tell.

mod advice;
mod clues;
mod guess;
mod trial;

use std::cmp::Reverse;

pub use advice::report;
use trial::Trials;

use super::channel::{Channel, Channels};
use super::entry::{Entry, Start};
use super::opening::Opening;
use super::sample::{MAX_LINES, Reader};
use super::wiring::{Choices, Named, Wiring};
use crate::{BenchBuilder, Bus, Error, Pin};

/// How a capture is to be played.
pub struct Survey {
    /// The channels that are read.
    pub lines: Vec<Channel>,
    pub opening: Opening,
    pub wiring: Wiring,
    pub entry: Entry,
    pub has_init: bool,
    /// The options of a wiring that makes more sense of the traffic.
    pub better: Option<String>,
}

/// What the user has said.
pub struct Request<'a> {
    pub bench: &'a BenchBuilder,
    pub choices: &'a Choices,
    pub start: Start,
    pub has_real_times: bool,
}

impl Survey {
    pub fn new(
        request: &Request<'_>,
        channels: &Channels<'_>,
        reader: &mut dyn Reader,
    ) -> Result<Self, Error> {
        let mut candidates = candidates(request, channels)?;
        let lines = lines_to_watch(&candidates, channels);
        let opening = Opening::read(reader, &lines)?;
        let moving = opening.moving();
        let line_of = |channel: &Channel| lines.iter().position(|line| line == channel);
        let moves =
            |channel: &Channel| line_of(channel).is_some_and(|line| moving >> line & 1 == 1);
        candidates.iter_mut().for_each(|named| named.check_numbers(moves));

        let trials = Trials::new(request.bench, &opening.samples, request.has_real_times);
        let wiring_of = |named: &Named| {
            let taps = named
                .pins
                .iter()
                .filter_map(|(pin, channel)| Some((*pin, line_of(channel.as_ref()?)?)));
            Wiring { bus: named.bus, pin_map: request.bench.pin_map, taps: taps.collect() }
        };
        let better = |wiring: &Wiring| guess::best_wiring(&trials, &opening, wiring);
        let refusal = |named: &Named| {
            let options = better(&wiring_of(named)).map(|(wiring, _)| wiring.options(&lines, &[]));
            advice::refusal(named, request, channels, options)
        };

        // The bus that accounts for the most moving lines, then the one whose names fit best.
        let complete = candidates.iter().filter(|named| named.missing().is_empty());
        let best = complete.map(|named| (named, trials.fit(&wiring_of(named)))).min_by_key(
            |(named, fit)| {
                let used =
                    named.pins.iter().filter(|(_, channel)| channel.as_ref().is_some_and(moves));
                (Reverse(used.count()), named.doubt, Reverse(fit.merit()))
            },
        );
        let Some((named, fit)) = best else {
            let nearest = candidates.iter().min_by_key(|named| Reverse(named.channels().count()));
            return Err(refusal(nearest.unwrap_or(&candidates[0])));
        };
        if let Some(rivalry) = &named.rivalry {
            return Err(rivalry.clone());
        }
        // 4-line SPI whose DC has no telling name would pass for 3-line SPI.
        let lacks_dc = candidates.iter().find(|other| other.missing() == [Pin::Dc]);
        let has_spare_signals = channels.kept.len() > named.channels().count();
        if let (Bus::Spi3, Some(spi), true) =
            (named.bus, lacks_dc, has_spare_signals && fit.nonsense > 0)
        {
            return Err(refusal(spi));
        }

        let wiring = wiring_of(named);
        let better = fit.is_suspect(wiring.bus).then(|| better(&wiring)).flatten();
        let better = better.filter(|(other, other_fit)| other_fit.outdoes(&fit, other.bus));
        let better = better.map(|(other, _)| other.options(&lines, &wiring.taps));
        Ok(Self {
            entry: fit.entry(request.start),
            lines,
            opening,
            wiring,
            has_init: fit.has_init,
            better,
        })
    }
}

/// What the names say of each bus that is allowed and has the chosen roles. There is at least one.
fn candidates(request: &Request<'_>, channels: &Channels<'_>) -> Result<Vec<Named>, Error> {
    let has_reset = request.bench.module.is_graphic();
    let check = |bus: Bus| request.choices.check(bus, &bus.pins(has_reset));
    let buses = request.bench.possible_buses();
    if buses.iter().all(|bus| check(*bus).is_err()) {
        check(buses[0])?;
    }
    let fitting = buses.into_iter().filter(|bus| check(*bus).is_ok());
    fitting.map(|bus| Named::find(bus, has_reset, request.choices, channels)).collect()
}

/// Only the channels that matter, as a fast clock would fill the opening. If no bus has all of its
/// pins, any other channel may be one.
fn lines_to_watch(candidates: &[Named], channels: &Channels<'_>) -> Vec<Channel> {
    let complete = candidates.iter().filter(|named| named.missing().is_empty());
    let needed: Vec<_> = complete.flat_map(Named::channels).collect();
    let mut lines = Vec::new();
    for channel in &channels.kept {
        let is_wanted = needed.is_empty() || needed.contains(&channel);
        if is_wanted && !lines.contains(channel) && lines.len() < MAX_LINES {
            lines.push(
                needed
                    .iter()
                    .find(|named| **named == channel)
                    .map_or(channel, |named| named)
                    .clone(),
            );
        }
    }
    lines
}
