//! Puts accents on the ROM's own letters, at compile time.

use super::letter::Letter;
use crate::text::dots::A00;
use crate::text::glyph::Glyph;

pub const GRAVE: char = '\u{300}';
pub const ACUTE: char = '\u{301}';
pub const CIRCUMFLEX: char = '\u{302}';
pub const TILDE: char = '\u{303}';
pub const MACRON: char = '\u{304}';
pub const BREVE: char = '\u{306}';
pub const DOT: char = '\u{307}';
pub const DIAERESIS: char = '\u{308}';
pub const RING: char = '\u{30A}';
pub const DOUBLE_ACUTE: char = '\u{30B}';
pub const CARON: char = '\u{30C}';
pub const COMMA: char = '\u{326}';
pub const CEDILLA: char = '\u{327}';
pub const OGONEK: char = '\u{328}';

const fn mark(accent: char) -> Glyph {
    Glyph::from_art(match accent {
        GRAVE => ".#... ..#..",
        ACUTE => "...#. ..#..",
        CIRCUMFLEX => "..#.. .#.#.",
        TILDE => ".##.# #..#.",
        MACRON => ".###.",
        BREVE => "#..#. .##..",
        DOT => "..#..",
        COMMA => ".#...",
        DIAERESIS => ".#.#.",
        RING => ".###. .#.#.",
        DOUBLE_ACUTE => ".#..# #..#.",
        CARON => ".#.#. ..#..",
        CEDILLA => ".##..",
        _ => "...##",
    })
}

const fn from_rom(ascii: char) -> Glyph {
    A00[ascii as usize - 16]
}

/// A letter that leaves the top two rows free. Capitals shrink to five rows, and o to four so that
/// it stays apart from O.
const fn short(base: char) -> Glyph {
    let art = match base {
        'A' => ".###. #...# ##### #...# #...#",
        'C' => ".#### #.... #.... #.... .####",
        'D' => "####. #...# #...# #...# ####.",
        'E' | 'Е' | 'Ε' => "##### #.... ####. #.... #####",
        'G' => ".#### #.... #..## #...# .####",
        'H' => "..... #...# ##### #...# #...#",
        'I' | 'І' | 'Ι' => ".###. ..#.. ..#.. ..#.. .###.",
        'J' => "..### ...#. ...#. #..#. .##..",
        'L' => "#.... #.... #.... #.... #####",
        'N' => "#...# ##..# #.#.# #..## #...#",
        'O' => ".###. #...# #...# #...# .###.",
        'R' => "####. #...# ####. #..#. #...#",
        'S' => ".#### #.... .###. ....# ####.",
        'T' => "##### ..#.. ..#.. ..#.. ..#..",
        'U' => "#...# #...# #...# #...# .###.",
        'W' => "#...# #.#.# #.#.# #.#.# .#.#.",
        'Y' | 'Υ' => "#...# .#.#. ..#.. ..#.. ..#..",
        'Z' => "##### ...## ..#.. ##... #####",
        'g' => ".#### #...# #...# .#### ....# .###.",
        'i' | 'і' => ".##.. ..#.. ..#.. ..#.. .###.",
        'j' => "..##. ...#. ...#. ...#. #..#. .##..",
        'o' | 'ο' => "..... .###. #...# #...# .###.",
        'е' => return from_rom('e'),
        'у' => return from_rom('y'),
        _ => return from_rom(base),
    };
    Glyph::BLANK.with(Glyph::from_art(art), 2)
}

pub const fn above(character: char, base: char, accent: char) -> Letter {
    Letter::new(character, short(base).with(mark(accent), 0)).made_of(base, accent)
}

pub const fn below(character: char, base: char, accent: char) -> Letter {
    Letter::new(character, from_rom(base).with(mark(accent), 7)).made_of(base, accent)
}
