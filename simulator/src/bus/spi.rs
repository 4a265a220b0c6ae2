//! Virtual SPI masters. They use mode 0 for the ST7528 and mode 3 for the character module.

use embedded_hal::spi::{self, Operation};

use super::{HalError, Shared, awaited};
use crate::board::Board;
use crate::pin::{CS, MOSI, SCK};

impl spi::Error for HalError {
    fn kind(&self) -> spi::ErrorKind {
        spi::ErrorKind::Other
    }
}

fn clock_out(board: &mut Board, byte: u8) {
    let period = board.period_ns();
    for bit in (0..8).rev() {
        board.drive(SCK | MOSI, if byte >> bit & 1 == 1 { MOSI } else { 0 });
        board.wait(period / 2);
        board.set(SCK, true);
        board.wait(period - period / 2);
    }
}

/// The modules have no MISO, so reads give zeros.
fn run(board: &Shared, select: bool, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
    board.lock().operate(|board, mut budget| {
        let (half, idle_high) = (board.period_ns().div_ceil(2), !board.module.is_graphic());
        if select {
            board.set(CS, false);
            board.wait(half);
        }
        for operation in operations {
            let (mut bytes, read): (Vec<u8>, &mut [u8]) = match operation {
                Operation::Write(bytes) => (bytes.to_vec(), &mut []),
                Operation::Read(read) => (Vec::new(), read),
                Operation::Transfer(read, bytes) => (bytes.to_vec(), read),
                Operation::TransferInPlace(bytes) => (bytes.to_vec(), bytes),
                Operation::DelayNs(ns) => {
                    board.wait((*ns).into());
                    continue;
                }
            };
            read.fill(0);
            bytes.resize(bytes.len().max(read.len()).min(budget), 0);
            budget -= bytes.len();
            bytes.into_iter().for_each(|byte| clock_out(board, byte));
        }
        board.set(SCK, idle_high);
        board.wait(half);
        if select {
            board.set(CS, true);
        }
        Ok(())
    })
}

/// SPI with its own chip select.
#[derive(Clone, Debug)]
pub struct SpiDevice(pub(crate) Shared);

impl spi::ErrorType for SpiDevice {
    type Error = HalError;
}

impl spi::SpiDevice for SpiDevice {
    fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        run(&self.0, true, operations)
    }
}

impl embedded_hal_async::spi::SpiDevice for SpiDevice {
    async fn transaction(&mut self, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
        awaited(|| run(&self.0, true, operations)).await
    }
}

/// SCK and MOSI alone, for `embedded-hal-bus`. Drive [`Pin::Cs`](crate::Pin::Cs) yourself.
#[derive(Clone, Debug)]
pub struct SpiBus(pub(crate) Shared);

impl spi::ErrorType for SpiBus {
    type Error = HalError;
}

impl spi::SpiBus for SpiBus {
    fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        run(&self.0, false, &mut [Operation::Read(words)])
    }

    fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        run(&self.0, false, &mut [Operation::Write(words)])
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        run(&self.0, false, &mut [Operation::Transfer(read, write)])
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        run(&self.0, false, &mut [Operation::TransferInPlace(words)])
    }

    fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for SpiBus {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::read(self, words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::write(self, words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::transfer(self, read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::transfer_in_place(self, words)).await
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}
