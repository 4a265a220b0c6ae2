//! Text without a screen buffer.

use core::str::Chars;

use crate::Glyph;
use crate::alphabet::Alphabet;
use crate::controller::{Controller, FORWARD};
use crate::geometry::Position;
use crate::instruction::Instruction;
use crate::plan::{Op, Source};
use crate::rom::Codes;
use crate::text::{self, Shape};

/// Where the shapes of characters come from. A type of its own, so that text from ROM alone
/// carries no code for glyphs.
pub(crate) trait Shapes {
    fn codes(
        &mut self,
        character: char,
        rest: &mut Chars<'_>,
        controller: &mut Controller,
    ) -> Codes;

    /// The writes that must come before the last codes can be shown.
    fn upload(&mut self) -> Option<Op> {
        None
    }
}

pub(crate) struct RomOnly;

impl Shapes for RomOnly {
    fn codes(&mut self, character: char, _: &mut Chars<'_>, controller: &mut Controller) -> Codes {
        match text::rom_shape(character, &controller.rom) {
            Shape::Rom(codes) => codes,
            Shape::Glyph(_, first) | Shape::Missing(first) => Codes { first, second: 0 },
        }
    }
}

/// With no record of which cells show a slot, a slot is not used again before a Clear.
pub(crate) struct WithGlyphs<'a> {
    alphabets: &'a [Alphabet],
    upload: Upload,
}

impl<'a> WithGlyphs<'a> {
    pub fn new(alphabets: &'a [Alphabet]) -> Self {
        Self { alphabets, upload: Upload::NONE }
    }

    fn slot(&mut self, character: char, glyph: Glyph, controller: &mut Controller) -> Option<u8> {
        if controller.entry != FORWARD || controller.has_tall_font() {
            return None;
        }
        let Controller { defined_slots, printed_slots, .. } = controller;
        // From the top, as people number their own glyphs from 0.
        let slots =
            (0..8u8).zip(printed_slots).rev().filter(|(slot, _)| *defined_slots >> slot & 1 == 0);
        for (slot, printed) in slots {
            if *printed == 0 {
                *printed = character.into();
                self.upload = Upload::new(slot, glyph);
            }
            if *printed == u32::from(character) {
                return Some(slot);
            }
        }
        None
    }
}

impl Shapes for WithGlyphs<'_> {
    fn codes(
        &mut self,
        mut character: char,
        rest: &mut Chars<'_>,
        controller: &mut Controller,
    ) -> Codes {
        while let Some(accent) = rest.clone().next().filter(|next| text::is_combining(*next)) {
            character = text::compose(character, accent, self.alphabets).unwrap_or(character);
            rest.next();
        }
        let first = match text::shape(character, &controller.rom, self.alphabets) {
            Shape::Rom(codes) => return codes,
            Shape::Glyph(glyph, fallback) => {
                self.slot(character, glyph, controller).unwrap_or(fallback)
            }
            Shape::Missing(fallback) => fallback,
        };
        Codes { first, second: 0 }
    }

    fn upload(&mut self) -> Option<Op> {
        self.upload.next()
    }
}

/// The nine writes that load a slot.
pub(crate) struct Upload {
    slot: u8,
    glyph: Glyph,
    step: u8,
}

impl Upload {
    pub const NONE: Self = Self { slot: 0, glyph: Glyph::BLANK, step: 9 };

    pub fn new(slot: u8, glyph: Glyph) -> Self {
        Self { slot, glyph, step: 0 }
    }

    pub fn next(&mut self) -> Option<Op> {
        let op = match self.step {
            0 => Op::instruction(Instruction::CgramAddress(self.slot * 8).byte()),
            step @ 1..=8 => Op::data(self.glyph.row(step - 1)),
            _ => return None,
        };
        self.step += 1;
        op
    }
}

pub(crate) struct Print<'a, S> {
    text: Chars<'a>,
    shapes: S,
    /// The codes of the present character that are still to be written.
    first: Option<u8>,
    second: u8,
}

impl<'a, S> Print<'a, S> {
    pub fn new(controller: &mut Controller, text: &'a str, shapes: S) -> Self {
        controller.forget_ram();
        Self { text: text.chars(), shapes, first: None, second: 0 }
    }
}

/// The cell at the address counter, or a place past the last row.
fn locate(controller: &Controller) -> Position {
    let mut next = Position::HOME;
    while let Some(cell) = controller.geometry.advance(&mut next) {
        if controller.address_of(cell) == controller.address {
            return cell;
        }
    }
    next
}

impl<S: Shapes> Source for Print<'_, S> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        loop {
            if let Some(op) = self.shapes.upload() {
                return Some(op);
            }
            // In another entry mode the controller decides where text goes.
            let placed = controller.entry == FORWARD;
            let mut cursor = controller.cursor.unwrap_or_else(|| locate(controller));
            controller.cursor = placed.then_some(cursor);
            let cell = controller.geometry.advance(&mut cursor);
            let address = cell
                .filter(|_| placed)
                .map_or(controller.address, |cell| controller.address_of(cell));
            let seek = controller.seek(address);

            if let Some(code) = self.first {
                if let Some(seek) = seek {
                    return Op::instruction(seek);
                }
                self.first = (self.second != 0).then(|| core::mem::take(&mut self.second));
                controller.cursor = placed.then_some(cursor);
                if cell.is_some() || !placed {
                    return Op::data(code);
                }
                continue;
            }
            match (self.text.next(), &mut controller.cursor) {
                (None, _) => return Op::instruction(seek.filter(|_| controller.shows_cursor())?),
                (Some('\n'), Some(cursor)) => *cursor = cursor.next_row(),
                (Some('\r'), Some(cursor)) => cursor.column = 0,
                (Some('\n' | '\r'), None) => {}
                (Some(character), _)
                    if text::is_invisible(character) || text::is_combining(character) => {}
                (Some(_), Some(_)) if cell.is_none() => {}
                (Some(character), _) => {
                    let codes = self.shapes.codes(character, &mut self.text, controller);
                    (self.first, self.second) = (Some(codes.first), codes.second);
                }
            }
        }
    }
}
