//! The character ROMs.

mod unicode;

use core::fmt;

pub(crate) use unicode::{Codes, alias};

use super::dots;
use crate::Glyph;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Mask {
    A00,
    A00From1985,
    Rw1063,
    A02,
}

/// The characters that a controller has built in.
///
/// The three Japanese ROMs mean the same by each code, and differ in a few dots. If `°` comes out
/// as `ß`, the module has [`Rom::A02`].
#[derive(Clone, Copy)]
pub struct Rom {
    // A pointer, not a match on the mask, so that firmware holds only the table that it uses.
    lookup: fn(u32) -> Option<Codes>,
    mask: Mask,
}

impl Rom {
    /// The HD44780U's usual ROM: ASCII without `\` and `~`, katakana and some Greek.
    pub const A00: Self = Self { lookup: unicode::a00, mask: Mask::A00 };
    /// A00 as the first HD44780 had it, and as the KS0066, ST7066 and SPLC780 do.
    pub const A00_1985: Self = Self { lookup: unicode::a00, mask: Mask::A00From1985 };
    /// A00 as the RW1063 has it.
    pub const RW1063_0A: Self = Self { lookup: unicode::a00, mask: Mask::Rw1063 };
    /// The HD44780U's European ROM: ASCII, most of Latin-1, and some Cyrillic and Greek.
    pub const A02: Self = Self { lookup: unicode::a02, mask: Mask::A02 };

    /// The top eight rows of a code's dots. Codes below 16 are CGRAM, and give `None`.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        let (table, newer, older): (_, &[_], &[_]) = match self.mask {
            Mask::A00 => (&dots::A00, &[], &[]),
            Mask::A00From1985 => (&dots::A00, &[], &dots::IN_1985),
            Mask::Rw1063 => (&dots::A00, &dots::IN_RW1063, &dots::IN_1985),
            Mask::A02 => (&dots::A02, &[], &[]),
        };
        let find =
            |patches: &'static [(u8, Glyph)]| patches.iter().find(|(patched, _)| *patched == code);
        let patch = find(newer).or_else(|| find(older));
        patch.map(|(_, glyph)| glyph).or(table.get(usize::from(code.checked_sub(16)?))).copied()
    }

    pub(crate) fn codes(&self, character: u32) -> Option<Codes> {
        (self.lookup)(character).or_else(|| (self.lookup)(alias(character)))
    }

    /// Its letters stand on the eighth row, not the seventh.
    pub(crate) fn has_low_baseline(&self) -> bool {
        self.mask == Mask::A02
    }
}

impl PartialEq for Rom {
    fn eq(&self, other: &Self) -> bool {
        self.mask == other.mask
    }
}

impl Eq for Rom {}

impl fmt::Debug for Rom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.mask.fmt(f)
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Rom {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.mask.format(f);
    }
}
