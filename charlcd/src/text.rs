//! Decides how a character is shown: from ROM, as a glyph, or degraded.

use crate::alphabet::{Alphabet, Letter};
use crate::rom::{Codes, alias};
use crate::{Glyph, Rom};

/// Shown for a character that nothing else can show.
pub(crate) const REPLACEMENT: u8 = b'?';

/// U+00C0 to U+00FF without their accents, for firmware that has no alphabets.
static UNACCENTED: [u8; 64] = *b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy";

pub(crate) enum Shape {
    Rom(Codes),
    /// With the code to show if no slot is left.
    Glyph(Glyph, u8),
    /// Only this code comes close.
    Missing(u8),
}

/// An accent that belongs to the character before it.
pub(crate) fn is_combining(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// A soft hyphen, joiner, direction mark, variation selector or byte-order mark.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

fn letters(alphabets: &[Alphabet]) -> impl Iterator<Item = (&Alphabet, &Letter)> {
    alphabets
        .iter()
        .flat_map(|alphabet| alphabet.letters.iter().map(move |letter| (alphabet, letter)))
}

/// The single character for a letter and a combining accent.
pub(crate) fn compose(base: char, accent: char, alphabets: &[Alphabet]) -> Option<char> {
    letters(alphabets)
        .find(|(_, letter)| letter.is_made_of(base, accent))
        .map(|(_, letter)| letter.character)
}

pub(crate) fn rom_shape(character: char, rom: &Rom) -> Shape {
    rom.codes(character.into()).map_or_else(
        || {
            let plain = UNACCENTED.get(u32::from(character).wrapping_sub(0xC0).min(64) as usize);
            Shape::Missing(plain.copied().unwrap_or(REPLACEMENT))
        },
        Shape::Rom,
    )
}

pub(crate) fn shape(character: char, rom: &Rom, alphabets: &[Alphabet]) -> Shape {
    let find =
        |wanted: u32| letters(alphabets).find(|(_, letter)| u32::from(letter.character) == wanted);
    let from_rom = rom_shape(character, rom);
    if matches!(from_rom, Shape::Rom(_)) {
        return from_rom;
    }
    let Some((alphabet, letter)) = find(character.into()).or_else(|| find(alias(character.into())))
    else {
        return from_rom;
    };
    // Cyrillic io falls back to Cyrillic ie, which looks like the ROM's Latin e.
    let base = letter.base.into();
    let fallback = rom.codes(base).or_else(|| rom.codes(find(base)?.1.base.into()));
    match fallback {
        Some(codes) if letter.is_lookalike() => Shape::Rom(codes),
        _ => {
            let lower = alphabet.built_in && rom.has_low_baseline() && letter.glyph.row(7) == 0;
            let glyph = Glyph::BLANK.with(letter.glyph, lower.into());
            Shape::Glyph(glyph, fallback.map_or(REPLACEMENT, |codes| codes.first))
        }
    }
}
