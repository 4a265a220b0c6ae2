//! Which code of a built-in ROM shows a character.

use crate::text::table::Table;

#[rustfmt::skip]
static A00: Table<42> = Table::new([
    ('\u{B5}', 0xE4), ('\u{2126}', 0xF4),
    ('¥', 0x5C), ('→', 0x7E), ('←', 0x7F), ('α', 0xE0), ('ä', 0xE1), ('β', 0xE2), ('ε', 0xE3),
    ('μ', 0xE4), ('σ', 0xE5), ('ρ', 0xE6), ('√', 0xE8), ('ˣ', 0xEB), ('¢', 0xEC), ('£', 0xED),
    ('ñ', 0xEE), ('ö', 0xEF), ('θ', 0xF2), ('∞', 0xF3), ('Ω', 0xF4), ('ü', 0xF5), ('Σ', 0xF6),
    ('π', 0xF7), ('千', 0xFA), ('万', 0xFB), ('円', 0xFC), ('÷', 0xFD), ('█', 0xFF), ('°', 0xDF),
    ('ß', 0xE2), ('·', 0xA5), ('。', 0xA1), ('「', 0xA2), ('」', 0xA3), ('、', 0xA4), ('・', 0xA5),
    ('ー', 0xB0), ('\u{3099}', 0xDE), ('゛', 0xDE), ('\u{309A}', 0xDF), ('゜', 0xDF),
]);

#[rustfmt::skip]
static A02: Table<57> = Table::new([
    ('\u{2126}', 0x9A),
    ('▶', 0x10), ('◀', 0x11), ('“', 0x12), ('”', 0x13), ('⏫', 0x14), ('⏬', 0x15), ('●', 0x16),
    ('↲', 0x17), ('↑', 0x18), ('↓', 0x19), ('→', 0x1A), ('←', 0x1B), ('≤', 0x1C), ('≥', 0x1D),
    ('▲', 0x1E), ('▼', 0x1F), ('⌂', 0x7F), ('Б', 0x80), ('Д', 0x81), ('Ж', 0x82), ('З', 0x83),
    ('И', 0x84), ('Й', 0x85), ('Л', 0x86), ('П', 0x87), ('У', 0x88), ('Ц', 0x89), ('Ч', 0x8A),
    ('Ш', 0x8B), ('Щ', 0x8C), ('Ъ', 0x8D), ('Ы', 0x8E), ('Э', 0x8F), ('α', 0x90), ('♪', 0x91),
    ('Γ', 0x92), ('π', 0x93), ('Σ', 0x94), ('σ', 0x95), ('♬', 0x96), ('τ', 0x97), ('Θ', 0x99),
    ('Ω', 0x9A), ('δ', 0x9B), ('∞', 0x9C), ('♥', 0x9D), ('ε', 0x9E), ('∩', 0x9F), ('⏸', 0xA0),
    ('ƒ', 0xA8), ('Ю', 0xAC), ('Я', 0xAD), ('‘', 0xAF), ('₧', 0xB4), ('ω', 0xB8), ('μ', 0xB5),
]);

pub fn a00(character: char) -> Option<u8> {
    match character {
        '\\' => None,
        ' '..='}' => Some(character as u8),
        '｡'..='ﾟ' => Some(0xA1 + (character as u32 - '｡' as u32) as u8),
        _ => A00.get(character),
    }
}

pub fn a02(character: char) -> Option<u8> {
    match character {
        '¨' | '¬' | '\u{AD}' | '¯' | '´' | '¸' => None,
        ' '..='~' | '¡'..='ÿ' => Some(character as u8),
        '🔔' => Some(0x98),
        _ => A02.get(character),
    }
}
