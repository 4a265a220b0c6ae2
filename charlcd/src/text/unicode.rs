//! What the typesetter knows of Unicode, whatever the ROM.

use super::table::Table;

/// An accent, which belongs to the letter before it.
pub fn is_accent(character: char) -> bool {
    matches!(character, '\u{300}'..='\u{36F}')
}

/// A space of any width at which a row may break.
pub fn is_breaking_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200A}' | '\u{3000}')
}

/// A hyphen after which a row may break.
pub fn is_breaking_hyphen(character: char) -> bool {
    matches!(character, '-' | '‐')
}

pub fn is_kana(character: char) -> bool {
    matches!(character, 'ぁ'..='ヺ' | 'ｦ'..='ﾝ')
}

/// For any form of the two marks that voice a kana, the half-width one.
pub fn voicing_mark(character: char) -> Option<char> {
    match character {
        '\u{3099}' | '゛' | 'ﾞ' => Some('ﾞ'),
        '\u{309A}' | '゜' | 'ﾟ' => Some('ﾟ'),
        _ => None,
    }
}

/// Unicode's `Default_Ignorable_Code_Point`: joiners, direction marks, variation selectors and such.
pub fn is_ignorable(character: char) -> bool {
    /// The first and the last of each range below U+10000.
    #[rustfmt::skip]
    static RANGES: [(u16, u16); 14] = [
        (0x00AD, 0x00AD), (0x034F, 0x034F), (0x061C, 0x061C), (0x115F, 0x1160), (0x17B4, 0x17B5),
        (0x180B, 0x180F), (0x200B, 0x200F), (0x202A, 0x202E), (0x2060, 0x206F), (0x3164, 0x3164),
        (0xFE00, 0xFE0F), (0xFEFF, 0xFEFF), (0xFFA0, 0xFFA0), (0xFFF0, 0xFFF8),
    ];
    match u16::try_from(character) {
        Ok(..0x80) => false,
        Ok(code) => {
            RANGES.iter().take_while(|(first, _)| *first <= code).any(|(_, last)| code <= *last)
        }
        Err(_) => {
            matches!(character.into(), 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A | 0xE0000..=0xE0FFFu32)
        }
    }
}

/// What to show for a character that neither the ROM nor an alphabet has.
pub struct StandIn {
    pub first: char,
    pub second: Option<char>,
    /// It is the same thing, typed another way. Otherwise it only comes close.
    pub exact: bool,
}

impl StandIn {
    pub fn of(character: char) -> Option<Self> {
        let single = |first: u8, exact| Some(Self { first: first.into(), second: None, exact });
        let from = |start: char| (u32::from(character) - u32::from(start)) as u8;
        match character {
            'À'..='ſ' => single(*UNACCENTED.get(usize::from(from('À')))?, false),
            '\u{2000}'..='\u{200A}' => single(b' ', true),
            '‐'..='―' => single(b'-', true),
            '‘'..='‛' => single(b'\'', true),
            '“'..='‟' => single(b'"', true),
            '₀'..='₉' => single(b'0' + from('₀'), false),
            '℃' => Some(Self { first: '°', second: Some('C'), exact: true }),
            '℉' => Some(Self { first: '°', second: Some('F'), exact: true }),
            'ぁ'..='ゖ' => Self::half_width(from('ぁ'), false),
            'ヮ' | 'ヰ' | 'ヱ' | 'ヵ' | 'ヶ' => Self::half_width(from('ァ'), false),
            'ァ'..='ヴ' => Self::half_width(from('ァ'), true),
            '！'..='～' => single(b'!' + from('！'), true),
            _ => match SAME.get(character) {
                Some(same) => single(same, true),
                None => single(NEAREST.get(character)?, false),
            },
        }
    }

    /// Hiragana and katakana come in the same order.
    fn half_width(kana: u8, exact: bool) -> Option<Self> {
        let entry = *HALF_WIDTH.get(usize::from(kana))?;
        let second = match entry {
            ..0x40 => None,
            0x40..0x80 => Some('ﾞ'),
            0x80.. => Some('ﾟ'),
        };
        Some(Self { first: char::from_u32(0xFF60 + u32::from(entry % 0x40))?, second, exact })
    }
}

/// Other ways to type a character of Latin-1.
#[rustfmt::skip]
static SAME: Table<15> = Table::new([
    ('\t', b' '), ('\u{A0}', b' '), ('\u{202F}', b' '), ('\u{3000}', b' '), ('ʼ', b'\''), ('′', b'\''),
    ('″', b'"'), ('−', b'-'), ('⁄', b'/'), ('\u{212A}', b'K'), ('˚', 0xB0), ('⋅', 0xB7),
    ('￠', 0xA2), ('￡', 0xA3), ('￥', 0xA5),
]);

/// Signs and letters, and the nearest in Latin-1.
#[rustfmt::skip]
static NEAREST: Table<15> = Table::new([
    ('≤', b'<'), ('≥', b'>'), ('←', b'<'), ('→', b'>'), ('↑', b'^'), ('↓', b'v'), ('•', 0xB7),
    ('…', b'.'), ('¹', b'1'), ('²', b'2'), ('³', b'3'), ('Ș', b'S'), ('ș', b's'), ('Ț', b'T'), ('ț', b't'),
]);

/// U+00C0 to U+017F without their accents.
static UNACCENTED: [u8; 192] = *b"\
    AAAAAAACEEEEIIIIDNOOOOOxOUUUUYPsaaaaaaaceeeeiiiidnooooo/ouuuuypy\
    AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIiJjJjKkkLlLlLlL\
    lLlNnNnNnnNnOoOoOoOoRrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs";

/// The half-width form of each katakana from U+30A1 on: its distance from U+FF60, plus 0x40 if a
/// voiced mark follows, or 0x80 for a semi-voiced one.
#[rustfmt::skip]
static HALF_WIDTH: [u8; 86] = [
    0x07, 0x11, 0x08, 0x12, 0x09, 0x13, 0x0A, 0x14, 0x0B, 0x15, 0x16, 0x56, // ァアィイゥウェエォオカガ
    0x17, 0x57, 0x18, 0x58, 0x19, 0x59, 0x1A, 0x5A, 0x1B, 0x5B, 0x1C, 0x5C, // キギクグケゲコゴサザシジ
    0x1D, 0x5D, 0x1E, 0x5E, 0x1F, 0x5F, 0x20, 0x60, 0x21, 0x61, 0x0F, 0x22, // スズセゼソゾタダチヂッツ
    0x62, 0x23, 0x63, 0x24, 0x64, 0x25, 0x26, 0x27, 0x28, 0x29, 0x2A, 0x6A, // ヅテデトドナニヌネノハバ
    0xAA, 0x2B, 0x6B, 0xAB, 0x2C, 0x6C, 0xAC, 0x2D, 0x6D, 0xAD, 0x2E, 0x6E, // パヒビピフブプヘベペホボ
    0xAE, 0x2F, 0x30, 0x31, 0x32, 0x33, 0x0C, 0x34, 0x0D, 0x35, 0x0E, 0x36, // ポマミムメモャヤュユョヨ
    0x37, 0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3C, 0x12, 0x14, 0x06, 0x3D, 0x53, // ラリルレロヮワヰヱヲンヴ
    0x16, 0x19,                                                             // ヵヶ
];
