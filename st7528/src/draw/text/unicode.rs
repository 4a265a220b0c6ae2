//! What text needs to know of Unicode, whatever the font.

/// The carriage return, and Unicode's `Default_Ignorable_Code_Point`: joiners, direction marks,
/// variation selectors and such.
pub fn is_ignorable(character: char) -> bool {
    match u32::from(character) {
        code @ ..0x2000 => {
            matches!(code, 0x0D | 0xAD | 0x34F | 0x61C | 0x115F | 0x1160)
                || matches!(code, 0x17B4 | 0x17B5 | 0x180B..=0x180F)
        }
        0x200B..=0x200F | 0x202A..=0x202E | 0x2060..=0x206F | 0x3164 => true,
        0xFE00..=0xFE0F | 0xFEFF | 0xFFA0 | 0xFFF0..=0xFFF8 => true,
        code => matches!(code, 0x1BCA0..=0x1BCA3 | 0x1D173..=0x1D17A | 0xE0000..=0xE0FFF),
    }
}

/// A space of any width, even none, at which a line may break.
pub fn is_breaking_space(character: char) -> bool {
    matches!(character, ' ' | '\t' | '\u{2000}'..='\u{2006}' | '\u{2008}'..='\u{200B}' | '\u{3000}')
}

/// A hyphen after which a line may break.
pub fn is_hyphen(character: char) -> bool {
    matches!(character, '-' | '\u{2010}')
}

/// Kana and Chinese characters, which are written without spaces.
pub fn is_ideograph(character: char) -> bool {
    matches!(character, '\u{3041}'..='\u{9FFF}')
}

/// A character of ASCII that is the same thing, typed more plainly.
pub fn plain_form(character: char) -> Option<char> {
    Some(match character {
        '\t' | '\u{A0}' | '\u{2000}'..='\u{200A}' | '\u{202F}' | '\u{205F}' | '\u{3000}' => ' ',
        '‐'..='―' | '−' => '-',
        '‘'..='‛' | 'ʼ' | '′' => '\'',
        '“'..='‟' | '″' => '"',
        '⁄' => '/',
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        _ => return None,
    })
}
