//! The AMC0802BR's SPI.

use embedded_hal::digital::OutputPin;

use super::hal_error::HalError;
use super::link::{Link, Register, Transfer};
use super::traits::{AsyncInterface, Interface};

/// SPI in mode 3, MSB first, at up to 2 MHz, with RS on a pin.
#[derive(Debug)]
pub struct Spi<S, P> {
    spi: S,
    rs: P,
}

impl<S, P> Spi<S, P> {
    /// `spi` is an `SpiDevice`, which drives CSB.
    pub const fn new(spi: S, rs: P) -> Self {
        Self { spi, rs }
    }

    /// Gives the parts back.
    pub fn release(self) -> (S, P) {
        (self.spi, self.rs)
    }
}

impl<S: embedded_hal::spi::SpiDevice, P: OutputPin> Interface for Spi<S, P> {
    type Error = HalError<S::Error, P::Error>;

    fn link(&self) -> Link {
        Link::SERIAL
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for (register, byte) in transfer.bytes() {
            self.rs.set_state((register == Register::Data).into()).map_err(HalError::Pin)?;
            self.spi.write(&[byte]).map_err(HalError::Bus)?;
        }
        Ok(())
    }
}

impl<S: embedded_hal_async::spi::SpiDevice, P: OutputPin> AsyncInterface for Spi<S, P> {
    type Error = HalError<S::Error, P::Error>;

    fn link(&self) -> Link {
        Link::SERIAL
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for (register, byte) in transfer.bytes() {
            self.rs.set_state((register == Register::Data).into()).map_err(HalError::Pin)?;
            self.spi.write(&[byte]).await.map_err(HalError::Bus)?;
        }
        Ok(())
    }
}
