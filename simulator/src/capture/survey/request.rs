//! What the user has said about a capture.

use crate::capture::channel::Channels;
use crate::capture::entry::Start;
use crate::capture::wiring::{Choices, Named};
use crate::{BenchBuilder, Bus, Error};

pub struct Request<'a> {
    pub bench: &'a BenchBuilder,
    pub choices: &'a Choices,
    pub start: Start,
    pub has_real_times: bool,
}

impl Request<'_> {
    /// What the names say of each bus that is allowed and has the chosen roles. There is at least one.
    pub fn candidates(&self, channels: &Channels<'_>) -> Result<Vec<Named>, Error> {
        let has_reset = self.bench.module.is_graphic();
        let check = |bus: Bus| self.choices.check(bus, &bus.pins(has_reset));
        let buses = self.bench.possible_buses();
        if buses.iter().all(|bus| check(*bus).is_err()) {
            check(buses[0])?;
        }
        let fitting = buses.into_iter().filter(|bus| check(*bus).is_ok());
        fitting.map(|bus| Named::find(bus, has_reset, self.choices, channels)).collect()
    }
}
