//! Fonts and sprites, from their sources to a framebuffer.
#![cfg(feature = "cli")]

mod bdf;
mod characters;
mod command;
mod one_bit;
mod opentype;
mod sfnt;
mod support;

use embedded_graphics::mono_font::{MonoTextStyle, iso_8859_1, iso_8859_5, jis_x0201};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use embedded_text::TextBox;
use image::{GrayAlphaImage, ImageFormat, LumaA};
use lcdsim::asset::{Image, Typeface};
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Sprite, Surface};

use self::support::{assert_refused, corner, lumas, sans, written};

#[test]
fn a_packed_mono_font_draws_what_embedded_graphics_draws() {
    for (name, font, text) in [
        ("FONT_6X10", &iso_8859_1::FONT_6X10, "Grüße, jq?\n{Å|_}"),
        ("ascii::font_10x20", &iso_8859_5::FONT_10X20, "Привет, Ўѓ"),
        ("FONT_7X14", &jis_x0201::FONT_7X14, "ｶﾀｶﾅ 42"),
    ] {
        for baseline in [Baseline::Top, Baseline::Middle, Baseline::Alphabetic, Baseline::Bottom] {
            let (at, mut theirs) = (Point::new(3, 27), Framebuffer::new(&AMG128128Q));
            let style = MonoTextStyle::new(font, Gray4::BLACK);
            Text::with_baseline(text, at, style, baseline).draw(&mut theirs).unwrap();
            let ours = written(&Typeface::mono(name).unwrap().chars(text), text, at, baseline);
            assert!(lumas(&ours) == lumas(&theirs), "{name} from {baseline:?}");
        }
    }
}

#[test]
fn an_outline_has_stems_on_whole_dots_and_stands_on_the_baseline() {
    let frame = written(&sans().size(10), "H", Point::new(0, 7), Baseline::Alphabetic);
    let stems = "0f0000f0";
    let expected = ["00000000", stems, stems, stems, "0ffffff0", stems, stems, stems, "00000000"];
    assert_eq!(corner(&frame, 8, 9), expected);
}

#[test]
fn curves_have_grays_unless_one_bit_is_asked_for() {
    let grays = |typeface| {
        let frame = written(&typeface, "Sog", Point::zero(), Baseline::Top);
        lumas(&frame).into_iter().collect::<std::collections::BTreeSet<_>>().len()
    };
    assert_eq!((grays(sans().size(32)), grays(sans().size(32).one_bit(true))), (16, 2));
}

#[test]
fn a_missing_character_is_a_hollow_box_as_wide_as_a_digit() {
    let frame = written(&Typeface::mono("FONT_5X7").unwrap(), "語|", Point::zero(), Baseline::Top);
    let sides = "f00f000f";
    assert_eq!(
        corner(&frame, 8, 7),
        ["ffff000f", sides, sides, sides, sides, "ffff000f", "00000000"]
    );
}

#[test]
fn a_background_wipes_out_the_tallest_letters() {
    let file = sans().size(16).chars("ǺȨ|gm").pack().unwrap();
    let font = Font::new(&file).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.draw_text(&Text::new("ǺȨ|g", Point::new(9, 40), FontStyle::new(&font, Gray4::BLACK)));
    assert!(lumas(&frame).contains(&0));
    let eraser = FontStyle::new(&font, Gray4::WHITE).with_background(Gray4::WHITE);
    frame.draw_text(&Text::new("mmmm", Point::new(8, 40), eraser));
    assert!(lumas(&frame).iter().all(|luma| *luma == 15));
}

#[test]
fn embedded_text_wraps_a_packed_font() {
    let file = sans().pack().unwrap();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK);
    let first = style.measure_string("one two", Point::zero(), Baseline::Top).bounding_box.size;
    let mut frame = Framebuffer::new(&AMG128128Q);
    let area = Rectangle::new(Point::new(5, 5), Size::new(first.width + 6, 100));
    TextBox::new("one two three", area, style).draw(&mut frame).unwrap();
    assert!(
        lumas(&frame) == lumas(&written(&sans(), "one two\nthree", area.top_left, Baseline::Top))
    );
}

#[test]
fn the_least_and_the_largest_size_pack() {
    for size in [4, 128] {
        assert!(Font::new(&sans().size(size).chars("AWÅg@|").pack().unwrap()).is_ok());
    }
}

#[test]
fn what_cannot_be_packed_is_named() {
    assert_refused(Ok(sans().size(3)), "from 4 to 128 pixels, not 3");
    assert_refused(Ok(sans().size(129)), "from 4 to 128 pixels, not 129");
    assert_refused(Ok(sans().chars("a語")), "lacks '語' (U+8A9E)");
    assert_refused(Ok(sans().range('一'..='十')), "nothing from '一' (U+4E00)");
    assert_refused(Typeface::read(&dejavu::sans::regular()[..90_000]), "cut off");
    assert_refused(Typeface::read(&b""[..]), "not a TTF, OTF or BDF");
    assert_refused(Typeface::read(&b"wOF2 and so on"[..]), "WOFF font is broken");
    assert_refused(Typeface::read(&b"\x72\xB5\x4A\x86\0"[..]), "PSF console font. Convert it");
    assert_refused(Typeface::read(&b"\x36\x04\x02\x10"[..]), "PSF console font. Convert it");
    assert_refused(Typeface::read(&b"<?xml?><svg><font/></svg>"[..]), "SVG font or drawing");
    assert_refused(Typeface::read(&b"%!PS-AdobeFont-1.0"[..]), "Type 1");
    assert_refused(Typeface::read(&sans().pack().unwrap()[..]), "packed already");
    assert_refused(Typeface::mono("FONT_6X11"), "FONT_6X10, FONT_6X12");
    assert_refused(Typeface::mono("FONT_6X10").map(|font| font.size(12)), "of 10 pixels");
}

#[test]
fn a_sprite_keeps_the_grays_and_the_alpha_of_its_png() {
    let dots = [[255, 255], [255, 0], [255, 85], [0, 170], [102, 255]];
    let mut png = std::io::Cursor::new(Vec::new());
    let image = GrayAlphaImage::from_fn(5, 1, |x, _| LumaA(dots[x as usize]));
    image.write_to(&mut png, ImageFormat::Png).unwrap();
    let file = Image::read(&png.get_ref()[..]).unwrap().to_sprite(false).unwrap();
    assert_eq!(file, b"ST7S\x01\x05\0\x01\0\xFF\xF0\xF5\x0A\x6F");

    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.clear(Gray4::new(3)).unwrap();
    frame.draw_sprite(&Sprite::<5, 1, 1>::from_slice(&file).unwrap(), Point::zero());
    assert_eq!(corner(&frame, 5, 1), ["0c8e9"]);
}
