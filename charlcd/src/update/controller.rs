//! The driver's picture of the controller.

use super::registers::{EntryMode, Registers};
use super::slots::DirectSlots;
use crate::geometry::{Geometry, Position};
use crate::instruction::{Instruction, Lines};
use crate::interface::Link;
use crate::module::{Module, Timing};
use crate::name::Name;
use crate::set::Set;
use crate::text::rom::Rom;
use crate::text::typesetter::Typesetter;

/// How far the picture can be trusted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum State {
    /// The display is yet to be set up and cleared.
    PoweredOn,
    /// A call did not end, so any part of its last write may have arrived. Set-up is due again.
    OutOfStep,
    InStep,
}

pub(crate) struct Controller {
    pub geometry: Geometry,
    pub rom: Rom,
    pub timing: Timing,
    pub setup: &'static [(u8, u32)],
    pub link: Link,

    pub state: State,
    pub registers: Registers,
    pub name: Name,
    /// Has the cursor of direct text.
    pub typesetter: Typesetter,
    pub slots: DirectSlots,
    /// Since the last flush the user has selected CGRAM, or sent a raw instruction that may have.
    pub user_left_ddram: bool,
}

impl Controller {
    /// `init` starts from `PoweredOn`. `resume` starts `OutOfStep`, with anything on the glass.
    pub fn new<const CELLS: usize>(
        module: &Module<CELLS>,
        link: Link,
        state: State,
        display_on: bool,
    ) -> Self {
        let Module { geometry, rom, timing, setup } = *module;
        let on_glass = if state == State::PoweredOn { Set::EMPTY } else { Set::ALL };
        Self {
            geometry,
            rom,
            timing,
            setup,
            link,
            state,
            registers: Registers::new(geometry.lines(), geometry.has_own_rows(), display_on),
            name: Name::BLANK,
            typesetter: Typesetter::at(Position::HOME),
            slots: DirectSlots::new(on_glass),
            user_left_ddram: false,
        }
    }

    pub fn invalidate(&mut self) {
        self.state = State::OutOfStep;
    }

    /// The DDRAM address that a cell shows now.
    pub fn address_of(&self, cell: Position) -> u8 {
        self.registers.shifted(self.geometry.address(cell))
    }

    pub fn function_set(&self, lines: Lines) -> Instruction {
        Instruction::FunctionSet(self.link.width, lines)
    }

    pub fn is_at(&self, address: u8) -> bool {
        self.registers.at_address && self.registers.address == address
    }

    /// Whether data goes where the user sent the address counter. A flush may leave it in CGRAM too.
    pub fn is_in_users_ram(&self) -> bool {
        self.user_left_ddram && !self.registers.at_address
    }

    /// Whether the typesetter places direct text. Otherwise it goes to the address counter.
    pub fn is_typesetting(&self) -> bool {
        self.registers.entry == EntryMode::FORWARD
            && self.typesetter.cursor.column != Position::OFF_THE_GLASS
    }

    /// Makes direct text go on at the address counter. Off the glass, that counts as the last row
    /// of its line, for a newline to go on from.
    pub fn follow_address(&mut self) {
        let line = |address| self.registers.line_and_offset(address).0;
        let mut cursor = Position { column: Position::OFF_THE_GLASS, row: 0 };
        for cell in self.geometry.size.positions() {
            let address = self.address_of(cell);
            if address == self.registers.address {
                cursor = cell;
                break;
            } else if line(address) == line(self.registers.address) {
                cursor.row = cell.row;
            }
        }
        self.typesetter = Typesetter::at(cursor);
    }
}
