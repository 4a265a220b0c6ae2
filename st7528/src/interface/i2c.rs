//! I2C.

use super::{AsyncInterface, Interface};

/// Control bytes: all that follows is commands, or data.
const COMMANDS: u8 = 0x00;
const DATA: u8 = 0x40;

/// The bytes that follow one control byte. Several HALs stop at 255, and these are on the stack.
const CHUNK: usize = 128;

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

/// I2C at up to 400 kHz.
///
/// It asks of a HAL only plain writes of 2 to 129 bytes from RAM. Many HALs do not join the writes
/// of a `transaction`, and after a restart the chip would take a pixel for a control byte.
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

/// Puts a control byte and a chunk side by side.
fn message<'a>(buffer: &'a mut [u8; 1 + CHUNK], control: u8, chunk: &[u8]) -> &'a [u8] {
    buffer[0] = control;
    for (slot, byte) in buffer[1..].iter_mut().zip(chunk) {
        *slot = *byte;
    }
    &buffer[..=chunk.len().min(CHUNK)]
}

impl<B: embedded_hal::i2c::I2c> I2c<B> {
    fn send(&mut self, control: u8, bytes: &[u8]) -> Result<(), B::Error> {
        let mut buffer = [0; 1 + CHUNK];
        for chunk in bytes.chunks(CHUNK) {
            self.bus.write(self.address, message(&mut buffer, control, chunk))?;
        }
        Ok(())
    }
}

impl<B: embedded_hal::i2c::I2c> Interface for I2c<B> {
    type Error = B::Error;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.send(COMMANDS, bytes)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.send(DATA, bytes)
    }
}

impl<B: embedded_hal_async::i2c::I2c> I2c<B> {
    async fn send_async(&mut self, control: u8, bytes: &[u8]) -> Result<(), B::Error> {
        let mut buffer = [0; 1 + CHUNK];
        for chunk in bytes.chunks(CHUNK) {
            self.bus.write(self.address, message(&mut buffer, control, chunk)).await?;
        }
        Ok(())
    }
}

impl<B: embedded_hal_async::i2c::I2c> AsyncInterface for I2c<B> {
    type Error = B::Error;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.send_async(COMMANDS, bytes).await
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), B::Error> {
        self.send_async(DATA, bytes).await
    }
}
