//! What the ROMs' codes mean, apart from the driver's tables, and the rows that only 5x10 shows.
//!
//! The sheets define no Unicode: the meanings are model-labelled from the dots.

use charlcd::Rom;

const A00_FROM_E0: &str = "αäβεμσρg√�jˣ¢£ñöpqθ∞ΩüΣπ�y千万円÷ █";
const A02_FROM_10: &str = "▶◀“”⏫⏬●↲↑↓→←≤≥▲▼";
const A02_FROM_7F: &str = "⌂БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω";

/// Rows 8 and 9 of the A00 glyphs that have any.
const DESCENDERS: &[(u8, [u8; 2])] = &[
    (0xE2, [0x10, 0x10]),
    (0xE4, [0x10, 0x10]),
    (0xE6, [0x10, 0x10]),
    (0xE7, [0x01, 0x0E]),
    (0xEA, [0x12, 0x0C]),
    (0xF0, [0x10, 0x10]),
    (0xF1, [0x01, 0x01]),
    (0xF9, [0x01, 0x0E]),
    (0xFF, [0x1F, 0x1F]),
];

/// The character that a ROM code shows: a space if it is blank, U+FFFD if Unicode has none.
pub fn meaning(rom: Rom, code: u8) -> char {
    let pick = |characters: &str, first: u8| characters.chars().nth(usize::from(code - first));
    let character = match (rom == Rom::A02, code) {
        (_, ..0x10) => None,
        _ if !rom.chart().is_empty() => {
            let mut entries = rom.chart().iter().filter(|(first, _)| *first <= code);
            entries.find_map(|(first, characters)| pick(characters, *first))
        }
        (true, 0x10..0x20) => pick(A02_FROM_10, 0x10),
        (true, 0x7F..=0xB8) => pick(A02_FROM_7F, 0x7F),
        (false, 0x10..0x20 | 0x80..=0xA0) => Some(' '),
        (false, 0x5C) => Some('¥'),
        (false, 0x7E | 0x7F) => pick("→←", 0x7E),
        (false, 0xA1..=0xDF) => char::from_u32(0xFF61 + u32::from(code - 0xA1)),
        (false, 0xE0..) => pick(A00_FROM_E0, 0xE0),
        _ => Some(code.into()),
    };
    character.unwrap_or(char::REPLACEMENT_CHARACTER)
}

pub fn dot_row(rom: Rom, code: u8, y: usize) -> u8 {
    match y {
        0..8 => rom.glyph(code).map_or(0, |glyph| glyph.rows()[y]),
        8 | 9 if rom == Rom::A00 || rom == Rom::A00_1985 => {
            DESCENDERS.iter().find(|(tall, _)| *tall == code).map_or(0, |(_, rows)| rows[y - 8])
        }
        _ => 0,
    }
}
