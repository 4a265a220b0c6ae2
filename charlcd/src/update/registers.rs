//! The controller's registers, and what each write does to them.

use crate::geometry::SECOND_LINE;
use crate::instruction::{Direction, Instruction, Lines};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct EntryMode {
    pub cursor: Direction,
    pub shift: bool,
}

impl EntryMode {
    /// The mode that text and glyphs are written in.
    pub const FORWARD: Self = Self { cursor: Direction::Right, shift: false };

    pub const fn instruction(self) -> Instruction {
        Instruction::EntryMode { cursor: self.cursor, shift: self.shift }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct DisplayControl {
    pub display: bool,
    pub cursor: bool,
    pub blink: bool,
}

impl DisplayControl {
    pub const OFF: Self = Self { display: false, cursor: false, blink: false };

    pub const fn instruction(self) -> Instruction {
        Instruction::DisplayControl {
            display: self.display,
            cursor: self.cursor,
            blink: self.blink,
        }
    }
}

pub(crate) struct Registers {
    pub lines: Lines,
    pub control: DisplayControl,
    pub entry: EntryMode,
    /// By how many cells the display is shifted to the left.
    pub shift: u8,
    /// The last DDRAM address.
    pub address: u8,
    /// The address counter is at `address`, and not in CGRAM or somewhere unknown.
    pub at_address: bool,
    /// The module has its own row addresses, so DDRAM may have no gap between its lines.
    gapless: bool,
}

impl Registers {
    /// As init leaves them.
    pub fn new(lines: Lines, gapless: bool, display: bool) -> Self {
        Self {
            lines,
            control: DisplayControl { display, ..DisplayControl::OFF },
            entry: EntryMode::FORWARD,
            shift: 0,
            address: 0,
            at_address: true,
            gapless,
        }
    }

    /// The cells in a line of DDRAM, which a display shift turns like a ring.
    pub fn line_length(&self) -> u8 {
        if self.lines == Lines::Two5x8 { 40 } else { 80 }
    }

    pub fn has_address(&self, address: u8) -> bool {
        self.gapless || self.line_and_offset(address).1 < self.line_length()
    }

    /// The address that the display shift has brought to where `address` was.
    pub fn shifted(&self, address: u8) -> u8 {
        if self.gapless && self.shift == 0 {
            return address;
        }
        let (line, offset) = self.line_and_offset(address);
        line + self.around_line(offset + self.shift)
    }

    pub fn note(&mut self, instruction: Instruction) {
        match instruction {
            Instruction::Clear => {
                // Some controllers keep their address through a Clear.
                self.at_address &= self.address == 0;
                (self.address, self.shift, self.entry.cursor) = (0, 0, Direction::Right);
            }
            Instruction::Home => (self.address, self.at_address, self.shift) = (0, true, 0),
            Instruction::EntryMode { cursor, shift } => self.entry = EntryMode { cursor, shift },
            Instruction::DisplayControl { display, cursor, blink } => {
                self.control = DisplayControl { display, cursor, blink };
            }
            Instruction::MoveCursor(direction) => self.move_cursor(direction),
            Instruction::ShiftDisplay(direction) => self.shift_display(direction),
            // `Writer::undo_shift_for` has left no shift that a shorter line could not hold.
            Instruction::FunctionSet(_, lines) => self.lines = lines,
            Instruction::DdramAddress(address) => (self.address, self.at_address) = (address, true),
            Instruction::CgramAddress(_) | Instruction::Raw(_) => self.at_address = false,
        }
    }

    pub fn note_data(&mut self) {
        self.move_cursor(self.entry.cursor);
        if self.entry.shift && self.at_address {
            self.shift_display(self.entry.cursor.opposite());
        }
    }

    fn move_cursor(&mut self, direction: Direction) {
        if self.at_address {
            self.address = self.address_beside(self.address, direction);
        }
    }

    /// Where the address counter moves from `address`.
    pub fn address_beside(&self, address: u8, direction: Direction) -> u8 {
        let (line, offset) = self.line_and_offset(address);
        // In two-line mode, the end of each line leads to the start of the other.
        let other_line = if self.lines == Lines::Two5x8 { SECOND_LINE - line } else { line };
        let last = self.line_length() - 1;
        match direction {
            Direction::Right if offset == last && !self.gapless => other_line,
            Direction::Left if offset == 0 && !self.gapless => other_line + last,
            Direction::Right => address.wrapping_add(1) % 0x80,
            Direction::Left => address.wrapping_sub(1) % 0x80,
        }
    }

    fn shift_display(&mut self, direction: Direction) {
        let cells = if direction == Direction::Left { 1 } else { self.line_length() - 1 };
        self.shift = self.around_line(self.shift + cells);
    }

    /// The first address of its line, and its distance from that.
    pub fn line_and_offset(&self, address: u8) -> (u8, u8) {
        let in_second = self.lines == Lines::Two5x8 && address >= SECOND_LINE;
        if in_second { (SECOND_LINE, address - SECOND_LINE) } else { (0, address) }
    }

    fn around_line(&self, offset: u8) -> u8 {
        offset.checked_sub(self.line_length()).unwrap_or(offset)
    }
}
