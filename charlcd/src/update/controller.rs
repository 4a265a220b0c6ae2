//! What the controller holds, worked out from the writes that it is sent.

use core::sync::atomic::{AtomicU8, Ordering};

use crate::geometry::{Geometry, Position};
use crate::instruction::{Direction, Instruction, Lines};
use crate::interface::Link;
use crate::module::{Module, Timing};
use crate::update::plan::Op;
use crate::{Invalid, Rom};

/// The entry mode that text and glyphs are written in.
pub(crate) const FORWARD: u8 =
    Instruction::EntryMode { cursor: Direction::Right, shift: false }.byte();

pub(crate) const fn display_control(display: bool, cursor: bool, blink: bool) -> u8 {
    Instruction::DisplayControl { display, cursor, blink }.byte()
}

/// The stamp of a controller that has never been set up.
pub(crate) const BEFORE_INIT: u32 = 1;

/// Stamps below this have never been given to a screen.
const FIRST_STAMP: u32 = 1 << 24;

/// Counts drivers, so that each has stamps of its own. Every target can load and store a byte.
static DRIVERS: AtomicU8 = AtomicU8::new(0);

// In this order, the small fields are within the short offsets of a Cortex-M0.
#[repr(C)]
pub(crate) struct Controller {
    /// A plan began and did not end, so the controller may have got any part of its last write.
    pub interrupted: bool,
    /// DDRAM holds spaces only, and no glyph is loaded.
    pub blank: bool,
    /// The last instruction of each kind.
    pub function: u8,
    pub control: u8,
    pub entry: u8,
    /// The number of cells in a line, which is a ring. Deriving it from `function` costs flash.
    pub ring: u8,
    /// How far the display is shifted to the left.
    pub shift: u8,
    /// The DDRAM address, which is kept while CGRAM is selected.
    pub address: u8,
    pub in_cgram: bool,
    /// Some controllers keep the address counter through a Clear.
    pub address_unsure: bool,
    pub geometry: Geometry,
    /// Where unbuffered text goes next.
    pub cursor: Position,
    /// CGRAM slots, a bit each, that `define_glyph` filled.
    pub defined_slots: u8,
    /// Those that the last flush left on the glass.
    pub flushed_slots: u8,

    pub link: Link,
    pub timing: Timing,
    /// Names RAM's content. A screen with the same stamp knows what the controller holds.
    pub stamp: u32,
    pub rom: Rom,
    /// By slot, the character that unbuffered text loaded, or 0. `None` costs no code to set.
    pub printed: Option<[u32; 8]>,
}

impl Controller {
    /// The state after init, which is still to come if `interrupted`.
    #[inline(always)]
    pub fn new<const CELLS: usize>(module: &Module<CELLS>, link: Link, interrupted: bool) -> Self {
        Self {
            interrupted,
            blank: true,
            function: Instruction::FunctionSet(link.width, module.geometry.lines()).byte(),
            control: display_control(true, false, false),
            entry: FORWARD,
            ring: if module.geometry.lines() == Lines::Two5x8 { 40 } else { 80 },
            shift: 0,
            address: 0,
            in_cgram: false,
            address_unsure: false,
            cursor: Position::HOME,
            defined_slots: 0,
            flushed_slots: 0,
            geometry: module.geometry,
            link,
            timing: module.timing,
            stamp: if interrupted { BEFORE_INIT } else { BEFORE_INIT + 2 },
            rom: module.rom,

            printed: None,
        }
    }

    /// For a display that is running, with anything in its RAM and any slot on its glass.
    pub fn resumed(self) -> Self {
        Self {
            interrupted: true,
            blank: false,
            flushed_slots: 0xFF,
            stamp: BEFORE_INIT + 2,
            ..self
        }
    }

