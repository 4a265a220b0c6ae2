//! Glyphs for characters that the ROM lacks.
//!
//! An alphabet costs flash only if the firmware names it: 12 bytes a letter.
//!
//! ```
//! use charlcd::alphabet::{Alphabet, GREEK, LATIN_1, Letter};
//! use charlcd::{Glyph, Screen, module::LCD_16X2};
//!
//! const HEART: Glyph = Glyph::from_art("..... .#.#. ##### ##### .###. ..#..");
//! const MINE: Alphabet = Alphabet::new(&[Letter::new('♥', HEART).with_fallback('*')]);
//!
//! let mut screen = Screen::with_alphabets(&LCD_16X2, &[MINE, LATIN_1, GREEK]);
//! screen.print("I ♥ Αθήνα");
//! ```

mod accents;
mod cyrillic;
mod greek;
mod latin_1;
mod latin_extended_a;

use crate::Glyph;

/// Western European letters and signs, and `\`, `~`, `€` and `…`.
pub const LATIN_1: Alphabet = Alphabet::built_in(latin_1::LETTERS);
/// Central European, Baltic, Turkish and Romanian letters. Use it with [`LATIN_1`].
pub const LATIN_EXTENDED_A: Alphabet = Alphabet::built_in(latin_extended_a::LETTERS);
/// Modern Greek.
pub const GREEK: Alphabet = Alphabet::built_in(greek::LETTERS);
/// Russian, Ukrainian, Belarusian, Bulgarian, Serbian and Macedonian.
pub const CYRILLIC: Alphabet = Alphabet::built_in(cyrillic::LETTERS);
/// Every alphabet of this crate.
pub const ALL: &[Alphabet] = &[LATIN_1, LATIN_EXTENDED_A, GREEK, CYRILLIC];

/// A set of letters. The ROM is asked first, and then the alphabets in their order.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet {
    pub(crate) letters: &'static [Letter],
    /// Drawn for the baseline of A00, and to be lowered on A02.
    pub(crate) built_in: bool,
}

impl Alphabet {
    /// An alphabet of your own.
    pub const fn new(letters: &'static [Letter]) -> Self {
        Self { letters, built_in: false }
    }

    const fn built_in(letters: &'static [Letter]) -> Self {
        Self { letters, built_in: true }
    }

    /// The characters that it has.
    pub fn characters(&self) -> impl Iterator<Item = char> + use<> {
        self.letters.iter().map(|letter| letter.character)
    }
}

/// A character and its glyph.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub(crate) character: char,
    /// The character that it degrades to, or 0.
    pub(crate) base: u16,
    /// The combining accent, less U+0300, that makes it of `base`; or one of the two values below.
    accent: u8,
    pub(crate) glyph: Glyph,
}

const NO_ACCENT: u8 = 0xFF;
/// The letter has no glyph of its own: it looks just like `base`.
const LOOKALIKE: u8 = 0xFE;

impl Letter {
    /// A letter that degrades to `?` when no slot is left.
    pub const fn new(character: char, glyph: Glyph) -> Self {
        Self { character, base: 0, accent: NO_ACCENT, glyph }
    }

    /// Degrades to this character instead, if the ROM has it.
    #[must_use]
    pub const fn with_fallback(mut self, fallback: char) -> Self {
        self.base = if fallback as u32 <= 0xFFFF { fallback as u16 } else { 0 };
        self
    }

    const fn made_of(self, base: char, accent: char) -> Self {
        Self { accent: accent as u8, ..self.with_fallback(base) }
    }

    pub(crate) fn is_made_of(&self, base: char, accent: char) -> bool {
        u32::from(self.base) == u32::from(base)
            && 0x300 + u32::from(self.accent) == u32::from(accent)
    }

    pub(crate) fn is_lookalike(&self) -> bool {
        self.accent == LOOKALIKE
    }
}

const fn drawn(character: char, art: &str) -> Letter {
    Letter::new(character, Glyph::from_art(art))
}

const fn like(character: char, ascii: char) -> Letter {
    Letter { accent: LOOKALIKE, ..Letter::new(character, Glyph::BLANK).with_fallback(ascii) }
}
