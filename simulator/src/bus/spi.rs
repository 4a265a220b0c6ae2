//! Virtual SPI masters. They use mode 0 for the ST7528 and mode 3 for the character module.

use embedded_hal::spi::{self, Operation};

use super::{HalError, Shared, yield_now};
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

/// Sends queued bytes until only `left` remain.
fn send_queue(board: &mut Board, left: usize) {
    while board.spi_queue.len() > left
        && let Some(byte) = board.spi_queue.pop_front()
    {
        clock_out(board, byte);
    }
}

/// Sends as much of a dropped write as there is time for.
pub(super) fn send_queue_until(board: &mut Board, end: u64) {
    let bytes = end.saturating_sub(board.log.now) / (8 * board.period_ns());
    let left = board.spi_queue.len().saturating_sub(bytes.try_into().unwrap_or(usize::MAX));
    send_queue(board, left);
}

/// Sends a transaction but for its last `queue` bytes, and says whether any of them are left.
/// The modules have no MISO, so reads give zeros.
fn begin(
    board: &mut Board,
    select: bool,
    operations: &mut [Operation<'_, u8>],
    mut budget: usize,
    queue: usize,
) -> bool {
    assert!(
        board.spi_queue.is_empty() || board.hal.spi.write_waits_for_queue,
        "on this HAL, SPI must rest until a dropped write has gone out"
    );
    if select {
        board.set(CS, false);
        board.wait(board.period_ns().div_ceil(2));
    }
    let mut wrote = false;
    for operation in operations {
        let (mut bytes, read): (Vec<u8>, &mut [u8]) = match operation {
            Operation::Write(bytes) => (bytes.to_vec(), &mut []),
            Operation::Read(read) => (Vec::new(), read),
            Operation::Transfer(read, bytes) => (bytes.to_vec(), read),
            Operation::TransferInPlace(bytes) => (bytes.to_vec(), bytes),
            Operation::DelayNs(ns) => {
                send_queue(board, 0);
                board.wait((*ns).into());
                continue;
            }
        };
        read.fill(0);
        bytes.resize(bytes.len().max(read.len()).min(budget), 0);
        budget -= bytes.len();
        if !bytes.is_empty() {
            wrote = true;
            board.spi_queue.extend(bytes);
            send_queue(board, queue);
        }
    }
    wrote && !board.spi_queue.is_empty()
}

fn end(board: &mut Board, select: bool) {
    board.set(SCK, !board.module.is_graphic());
    board.wait(board.period_ns().div_ceil(2));
    if select {
        board.set(CS, true);
    }
}

fn run(board: &Shared, select: bool, operations: &mut [Operation<'_, u8>]) -> Result<(), HalError> {
    board.lock().operate(|board, budget| {
        begin(board, select, operations, budget, 0);
        end(board, select);
        Ok(())
    })
}

/// If this is dropped with bytes queued, they stay there and CS stays low, as on a real HAL.
async fn run_async(
    board: &Shared,
    select: bool,
    operations: &mut [Operation<'_, u8>],
) -> Result<(), HalError> {
    yield_now().await;
    let mut queued = false;
    let result = board.lock().operate(|board, budget| {
        queued = begin(board, select, operations, budget, board.hal.spi.queue);
        if !queued {
            end(board, select);
        }
        Ok(())
    });
    yield_now().await;
    if queued {
        let mut board = board.lock();
        send_queue(&mut board, 0);
        end(&mut board, select);
    }
    result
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
        run_async(&self.0, true, operations).await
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
        run_async(&self.0, false, &mut [Operation::Read(words)]).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        run_async(&self.0, false, &mut [Operation::Write(words)]).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        run_async(&self.0, false, &mut [Operation::Transfer(read, write)]).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        run_async(&self.0, false, &mut [Operation::TransferInPlace(words)]).await
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}
