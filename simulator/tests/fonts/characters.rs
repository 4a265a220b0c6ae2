//! Which characters are packed, from which font, and in what line.

use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use lcdsim::asset::Typeface;

use crate::sfnt::{Bar, Sfnt};
use crate::support::{art, assert_refused, lumas, read, sans, width, written};

const STEM: &[Bar] = &[[0, 0, 100, 300]];
const BLOCK: &[Bar] = &[[0, -100, 200, 200]];

/// At 10 pixels, a dot is 100 units.
fn font(glyphs: &[(char, i16, &[Bar])]) -> Typeface {
    read(Sfnt::new(glyphs).ttf())
}

#[test]
fn a_blank_character_is_an_error_unless_it_came_with_a_range() {
    let speck: &[Bar] = &[[0, 0, 5, 5]];
    let font = font(&[(' ', 200, &[]), ('A', 500, &[]), ('B', 500, STEM), ('C', 500, speck)]);
    assert_refused(
        Ok(font.clone().chars("ABD")),
        "lacks 'D' (U+0044), and the font has no ink for 'A'",
    );
    assert_refused(Ok(font.clone().range('A'..='C').chars("C")), "no ink for 'C'");
    for font in [font.clone().range('A'..='C'), font] {
        let (_, report) = font.pack_with_report().unwrap();
        assert_eq!(report.characters(), [' ', 'B']);
        assert!(report.warnings()[0].ends_with("'A' (U+0041), 'C' (U+0043)"));
    }
}

#[test]
fn a_font_with_no_ink_is_an_error_that_names_what_it_has() {
    let icons = [(' ', 200, &[][..]), ('\u{F015}', 900, BLOCK), ('\u{F016}', 900, BLOCK)];
    assert_refused(Ok(font(&icons)), "It has 2 characters: F015-F016");
    assert_refused(Ok(font(&icons).range('a'..='z')), "It has 2 characters: F015-F016");
    let ligatures = font(&[('a', 900, &[]), ('\u{E000}', 900, BLOCK)]);
    assert_refused(Ok(ligatures), "no ink for 'a' (U+0061). It has 1 character: E000");
}

#[test]
fn what_is_invisible_needs_neither_ink_nor_a_glyph() {
    let font = font(&[(' ', 200, &[]), ('l', 200, STEM), ('\u{200D}', 0, &[]), ('⠀', 600, &[])]);
    let text = "l\u{A0}\u{AD}\u{200D}\u{202F}⠀\u{FE0F}\u{FEFF}\r\n";
    let (_, report) = font.chars(text).pack_with_report().unwrap();
    assert_eq!(report.characters(), [' ', 'l', '\u{200D}', '⠀']);
    assert_eq!((report.warnings(), report.lacks(text)), (&[][..], None));
    assert_eq!(report.lacks("lol\n").unwrap(), "'o' (U+006F)");
}

#[test]
fn many_ranges_are_told_as_a_few_that_hold_them() {
    let scattered = ('!'..='~').step_by(2).chain(['Ω']);
    let (_, report) = sans().chars(&String::from_iter(scattered)).pack_with_report().unwrap();
    let ranges = "49 characters within 20-21,23,25,27,29,2B,2D,2F,31,33,35,37,39,3B,3D-7D,3A9\n";
    assert!(report.to_string().starts_with(ranges), "{report}");
}

#[test]
fn a_fallback_gives_what_is_missing_or_blank_on_the_same_baseline() {
    let text = font(&[('a', 200, STEM), ('b', 200, &[])]).size(10);
    let second = font(&[('a', 300, BLOCK), ('b', 300, BLOCK)]);
    let third = font(&[('b', 200, STEM), ('c', 200, STEM)]);
    let all = text.fallback(second).fallback(third).chars("abc");
    assert_eq!(art(&all, "abc", 6, 10)[5..], ["f0000f", "f0ff0f", "f0ff0f", "00ff00", "000000"]);
    let report = all.pack_with_report().unwrap().1.to_string();
    assert_eq!(report.matches("\n1 from a font, at 10 pixels").count(), 3, "{report}");
    assert_refused(Ok(all.chars("d")), "lacks 'd'");
}

