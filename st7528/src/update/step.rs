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

impl<'a> Step<'a> {
    /// Four commands with their arguments.
    pub const MAX_COMMAND_BYTES: usize = 8;

    pub fn new(commands: &[Command]) -> Self {
        let mut step = Self::default();
        for command in commands {
            for byte in command.encode_in_range().iter() {
                if let Some(slot) = step.buffer.get_mut(step.length) {
                    *slot = *byte;
                    step.length += 1;
                }
            }
        }
        step
    }

    /// As many zeros with A0 low as fit.
    pub fn zeros(count: usize) -> Self {
        Self { length: count.min(Self::MAX_COMMAND_BYTES), ..Self::default() }
    }

    /// At least `ms`, even with a delay that ends a tick early.
    pub fn wait(ms: u8) -> Self {
        Self { wait_us: 1000 * u32::from(ms) + 500, ..Self::default() }
    }

    /// Selects a place in RAM.
    pub fn address(page: u8, column: u8) -> Self {
        let [high, low] = Command::column(column);
        Self::new(&[Command::Page(page), high, low])
    }

    pub fn with_data(self, data: &'a [u8]) -> Self {
        Self { data, ..self }
    }

    pub fn commands(&self) -> &[u8] {
        self.buffer.get(..self.length).unwrap_or_default()
    }
}
