//! Decides how one character is shown: from the ROM, as a glyph, or by a stand-in.

use super::alphabet::{self, Alphabet};
use super::glyph::Glyph;
use super::rom::Rom;
use super::unicode::StandIn;

/// What one cell is to show.
#[derive(Clone, Copy)]
#[repr(align(4))] // Moved as two words. Unaligned, a Cortex-M0 calls `memcpy` for each letter.
pub(crate) struct Shape {
    /// A ROM code. With a glyph, it is shown only if no slot is left.
    pub code: u8,
    pub glyph: Option<Glyph>,
    /// False if this only comes close to what was written.
    pub exact: bool,
}

impl Shape {
    pub const SPACE: Self = Self::rom(b' ');
    /// For a character that nothing can show.
    pub const MISSING: Self = Self { exact: false, ..Self::rom(b'?') };

    pub const fn rom(code: u8) -> Self {
        Self { code, glyph: None, exact: true }
    }

    pub const fn glyph(glyph: Glyph, fallback: u8) -> Self {
        Self { code: fallback, glyph: Some(glyph), exact: true }
    }
}

/// The cells of one character. A voiced kana or a `℃` has a second, which is a ROM code.
#[derive(Clone, Copy)]
pub(crate) struct Spelling {
    pub first: Shape,
    pub second: Option<u8>,
}

impl Spelling {
    pub const fn single(first: Shape) -> Self {
        Self { first, second: None }
    }

    pub fn width(&self) -> u8 {
        if self.second.is_some() { 2 } else { 1 }
    }
}

/// The characters that there are to write with.
///
/// It is a trait so that firmware which writes from a bare [`Rom`] holds no code for alphabets.
pub(crate) trait Font {
    /// Whether any of its shapes has a glyph.
    const HAS_GLYPHS: bool;

    fn rom(&self) -> &Rom;

    /// The character as it is, if the font has it.
    fn shape(&self, character: char) -> Option<Shape>;

    /// The single character for a letter and an accent, if the font has it.
    fn compose(&self, letter: char, accent: char) -> Option<char>;

    /// The best that the font can do for any character.
    fn spell(&self, character: char) -> Spelling {
        match self.shape(character) {
            Some(shape) => Spelling::single(shape),
            None => self.stand_in(character).unwrap_or(Spelling::single(Shape::MISSING)),
        }
    }

    fn stand_in(&self, character: char) -> Option<Spelling> {
        let StandIn { first, second, exact } = StandIn::of(character)?;
        let second = match second {
            Some(second) => Some(self.rom().code(second)?),
            None => None,
        };
        Some(Spelling { first: Shape { exact, ..self.shape(first)? }, second })
    }
}

impl Font for Rom {
    const HAS_GLYPHS: bool = false;

    fn rom(&self) -> &Rom {
        self
    }

    fn shape(&self, character: char) -> Option<Shape> {
        self.code(character).map(Shape::rom)
    }

    fn compose(&self, _: char, _: char) -> Option<char> {
        None
    }
}

/// A ROM, and alphabets for what it lacks.
#[derive(Clone, Copy)]
pub(crate) struct WithAlphabets<'a> {
    pub rom: Rom,
    pub alphabets: &'a [Alphabet],
}

impl WithAlphabets<'_> {
    /// The ROM code for a letter's base. That of Cyrillic io is Cyrillic ie, which in turn looks
    /// like the ROM's Latin e.
    fn fallback(&self, base: char) -> Option<u8> {
        self.rom.code(base).or_else(|| {
            let next = alphabet::find(self.alphabets, base).and_then(|(letter, _)| letter.base());
            self.rom.code(next.or_else(|| Some(StandIn::of(base)?.first))?)
        })
    }
}

impl Font for WithAlphabets<'_> {
    const HAS_GLYPHS: bool = true;

    fn rom(&self) -> &Rom {
        &self.rom
    }

    fn shape(&self, character: char) -> Option<Shape> {
        if let Some(shape) = self.rom.shape(character) {
            return Some(shape);
        }
        let (letter, alphabet) = alphabet::find(self.alphabets, character)?;
        let fallback = letter.base().and_then(|base| self.fallback(base));
        if letter.is_lookalike() {
            return fallback.map(Shape::rom);
        }
        let lower = alphabet.built_in && self.rom.has_low_baseline();
        let glyph = if lower { letter.glyph.lowered() } else { letter.glyph };
        Some(Shape::glyph(glyph, fallback.unwrap_or(Shape::MISSING.code)))
    }

    fn compose(&self, letter: char, accent: char) -> Option<char> {
        alphabet::compose(self.alphabets, letter, accent)
    }
}
