//! Virtual pins and the data port.

use charlcd::instruction::Width;
use embedded_hal::digital;

use super::{HalError, Shared};
use crate::Bus;
use crate::pin::{DATA, Levels};
use crate::wire::Wire;

impl digital::Error for HalError {
    fn kind(&self) -> digital::ErrorKind {
        digital::ErrorKind::Other
    }
}

/// An MCU pin that is wired to one of the module's.
#[derive(Clone, Debug)]
pub struct OutputPin {
    pub(crate) board: Shared,
    pub(crate) mask: Levels,
}

impl digital::ErrorType for OutputPin {
    type Error = HalError;
}

impl digital::OutputPin for OutputPin {
    fn set_low(&mut self) -> Result<(), HalError> {
        drive(&self.board, self.mask, 0)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        drive(&self.board, self.mask, self.mask)
    }
}

fn drive(board: &Shared, pins: Levels, levels: Levels) -> Result<(), HalError> {
    board.lock().operate(|board, _| {
        board.floating &= pins & DATA == 0;
        board.drive(pins, levels);
        Ok(())
    })
}

/// The data pins as one port that can be read: the `DataPort` and `ReadPort` of both drivers.
#[derive(Clone, Debug)]
pub struct Port {
    board: Shared,
    /// The number of its lowest pin.
    first: u32,
}

impl Port {
    pub(crate) fn new(board: Shared) -> Self {
        let first = if board.lock().bus == Bus::Gpio4 { 4 } else { 0 };
        Self { board, first }
    }

    /// Drives the pins, the lowest in bit 0.
    pub fn write(&mut self, word: u8) -> Result<(), HalError> {
        drive(&self.board, DATA, Levels::from(word) << self.first)
    }

    /// Makes the pins inputs, until the next write.
    pub fn float(&mut self) -> Result<(), HalError> {
        self.board.lock().operate(|board, _| {
            board.floating = true;
            Ok(())
        })
    }

    /// The levels on the pins, the lowest in bit 0.
    pub fn read(&mut self) -> Result<u8, HalError> {
        self.board.lock().operate(|board, _| {
            board.drive(0, 0);
            if let Wire::Parallel(parallel) = &board.wire {
                parallel.check_access_time(&mut board.log);
            }
            Ok(board.levels as u8 >> self.first)
        })
    }
}

impl st7528::interface::DataPort for Port {
    type Error = HalError;

    fn write(&mut self, byte: u8) -> Result<(), HalError> {
        self.write(byte)
    }
}

impl st7528::interface::ReadPort for Port {
    fn float(&mut self) -> Result<(), HalError> {
        self.float()
    }

    fn read(&mut self) -> Result<u8, HalError> {
        self.read()
    }
}

impl charlcd::interface::DataPort for Port {
    type Error = HalError;

    fn width(&self) -> Width {
        if self.first == 4 { Width::Four } else { Width::Eight }
    }

    fn write(&mut self, word: u8) -> Result<(), HalError> {
        self.write(word)
    }
}

impl charlcd::interface::ReadPort for Port {
    fn float(&mut self) -> Result<(), HalError> {
        self.float()
    }

    fn read(&mut self) -> Result<u8, HalError> {
        self.read()
    }
}
