//! Fonts in the Glyph Bitmap Distribution Format.

use embedded_graphics::prelude::*;
use embedded_graphics::text::Baseline;
use lcdsim::asset::Typeface;

use crate::support::{assert_refused, corner, written};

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
fn a_bdf_font_in_another_character_set_gives_only_ascii() {
    let with_charset = |registry: &str, encoding: &str| {
        let charset = format!("CHARSET_REGISTRY {registry:?}\nCHARSET_ENCODING {encoding:?}");
        Typeface::read(BDF.replace("PIXEL_SIZE 4", &charset).replace("1095", "231").as_bytes())
    };
    assert!(with_charset("ISO8859", "1").unwrap().chars("Tç").pack().is_ok());
    assert_refused(with_charset("ISO8859", "5").map(|font| font.chars("Tç")), "lacks 'ç'");
}

#[test]
fn what_is_broken_is_named() {
    let bdf = |from, to| Typeface::read(BDF.replace(from, to).as_bytes());
    assert_refused(bdf("ENDFONT", ""), "cut off");
    assert_refused(bdf("E0\n", "EG\n"), "line 15");
    assert_refused(bdf("BBX 3 3", "BBX 3 4"), "line 18");
    assert_refused(bdf("BBX 3 3", "BBX -3 3"), "line 13");
    assert_refused(bdf("BBX 3 3 0", "BBX 3 3 2000000000"), "'T' (U+0054) is too large");
    assert_refused(bdf("DWIDTH 4", "DWIDTH 256"), "'T' (U+0054) is too large");
}
