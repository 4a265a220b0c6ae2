//! The jobs of the calls that need no screen, other than text.
//!
//! Each checks its arguments when it is made, so a bad one sends and changes nothing.

use super::controller::Controller;
use super::job::{Job, Progress};
use super::queue::Operation;
use super::registers::EntryMode;
use super::writer::Writer;
use crate::error::Invalid;
use crate::geometry::Position;
use crate::instruction::{Direction, Instruction};
use crate::interface::Register;
use crate::name::Name;
use crate::set::Set;
use crate::text::typesetter::Typesetter;

/// Leaves the plan with nothing but set-up.
pub(crate) fn nothing(_: &mut Writer<'_>) {}

pub(crate) fn prepare(controller: &mut Writer<'_>) {
    controller.queue.push(Operation::Prepare);
}

pub(crate) fn read_status(controller: &mut Writer<'_>) {
    controller.queue.push(Operation::Read(Register::Instruction));
}

pub(crate) fn set_cursor(
    controller: &Controller,
    column: u8,
    row: u8,
) -> Result<impl Job + use<>, Invalid> {
    let cell = controller.geometry.size.position(column, row)?;
    Ok(move |controller: &mut Writer<'_>| {
        controller.typesetter = Typesetter::at(cell);
        controller.seek_cell(cell);
    })
}

/// A glyph of more than eight rows takes the room of two slots.
pub(crate) fn define_glyph<const ROWS: usize>(
    controller: &Controller,
    slot: u8,
    rows: [u8; ROWS],
) -> Result<impl Job + use<ROWS>, Invalid> {
    let room = ROWS.div_ceil(8) as u8;
    if slot >= controller.geometry.slots / room {
        return Err(Invalid::Address);
    }
    let first = slot * room;
    Ok(move |controller: &mut Writer<'_>| {
        controller.name = Name::UNKNOWN;
        (first..first + room).for_each(|slot| controller.slots.defined.insert(slot));
        let entry = controller.registers.entry;
        controller.set_entry_mode(EntryMode::FORWARD);
        controller.load(first, &rows);
        controller.set_entry_mode(entry);
        controller.return_to_ddram();
    })
}

pub(crate) struct Clear;

impl Job for Clear {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        controller.name = Name::UNKNOWN;
        controller.typesetter = Typesetter::at(Position::HOME);
        controller.clear();
        Progress::Done
    }

    fn sent(&mut self, controller: &mut Controller) {
        controller.slots.keep_only(Set::EMPTY);
    }
}

/// Any instruction. It is noted only once it has been sent: if set-up restored the effect of a
/// failed shift, repeating the call would shift twice.
pub(crate) struct Execute(Instruction);

impl Execute {
    pub fn new(controller: &Controller, instruction: Instruction) -> Result<Self, Invalid> {
        check(controller, instruction).map(Self)
    }
}

impl Job for Execute {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        use Instruction::{CgramAddress, DdramAddress, Home, Raw};
        if let Instruction::FunctionSet(_, lines) = self.0 {
            controller.undo_shift_for(lines);
        }
        match self.0 {
            Instruction::Clear => return Clear.advance(controller),
            Home | CgramAddress(_) | DdramAddress(_) | Raw(_) => {}
            // A newline or a flush leaves the address counter somewhere else than the cursor.
            _ if goes_to_cursor(controller) => seek_cursor(controller),
            _ => {}
        }
        controller.send_unnoted(self.0);
        Progress::Done
    }

    fn sent(&mut self, controller: &mut Controller) {
        if self.0 == Instruction::Clear {
            return Clear.sent(controller);
        }
        let was_forward = controller.registers.entry == EntryMode::FORWARD;
        controller.registers.note(self.0);
        controller.user_left_ddram |=
            matches!(self.0, Instruction::CgramAddress(_) | Instruction::Raw(_));
        match self.0 {
            // These move nothing, and the next flush finds them in the registers.
            Instruction::DisplayControl { .. } if was_forward => {}
            Instruction::EntryMode { .. } if was_forward => controller.typesetter.end_letter(),
            Instruction::Raw(_) => controller.name = Name::UNKNOWN,
            _ => {
                controller.name = Name::UNKNOWN;
                controller.follow_address();
            }
        }
    }
}

/// Raw data writes, from the cursor on.
pub(crate) struct WriteCodes<'a> {
    codes: &'a [u8],
    /// So far the codes have gone to the cursor's row, like text.
    in_row: bool,
}

impl<'a> WriteCodes<'a> {
    pub fn new(controller: &Controller, codes: &'a [u8]) -> Self {
        Self { codes, in_row: goes_to_cursor(controller) }
    }
}

impl Job for WriteCodes<'_> {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        controller.name = Name::UNKNOWN;
        let Some(code) = self.codes.split_off_first() else {
            if !self.in_row && controller.registers.at_address {
                controller.follow_address();
            }
            return Progress::Done;
        };
        if self.in_row {
            let cursor = controller.typesetter.cursor;
            seek_cursor(controller);
            self.in_row = controller.geometry.size.contains(cursor);
            if self.in_row {
                controller.typesetter = Typesetter::at(cursor.next_column());
            }
        } else if !controller.is_in_users_ram() {
            controller.return_to_ddram();
        }
        controller.write(*code);
        Progress::More
    }
}

/// Reads RAM, and leaves the address and the entry mode as they were. Nothing is noted on the way,
/// so that a read cut short does not change what set-up restores.
pub(crate) struct Read {
    select: Option<Instruction>,
    left: usize,
}

impl Read {
    pub fn new(
        controller: &Controller,
        select: Instruction,
        count: usize,
    ) -> Result<Self, Invalid> {
        Ok(Self { select: Some(check(controller, select)?), left: count })
    }
}

impl Job for Read {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        let entry = controller.registers.entry;
        if let Some(select) = self.select.take() {
            if entry != EntryMode::FORWARD {
                controller.send_unnoted(EntryMode::FORWARD.instruction());
            }
            controller.send_unnoted(select);
        }
        if let Some(left) = self.left.checked_sub(1) {
            self.left = left;
            controller.queue.push(Operation::Read(Register::Data));
            return Progress::More;
        }
        if entry != EntryMode::FORWARD {
            controller.send(entry.instruction());
        }
        controller.registers.at_address = false;
        controller.return_to_ddram();
        Progress::Done
    }
}

/// Whether the cursor says where the next write goes. Otherwise the address counter does.
fn goes_to_cursor(controller: &Controller) -> bool {
    !controller.is_in_users_ram()
        && controller.is_typesetting()
        && controller.typesetter.cursor.row < controller.geometry.size.rows
}

/// After a full row, that is the address that follows its last cell, which may be in the other line.
fn seek_cursor(controller: &mut Writer<'_>) {
    let cursor = controller.typesetter.cursor;
    let column = cursor.column.min(controller.geometry.size.columns - 1);
    let mut address = controller.address_of(Position { column, ..cursor });
    if column != cursor.column {
        address = controller.registers.address_beside(address, Direction::Right);
    }
    controller.seek(address);
}

fn check(controller: &Controller, instruction: Instruction) -> Result<Instruction, Invalid> {
    match instruction {
        Instruction::FunctionSet(width, _) if width != controller.link.width => Err(Invalid::Width),
        Instruction::DdramAddress(address) if !controller.registers.has_address(address) => {
            Err(Invalid::Address)
        }
        _ => instruction.encode().and(Ok(instruction)),
    }
}
