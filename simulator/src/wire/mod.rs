//! Decoders from pin levels to a controller's bus cycles, with each sheet's timing checks.
//!
//! Virtual devices and captures both come through here, a sample at a time.

mod expander;
mod i2c;
mod parallel;
mod spi;

pub use i2c::I2c;
pub use parallel::Parallel;

use crate::log::Log;
use crate::model::Model;
use crate::module::{Kind, ParallelLimits};
use crate::pin::Levels;
use crate::{Bus, Module, PinMap};

/// The pins before and after a sample.
#[derive(Clone, Copy)]
pub struct Change {
    pub before: Levels,
    pub after: Levels,
}

impl Change {
    pub fn changed(self, pins: Levels) -> bool {
        (self.before ^ self.after) & pins != 0
    }

    pub fn rose(self, pin: Levels) -> bool {
        !self.before & self.after & pin != 0
    }

    pub fn fell(self, pin: Levels) -> bool {
        self.before & !self.after & pin != 0
    }
}

pub enum Wire {
    Spi(spi::Spi),
    I2c(Box<I2c>),
    Parallel(Parallel),
}

impl Wire {
    pub fn new(module: &Module, bus: Bus, address: Option<u8>, pins: Option<PinMap>) -> Self {
        let pins = pins.unwrap_or(PinMap::usual(bus));
        match (bus, module.kind) {
            (Bus::Spi | Bus::Spi3, _) => Self::Spi(spi::Spi::new(module.spi_limits())),
            _ if bus.is_i2c() => Self::I2c(Box::new(I2c::new(bus, address, pins))),
            (_, Kind::Character(glass)) => Self::Parallel(Parallel::new(bus, glass.limits)),
            (_, Kind::Graphic(_)) => Self::Parallel(Parallel::new(bus, ParallelLimits::ST7528)),
        }
    }

    pub fn sample(&mut self, change: Change, model: &mut Model, log: &mut Log) {
        match self {
            Self::Spi(spi) => spi.sample(change, model, log),
            Self::I2c(i2c) => i2c.sample(change, model, log),
            Self::Parallel(parallel) => parallel.sample(change, model, log),
        }
    }
}
