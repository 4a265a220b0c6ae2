//! The character ROMs.

mod unicode;

use core::fmt;

use super::glyph::Glyph;
use super::{alphabet, dots};

/// The codes below this are CGRAM.
pub(crate) const FIRST_CODE: u8 = 0x10;

type Chart = &'static [(u8, &'static str)];
/// The codes whose dots differ from those in a table.
type Patches = &'static [(u8, Glyph)];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
enum Mask {
    A00,
    A00From1985,
    Rw1063,
    A02,
    Own,
}

/// The characters that a controller has built in.
///
/// The three Japanese ROMs mean the same by each code, and differ in a few dots. If `°` comes out
/// as `ß`, the module has [`Rom::A02`].
#[derive(Clone, Copy)]
pub struct Rom {
    // A pointer, not a match on the mask, so that firmware holds only the table that it uses.
    look_up: fn(char, Chart) -> Option<u8>,
    chart: Chart,
    mask: Mask,
}

impl Rom {
    /// The HD44780U's usual ROM: ASCII without `\` and `~`, katakana and some Greek.
    pub const A00: Self =
        Self { look_up: |character, _| unicode::a00(character), chart: &[], mask: Mask::A00 };
    /// A00 as the first HD44780 had it, and as the KS0066, ST7066 and SPLC780 do.
    pub const A00_1985: Self = Self { mask: Mask::A00From1985, ..Self::A00 };
    /// A00 as the RW1063 has it.
    pub const RW1063_0A: Self = Self { mask: Mask::Rw1063, ..Self::A00 };
    /// The HD44780U's European ROM: ASCII, most of Latin-1, and some Cyrillic and Greek.
    pub const A02: Self =
        Self { look_up: |character, _| unicode::a02(character), chart: &[], mask: Mask::A02 };

    /// A ROM of your own, copied from its datasheet: each entry is a code, and the characters from
    /// that code on. List a code again to give it a second character.
    ///
    /// What is not listed comes from the alphabets, or degrades. Codes below 16 are left out, and
    /// 0x20 and 0x3F must show a space and `?`.
    ///
    /// ```
    /// use charlcd::{Rom, module::LCD_16X2};
    ///
    /// const ROM: Rom = Rom::new(&[(0x20, " !\"#$%&'()*+,-./0123456789:;<=>?"), (0xA0, "БГЁЖЗИЙЛ")]);
    /// let module = LCD_16X2.with_rom(ROM);
    /// ```
    pub const fn new(chart: &'static [(u8, &'static str)]) -> Self {
        Self { look_up: look_up_in_chart, chart, mask: Mask::Own }
    }

    /// What [`new`](Self::new) was given. Empty for a built-in ROM.
    pub const fn chart(&self) -> &'static [(u8, &'static str)] {
        self.chart
    }

    /// The top eight rows of a code's dots. Codes below 16 are CGRAM, and give `None`.
    ///
    /// The dots of a ROM of your own are not known. For previews, this gives those that the code's
    /// character has in A00, the alphabets or A02.
    pub fn glyph(&self, code: u8) -> Option<Glyph> {
        let in_alphabet = |character| match alphabet::find(alphabet::ALL, character)?.0 {
            letter if letter.is_lookalike() => Self::A00.dots_of(letter.base()?),
            letter => Some(letter.glyph),
        };
        self.likely_dots(code).or_else(|| {
            let character = self.listed(code)?;
            in_alphabet(character).or_else(|| Self::A02.dots_of(character))
        })
    }

    /// The dots of a code, or where they are not known, those of its character in A00.
    pub(crate) fn likely_dots(&self, code: u8) -> Option<Glyph> {
        self.dots(code).or_else(|| Self::A00.dots_of(self.listed(code)?))
    }

    fn listed(&self, code: u8) -> Option<char> {
        entries(self.chart).find(|(listed, _)| *listed == code).map(|(_, character)| character)
    }

    fn dots_of(&self, character: char) -> Option<Glyph> {
        self.dots(self.code(character)?)
    }

    pub(crate) fn code(&self, character: char) -> Option<u8> {
        (self.look_up)(character, self.chart)
    }

    /// The dots of a code, where they are known.
    pub(crate) fn dots(&self, code: u8) -> Option<Glyph> {
        let (table, patches) = self.dot_tables();
        match patches.into_iter().flatten().find(|(patched, _)| *patched == code) {
            Some((_, glyph)) => Some(*glyph),
            None => table.get(usize::from(code.checked_sub(FIRST_CODE)?)).copied(),
        }
    }

    /// A code that has just these dots.
    pub(crate) fn code_with_dots(&self, glyph: Glyph) -> Option<u8> {
        let (table, patches) = self.dot_tables();
        let in_table = table.iter().position(|dots| *dots == glyph);
        let in_patches = patches.into_iter().flatten().find(|(_, dots)| *dots == glyph);
        let codes = [in_table.map(|at| FIRST_CODE + at as u8), in_patches.map(|(code, _)| *code)];
        codes.into_iter().flatten().find(|code| self.dots(*code) == Some(glyph))
    }

    /// Its letters stand on the eighth row, not the seventh.
    pub(crate) fn has_low_baseline(&self) -> bool {
        self.mask == Mask::A02
    }

    /// The first patch for a code counts.
    fn dot_tables(&self) -> (&'static [Glyph], [Patches; 2]) {
        match self.mask {
            Mask::A00 => (&dots::A00, [&[], &[]]),
            Mask::A00From1985 => (&dots::A00, [&dots::IN_1985, &[]]),
            Mask::Rw1063 => (&dots::A00, [&dots::IN_RW1063, &dots::IN_1985]),
            Mask::A02 => (&dots::A02, [&[], &[]]),
            Mask::Own => (&[], [&[], &[]]),
        }
    }
}

/// Each code of a chart, with its character.
fn entries(chart: Chart) -> impl Iterator<Item = (u8, char)> {
    let runs =
        chart.iter().flat_map(|(first, characters)| (*first..=u8::MAX).zip(characters.chars()));
    runs.filter(|(code, _)| *code >= FIRST_CODE)
}

fn look_up_in_chart(character: char, chart: Chart) -> Option<u8> {
    entries(chart).find(|(_, listed)| *listed == character).map(|(code, _)| code)
}

impl PartialEq for Rom {
    fn eq(&self, other: &Self) -> bool {
        self.mask == other.mask && self.chart == other.chart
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