    /// Before a screen gets the stamp: moves to a range that no other driver is in.
    pub fn claim_stamps(&mut self) {
        if self.stamp < FIRST_STAMP {
            let number = DRIVERS.load(Ordering::Relaxed).checked_add(1).unwrap_or(1);
            DRIVERS.store(number, Ordering::Relaxed);
            self.stamp = u32::from(number) * FIRST_STAMP + 1;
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

    /// The DDRAM address that a cell shows now.
    #[inline(never)]
    pub fn address_of(&self, cell: Position) -> u8 {
        let (line, offset) = self.geometry.line_and_offset(cell);
        let offset = offset + self.shift;
        line * 0x40 + offset.checked_sub(self.ring).unwrap_or(offset)
    }

    /// Selects a DDRAM address, unless it is selected.
    #[inline(never)]
    pub fn seek(&mut self, address: u8) -> Option<Op> {
        let needed =
            core::mem::take(&mut self.address_unsure) || self.in_cgram || self.address != address;
        (self.address, self.in_cgram) = (address, false);
        needed.then_some(Op::Instruction(Instruction::DdramAddress(address).byte()))
    }

    /// Makes unbuffered text go on at the address counter, or nowhere if that is off the glass.
    pub fn follow_address(&mut self) {
        let at_address =
            self.geometry.positions().find(|cell| self.address_of(*cell) == self.address);
        self.cursor = at_address.unwrap_or(Position { column: 0, row: self.geometry.rows });
    }

    pub fn check(&self, instruction: Instruction) -> Result<u8, Invalid> {
        match instruction {
            Instruction::FunctionSet(width, _) if width != self.link.width => Err(Invalid::Width),
            Instruction::DdramAddress(0x28..=0x3F | 0x68..) if self.ring == 40 => {
                Err(Invalid::Address)
            }
            Instruction::DdramAddress(0x50..) if self.ring == 80 => Err(Invalid::Address),
            _ => instruction.encode(),
        }
    }

    /// A data write, with its effect noted.
    #[inline(never)]
    pub fn data(&mut self, byte: u8) -> Option<Op> {
        if !self.in_cgram {
            let forward = self.entry & 0x02 != 0;
            self.step(forward);
            if self.entry & 0x01 != 0 {
                self.scroll(forward);
            }
        }
        Some(Op::Data(byte))
    }

    /// An instruction, with its effect noted.
    pub fn instruction(&mut self, byte: u8) -> Option<Op> {
        match byte {
            0x80.. => (self.address, self.in_cgram) = (byte & 0x7F, false),
            0x40.. => self.in_cgram = true,
            0x20.. => (self.function, self.ring) = (byte, if byte & 0x08 == 0 { 80 } else { 40 }),
            0x18.. => self.scroll(byte & 0x04 == 0),
            0x10.. if self.in_cgram => {}
            0x10.. => self.step(byte & 0x04 != 0),
            0x08.. => self.control = byte,
            0x04.. => self.entry = byte,
            _ => {
                self.address_unsure =
                    byte == 1 && (self.address_unsure || self.in_cgram || self.address != 0);
                (self.address, self.in_cgram, self.shift) = (0, false, 0);
                // Clear also makes the cursor move right.
                self.entry |= (byte & 1) << 1;
            }
        }
        Some(Op::Instruction(byte))
    }

    /// In two-line mode the end of each line leads to the start of the other.
    fn step(&mut self, forward: bool) {
        let second_line = if self.ring == 40 { 0x40 } else { 0 };
        let (line, before) = (self.address & second_line, self.address & !second_line);
        let offset = self.turn(before, forward);
        self.address =
            offset | if (offset > before) == forward { line } else { line ^ second_line };
    }

    fn scroll(&mut self, left: bool) {
        self.shift = self.turn(self.shift, left);
    }

    /// The next or the previous place in the ring.
    #[inline(never)]
    fn turn(&self, place: u8, up: bool) -> u8 {
        let next = if up { place + 1 } else { place.wrapping_sub(1) };
        match next < self.ring {
            true => next,
            false if up => 0,
            false => self.ring - 1,
        }
    }
}
