//! The job of direct text, which has no screen.

use core::str::Chars;

use super::job::{Job, Progress};
use super::writer::Writer;
use crate::geometry::Position;
use crate::instruction::{Direction, Instruction, Lines};
use crate::name::Name;
use crate::text::font::{Font, Shape};
use crate::text::glyph::Glyph;
use crate::text::typesetter::{Piece, Typesetter};

pub(crate) struct Print<'a, F> {
    text: Chars<'a>,
    font: F,
}

impl<'a, F: Font> Print<'a, F> {
    pub fn new(text: &'a str, font: F) -> Self {
        Self { text: text.chars(), font }
    }

    /// The next character with the accents that follow it, so that its cell is written once.
    fn next_piece(&mut self, controller: &mut Writer<'_>) -> Option<Piece> {
        let (character, typesetter) = (self.text.next()?, &mut controller.typesetter);
        let mut piece = typesetter.read(character, &self.font);
        if let Piece::Letter { spelling, .. } = &mut piece {
            while let Some(accent) = self.text.clone().next().filter(|next| typesetter.joins(*next))
            {
                self.text.next();
                if let Piece::Letter { spelling: whole, .. } = typesetter.read(accent, &self.font) {
                    *spelling = whole;
                }
            }
            if let Ok(slot) = u8::try_from(character)
                && controller.slots.defined.contains(slot)
            {
                spelling.first = Shape::rom(slot);
            }
        }
        Some(piece)
    }
}

impl<F: Font> Job for Print<'_, F> {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        controller.name = Name::UNKNOWN;
        let Some(piece) = self.next_piece(controller) else {
            move_visible_cursor(controller);
            return Progress::Done;
        };
        if controller.is_typesetting() {
            follow_typesetter::<F>(controller, piece);
        } else {
            follow_address_counter(controller, piece);
        }
        Progress::More
    }
}

fn follow_typesetter<F: Font>(controller: &mut Writer<'_>, piece: Piece) {
    let mut typesetter = controller.typesetter;
    typesetter.place(piece, controller.geometry.size, |cell, shape| {
        let slot = shape.glyph.filter(|_| F::HAS_GLYPHS).and_then(|glyph| load(controller, glyph));
        controller.seek_cell(cell);
        controller.write(slot.unwrap_or(shape.code));
    });
    controller.typesetter = typesetter;
}

/// The slot of a glyph, which is loaded if it must be.
fn load(controller: &mut Writer<'_>, glyph: Glyph) -> Option<u8> {
    if controller.registers.lines == Lines::One5x10 {
        return None;
    }
    let count = controller.geometry.slots;
    let slot = controller.slots.slot_for(glyph, count)?;
    if !controller.slots.loaded.contains(slot) {
        controller.slots.loaded.insert(slot);
        controller.load(slot, &glyph.rows());
    }
    Some(slot)
}

/// Right to left, while the display shifts, or off the glass, the controller decides where letters
/// go. No row wraps and no glyph is loaded.
fn follow_address_counter(controller: &mut Writer<'_>, piece: Piece) {
    let (entry, size) = (controller.registers.entry, controller.geometry.size);
    let leftwards = entry.cursor == Direction::Left;
    let mut row = controller.typesetter.cursor.row;
    match piece {
        Piece::NextRow | Piece::RowStart => {
            if matches!(piece, Piece::NextRow) {
                row = row.saturating_add(1).min(size.rows);
            }
            let start = Position { column: if leftwards { size.columns - 1 } else { 0 }, row };
            controller.typesetter = Typesetter::at(start);
            if size.contains(start) {
                controller.seek_cell(start);
            }
        }
        Piece::Letter { spelling, replaces } if row != size.rows => {
            controller.return_to_ddram();
            for _ in 0..replaces {
                controller.send(Instruction::MoveCursor(entry.cursor.opposite()));
                if entry.shift {
                    controller.send(Instruction::ShiftDisplay(entry.cursor));
                }
            }
            let mut codes = [Some(spelling.first.code), spelling.second];
            if leftwards {
                codes.reverse();
            }
            codes.into_iter().flatten().for_each(|code| controller.write(code));
        }
        Piece::Letter { .. } | Piece::Nothing => {}
    }
}

fn move_visible_cursor(controller: &mut Writer<'_>) {
    let control = controller.registers.control;
    if control.cursor || control.blink {
        match controller.geometry.size.wrap(controller.typesetter.cursor) {
            Some(cell) if controller.is_typesetting() => controller.seek_cell(cell),
            _ => controller.return_to_ddram(),
        }
    }
}
