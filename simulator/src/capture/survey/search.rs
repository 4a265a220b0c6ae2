//! Chooses among the buses that the names allow.

use std::cmp::Reverse;

use super::request::Request;
use super::trial::{Fit, Proof, Trials};
use super::{advice, guess};
use crate::capture::channel::{Channel, Channels};
use crate::capture::opening::Opening;
use crate::capture::sample::Lines;
use crate::capture::wiring::{Named, Wiring};
use crate::{Bus, Error, Pin};

/// The opening of a capture, in which a bus is looked for.
pub struct Search<'a> {
    request: &'a Request<'a>,
    channels: &'a Channels<'a>,
    lines: &'a [Channel],
    opening: &'a Opening,
    moving: Lines,
    trials: Trials<'a>,
}

impl<'a> Search<'a> {
    pub fn new(
        request: &'a Request<'a>,
        channels: &'a Channels<'a>,
        lines: &'a [Channel],
        opening: &'a Opening,
    ) -> Self {
        let trials = Trials::new(request.bench, &opening.samples, request.has_real_times);
        Self { request, channels, lines, opening, moving: opening.moving(), trials }
    }

    /// Takes the data pins from a bus whose numbered lines may be the analyser's own, unless an init
    /// on them shows that they are right.
    pub fn check_numbers(&self, named: &mut Named) {
        if named.has_doubtful_numbers(|channel| self.rest(channel))
            && self.trials.fit(&self.wiring(named)).proof() < Proof::Init
        {
            named.disconnect_numbered_lines();
        }
    }

    fn line(&self, channel: &Channel) -> Option<usize> {
        self.lines.iter().position(|line| line == channel)
    }

    /// The level of a channel that never changes.
    fn rest(&self, channel: &Channel) -> Option<bool> {
        let Some(line) = self.line(channel) else { return Some(false) };
        (self.moving >> line & 1 == 0).then(|| self.opening.ends_high(line))
    }

    pub fn wiring(&self, named: &Named) -> Wiring {
        let tap = |(pin, channel): &(Pin, Option<_>)| Some((*pin, self.line(channel.as_ref()?)?));
        let taps = named.pins.iter().filter_map(tap).collect();
        Wiring { bus: named.bus, pin_map: self.request.bench.pin_map, taps }
    }

    fn guess(&self, named: &Named) -> Option<(Wiring, Fit)> {
        guess::best_wiring(&self.trials, self.opening, &self.wiring(named))
    }

    /// A wiring that makes so much more sense of the traffic than `named` that the user should hear of it.
    pub fn better(&self, named: &Named, fit: &Fit) -> Option<(Wiring, Fit)> {
        let (wiring, other_fit) = match fit.proof() {
            Proof::Init => return None,
            // Of the faults of a parallel bus, only this one makes flawless nonsense.
            Proof::Traffic if !named.bus.is_i2c() => {
                let reversed = self.wiring(named).with_data_reversed();
                let fit = self.trials.fit(&reversed);
                (reversed, fit)
            }
            _ => self.guess(named)?,
        };
        other_fit.outdoes(wiring.bus, fit, named.bus).then_some((wiring, other_fit))
    }

    /// About the bus that the traffic fits, if that lacks pins, and otherwise about `nearest`.
    fn refusal(&self, nearest: &Named, candidates: &[Named]) -> Error {
        let guess = self.guess(nearest);
        let bus = guess.as_ref().filter(|(_, fit)| fit.has_init).map(|(wiring, _)| wiring.bus);
        let mut incomplete = candidates.iter().filter(|named| !named.missing().is_empty());
        let named = incomplete.find(|named| Some(named.bus) == bus).unwrap_or(nearest);
        let guess = guess.map(|(wiring, fit)| (wiring.options(self.lines, &[]), fit.proof()));
        advice::refusal(named, self.request, self.channels, guess)
    }

    /// The bus that accounts for the most moving lines, then the one whose names fit best, then
    /// the one that makes most sense of the traffic.
    pub fn choose<'n>(&self, candidates: &'n [Named]) -> Result<(&'n Named, Fit), Error> {
        let complete = candidates.iter().filter(|named| named.missing().is_empty());
        let mut ranked: Vec<_> =
            complete.map(|named| (named, self.trials.fit(&self.wiring(named)))).collect();
        ranked.sort_by_key(|(named, fit)| {
            let moving = named.connected().filter(|channel| self.rest(channel).is_none());
            (Reverse(moving.count()), named.doubt, Reverse(fit.merit()))
        });
        let Some(&(mut named, mut fit)) = ranked.first() else {
            let nearest = candidates.iter().min_by_key(|named| Reverse(named.channels().count()));
            return Err(self.refusal(nearest.unwrap_or(&candidates[0]), candidates));
        };

        // Another chip may be on the other kind of bus, and then the count of lines says nothing.
        let other_kind = ranked.iter().find(|(other, _)| other.bus.is_i2c() != named.bus.is_i2c());
        if let Some(&(other, other_fit)) = other_kind.filter(|(_, fit)| fit.is_plausible()) {
            let is_apart = other.connected().all(|line| named.connected().all(|own| own != line));
            if other_fit.proof() > fit.proof() {
                (named, fit) = (other, other_fit);
            } else if other_fit.proof() == fit.proof() && is_apart {
                return Err(advice::two_buses(named.bus, other.bus));
            }
        }
        if let Some(rivalry) = &named.rivalry {
            return Err(rivalry.clone());
        }
        // 4-line SPI whose DC has no telling name would pass for 3-line SPI.
        let has_spare_signals = self.channels.kept.len() > named.channels().count();
        let is_doubtful = named.bus == Bus::Spi3 && has_spare_signals && fit.nonsense > 0;
        match candidates.iter().find(|other| other.bus == Bus::Spi && other.missing() == [Pin::Dc])
        {
            Some(spi) if is_doubtful => Err(self.refusal(spi, candidates)),
            _ => Ok((named, fit)),
        }
    }
}
