//! The AMC0802B's own I2C port.

use super::link::{ASSUMED_I2C_HZ, Link, Message, Register, Transfer};
use super::traits::{AsyncInterface, Interface};

/// Control byte: another control byte comes after one byte.
const CO: u8 = 0x80;
/// Control byte: RS.
const A0: u8 = 0x40;

/// The 7-bit address, as strapped by SA1 and SA0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Address {
    /// Both low, as shipped.
    X3C = 0x3C,
    /// SA0 high.
    X3D = 0x3D,
    /// SA1 high.
    X3E = 0x3E,
    /// Both high.
    X3F = 0x3F,
}

/// A controller with its own I2C port. For a board with an expander, see [`Backpack`](super::Backpack).
#[derive(Debug)]
pub struct I2c<B> {
    bus: B,
    address: u8,
    link: Link,
}

impl<B> I2c<B> {
    /// The controller at `address`. Safe at any clock up to 400 kHz.
    pub const fn new(bus: B, address: Address) -> Self {
        Self { bus, address: address as u8, link: Link::SERIAL.on_i2c(ASSUMED_I2C_HZ, 1) }
    }

    /// Promises that SCL is no faster than `hz`. Up to 145 kHz, that allows bursts, which more than
    /// halve a redraw. The controller acknowledges bytes that come too fast, and loses them.
    #[must_use]
    pub const fn with_clock(mut self, hz: u32) -> Self {
        self.link = Link::SERIAL.on_i2c(hz, 1);
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }
}

fn message(transfer: &Transfer) -> Message<{ Transfer::CAPACITY + 2 }> {
    let mut message = Message::EMPTY;
    let has_data = transfer.bytes().any(|(register, _)| register == Register::Data);
    let mut in_data = false;
    for (register, byte) in transfer.bytes() {
        match register {
            Register::Instruction => message.push(if has_data { CO } else { 0 }),
            Register::Data if !in_data => message.push(A0),
            Register::Data => {}
        }
        in_data = register == Register::Data;
        message.push(byte);
    }
    message
}

impl<B: embedded_hal::i2c::I2c> Interface for I2c<B> {
    type Error = B::Error;

    fn link(&self) -> Link {
        self.link
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        self.bus.write(self.address, message(transfer).bytes())
    }
}

impl<B: embedded_hal_async::i2c::I2c> AsyncInterface for I2c<B> {
    type Error = B::Error;

    fn link(&self) -> Link {
        self.link
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        self.bus.write(self.address, message(transfer).bytes()).await
    }
}
