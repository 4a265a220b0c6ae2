//! The character sets of BDF fonts.

use encoding_rs::{BIG5, EUC_JP, EUC_KR, Encoding, GBK, KOI8_R, KOI8_U, MACINTOSH, SHIFT_JIS};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

/// Six signs of JIS X 0208 that Windows and the web give other code points than the standard does.
const JIS_TWINS: [(char, char); 6] =
    [('～', '〜'), ('∥', '‖'), ('－', '−'), ('￠', '¢'), ('￡', '£'), ('￢', '¬')];

#[derive(Clone, Copy)]
pub enum Charset {
    Unicode,
    /// A code is the one or two bytes of an encoding.
    Bytes(&'static Encoding),
    /// The same, but with nothing from 80 to 9F, where the web's version of it may have letters.
    Iso(&'static Encoding),
    /// A code is a row and a cell, each from 21 to 7E, which the encoding has with bit 7 set.
    Rows(&'static Encoding),
    Dos(&'static TableType),
    Koi8U,
    Jis0201,
    Jis0212,
    /// Taken to share ASCII with Unicode.
    Unknown,
}

impl Charset {
    /// By its name in X11, such as `ISO8859-15` or `microsoft-cp1251`. No name is Unicode.
    pub fn named(name: &str) -> Self {
        let name = name.to_uppercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
        let has = |parts: &[&str]| parts.iter().any(|part| name.contains(part));
        let label = |label: String| Encoding::for_label(label.as_bytes());
        let iso = |part: &str| label(format!("iso-8859-{part}")).map_or(Self::Unknown, Self::Iso);
        match name.as_str() {
            "" | "ISO88591" => Self::Unicode,
            _ if has(&["10646", "UNICODE", "FONTSPECIFIC"]) => Self::Unicode,
            _ if name.starts_with("ISO8859") => iso(&name["ISO8859".len()..]),
            _ if has(&["TIS620"]) => iso("11"),
            _ if has(&["KOI8RU"]) => Self::Bytes(KOI8_U),
            _ if has(&["KOI8U"]) => Self::Koi8U,
            _ if has(&["KOI8R"]) || name == "KOI81" => Self::Bytes(KOI8_R),
            _ if has(&["JISX0201"]) => Self::Jis0201,
            _ if has(&["JISX0208", "JISC6226"]) => Self::Rows(EUC_JP),
            _ if has(&["JISX0212"]) => Self::Jis0212,
            _ if has(&["GB2312"]) => Self::Rows(GBK),
            _ if has(&["KSC5601", "KSX1001"]) && !name.ends_with('3') => Self::Rows(EUC_KR),
            _ if has(&["GBK", "GB18030", "CP936"]) => Self::Bytes(GBK),
            _ if has(&["BIG5", "CP950"]) => Self::Bytes(BIG5),
            _ if has(&["SJIS", "SHIFTJIS", "CP932"]) => Self::Bytes(SHIFT_JIS),
            _ if has(&["CP949"]) => Self::Bytes(EUC_KR),
            "APPLEROMAN" => Self::Bytes(MACINTOSH),
            _ if has(&["CP", "WIN", "MICROSOFT", "ANSI", "IBM", "DOS", "OEM"]) => {
                let page = name.split(char::is_alphabetic).find(|digits| digits.len() > 2);
                let windows = |page| label(format!("windows-{page}")).map(Self::Bytes);
                let dos =
                    |page: &str| DECODING_TABLE_CP_MAP.get(&page.parse().ok()?).map(Self::Dos);
                page.and_then(|page| windows(page).or_else(|| dos(page))).unwrap_or(Self::Unknown)
            }
            _ => Self::Unknown,
        }
    }

    /// What a code stands for: mostly one character, and none if the set does not have it.
    pub fn characters(self, code: u32) -> impl Iterator<Item = char> {
        let character = self.character(code);
        let twin = match (self, character) {
            (Self::Jis0201, Some('\\')) => Some('¥'),
            (Self::Jis0201, Some('~')) => Some('‾'),
            (Self::Rows(encoding), Some(character)) if encoding == EUC_JP => {
                JIS_TWINS.iter().find(|twins| twins.0 == character).map(|twins| twins.1)
            }
            _ => None,
        };
        character.into_iter().chain(twin)
    }

    fn character(self, code: u32) -> Option<char> {
        match (self, code.to_be_bytes()) {
            (Self::Unicode, _) | (_, [0, 0, 0, ..0x80]) => char::from_u32(code),
            (Self::Bytes(set), [0, 0, 0, byte]) => decode(set, &[byte]),
            (Self::Bytes(set), [0, 0, first, second]) => decode(set, &[first, second]),
            (Self::Iso(set), [0, 0, 0, byte @ 0xA0..=0xFF]) => decode(set, &[byte]),
            (Self::Rows(set), [0, 0, row @ 1..=0xFF, cell]) => {
                decode(set, &[row | 0x80, cell | 0x80])
            }
            (Self::Dos(page), [0, 0, 0, byte]) => page.decode_char_checked(byte),
            // The web's KOI8-U is KOI8-RU, which has two more letters in the place of frames.
            (Self::Koi8U, [0, 0, 0, byte @ (0xAE | 0xBE)]) => decode(KOI8_R, &[byte]),
            (Self::Koi8U, [0, 0, 0, byte]) => decode(KOI8_U, &[byte]),
            (Self::Jis0201, [0, 0, 0, byte]) => decode(SHIFT_JIS, &[byte]),
            (Self::Jis0212, [0, 0, row, cell]) => decode(EUC_JP, &[0x8F, row | 0x80, cell | 0x80]),
            _ => None,
        }
    }
}

/// `None` unless the bytes are exactly one character.
fn decode(encoding: &'static Encoding, bytes: &[u8]) -> Option<char> {
    encoding.decode_without_bom_handling_and_without_replacement(bytes)?.parse().ok()
}
