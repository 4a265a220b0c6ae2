//! What jobs write with.

use core::ops::{Deref, DerefMut};

use super::controller::Controller;
use super::queue::{Operation, Queue};
use super::registers::EntryMode;
use crate::geometry::Position;
use crate::instruction::{Instruction, Lines};

/// The controller, for the length of one driver call. Each write is queued, and its effect noted.
pub(crate) struct Writer<'a> {
    controller: &'a mut Controller,
    pub queue: Queue,
}

impl<'a> Writer<'a> {
    pub fn new(controller: &'a mut Controller) -> Self {
        Self { controller, queue: Queue::EMPTY }
    }

    pub fn send(&mut self, instruction: Instruction) {
        self.registers.note(instruction);
        self.send_unnoted(instruction);
    }

    /// For an instruction whose effect set-up must not restore if the call fails.
    pub fn send_unnoted(&mut self, instruction: Instruction) {
        self.queue.push(Operation::Instruction(instruction.byte()));
    }

    pub fn write(&mut self, byte: u8) {
        self.registers.note_data();
        self.queue.push(Operation::Data(byte));
    }

    /// Selects a DDRAM address, unless it is selected.
    pub fn seek(&mut self, address: u8) {
        if !self.is_at(address) {
            (self.registers.address, self.registers.at_address) = (address, true);
            self.send_unnoted(Instruction::DdramAddress(address));
        }
    }

    pub fn return_to_ddram(&mut self) {
        self.seek(self.registers.address);
    }

    pub fn seek_cell(&mut self, cell: Position) {
        self.seek(self.address_of(cell));
    }

    pub fn set_entry_mode(&mut self, entry: EntryMode) {
        if self.registers.entry != entry {
            self.send(entry.instruction());
        }
    }

    /// Precedes a function set. No sheet says what becomes of a shift when the lines change length.
    pub fn undo_shift_for(&mut self, lines: Lines) {
        if self.registers.shift != 0 && self.registers.lines != lines {
            self.send(Instruction::Home);
        }
    }

    pub fn clear(&mut self) {
        self.send(Instruction::Clear);
        self.seek(0);
    }

    /// Fills CGRAM from a slot of eight rows on. The entry mode must be forward.
    pub fn load(&mut self, slot: u8, rows: &[u8]) {
        self.send(Instruction::CgramAddress(slot * 8));
        rows.iter().for_each(|row| self.write(*row));
    }
}

impl Deref for Writer<'_> {
    type Target = Controller;

    fn deref(&self) -> &Controller {
        self.controller
    }
}

impl DerefMut for Writer<'_> {
    fn deref_mut(&mut self) -> &mut Controller {
        self.controller
    }
}
