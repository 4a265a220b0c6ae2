//! 4-line SPI.

use embedded_hal::digital::OutputPin;

use super::{AsyncInterface, HalError, Interface};

/// 4-line SPI: mode 0 or 3, MSB first, up to 20 MHz, with A0 on a pin.
#[derive(Debug)]
pub struct Spi<S, P> {
    spi: S,
    dc: P,
    /// Bytes may still be in the HAL's queue: of a dropped async transfer, ours or an earlier owner's.
    unsettled: bool,
}

impl<S, P> Spi<S, P> {
    /// `spi` is an `SpiDevice`, which drives CSB. `dc` goes to A0.
    pub const fn new(spi: S, dc: P) -> Self {
        Self { spi, dc, unsettled: true }
    }

    /// Gives the parts back.
    pub fn release(self) -> (S, P) {
        (self.spi, self.dc)
    }
}

impl<S: embedded_hal::spi::SpiDevice, P: OutputPin> Interface for Spi<S, P> {
    type Error = HalError<S::Error, P::Error>;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_low().map_err(HalError::Pin)?;
        self.spi.write(bytes).map_err(HalError::Bus)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.dc.set_high().map_err(HalError::Pin)?;
        self.spi.write(bytes).map_err(HalError::Bus)
    }
}

impl<S: embedded_hal_async::spi::SpiDevice, P: OutputPin> Spi<S, P> {
    async fn send(&mut self, data: bool, bytes: &[u8]) -> Result<(), HalError<S::Error, P::Error>> {
        if self.unsettled {
            // A transaction ends with the queue empty. Until then, A0 low would make pixels commands.
            self.spi.transaction(&mut []).await.map_err(HalError::Bus)?;
        }
        self.unsettled = true;
        self.dc.set_state(data.into()).map_err(HalError::Pin)?;
        self.spi.write(bytes).await.map_err(HalError::Bus)?;
        self.unsettled = false;
        Ok(())
    }
}

impl<S: embedded_hal_async::spi::SpiDevice, P: OutputPin> AsyncInterface for Spi<S, P> {
    type Error = HalError<S::Error, P::Error>;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.send(false, bytes).await
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.send(true, bytes).await
    }
}
