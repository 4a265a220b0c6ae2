//! I2C.

use embedded_hal::i2c::Operation;

use super::{AsyncInterface, Interface};

/// Control bytes: all that follows is commands, or data.
const COMMANDS: &[u8] = &[0x00];
const DATA: &[u8] = &[0x40];

/// The 7-bit address, as strapped by SA1 and SA0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// Both low.
    X3C = 0x3C,
    /// SA0 high.
    X3D = 0x3D,
    /// SA1 high.
    X3E = 0x3E,
    /// Both high, as on the NHD-C160100DiZ.
    X3F = 0x3F,
}

/// I2C at up to 400 kHz, a whole run of pixels in one transaction.
///
/// The control byte and the payload are two writes of one `transaction`, which embedded-hal
/// requires a HAL to join. **With a HAL that restarts between them, the chip takes pixels for
/// commands.** linux-embedded-hal 0.5 is one. There, use `display_interface_i2c::I2CInterface`, which copies.
#[derive(Debug)]
pub struct I2c<B> {
    bus: B,
    address: u8,
}

impl<B> I2c<B> {
    /// The chip at `address` on `bus`.
    pub const fn new(bus: B, address: Address) -> Self {
        Self { bus, address: address as u8 }
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

fn frame<'a>(control: &'a [u8], bytes: &'a [u8]) -> [Operation<'a>; 2] {
    [Operation::Write(control), Operation::Write(bytes)]
}

impl<B: embedded_hal::i2c::I2c> Interface for I2c<B> {
    type Error = B::Error;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.transaction(self.address, &mut frame(COMMANDS, bytes))
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.transaction(self.address, &mut frame(DATA, bytes))
    }
}

impl<B: embedded_hal_async::i2c::I2c> AsyncInterface for I2c<B> {
    type Error = B::Error;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.transaction(self.address, &mut frame(COMMANDS, bytes)).await
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.bus.transaction(self.address, &mut frame(DATA, bytes)).await
    }
}
