//! Decides how a character is shown: from ROM, as a glyph, or degraded.

use crate::alphabet::{Alphabet, Letter};
use crate::text::rom::{Codes, alias};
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

/// False for an accent, a soft hyphen, a joiner, a direction mark, a variation selector and a
/// byte-order mark.
pub(crate) fn takes_a_cell(character: char) -> bool {
    let code = u32::from(character);
    !(is_combining(character)
        || matches!(code, 0xAD | 0x200B..=0x200F | 0xFEFF)
        || code >> 4 == 0xFE0)
}

/// The first letter that is `wanted`, and whether its alphabet is built in.
#[inline(never)]
fn search<'a>(
    alphabets: &'a [Alphabet],
    wanted: &dyn Fn(&Letter) -> bool,
) -> Option<(&'a Letter, bool)> {
    alphabets.iter().find_map(|alphabet| {
        Some((alphabet.letters.iter().find(|letter| wanted(letter))?, alphabet.built_in))
    })
}

/// The single character for a letter and a combining accent.
pub(crate) fn compose(base: char, accent: char, alphabets: &[Alphabet]) -> Option<char> {
    search(alphabets, &|letter| letter.is_made_of(base, accent)).map(|(letter, _)| letter.character)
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
    let find = |wanted: u32| search(alphabets, &|letter| u32::from(letter.character) == wanted);
    let from_rom = rom_shape(character, rom);
    if matches!(from_rom, Shape::Rom(_)) {
        return from_rom;
    }
    let Some((letter, built_in)) = find(character.into()).or_else(|| find(alias(character.into())))
    else {
        return from_rom;
    };
    // Cyrillic io falls back to Cyrillic ie, which looks like the ROM's Latin e.
    let base = letter.base.into();
    let fallback = rom.codes(base).or_else(|| rom.codes(find(base)?.0.base.into()));
    match fallback {
        Some(codes) if letter.is_lookalike() => Shape::Rom(codes),
        _ => {
            let lower = built_in && rom.has_low_baseline() && letter.glyph.row(7) == 0;
            let glyph = Glyph::BLANK.with(letter.glyph, lower.into());
            Shape::Glyph(glyph, fallback.map_or(REPLACEMENT, |codes| codes.first()))
        }
    }
}
