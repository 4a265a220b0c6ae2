//! Every `display-interface` bus to a serial controller works as it is, a byte at a time.

use display_interface::{
    AsyncWriteOnlyDataCommand, DataFormat, DisplayError, WriteOnlyDataCommand,
};

use super::link::{Link, Register, Transfer};
use super::traits::{AsyncInterface, Interface};

impl<T: WriteOnlyDataCommand> Interface for T {
    type Error = DisplayError;

    fn link(&self) -> Link {
        Link::SERIAL
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for (register, byte) in transfer.bytes() {
            match register {
                Register::Instruction => self.send_commands(DataFormat::U8(&[byte]))?,
                Register::Data => self.send_data(DataFormat::U8(&[byte]))?,
            }
        }
        Ok(())
    }
}

impl<T: AsyncWriteOnlyDataCommand> AsyncInterface for T {
    type Error = DisplayError;

    fn link(&self) -> Link {
        Link::SERIAL
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for (register, byte) in transfer.bytes() {
            match register {
                Register::Instruction => self.send_commands(DataFormat::U8(&[byte])).await?,
                Register::Data => self.send_data(DataFormat::U8(&[byte])).await?,
            }
        }
        Ok(())
    }
}
