//! Which ROM codes show a character.

use core::num::NonZeroU16;

/// One code, or two: a voiced katakana is its letter and its mark. The first is the low byte.
/// As one number, an `Option` of it fits a register.
#[derive(Clone, Copy)]
pub(crate) struct Codes(NonZeroU16);

impl Codes {
    pub fn first(self) -> u8 {
        self.0.get() as u8
    }

    /// 0 if there is none.
    pub fn second(self) -> u8 {
        (self.0.get() >> 8) as u8
    }
}

fn two(first: u8, second: u8) -> Option<Codes> {
    NonZeroU16::new(u16::from_le_bytes([first, second])).map(Codes)
}

fn one(first: u8) -> Option<Codes> {
    two(first, 0)
}

/// Characters and their codes, at three bytes each.
struct Table<const N: usize>([[u8; 3]; N]);

impl<const N: usize> Table<N> {
    const fn new(pairs: [(char, u8); N]) -> Self {
        let mut entries = [[0; 3]; N];
        let mut i = 0;
        while i < N {
            let [high, low] = (pairs[i].0 as u16).to_be_bytes();
            entries[i] = [high, low, pairs[i].1];
            i += 1;
        }
        Self(entries)
    }

    fn find(&self, character: u32) -> Option<u8> {
        let matches =
            |[high, low, _]: &&[u8; 3]| u32::from(*high) << 8 | u32::from(*low) == character;
        self.0.iter().find(matches).map(|entry| entry[2])
    }
}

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

/// Full-width katakana from U+30A1: the code less A0, with 40 for a voiced and 80 for a
/// semi-voiced mark.
#[rustfmt::skip]
static KATAKANA: [u8; 84] = [
    0x07, 0x11, 0x08, 0x12, 0x09, 0x13, 0x0A, 0x14, 0x0B, 0x15, 0x16, 0x56, // ァアィイゥウェエォオカガ
    0x17, 0x57, 0x18, 0x58, 0x19, 0x59, 0x1A, 0x5A, 0x1B, 0x5B, 0x1C, 0x5C, // キギクグケゲコゴサザシジ
    0x1D, 0x5D, 0x1E, 0x5E, 0x1F, 0x5F, 0x20, 0x60, 0x21, 0x61, 0x0F, 0x22, // スズセゼソゾタダチヂッツ
    0x62, 0x23, 0x63, 0x24, 0x64, 0x25, 0x26, 0x27, 0x28, 0x29, 0x2A, 0x6A, // ヅテデトドナニヌネノハバ
    0xAA, 0x2B, 0x6B, 0xAB, 0x2C, 0x6C, 0xAC, 0x2D, 0x6D, 0xAD, 0x2E, 0x6E, // パヒビピフブプヘベペホボ
    0xAE, 0x2F, 0x30, 0x31, 0x32, 0x33, 0x0C, 0x34, 0x0D, 0x35, 0x0E, 0x36, // ポマミムメモャヤュユョヨ
    0x37, 0x38, 0x39, 0x3A, 0x3B, 0x3C, 0x3C, 0x12, 0x14, 0x06, 0x3D, 0x53, // ラリルレロヮワヰヱヲンヴ
];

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

pub fn a00(character: u32) -> Option<Codes> {
    match character {
        0x5C => None,
        0x20..=0x7D => one(character as u8),
        0xFF61..=0xFF9F => one(character as u8 + 0x40),
        0x30A1..=0x30F4 => {
            let entry = *KATAKANA.get((character - 0x30A1) as usize)?;
            let second = if entry < 0x40 { 0 } else { 0xDD + entry / 0x40 };
            two(0xA0 + entry % 0x40, second)
        }
        _ => one(A00.find(character)?),
    }
}

pub fn a02(character: u32) -> Option<Codes> {
    match character {
        0xA8 | 0xAC | 0xAD | 0xAF | 0xB4 | 0xB8 => None,
        0x20..=0x7E | 0xA1..=0xFF => one(character as u8),
        0x1F514 => one(0x98),
        _ => one(A02.find(character)?),
    }
}

/// Other ways to type the same thing: the first of a range, its length, and what it stands for.
static ALIASES: [(u16, u8, u8); 12] = [
    (0x09, 1, b' '),
    (0xA0, 1, b' '),
    (0x2DA, 1, 0xB0),
    (0x2000, 11, b' '),
    (0x2010, 6, b'-'),
    (0x2018, 4, b'\''),
    (0x201C, 4, b'"'),
    (0x202F, 1, b' '),
    (0x2032, 1, b'\''),
    (0x2033, 1, b'"'),
    (0x2212, 1, b'-'),
    (0x3000, 1, b' '),
];

pub fn alias(character: u32) -> u32 {
    let listed = ALIASES
        .iter()
        .find(|(first, count, _)| character.wrapping_sub((*first).into()) < (*count).into());
    match (listed, character) {
        (Some((_, _, plain)), _) => (*plain).into(),
        // Full-width ASCII.
        (None, 0xFF01..=0xFF5E) => character - 0xFEE0,
        _ => character,
    }
}
