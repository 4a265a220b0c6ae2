//! The virtual I2C master.

use embedded_hal::i2c::{self, Operation};

use super::{HalError, Shared, awaited};
use crate::board::Board;
use crate::hal::Between;
use crate::pin::{SCL, SDA};
use crate::wire::Wire;

impl i2c::Error for HalError {
    fn kind(&self) -> i2c::ErrorKind {
        match self {
            Self::NoAcknowledge => i2c::ErrorKind::NoAcknowledge(i2c::NoAcknowledgeSource::Address),
            Self::Injected => i2c::ErrorKind::Other,
        }
    }
}

struct Master<'a> {
    board: &'a mut Board,
    low: u64,
    high: u64,
}

impl<'a> Master<'a> {
    /// SCL is low for 54 % of a period, as 400 kHz needs more than half.
    fn new(board: &'a mut Board) -> Self {
        let period = board.period_ns();
        let low = period * 54 / 100;
        Self { board, low, high: period - low }
    }

    /// From SCL high to SCL high, with SDA set in between.
    fn bit(&mut self, level: bool) {
        self.board.set(SCL, false);
        self.board.wait(self.low / 4);
        self.board.set(SDA, level);
        self.board.wait(self.low - self.low / 4);
        self.board.set(SCL, true);
        self.board.wait(self.high);
    }

    fn start(&mut self, repeated: bool) {
        if repeated {
            self.bit(true);
        }
        self.board.set(SDA, false);
        self.board.wait(self.high);
    }

    fn stop(&mut self) {
        self.bit(false);
        self.board.set(SDA, true);
        self.board.wait(self.low);
    }

    fn bits(&mut self, byte: u8) {
        (0..8).rev().for_each(|bit| self.bit(byte >> bit & 1 == 1));
    }

    fn send(&mut self, byte: u8) -> Result<(), HalError> {
        self.bits(byte);
        let acknowledged = matches!(&self.board.wire, Wire::I2c(i2c) if i2c.acknowledges());
        self.bit(!acknowledged);
        if acknowledged { Ok(()) } else { Err(HalError::NoAcknowledge) }
    }

    fn receive(&mut self, last: bool) -> u8 {
        let Board { wire, model, log, .. } = &mut *self.board;
        let expander = if let Wire::I2c(i2c) = wire { i2c.expander.as_mut() } else { None };
        let byte = expander.map_or(0xFF, |expander| expander.read(model, log.now));
        self.bits(byte);
        self.bit(last);
        byte
    }

    /// Adjacent operations of one kind are joined, as embedded-hal requires, unless the HAL does not.
    fn exchange(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
        mut budget: usize,
    ) -> Result<(), HalError> {
        let habits = self.board.hal.i2c;
        let is_read = |operation: &Operation<'_>| matches!(operation, Operation::Read(_));
        let joined = |a: &Operation<'_>, b: &Operation<'_>| {
            is_read(a) == is_read(b) && habits.between_writes == Between::Nothing
        };
        for (index, group) in operations.chunk_by_mut(joined).enumerate() {
            let stopped = index > 0 && habits.between_writes == Between::Stop;
            if stopped {
                self.stop();
            }
            let reading = is_read(&group[0]);
            let (mut reads, mut writes) = (Vec::new(), Vec::new());
            for operation in group {
                match operation {
                    Operation::Read(bytes) => reads.extend(bytes.iter_mut()),
                    Operation::Write(bytes) => writes.extend_from_slice(bytes),
                }
            }
            if let Some(longest) = habits.longest_write.filter(|_| !reading) {
                let count = writes.len();
                assert!(
                    (1..=longest).contains(&count),
                    "on this HAL, an I2C write has 1 to {longest} bytes, not {count}"
                );
            }
            writes.truncate(budget);
            budget -= writes.len();

            self.start(index > 0 && !stopped);
            self.send(address << 1 | u8::from(reading))?;
            for (part, bytes) in writes.chunks(habits.restart_after.max(1)).enumerate() {
                if part > 0 {
                    self.start(true);
                    self.send(address << 1)?;
                }
                bytes.iter().try_for_each(|byte| self.send(*byte))?;
            }
            for (left, byte) in (0..reads.len()).rev().zip(reads) {
                *byte = self.receive(left == 0);
            }
        }
        Ok(())
    }
}

/// An I2C bus with the module on it.
#[derive(Clone, Debug)]
pub struct I2c(pub(crate) Shared);

impl I2c {
    fn run(&self, address: u8, operations: &mut [Operation<'_>]) -> Result<(), HalError> {
        self.0.lock().operate(|board, budget| {
            let mut master = Master::new(board);
            let result = master.exchange(address, operations, budget);
            master.stop();
            result
        })
    }
}

impl i2c::ErrorType for I2c {
    type Error = HalError;
}

impl i2c::I2c for I2c {
    fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), HalError> {
        self.run(address, &mut [Operation::Read(read)])
    }

    fn write(&mut self, address: u8, write: &[u8]) -> Result<(), HalError> {
        self.run(address, &mut [Operation::Write(write)])
    }

    fn write_read(&mut self, address: u8, write: &[u8], read: &mut [u8]) -> Result<(), HalError> {
        self.run(address, &mut [Operation::Write(write), Operation::Read(read)])
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        let implemented = self.0.lock().hal.i2c.has_transaction;
        assert!(implemented, "on this HAL, I2c::transaction is not implemented");
        self.run(address, operations)
    }
}

impl embedded_hal_async::i2c::I2c for I2c {
    async fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), HalError> {
        awaited(|| i2c::I2c::read(self, address, read)).await
    }

    async fn write(&mut self, address: u8, write: &[u8]) -> Result<(), HalError> {
        awaited(|| i2c::I2c::write(self, address, write)).await
    }

    async fn write_read(
        &mut self,
        address: u8,
        write: &[u8],
        read: &mut [u8],
    ) -> Result<(), HalError> {
        awaited(|| i2c::I2c::write_read(self, address, write, read)).await
    }

    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [Operation<'_>],
    ) -> Result<(), HalError> {
        awaited(|| i2c::I2c::transaction(self, address, operations)).await
    }
}
