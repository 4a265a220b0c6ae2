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
mod letter;

pub use letter::Letter;

/// Western European letters and signs, and `\ ~ € … • ₂ ↑ ↓ ≈ ≠ ≤ ≥`.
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
    letters: &'static [Letter],
    /// Sorted, drawn for the baseline of A00, and to be lowered on A02.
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

    fn letter(&self, character: char) -> Option<&'static Letter> {
        if self.built_in {
            let place = self.letters.binary_search_by_key(&character, |letter| letter.character);
            self.letters.get(place.ok()?)
        } else {
            self.letters.iter().find(|letter| letter.character == character)
        }
    }
}

/// A character's letter, in the first alphabet that has it.
pub(crate) fn find(alphabets: &[Alphabet], character: char) -> Option<(&Letter, &Alphabet)> {
    alphabets.iter().find_map(|alphabet| Some((alphabet.letter(character)?, alphabet)))
}

/// The single character for a letter and an accent.
pub(crate) fn compose(alphabets: &[Alphabet], base: char, accent: char) -> Option<char> {
    let mut letters = alphabets.iter().flat_map(|alphabet| alphabet.letters);
    letters.find(|letter| letter.is_made_of(base, accent)).map(|letter| letter.character)
}
