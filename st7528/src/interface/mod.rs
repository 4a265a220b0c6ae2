//! The five buses.
//!
//! | Bus | Type | Async | Reads |
//! |---|---|---|---|
//! | 4-line SPI | [`Spi`], or `display_interface_spi::SPIInterface` | yes | no |
//! | 3-line SPI | [`Spi3`] | yes | no |
//! | I2C | [`I2c`], or `display_interface_i2c::I2CInterface` with data byte `0x40` | yes | no |
//! | 8080, 6800 | [`Parallel`] | no | with a [`ReadPort`] |
//!
//! Ours keep the HAL's error, which `display-interface` drops.

mod display_interface;
mod i2c;
mod pacing;
mod parallel;
mod port;
mod spi;
mod spi3;

use core::fmt;

pub use i2c::{Address, I2c};
pub use pacing::Pacing;
pub use parallel::{Parallel, ParallelParts, Readable, WriteOnly};
pub use port::{DataPins, DataPort, ReadPort};
pub use spi::Spi;
pub use spi3::Spi3;

/// A way to send bytes to the chip. A failed call may have sent any first part of its bytes.
pub trait Interface {
    /// The HAL's error.
    type Error;

    /// Sends bytes with A0 low.
    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Sends bytes with A0 high.
    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// How many bytes the chip may still wait for after a transfer was cut.
    fn padding(&self) -> u16 {
        1
    }
}

/// The async twin of [`Interface`].
#[allow(async_fn_in_trait, reason = "embedded-hal-async has no Send bounds either")]
pub trait AsyncInterface {
    /// The HAL's error.
    type Error;

    /// Sends bytes with A0 low.
    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// Sends bytes with A0 high.
    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error>;

    /// How many bytes the chip may still wait for after a transfer was cut.
    fn padding(&self) -> u16 {
        1
    }
}

/// An interface that can also read.
pub trait ReadInterface: Interface {
    /// Reads a byte with A0 low.
    fn read_status(&mut self) -> Result<u8, Self::Error>;

    /// Reads bytes with A0 high.
    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error>;
}

/// The HAL's error, from a bus or from a pin beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum HalError<B, P> {
    /// From the SPI device or the data port.
    Bus(B),
    /// From a control pin.
    Pin(P),
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for HalError<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::Pin(error) => write!(f, "pin error: {error:?}"),
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for HalError<B, P> {}
