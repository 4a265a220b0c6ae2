//! The controller's instruction table, as types, for [`CharLcd::execute`](crate::CharLcd::execute).
//!
//! The table's other three rows are [`write_codes`](crate::CharLcd::write_codes),
//! [`read_address`](crate::CharLcd::read_address) and [`read_ddram`](crate::CharLcd::read_ddram).

use crate::error::Invalid;

/// The way that the cursor or the display moves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// For the cursor, to lower addresses.
    Left = 0,
    /// For the cursor, to higher addresses.
    Right = 1,
}

impl Direction {
    pub(crate) const fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }
}

/// The data length (DL).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Width {
    /// DB4 to DB7.
    Four = 0,
    /// DB0 to DB7, and the serial buses.
    Eight = 1,
}

/// The number of lines (N) and the font (F). Two lines have no 5x10 font.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Lines {
    /// One line of 5x8 dots.
    One5x8 = 0,
    /// One line of 5x10 dots and a cursor row.
    One5x10 = 1,
    /// Two lines of 5x8 dots.
    Two5x8 = 2,
}

/// One row of the instruction table.
///
/// ```
/// use charlcd::instruction::Instruction;
///
/// assert_eq!(Instruction::DdramAddress(0x40).encode(), Ok(0xC0));
/// assert!(Instruction::CgramAddress(64).encode().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Instruction {
    /// Fills DDRAM with spaces, goes home, and makes the cursor move right.
    Clear,
    /// Goes to address 0 and undoes any display shift.
    Home,
    /// What a write does afterwards.
    EntryMode {
        /// I/D.
        cursor: Direction,
        /// S: the display moves, so that the cursor seems to stand still.
        shift: bool,
    },
    /// What is visible.
    DisplayControl {
        /// D.
        display: bool,
        /// C: an underline.
        cursor: bool,
        /// B: a blinking block.
        blink: bool,
    },
    /// Moves the cursor by one cell.
    MoveCursor(Direction),
    /// Moves all rows by one cell.
    ShiftDisplay(Direction),
    /// Selects the data length, lines and font.
    FunctionSet(Width, Lines),
    /// Selects CGRAM, at 0 to 63.
    CgramAddress(u8),
    /// Selects DDRAM, at 0 to 127.
    DdramAddress(u8),
    /// Any byte, for what another controller adds to the table, such as contrast.
    ///
    /// The driver does not follow its effect, so use the other variants for all that they can do,
    /// and leave an extended table again before any other call. [`write_codes`] goes on wherever the
    /// address counter then is, and text at the cursor. Put what must outlast a `refresh` or a bus
    /// error into [`Module::with_setup`].
    ///
    /// [`write_codes`]: crate::CharLcd::write_codes
    /// [`Module::with_setup`]: crate::module::Module::with_setup
    Raw(u8),
}

impl Instruction {
    /// The byte to send with RS low.
    ///
    /// # Errors
    /// [`Invalid::Address`] if an address has too many bits.
    pub const fn encode(self) -> Result<u8, Invalid> {
        match self {
            Self::CgramAddress(64..) | Self::DdramAddress(128..) => Err(Invalid::Address),
            _ => Ok(self.byte()),
        }
    }

    /// Whether a byte is Clear or Home, which take the long execution time.
    pub(crate) const fn is_slow(byte: u8) -> bool {
        byte < 0x04
    }

    pub(crate) const fn byte(self) -> u8 {
        match self {
            Self::Clear => 0x01,
            Self::Home => 0x02,
            Self::EntryMode { cursor, shift } => 0x04 | (cursor as u8) << 1 | shift as u8,
            Self::DisplayControl { display, cursor, blink } => {
                0x08 | (display as u8) << 2 | (cursor as u8) << 1 | blink as u8
            }
            Self::MoveCursor(direction) => 0x10 | (direction as u8) << 2,
            Self::ShiftDisplay(direction) => 0x18 | (direction as u8) << 2,
            Self::FunctionSet(width, lines) => 0x20 | (width as u8) << 4 | (lines as u8) << 2,
            Self::CgramAddress(address) => 0x40 | address,
            Self::DdramAddress(address) => 0x80 | address,
            Self::Raw(byte) => byte,
        }
    }
}

/// What a read with RS low gives.
pub(crate) struct Status {
    pub busy: bool,
    pub address: u8,
}

impl Status {
    pub const fn decode(byte: u8) -> Self {
        Self { busy: byte & 0x80 != 0, address: byte & 0x7F }
    }
}
