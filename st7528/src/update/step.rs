//! The unit in which plans are handed to a driver.

use crate::command::Command;

/// Commands, then RAM data, then a wait. Each may be empty.
#[derive(Default)]
pub struct Step<'a> {
    buffer: [u8; Step::MAX_COMMAND_BYTES],
    length: usize,
    pub data: &'a [u8],
    pub wait_us: u32,
}

impl Step<'_> {
    /// Four commands with their arguments.
    pub const MAX_COMMAND_BYTES: usize = 8;

    pub fn commands(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or_default()
    }

    pub fn push(&mut self, command: Command) -> &mut Self {
        for byte in command.encode_in_range().iter() {
            if let Some(slot) = self.buffer.get_mut(self.length) {
                *slot = *byte;
                self.length += 1;
            }
        }
        self
    }

    pub fn push_column(&mut self, column: u8) -> &mut Self {
        self.push(Command::ColumnHigh(column >> 4)).push(Command::ColumnLow(column & 15))
    }

    /// Makes an empty step send zeros with A0 low, as many of `count` as fit.
    pub fn zeros(&mut self, count: usize) {
        self.length = count.min(Self::MAX_COMMAND_BYTES);
    }

    /// Waits for at least `ms`, even with a delay that ends a tick early.
    pub fn wait(&mut self, ms: u8) -> &mut Self {
        self.wait_us = 1000 * u32::from(ms) + 500;
        self
    }
}
