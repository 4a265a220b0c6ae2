//! The driver's calls that need no screen, other than text, as sources of operations.

use crate::Invalid;
use crate::controller::{Controller, FORWARD};
use crate::geometry::Position;
use crate::instruction::Instruction;
use crate::interface::Register;
use crate::plan::{Op, Source};

/// The single writes. Each checks its argument before it changes anything.
impl Controller {
    pub fn execute(&mut self, instruction: Instruction) -> Result<Option<Op>, Invalid> {
        let byte = self.check(instruction)?;
        match instruction {
            Instruction::Clear => return Ok(self.clear()),
            // The next flush sees these in the tracked state.
            Instruction::DisplayControl { .. } | Instruction::EntryMode { .. } => {}
            _ => {
                self.forget_ram();
                self.cursor = None;
            }
        }
        Ok(Op::instruction(byte))
    }

    pub fn clear(&mut self) -> Option<Op> {
        self.forget_ram();
        self.cursor = Some(Position::HOME);
        self.printed_slots = [0; 8];
        Op::instruction(Instruction::Clear.byte())
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<Option<Op>, Invalid> {
        let cell = self.geometry.position(column, row)?;
        self.cursor = Some(cell);
        Ok(Op::instruction(Instruction::DdramAddress(self.address_of(cell)).byte()))
    }
}

/// Raw data writes at the address counter.
pub(crate) struct WriteCodes<'a> {
    codes: &'a [u8],
    placed: bool,
}

impl<'a> WriteCodes<'a> {
    pub fn new(controller: &mut Controller, codes: &'a [u8]) -> Self {
        controller.forget_ram();
        Self { codes, placed: false }
    }
}

impl Source for WriteCodes<'_> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        if !core::mem::replace(&mut self.placed, true) {
            // Text that ended in a newline or a full row has not moved the address yet.
            let cell = controller.cursor.take().and_then(|cursor| controller.geometry.wrap(cursor));
            if let Some(seek) = cell.and_then(|cell| controller.seek(controller.address_of(cell))) {
                return Op::instruction(seek);
            }
        }
        Op::data(*self.codes.split_off_first()?)
    }
}

/// Writes or reads a block of RAM, and leaves the address and the entry mode as they were.
///
/// Its operations are detours, so that a block cut short does not change what set-up restores.
pub(crate) struct Block<'a> {
    select: u8,
    /// Empty for a read.
    bytes: &'a [u8],
    count: usize,
    step: usize,
}

impl<'a> Block<'a> {
    /// `rows` go to one of the slots that CGRAM has when each takes `stride` bytes.
    pub fn glyph(
        controller: &mut Controller,
        slot: u8,
        stride: u8,
        rows: &'a [u8],
    ) -> Result<Self, Invalid> {
        let select = Instruction::CgramAddress(slot.saturating_mul(stride)).encode()?;
        controller.forget_ram();
        controller.defined_slots |= if stride == 8 { 1 << slot } else { 3 << (2 * slot) };
        Ok(Self { select, bytes: rows, count: rows.len(), step: 0 })
    }

    pub fn read(
        controller: &Controller,
        select: Instruction,
        count: usize,
    ) -> Result<Self, Invalid> {
        Ok(Self { select: controller.check(select)?, bytes: &[], count, step: 0 })
    }
}

impl Source for Block<'_> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        let forward = controller.entry == FORWARD;
        if forward && (self.step == 0 || self.step == self.count + 2) {
            self.step += 1;
        }
        let step = self.step;
        self.step += 1;
        let instruction = match step {
            0 => FORWARD,
            1 => self.select,
            _ if step < self.count + 2 => {
                let write = self.bytes.get(step - 2).map(|byte| Op::Detour(Register::Data, *byte));
                return write.or(Some(Op::Read(Register::Data)));
            }
            _ if step == self.count + 2 => controller.entry,
            _ if step == self.count + 3 => {
                return Op::instruction(Instruction::DdramAddress(controller.address).byte());
            }
            _ => return None,
        };
        Some(Op::Detour(Register::Instruction, instruction))
    }
}
