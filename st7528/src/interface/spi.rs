//! 4-line SPI.

use embedded_hal::digital::OutputPin;

use super::{AsyncInterface, HalError, Interface};

/// 4-line SPI: mode 0 or 3, MSB first, up to 20 MHz, with A0 on a pin.
///
/// A HAL may go on sending after its future was dropped, and with A0 low those pixels would be
/// commands. So the next call first writes one zero with A0 unchanged, which waits behind them in a
/// FIFO, as on embassy-rp. **embassy-nrf does not wait for its DMA:** there, let the time of 640
/// bytes pass after a drop, or use `flush_step` and drop nothing. `display-interface-spi` needs that
/// on every HAL that queues.
#[derive(Debug)]
pub struct Spi<S, P> {
    spi: S,
    dc: P,
    queue: Queue,
}

/// What the HAL may still be sending.
#[derive(Debug)]
enum Queue {
    Empty,
    /// Bytes of the bus's earlier owner.
    Inherited,
    /// Bytes of a write of ours that did not end well.
    Ours,
}

impl<S, P> Spi<S, P> {
    /// `spi` is an `SpiDevice`, which drives CSB. `dc` goes to A0.
    pub const fn new(spi: S, dc: P) -> Self {
        Self { spi, dc, queue: Queue::Inherited }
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
        match self.queue {
            Queue::Empty => {}
            // What a zero would do to the chip's RAM is not known here.
            Queue::Inherited => self.spi.transaction(&mut []).await.map_err(HalError::Bus)?,
            // Many HALs end an empty transaction without waiting.
            Queue::Ours => self.spi.write(&[0]).await.map_err(HalError::Bus)?,
        }
        self.queue = Queue::Empty;
        self.dc.set_state(data.into()).map_err(HalError::Pin)?;
        self.queue = Queue::Ours;
        self.spi.write(bytes).await.map_err(HalError::Bus)?;
        self.queue = Queue::Empty;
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
