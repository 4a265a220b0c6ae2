//! Fonts in the Glyph Bitmap Distribution Format.

use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use lcdsim::asset::Typeface;

use crate::support::{art, assert_refused, corner, gzip, read, written};

const BDF: &str = "STARTFONT 2.1
COMMENT Made for this test.
FONT tiny
SIZE 4 75 75 1
FONTBOUNDINGBOX 3 4 0 -1
STARTPROPERTIES 1
PIXEL_SIZE 4
ENDPROPERTIES
CHARS 3
STARTCHAR T
ENCODING 84
DWIDTH 4 0
BBX 3 3 0 0
BITMAP
E0
40
40
ENDCHAR
STARTCHAR unused
ENCODING -1 7
DWIDTH 4 0
BBX 0 0 0 0
BITMAP
ENDCHAR
STARTCHAR che
ENCODING 1095
DWIDTH 3 0
BBX 2 2 1 -1
BITMAP
c0
40
ENDCHAR
ENDFONT
";

#[test]
fn a_bdf_glyph_keeps_its_place_and_its_advance() {
    for file in [BDF.to_owned(), format!("\u{FEFF}{}", BDF.replace('\n', "\r\n"))] {
        let typeface = Typeface::read(file.as_bytes()).unwrap().chars("Tч").size(4);
        let frame = written(&typeface, "TчT", Point::zero(), Baseline::Top);
        assert_eq!(corner(&frame, 10, 4), ["fff0000fff", "0f000000f0", "0f000ff0f0", "000000f000"]);
    }
}

#[test]
fn a_file_packs_the_same_however_it_was_saved() {
    let pack = |file: &[u8]| read(file).chars("Tч").pack_with_report().unwrap();
    let utf16 = format!("\u{FEFF}{BDF}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [
        BDF.replace('\n', "\r").into_bytes(),
        BDF.replace("ENDFONT\n", "").into_bytes(),
        BDF.replace("ENDPROPERTIES", "FONTBOUNDINGBOX \"9 9 0 0\"\nENDPROPERTIES").into_bytes(),
        utf16,
        gzip(BDF.as_bytes()),
    ] {
        let (file, report) = pack(&file);
        assert_eq!((file, report.warnings()), (pack(BDF.as_bytes()).0, &[][..]));
    }
}

#[test]
fn a_file_that_ends_between_two_glyphs_gets_a_warning() {
    let (_, report) = read(&BDF[..BDF.find("STARTCHAR che").unwrap()]).pack_with_report().unwrap();
    assert_eq!(report.warnings(), ["the file may be cut off: it has 2 of its 3 glyphs"]);
}

#[test]
fn grays_are_kept_at_every_depth() {
    for (size, property, rows, levels) in [
        ("75 75 2", "", "D8\n30\n10", ["f5a", "0f0", "050"]),
        ("75 75 4", "BITS_PER_PIXEL 4\n", "F180\n0F00\n0700", ["f18", "0f0", "070"]),
        ("75 75", "BITS_PER_PIXEL 8\n", "FF0980\n00FF00\n007800", ["f18", "0f0", "070"]),
    ] {
        let file =
            BDF.replace("75 75 1", size).replace("PIXEL_SIZE", &format!("{property}PIXEL_SIZE"));
        let typeface = read(file.replace("E0\n40\n40", rows).replace("c0\n40", "c0c0\n4040"));
        assert_eq!(art(&typeface, "T", 3, 3), levels);
        assert_eq!(art(&typeface.one_bit(true), "T", 3, 3), ["f0f", "0f0", "000"]);
    }
}

/// The font in a character set, with its second glyph at a code.
fn in_charset(name: &str, code: u32) -> Typeface {
    let (registry, encoding) = name.rsplit_once('-').unwrap();
    let charset = format!("CHARSET_REGISTRY {registry:?}\nCHARSET_ENCODING {encoding:?}");
    read(BDF.replace("PIXEL_SIZE 4", &charset).replace("1095", &code.to_string()))
}

