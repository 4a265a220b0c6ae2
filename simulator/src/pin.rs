//! Buses, and the pins that they are made of.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// The levels of all pins, a bit each. The low byte is the data bus.
pub(crate) type Levels = u32;

pub(crate) const DATA: Levels = 0xFF;
pub(crate) const CS: Levels = 1 << 8;
pub(crate) const SCK: Levels = 1 << 9;
pub(crate) const MOSI: Levels = 1 << 10;
pub(crate) const DC: Levels = 1 << 11;
pub(crate) const SCL: Levels = 1 << 12;
pub(crate) const SDA: Levels = 1 << 13;
pub(crate) const WR: Levels = 1 << 14;
pub(crate) const RD: Levels = 1 << 15;
pub(crate) const RW: Levels = 1 << 16;
pub(crate) const E: Levels = 1 << 17;
pub(crate) const RST: Levels = 1 << 18;

/// A pin of the module. One that the bus does not have is not connected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants are the pins' names")]
pub enum Pin {
    Cs,
    Sck,
    Mosi,
    /// A0 on the ST7528. The same pin as `Rs`.
    Dc,
    Rs,
    Scl,
    Sda,
    Wr,
    Rd,
    Rw,
    E,
    Rst,
    D0,
    D1,
    D2,
    D3,
    D4,
    D5,
    D6,
    D7,
}

impl Pin {
    /// The data pins, D0 first.
    pub const DATA: [Self; 8] =
        [Self::D0, Self::D1, Self::D2, Self::D3, Self::D4, Self::D5, Self::D6, Self::D7];

    pub(crate) fn mask(self) -> Levels {
        match self {
            Self::Cs => CS,
            Self::Sck => SCK,
            Self::Mosi => MOSI,
            Self::Dc | Self::Rs => DC,
            Self::Scl => SCL,
            Self::Sda => SDA,
            Self::Wr => WR,
            Self::Rd => RD,
            Self::Rw => RW,
            Self::E => E,
            Self::Rst => RST,
            data => 1 << (data as u32 - Self::D0 as u32),
        }
    }
}

/// The pin's name in a VCD.
impl fmt::Display for Pin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&format!("{self:?}").to_uppercase())
    }
}

/// How a module is connected. Parses from, and displays as, its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Bus {
    /// `spi`: 4-line SPI.
    Spi,
    /// `spi3`: 3-line SPI.
    Spi3,
    /// `i2c`: the controller's own I2C port.
    I2c,
    /// `8080`.
    Parallel8080,
    /// `6800`.
    Parallel6800,
    /// `gpio4`: RS, R/W, E and D4 to D7.
    Gpio4,
    /// `gpio8`: RS, R/W, E and D0 to D7.
    Gpio8,
    /// `pcf8574`: a backpack, wired as the common one by default.
    Pcf8574,
    /// `mcp23008`: a backpack, wired as Adafruit's by default.
    Mcp23008,
}

const NAMES: [(Bus, &str); 9] = [
    (Bus::Spi, "spi"),
    (Bus::Spi3, "spi3"),
    (Bus::I2c, "i2c"),
    (Bus::Parallel8080, "8080"),
    (Bus::Parallel6800, "6800"),
    (Bus::Gpio4, "gpio4"),
    (Bus::Gpio8, "gpio8"),
    (Bus::Pcf8574, "pcf8574"),
    (Bus::Mcp23008, "mcp23008"),
];

impl Bus {
    /// Its pins, and RST for a module that has one.
    pub(crate) fn pins(self, has_reset: bool) -> Vec<Pin> {
        let (control, data): (&[Pin], &[Pin]) = match self {
            Self::Spi => (&[Pin::Cs, Pin::Sck, Pin::Mosi, Pin::Dc], &[]),
            Self::Spi3 => (&[Pin::Cs, Pin::Sck, Pin::Mosi], &[]),
            Self::I2c | Self::Pcf8574 | Self::Mcp23008 => (&[Pin::Scl, Pin::Sda], &[]),
            Self::Parallel8080 => (&[Pin::Cs, Pin::Dc, Pin::Wr, Pin::Rd], &Pin::DATA),
            Self::Parallel6800 => (&[Pin::Cs, Pin::Dc, Pin::Rw, Pin::E], &Pin::DATA),
            Self::Gpio4 => (&[Pin::Rs, Pin::Rw, Pin::E], &Pin::DATA[4..]),
            Self::Gpio8 => (&[Pin::Rs, Pin::Rw, Pin::E], &Pin::DATA),
        };
        control.iter().chain(data).copied().chain(has_reset.then_some(Pin::Rst)).collect()
    }

    pub(crate) fn is_backpack(self) -> bool {
        matches!(self, Self::Pcf8574 | Self::Mcp23008)
    }

    #[cfg(feature = "replay")]
    pub(crate) fn is_four_bit(self) -> bool {
        self == Self::Gpio4 || self.is_backpack()
    }

    pub(crate) fn is_i2c(self) -> bool {
        self == Self::I2c || self.is_backpack()
    }

    /// The levels at rest, with every pin that can be tied tied for writing. The controller pulls
    /// unwired data pins up.
    pub(crate) fn idle(self) -> Levels {
        let unwired = if self == Self::Gpio4 { 0x0F } else { 0 };
        SCL | SDA | WR | RD | RST | unwired
    }
}

impl fmt::Display for Bus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES.iter().find(|(bus, _)| bus == self).map_or("", |(_, name)| name))
    }
}

impl FromStr for Bus {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found = NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text));
        let names = NAMES.map(|(_, name)| name).join(", ");
        found.map(|(bus, _)| *bus).ok_or_else(|| Error::new(format!("the buses are {names}")))
    }
}
