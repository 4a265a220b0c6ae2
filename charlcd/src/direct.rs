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
        if instruction == Instruction::Clear {
            return Ok(self.clear());
        }
        let left_to_itself = self.entry != FORWARD;
        let op = self.instruction(byte);
        // These two move nothing, and the next flush finds them in the noted state.
        if left_to_itself
            || !matches!(
                instruction,
                Instruction::DisplayControl { .. } | Instruction::EntryMode { .. }
            )
        {
            self.forget_ram();
            self.follow_address();
        }
        Ok(op)
    }

    pub fn clear(&mut self) -> Option<Op> {
        self.forget_ram();
        (self.cursor, self.printed) = (Position::HOME, None);
        self.instruction(Instruction::Clear.byte())
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<Option<Op>, Invalid> {
        self.cursor = self.geometry.position(column, row)?;
        Ok(self.seek(self.address_of(self.cursor)))
    }
}

/// Raw data writes at the address counter.
pub(crate) struct WriteCodes<'a> {
    codes: &'a [u8],
    /// So far the codes have gone to the cursor's cell, like text.
    in_row: bool,
}

impl<'a> WriteCodes<'a> {
    pub fn new(controller: &mut Controller, codes: &'a [u8]) -> Self {
        controller.forget_ram();
        Self { codes, in_row: !controller.in_cgram && controller.entry == FORWARD }
    }
}

impl Source for WriteCodes<'_> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        let Some((code, rest)) = self.codes.split_first() else {
            if !self.in_row && !controller.in_cgram {
                controller.follow_address();
            }
            return None;
        };
        let Position { column, row } = controller.cursor;
        self.in_row &= controller.geometry.position(column, row).is_ok();
        if self.in_row {
            if let Some(seek) = controller.seek(controller.address_of(controller.cursor)) {
                return Some(seek);
            }
            controller.cursor.column += 1;
        }
        self.codes = rest;
        controller.data(*code)
    }
}

/// Writes or reads a block of RAM, and leaves the address and the entry mode as they were.
///
/// Its operations are not noted, so that a block cut short does not change what set-up restores.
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
                let write = self.bytes.get(step - 2).map(|byte| Op::Data(*byte));
                return write.or(Some(Op::Read(Register::Data)));
            }
            _ if step == self.count + 2 => controller.entry,
            _ if step == self.count + 3 => {
                controller.in_cgram = true;
                return controller.seek(controller.address);
            }
            _ => return None,
        };
        Some(Op::Instruction(instruction))
    }
}