#[test]
fn a_character_set_is_mapped_to_unicode() {
    for (name, code, characters) in [
        ("ISO8859-1", 0xE7, "ç"),
        ("ISO8859-5", 0xE7, "ч"),
        ("iso8859-9", 0xF0, "ğ"),
        ("ISO8859-9", 0x80, ""),
        ("ISO8859-15", 0xA4, "€"),
        ("TIS620.2533-0", 0xA1, "ก"),
        ("KOI8-R", 0xDE, "ч"),
        ("KOI8-U", 0xA4, "є"),
        ("KOI8-U", 0xAE, "╝"),
        ("Microsoft-CP1251", 0xF7, "ч"),
        ("windows-1252", 0x80, "€"),
        ("IBM-CP437", 0xF8, "°"),
        ("Adobe-FontSpecific", 0xB0, "°"),
        ("GB2312.1980-0", 0x5650, "中"),
        ("GB2312.1980-1", 0xD6D0, "中"),
        ("JISX0208.1983-0", 0x467C, "日"),
        ("JISX0208.1990-0", 0x2141, "〜～"),
        ("JISX0212.1990-0", 0x3021, "丂"),
        ("JISX0201.1976-0", 0xB1, "ｱ"),
        ("JISX0201.1976-0", 0x5C, "\\¥"),
        ("KSC5601.1987-0", 0x4751, "한"),
        ("Big5.ETen-0", 0xA4A4, "中"),
    ] {
        let (_, report) =
            in_charset(name, code).range(' '..='\u{FFFF}').pack_with_report().unwrap();
        assert_eq!(String::from_iter(report.characters()), format!("T{characters}"), "{name}");
    }
    let named_only = BDF.replace("tiny", "-a-b-medium-r-normal--4-40-75-75-c-40-koi8-r");
    assert_eq!(art(&read(named_only.replace("1095", "222")).chars("ч"), "ч", 3, 3)[2], "0ff");
}

#[test]
fn a_character_set_that_cannot_be_mapped_is_named_and_gives_ascii() {
    let (_, report) = in_charset("Paratype-PT154", 0xF7).pack_with_report().unwrap();
    assert_eq!(report.characters(), ['T']);
    assert!(report.warnings()[0].contains("Paratype-PT154"));
    assert_refused(Ok(in_charset("Paratype-PT154", 0xF7).chars("÷")), "from \"Paratype-PT154\"");
}

#[test]
fn an_icon_on_a_control_code_is_packed_when_asked_for_by_itself() {
    let icons = read(BDF.replace("1095", "138")).range('@'..='ÿ');
    assert_eq!(icons.pack_with_report().unwrap().1.characters(), ['T']);
    assert_eq!(art(&icons.range('\u{7F}'..='\u{9F}'), "\u{8A}", 3, 3)[2], "0ff");
}

#[test]
fn what_is_broken_is_named() {
    let bdf = |from, to| Typeface::read(BDF.replace(from, to).as_bytes());
    assert_refused(bdf("40\nENDCHAR\nENDFONT", ""), "cut off");
    assert_refused(Typeface::read(&BDF.as_bytes()[..BDF.find("CHARS").unwrap()]), "cut off");
    assert_refused(bdf("75 75 1", "75 75 3"), "line 4");
    assert_refused(bdf("75 75 1", "75 75 4"), "line 18");
    assert_refused(bdf("E0\n", "EG\n"), "line 15");
    assert_refused(bdf("BBX 3 3", "BBX 3 4"), "line 18");
    assert_refused(bdf("BBX 3 3", "BBX -3 3"), "line 13");
    assert_refused(bdf("BBX 3 3 0", "BBX 3 3 2000000000"), "'T' (U+0054) is too large");
    assert_refused(bdf("DWIDTH 4", "DWIDTH 256"), "'T' (U+0054) is too large");
}
