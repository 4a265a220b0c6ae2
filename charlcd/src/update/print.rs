//! Text without a screen buffer.

use core::str::Chars;

use crate::Glyph;
use crate::alphabet::Alphabet;
use crate::update::controller::{Controller, FORWARD};

use crate::geometry::Position;
use crate::instruction::Instruction;
use crate::text::font::{self, Shape};
use crate::update::plan::{Op, Source};

/// Where the shapes of characters come from. A type of its own, so that text from ROM alone
/// carries no code for glyphs.
pub(crate) trait Shapes {
    /// The code of a character, and a second one or 0.
    fn codes(
        &mut self,
        character: char,
        rest: &mut Chars<'_>,
        controller: &mut Controller,
    ) -> [u8; 2];

    /// The writes that must come before the last codes can be shown.
    fn upload(&mut self, _: &mut Controller) -> Option<Op> {
        None
    }
}

pub(crate) struct RomOnly;

impl Shapes for RomOnly {
    fn codes(
        &mut self,
        character: char,
        _: &mut Chars<'_>,
        controller: &mut Controller,
    ) -> [u8; 2] {
        match font::rom_shape(character, &controller.rom) {
            Shape::Rom(codes) => [codes.first(), codes.second()],
            Shape::Glyph(_, first) | Shape::Missing(first) => [first, 0],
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
        let taken = controller.defined_slots | controller.flushed_slots;
        let printed = controller.printed.get_or_insert_default();
        // From the top, as people number their own glyphs from 0.
        for (slot, held) in (0..8u8).zip(printed).rev().filter(|(slot, _)| taken >> slot & 1 == 0) {
            if *held == 0 {
                *held = character.into();
                self.upload = Upload::new(slot, glyph);
            }
            if *held == u32::from(character) {
                return Some(slot);
            }
        }
        None
    }
}

impl Shapes for WithGlyphs<'_> {
    #[inline(always)]
    fn codes(
        &mut self,
        mut character: char,
        rest: &mut Chars<'_>,
        controller: &mut Controller,
    ) -> [u8; 2] {
        while let Some(accent) = rest.clone().next().filter(|next| font::is_combining(*next)) {
            character = font::compose(character, accent, self.alphabets).unwrap_or(character);
            rest.next();
        }
        let first = match font::shape(character, &controller.rom, self.alphabets) {
            Shape::Rom(codes) => return [codes.first(), codes.second()],
            Shape::Glyph(glyph, fallback) => {
                self.slot(character, glyph, controller).unwrap_or(fallback)
            }
            Shape::Missing(fallback) => fallback,
        };
        [first, 0]
    }

    fn upload(&mut self, controller: &mut Controller) -> Option<Op> {
        self.upload.next(controller)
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

    pub fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        let op = match self.step {
            0 => controller.instruction(Instruction::CgramAddress(self.slot * 8).byte()),
            step @ 1..=8 => Some(Op::Data(self.glyph.row(step - 1))),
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

impl<S: Shapes> Print<'_, S> {
    // Not inlined: in the loop, its constants would all be kept on the stack.
    #[inline(never)]
    fn take_character(&mut self, controller: &mut Controller, fits: bool) -> Option<()> {
        match self.text.next()? {
            '\n' => controller.cursor = controller.cursor.next_row(),
            '\r' => controller.cursor.column = 0,
            character if fits && font::takes_a_cell(character) => {
                let [first, second] = self.shapes.codes(character, &mut self.text, controller);
                (self.first, self.second) = (Some(first), second);
            }
            _ => {}
        }
        Some(())
    }
}

impl<S: Shapes> Source for Print<'_, S> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        loop {
            // In another entry mode, the controller decides where text goes.
            let placed = controller.entry == FORWARD;
            let cell = controller.geometry.wrap(controller.cursor);
            let fits = cell.is_some() || !placed;
            if self.first.is_none() {
                if self.take_character(controller, fits).is_some() {
                    continue;
                }
                if !controller.shows_cursor() {
                    return None;
                }
            }
            let address = cell
                .filter(|_| placed)
                .map_or(controller.address, |cell| controller.address_of(cell));
            if let Some(op) = self.shapes.upload(controller).or_else(|| controller.seek(address)) {
                return Some(op);
            }
            let code = self.first?;
            self.first = (self.second != 0).then(|| core::mem::take(&mut self.second));
            if fits {
                controller.cursor = cell.map_or(controller.cursor, Position::next_column);
                return controller.data(code);
            }
        }
    }
}
