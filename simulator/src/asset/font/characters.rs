//! What the packer knows of characters, and how its messages list them.

use std::cmp::Reverse;
use std::fmt::Display;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;
use st7528::{Font, FontStyle};

const MAX_NAMED: usize = 8;
const MAX_RANGES: usize = 16;

/// A font of no characters, whose stand-in is one dot wide.
const EMPTY: Font = match Font::new(b"ST7F\x01\x01\x01\0\0\0\x01\0\0\0\0\0\0\0\0\x01") {
    Ok(font) => font,
    Err(_) => panic!("it is in font format 1"),
};

/// Whether the driver skips it, as it does a soft hyphen or a variation selector. The driver is
/// asked, so that the two cannot disagree.
fn takes_no_room(character: char) -> bool {
    let (style, mut text) = (FontStyle::new(&EMPTY, Gray4::BLACK), [0; 4]);
    let text = character.encode_utf8(&mut text);
    style.measure_string(text, Point::zero(), Baseline::Top).next_position.x == 0
}

/// Whether a glyph without ink would be wrong for it.
pub fn is_visible(character: char) -> bool {
    // Blank Braille, the marks of annotations and objects, and a note without a head.
    let is_blank = matches!(character, '\u{2800}' | '\u{FFF9}'..='\u{FFFC}' | '\u{1D159}');
    !(is_blank || character.is_whitespace() || takes_no_room(character))
}

/// Whether a font misses a character. It needs no glyph for what is skipped, and the plain space
/// stands in for the others.
pub fn is_missing(character: char, has: impl Fn(char) -> bool) -> bool {
    let is_skipped = character.is_control() || takes_no_room(character);
    !(has(character) || is_skipped || character.is_whitespace() && has(' '))
}

pub fn describe(character: char) -> String {
    format!("{character:?} (U+{:04X})", u32::from(character))
}

/// The first few by name, and the number of the others.
pub fn list(characters: &[char]) -> String {
    let named: Vec<_> = characters.iter().take(MAX_NAMED).copied().map(describe).collect();
    match characters.len() - named.len() {
        0 => named.join(", "),
        more => format!("{} and {more} more", named.join(", ")),
    }
}

/// Characters in rising order, as in `96 characters: 20-7E,B0`, which `--range` takes. Of too many
/// ranges, the nearest are joined.
pub fn ranges(characters: &[char]) -> String {
    let codes: Vec<_> = characters.iter().copied().map(u32::from).collect();
    let mut gaps: Vec<_> = codes.windows(2).filter(|pair| pair[0] + 1 < pair[1]).collect();
    let link = if gaps.len() < MAX_RANGES { ":" } else { " within" };
    gaps.sort_by_key(|pair| Reverse(pair[1].abs_diff(pair[0])));
    gaps.truncate(MAX_RANGES - 1);
    let ranges = codes.chunk_by(|a, b| !gaps.contains(&&[*a, *b][..])).map(|range| match range {
        [first, .., last] => format!("{first:X}-{last:X}"),
        _ => format!("{:X}", range[0]),
    });
    let plural = if codes.len() == 1 { "" } else { "s" };
    format!("{} character{plural}{link} {}", codes.len(), ranges.collect::<Vec<_>>().join(","))
}

/// As in `12, 14 or 16`.
pub fn either(choices: impl IntoIterator<Item = impl Display>) -> String {
    let choices: Vec<_> = choices.into_iter().map(|choice| choice.to_string()).collect();
    match &choices[..] {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => choices.concat(),
    }
}
