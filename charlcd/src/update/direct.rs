//! The driver's calls that need no screen, other than text, as sources of operations.

use crate::Invalid;
use crate::geometry::Position;
use crate::instruction::Instruction;
use crate::interface::Register;
use crate::update::controller::{Controller, FORWARD};
use crate::update::plan::{Op, Source};

/// The single writes. Each checks its argument before it changes anything.
impl Controller {
    pub fn clear(&mut self) -> Option<Op> {
        self.forget_ram();
        (self.cursor, self.printed, self.flushed_slots) = (Position::HOME, None, 0);
        self.instruction(Instruction::Clear.byte())
    }

    /// Whether the cursor says where the next write goes. Otherwise the address counter does.
    fn is_at_text(&self) -> bool {
        !self.in_cgram && self.entry == FORWARD && self.cursor.row < self.geometry.rows
    }

    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<Option<Op>, Invalid> {
        self.cursor = self.geometry.position(column, row)?;
        Ok(self.seek(self.address_of(self.cursor)))
    }
}

/// Any instruction. It is noted only once it has been sent: set-up would otherwise restore its
/// effect, and a shift would then be made twice.
pub(crate) struct Execute {
    instruction: Instruction,
    unsent: Option<Op>,
}

impl Execute {
    pub fn new(controller: &Controller, instruction: Instruction) -> Result<Self, Invalid> {
        Ok(Self { instruction, unsent: Some(Op::Instruction(controller.check(instruction)?)) })
    }

    pub fn note(self, controller: &mut Controller) {
        let was_placed = controller.entry == FORWARD;
        controller.instruction(self.instruction.byte());
        match self.instruction {
            Instruction::Clear => _ = controller.clear(),
            // These move nothing, and the next flush finds them in the noted state.
            Instruction::DisplayControl { .. } | Instruction::EntryMode { .. } if was_placed => {}
            _ => {
                controller.forget_ram();
                controller.follow_address();
            }
        }
    }
}

impl Source for Execute {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        use Instruction::{CgramAddress, Clear, DdramAddress, Home};
        let sets_address =
            matches!(self.instruction, Clear | Home | CgramAddress(_) | DdramAddress(_));
        // A newline or a flush leaves the address counter somewhere else than the cursor.
        let behind = self.unsent.is_some() && !sets_address && controller.is_at_text();
        behind
            .then(|| controller.seek(controller.address_of(controller.cursor)))
            .flatten()
            .or_else(|| self.unsent.take())
    }
}

/// Raw data writes, from the cursor on.
pub(crate) struct WriteCodes<'a> {
    codes: &'a [u8],
    /// So far the codes have gone to the cursor's cell, like text.
    in_row: bool,
}

impl<'a> WriteCodes<'a> {
    pub fn new(controller: &mut Controller, codes: &'a [u8]) -> Self {
        controller.forget_ram();
        Self { codes, in_row: controller.is_at_text() }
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
        if self.in_row {
            if let Some(seek) = controller.seek(controller.address_of(controller.cursor)) {
                return Some(seek);
            }
            self.in_row = controller.cursor.column < controller.geometry.columns;
            controller.cursor.column += u8::from(self.in_row);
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