#[test]
fn a_bitmap_font_sets_the_size_of_its_fallback_and_is_never_scaled() {
    let mono = || Typeface::mono("FONT_6X13").unwrap();
    let drawn = |font: Typeface, text| {
        lumas(&written(&font.chars(text), text, Point::new(0, 20), Baseline::Alphabetic))
    };
    assert!(drawn(mono().fallback(sans()), "✓") == drawn(sans().size(13), "✓"));
    assert!(drawn(mono().fallback(sans()), "Ag") == drawn(mono(), "Ag"));

    let cause = "fallback 1: it is a bitmap font of 13 pixels";
    assert_refused(Ok(sans().size(12).fallback(mono())), cause);
    assert!(sans().fallback(mono()).pack_with_report().unwrap().1.warnings()[0].starts_with(cause));
}

#[test]
fn tabular_digits_are_centred_in_the_widest() {
    let digits = font(&[('.', 200, STEM), ('0', 300, BLOCK), ('1', 200, STEM), ('4', 400, BLOCK)]);
    let digits = digits.size(10).chars("01.");
    assert_eq!((width(&digits, "11.11"), width(&digits, "10.00")), (10, 13));
    let tabular = digits.tabular(true);
    assert_eq!(["11.11", "10.00", "1?.??"].map(|text| width(&tabular, text)), [18; 3]);
    assert_eq!(art(&tabular, "1.0", 10, 8)[7], "0f00f0ff00");
    assert_eq!(sans().tabular(true).pack().unwrap(), sans().pack().unwrap());
}

#[test]
fn a_line_height_keeps_the_line_and_its_baseline_when_a_language_is_added() {
    let line = |typeface: Typeface| <[u8; 2]>::try_from(&typeface.pack().unwrap()[6..8]).unwrap();
    let (english, more) = (sans().size(16).chars("on"), sans().size(16).chars("ẲỆɉ"));
    let usual @ [height, baseline] = line(sans().size(16));
    assert_ne!(line(more.clone()), usual);
    for (pixels, expected) in
        [(height, usual), (height + 4, [height + 4, baseline + 2]), (1, [1, 0])]
    {
        assert_eq!(line(english.clone().line_height(pixels.into())), expected);
        assert_eq!(line(more.clone().line_height(pixels.into())), expected);
    }

    let fixed = more.clone().line_height(height.into());
    assert!(fixed.pack_with_report().unwrap().1.warnings()[0].contains("'Ẳ'"));
    let drawn = |font| lumas(&written(font, "Ẳ", Point::new(0, 30), Baseline::Alphabetic));
    assert!(drawn(&fixed) == drawn(&more), "it keeps all of its dots");
    for pixels in [0, 256] {
        assert_refused(Ok(sans().line_height(pixels)), "from 1 to 255");
    }
}

#[test]
fn a_file_of_translations_gives_its_characters() {
    let folder = tempfile::tempdir().unwrap();
    let from = |bytes: &[u8]| {
        std::fs::write(folder.path().join("de.json"), bytes).unwrap();
        sans().chars_file(folder.path().join("de.json"))
    };
    let text = "Grüße 😀\r\n\tЖ";
    let expected = sans().chars(text).pack().unwrap();
    for text in [text, &format!("\u{FEFF}{text}")] {
        let utf16 = |order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
        for file in [text.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(from(&file).unwrap().pack().unwrap(), expected);
        }
    }
    let (_, report) = from(br"\u00e9 \ud83d\ude00 \\u00f1").unwrap().pack_with_report().unwrap();
    assert_eq!(report.lacks("é😀ñ").unwrap(), "'ñ' (U+00F1)");
    assert_refused(from(b"a\nGr\xFC\xDFe"), "de.json: line 2 is not UTF-8 or UTF-16");
    assert_refused(from(b"a\0\0\0b\0\0\0"), "is not UTF-8 or UTF-16");
    assert_refused(from("語".as_bytes()), "lacks '語'");
}
