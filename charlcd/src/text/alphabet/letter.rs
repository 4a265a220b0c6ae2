//! One letter of an alphabet.

use crate::text::glyph::Glyph;

/// A character and its glyph.
#[derive(Clone, Copy, Debug)]
pub struct Letter {
    pub(crate) character: char,
    /// The character that it degrades to, or 0.
    base: u16,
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

    pub(super) const fn made_of(self, base: char, accent: char) -> Self {
        Self { accent: accent as u8, ..self.with_fallback(base) }
    }

    /// The character that it degrades to.
    pub(crate) fn base(&self) -> Option<char> {
        char::from_u32(self.base.into()).filter(|base| *base != '\0')
    }

    pub(super) fn is_made_of(&self, base: char, accent: char) -> bool {
        self.base() == Some(base) && 0x300 + u32::from(self.accent) == u32::from(accent)
    }

    pub(crate) fn is_lookalike(&self) -> bool {
        self.accent == LOOKALIKE
    }
}

pub(super) const fn drawn(character: char, art: &str) -> Letter {
    Letter::new(character, Glyph::from_art(art))
}

pub(super) const fn like(character: char, ascii: char) -> Letter {
    Letter { accent: LOOKALIKE, ..Letter::new(character, Glyph::BLANK).with_fallback(ascii) }
}
