//! What the controller holds, worked out from the writes that it is sent.

use crate::geometry::{Geometry, Position};
use crate::instruction::{Direction, Instruction, Lines, Width};
use crate::interface::{Link, Register};
use crate::module::{Module, Timing};
use crate::{Invalid, Rom};

/// The entry mode that text and glyphs are written in.
pub(crate) const FORWARD: u8 =
    Instruction::EntryMode { cursor: Direction::Right, shift: false }.byte();

pub(crate) const fn display_control(display: bool, cursor: bool, blink: bool) -> u8 {
    Instruction::DisplayControl { display, cursor, blink }.byte()
}

pub(crate) struct Controller {
    /// A plan began and did not end, so the controller may have got any part of its last write.
    pub interrupted: bool,
    /// DDRAM holds spaces only, and no glyph is loaded.
    pub blank: bool,
    /// The last instruction of each kind.
    pub function: u8,
    pub control: u8,
    pub entry: u8,
    /// How far the display is shifted to the left.
    pub shift: u8,
    /// The DDRAM address, which is kept while CGRAM is selected.
    pub address: u8,
    pub in_cgram: bool,
    /// Where unbuffered text goes next. `None` if the address was set by other means.
    pub cursor: Option<Position>,
    /// CGRAM slots, a bit each, that `define_glyph` filled.
    pub defined_slots: u8,
    pub geometry: Geometry,
    pub link: Link,
    pub timing: Timing,
    /// Names RAM's content. A screen with the same stamp knows what the controller holds.
    pub stamp: u32,
    pub rom: Rom,
    /// The characters that unbuffered text has loaded, or 0.
    pub printed_slots: [u32; 8],
}

impl Controller {
    #[inline]
    pub fn new<const CELLS: usize>(module: &Module<CELLS>, link: Link) -> Self {
        Self {
            interrupted: true,
            blank: true,
            function: Instruction::FunctionSet(link.width, module.geometry.lines()).byte(),
            control: display_control(true, false, false),
            entry: FORWARD,
            shift: 0,
            address: 0,
            in_cgram: false,
            cursor: Some(Position::HOME),
            defined_slots: 0,
            geometry: module.geometry,
            link,
            timing: module.timing,
            stamp: 1,
            rom: module.rom,
            printed_slots: [0; 8],
        }
    }

    /// Makes every screen's idea of RAM stale. Stamps stay odd: a new screen has 0.
    pub fn forget_ram(&mut self) {
        self.blank = false;
        self.stamp = self.stamp.wrapping_add(2);
    }

    pub fn function_for(&self, lines: Lines) -> u8 {
        Instruction::FunctionSet(self.link.width, lines).byte()
    }

    pub fn shows_cursor(&self) -> bool {
        self.control & 0x03 != 0
    }

    pub fn has_tall_font(&self) -> bool {
        self.function == self.function_for(Lines::One5x10)
    }

    /// The number of cells in a line, which is a ring.
    pub fn ring(&self) -> u8 {
        if self.function & 0x08 == 0 { 80 } else { 40 }
    }

    /// The DDRAM address that a cell shows now.
    pub fn address_of(&self, cell: Position) -> u8 {
        let (line, offset) = self.geometry.line_and_offset(cell);
        let offset = offset + self.shift;
        line * 0x40 + offset.checked_sub(self.ring()).unwrap_or(offset)
    }

    /// The instruction that selects a DDRAM address, unless it is selected.
    pub fn seek(&self, address: u8) -> Option<u8> {
        (self.in_cgram || self.address != address)
            .then_some(Instruction::DdramAddress(address).byte())
    }

    pub fn check(&self, instruction: Instruction) -> Result<u8, Invalid> {
        match instruction {
            Instruction::FunctionSet(width, _) if width != self.link.width => Err(Invalid::Width),
            Instruction::DdramAddress(0x28..=0x3F | 0x68..) if self.ring() == 40 => {
                Err(Invalid::Address)
            }
            Instruction::DdramAddress(0x50..) if self.ring() == 80 => Err(Invalid::Address),
            _ => instruction.encode(),
        }
    }

    pub fn is_four_bit(&self) -> bool {
        self.link.width == Width::Four
    }

    /// Notes the effect of a write.
    pub fn track(&mut self, register: Register, byte: u8) {
        if register == Register::Data {
            if !self.in_cgram {
                let forward = self.entry & 0x02 != 0;
                self.step(forward);
                if self.entry & 0x01 != 0 {
                    self.scroll(forward);
                }
            }
            return;
        }
        match byte {
            0x80.. => (self.address, self.in_cgram) = (byte & 0x7F, false),
            0x40.. => self.in_cgram = true,
            0x20.. => self.function = byte,
            0x18.. => self.scroll(byte & 0x04 == 0),
            0x10.. if self.in_cgram => {}
            0x10.. => self.step(byte & 0x04 != 0),
            0x08.. => self.control = byte,
            0x04.. => self.entry = byte,
            _ => {
                (self.address, self.in_cgram, self.shift) = (0, false, 0);
                // Clear also makes the cursor move right.
                self.entry |= (byte & 1) << 1;
            }
        }
    }

    fn step(&mut self, forward: bool) {
        let (two_lines, last) = if self.ring() == 40 { (true, 0x67) } else { (false, 0x4F) };
        self.address = match (self.address, forward) {
            (0x27, true) if two_lines => 0x40,
            (0x40, false) if two_lines => 0x27,
            (0, false) => last,
            (address, true) if address >= last => 0,
            (address, true) => address + 1,
            (address, false) => address - 1,
        };
    }

    fn scroll(&mut self, left: bool) {
        let last = self.ring() - 1;
        self.shift = match (self.shift, left) {
            (shift, true) if shift >= last => 0,
            (shift, true) => shift + 1,
            (0, false) => last,
            (shift, false) => shift - 1,
        };
    }
}
