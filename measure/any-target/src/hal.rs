//! The thinnest HAL that the compiler cannot see through: every byte is used, and a transfer may fail.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_hal::{delay, digital, i2c, spi};

/// An SPI device, an I2C bus, a data port, a pin and a delay.
#[derive(Clone, Copy)]
pub struct Hal;

#[inline(always)]
fn send<E>(bytes: &[u8], error: E) -> Result<(), E> {
    black_box(bytes);
    if black_box(true) { Ok(()) } else { Err(error) }
}

impl spi::ErrorType for Hal {
    type Error = spi::ErrorKind;
}

impl spi::SpiDevice for Hal {
    fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), spi::ErrorKind> {
        black_box(operations);
        send(&[], spi::ErrorKind::Other)
    }

    fn write(&mut self, bytes: &[u8]) -> Result<(), spi::ErrorKind> {
        send(bytes, spi::ErrorKind::Other)
    }
}

impl embedded_hal_async::spi::SpiDevice for Hal {
    async fn transaction(
        &mut self,
        operations: &mut [spi::Operation<'_, u8>],
    ) -> Result<(), spi::ErrorKind> {
        spi::SpiDevice::transaction(self, operations)
    }
}

impl i2c::ErrorType for Hal {
    type Error = i2c::ErrorKind;
}

impl i2c::I2c for Hal {
    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        black_box(operations);
        send(&[address], i2c::ErrorKind::Other)
    }
}

impl embedded_hal_async::i2c::I2c for Hal {
    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), i2c::ErrorKind> {
        i2c::I2c::transaction(self, address, operations)
    }
}

impl digital::ErrorType for Hal {
    type Error = Infallible;
}

impl digital::OutputPin for Hal {
    fn set_low(&mut self) -> Result<(), Infallible> {
        black_box(false);
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        black_box(true);
        Ok(())
    }
}

impl delay::DelayNs for Hal {
    fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }

    fn delay_us(&mut self, us: u32) {
        black_box(us);
    }

    fn delay_ms(&mut self, ms: u32) {
        black_box(ms);
    }
}

impl embedded_hal_async::delay::DelayNs for Hal {
    async fn delay_ns(&mut self, ns: u32) {
        black_box(ns);
    }
}

impl st7528::interface::DataPort for Hal {
    type Error = ();

    fn write(&mut self, byte: u8) -> Result<(), ()> {
        send(&[byte], ())
    }
}

impl st7528::interface::ReadPort for Hal {
    fn float(&mut self) -> Result<(), ()> {
        send(&[], ())
    }

    fn read(&mut self) -> Result<u8, ()> {
        black_box(Ok(0))
    }
}

impl charlcd::interface::DataPort for Hal {
    type Error = ();

    fn width(&self) -> charlcd::instruction::Width {
        black_box(charlcd::instruction::Width::Four)
    }

    fn write(&mut self, word: u8) -> Result<(), ()> {
        send(&[word], ())
    }
}

impl charlcd::interface::ReadPort for Hal {
    fn float(&mut self) -> Result<(), ()> {
        send(&[], ())
    }

    fn read(&mut self) -> Result<u8, ()> {
        black_box(Ok(0))
    }
}
