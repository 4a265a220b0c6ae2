//! Every `display-interface` bus works as it is.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use super::{AsyncInterface, Interface};

/// `display-interface-i2c` panics on more than seven command bytes.
const MAX_COMMANDS: usize = 6;

impl<T: WriteOnlyDataCommand> Interface for T {
    type Error = DisplayError;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), DisplayError> {
        for chunk in bytes.chunks(MAX_COMMANDS) {
            WriteOnlyDataCommand::send_commands(self, DataFormat::U8(chunk))?;
        }
        Ok(())
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), DisplayError> {
        WriteOnlyDataCommand::send_data(self, DataFormat::U8(bytes))
    }
}

impl<T: AsyncWriteOnlyDataCommand> AsyncInterface for T {
    type Error = DisplayError;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), DisplayError> {
        for chunk in bytes.chunks(MAX_COMMANDS) {
            AsyncWriteOnlyDataCommand::send_commands(self, DataFormat::U8(chunk)).await?;
        }
        Ok(())
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), DisplayError> {
        AsyncWriteOnlyDataCommand::send_data(self, DataFormat::U8(bytes)).await
    }
}
