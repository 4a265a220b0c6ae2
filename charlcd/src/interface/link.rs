//! What the driver and an interface tell each other.

use super::pacing::Pacing;
use crate::instruction::Width;

/// The level of RS.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Register {
    /// Low: an instruction, or the busy flag and address.
    Instruction,
    /// High: RAM.
    Data,
}

/// The kind of a bus, and how much of the controller's execution time passes on it anyway.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Link {
    pub(crate) width: Width,
    pub(crate) serial: bool,
    pub(crate) readable: bool,
    pub(crate) pacing: Pacing,
    pub(crate) lead_us: u16,
    pub(crate) burst_us: u16,
}

impl Link {
    /// To a controller with its own SPI or I2C port.
    pub const SERIAL: Self = Self { serial: true, ..Self::parallel(Width::Eight) };

    /// To the controller's parallel pins, directly or through an expander.
    pub const fn parallel(width: Width) -> Self {
        let pacing = Pacing::AnyDelay;
        Self { width, serial: false, readable: false, pacing, lead_us: 0, burst_us: 0 }
    }

    /// The same, polling the busy flag instead of waiting.
    #[must_use]
    pub const fn readable(mut self) -> Self {
        self.readable = true;
        self
    }

    /// For a slow bus: a transfer's first byte arrives at least `lead_us` after the call, and each
    /// further one at least `burst_us` later. Where that is enough, the driver sends bursts.
    #[must_use]
    pub const fn with_pace(mut self, lead_us: u16, burst_us: u16) -> Self {
        (self.lead_us, self.burst_us) = (lead_us, burst_us);
        self
    }

    /// Whether the bus itself is slow enough for a controller that needs `write_us` for a write.
    pub(crate) const fn allows_bursts(self, write_us: u16) -> bool {
        self.burst_us > 0 && self.burst_us >= write_us
    }

    /// On I2C, where three bytes go before the first arrives, and `burst_bytes` between the others.
    pub(super) const fn on_i2c(self, hz: u32, burst_bytes: u16) -> Self {
        // A slower clock counts as 1 kHz, which only makes the driver wait longer than it must.
        let byte_us = (9_000_000 / if hz < 1000 { 1000 } else { hz }) as u16;
        self.with_pace(3 * byte_us, burst_bytes * byte_us)
    }
}

/// The fastest clock of the I2C modules: safe to assume for any slower one.
pub(super) const ASSUMED_I2C_HZ: u32 = 400_000;

/// One write. On a link that allows bursts, data writes may follow it, up to nine bytes in all.
#[derive(Clone, Copy, Debug)]
pub struct Transfer {
    first: Register,
    length: u8,
    /// Part of the sequence that finds the nibble phase.
    pub(crate) high_nibble_only: bool,
    bytes: [u8; Self::CAPACITY],
}

impl Transfer {
    /// An address and a glyph, or an address and a row of an 8x2.
    pub(super) const CAPACITY: usize = 9;

    pub(crate) const EMPTY: Self = Self {
        first: Register::Instruction,
        length: 0,
        high_nibble_only: false,
        bytes: [0; Self::CAPACITY],
    };

    pub(crate) fn start(&mut self, register: Register, byte: u8) {
        (self.first, self.length, self.high_nibble_only) = (register, 1, false);
        self.bytes[0] = byte;
    }

    pub(crate) fn is_full(&self) -> bool {
        usize::from(self.length) >= Self::CAPACITY
    }

    pub(crate) fn push_data(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(usize::from(self.length)) {
            *slot = byte;
            self.length += 1;
        }
    }

    fn get(&self, index: u8) -> (Register, u8) {
        let register = if index == 0 { self.first } else { Register::Data };
        (register, self.bytes.get(usize::from(index)).copied().unwrap_or(0))
    }

    /// What to send on a serial or 8-bit bus.
    pub fn bytes(&self) -> impl Iterator<Item = (Register, u8)> {
        (0..self.length).map(|index| self.get(index))
    }

    /// What to send on a 4-bit bus, DB4 in bit 0. During set-up it may be half a byte.
    pub fn nibbles(&self) -> impl Iterator<Item = (Register, u8)> {
        self.words(Width::Four)
    }

    pub(super) fn words(&self, width: Width) -> impl Iterator<Item = (Register, u8)> {
        let split = u8::from(width == Width::Four);
        let count = if self.high_nibble_only { 1 } else { self.length << split };
        (0..count).map(move |index| {
            let (register, byte) = self.get(index >> split);
            let nibble = if index % 2 == 0 { byte >> 4 } else { byte & 15 };
            (register, if split == 1 { nibble } else { byte })
        })
    }
}

/// Bytes for one I2C write.
pub(super) struct Message<const N: usize> {
    length: usize,
    bytes: [u8; N],
}

impl<const N: usize> Message<N> {
    pub const EMPTY: Self = Self { length: 0, bytes: [0; N] };

    pub fn push(&mut self, byte: u8) {
        if let Some(slot) = self.bytes.get_mut(self.length) {
            *slot = byte;
            self.length += 1;
        }
    }

    pub fn bytes(&self) -> &[u8] {
        self.bytes.get(..self.length).unwrap_or_default()
    }
}
