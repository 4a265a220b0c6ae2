//! What a bus has to do.

use super::link::{Link, Register, Transfer};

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
