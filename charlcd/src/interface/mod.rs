//! The buses. All are blocking and async.
//!
//! | Bus | Type |
//! |---|---|
//! | SPI | [`Spi`], or `display_interface_spi::SPIInterface` |
//! | I2C | [`I2c`], or `display_interface_i2c::I2CInterface` with data byte `0x40` |
//! | 4 or 8 data pins | [`Gpio`] |
//! | PCF8574, MCP23008 | [`Backpack`] |
//!
//! Ours keep the HAL's error, which `display-interface` drops.

mod backpack;
mod display_interface;
mod gpio;
mod i2c;
mod link;
mod pacing;
mod pin_map;
mod port;
mod spi;

use core::fmt;

pub use backpack::Backpack;
pub use gpio::{Gpio, GpioParts, Readable, WriteOnly};
pub use i2c::{Address, I2c};
pub use link::{Link, Register, Transfer};
pub use pacing::Pacing;
pub(crate) use pacing::Wait;
pub use pin_map::PinMap;
pub use port::{DataPort, ReadPort};
pub use spi::Spi;

/// A way to reach the controller. The driver does the waiting between transfers; `delay` is for
/// pulses within one. A failed call may have sent any first part of its transfer.
pub trait Interface {
    /// The HAL's error.
    type Error;

    /// What kind of bus this is. The answer must not change.
    fn link(&self) -> Link;

    /// Puts the lines at rest, from any state. Called first, and again after each failure.
    fn prepare(
        &mut self,
        _delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Sends a transfer.
    fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error>;

    /// Reads a byte. Called only if the link is [`Link::readable`].
    fn read(
        &mut self,
        _register: Register,
        _delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<u8, Self::Error> {
        Ok(0)
    }
}

/// The async twin of [`Interface`].
#[allow(async_fn_in_trait, reason = "embedded-hal-async has no Send bounds either")]
pub trait AsyncInterface {
    /// The HAL's error.
    type Error;

    /// As [`Interface::link`].
    fn link(&self) -> Link;

    /// As [`Interface::prepare`].
    async fn prepare(
        &mut self,
        _delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        Ok(())
    }

    /// As [`Interface::write`].
    async fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error>;

    /// As [`Interface::read`].
    async fn read(
        &mut self,
        _register: Register,
        _delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<u8, Self::Error> {
        Ok(0)
    }
}

/// Marks an interface whose link is [`Link::readable`].
pub trait ReadInterface {}

/// An interface that switches a backlight.
pub trait Backlight {
    /// Chooses the state that the next `prepare` sends. No I/O.
    fn set_backlight(&mut self, on: bool);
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
