//! 3-line SPI.

use embedded_hal::spi::Operation;

use super::{AsyncInterface, Interface};
use crate::command::{Command, Encoded};

const MAX_BURST: usize = 256;

/// A length byte and the longest burst.
const PADDING: u16 = 1 + MAX_BURST as u16;

/// 3-line SPI: no A0 wire; each burst of data is announced by a command.
///
/// It announces the count less one, as the sheet of the sibling ST7541 has it. A byte lost to noise
/// turns pixels into commands, so prefer [`Spi`](super::Spi) where a pin can be spared.
#[derive(Debug)]
pub struct Spi3<S> {
    spi: S,
}

impl<S> Spi3<S> {
    /// `spi` is an `SpiDevice`: mode 0 or 3, MSB first, up to 20 MHz.
    pub const fn new(spi: S) -> Self {
        Self { spi }
    }

    /// Gives the device back.
    pub fn release(self) -> S {
        self.spi
    }
}

/// Each burst goes in one transaction with its prefix, as CSB rising may end it.
fn bursts(bytes: &[u8]) -> impl Iterator<Item = (Encoded, &[u8])> {
    bytes
        .chunks(MAX_BURST)
        .map(|burst| (Command::DataLength(burst.len() as u16).encode_in_range(), burst))
}

impl<S: embedded_hal::spi::SpiDevice> Interface for Spi3<S> {
    type Error = S::Error;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.spi.write(bytes)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        for (prefix, burst) in bursts(bytes) {
            self.spi.transaction(&mut [Operation::Write(&prefix), Operation::Write(burst)])?;
        }
        Ok(())
    }

    fn padding(&self) -> u16 {
        PADDING
    }
}

impl<S: embedded_hal_async::spi::SpiDevice> AsyncInterface for Spi3<S> {
    type Error = S::Error;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        self.spi.write(bytes).await
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), S::Error> {
        for (prefix, burst) in bursts(bytes) {
            self.spi.transaction(&mut [Operation::Write(&prefix), Operation::Write(burst)]).await?;
        }
        Ok(())
    }

    fn padding(&self) -> u16 {
        PADDING
    }
}
