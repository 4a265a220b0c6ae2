//! Text looks right in any gray, and with any character.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Surface};

use crate::call::label;
use crate::reference::Reference;
use crate::support::font::{PlainFont, blocks, font};
use crate::support::for_all;

const AT: Point = Point::new(20, 40);

fn filled(gray: Gray4, draw: impl FnOnce(&mut Framebuffer)) -> Reference {
    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.clear(gray).unwrap();
    draw(&mut frame);
    Reference::of(&frame)
}

#[test]
fn white_text_is_smooth_on_black_and_on_coverage_and_other_inks_on_white() {
    let file = blocks().file();
    let font = Font::new(&file).unwrap();
    let text = |ink| Text::new("smooth", AT, FontStyle::new(&font, ink));
    for (ink, ground) in [(Gray4::WHITE, Gray4::BLACK), (Gray4::new(14), Gray4::WHITE)] {
        let slow = filled(ground, |frame| _ = text(ink).draw(frame));
        assert!(slow == filled(ground, |frame| frame.draw_text(&text(ink))));
    }
    let (ink, ground) = (Gray4::new(2), Gray4::new(11));
    let covered = filled(ground, |frame| _ = text(Gray4::WHITE).draw(&mut frame.coverage(ink)));
    assert!(covered == filled(ground, |frame| frame.draw_text(&text(ink))));
}

#[test]
fn the_bounding_box_holds_all_ink_and_the_pen_goes_by_advances() {
    let at = proptest::strategy::Just(AT);
    for_all(60, (font(), label(at, "abc é語?")), |(plain, label)| {
        let file = plain.file();
        let font = Font::new(&file).unwrap();
        let (text, mut frame) = (label.text(&font), Framebuffer::new(&AMG128128Q));
        frame.draw_text(&text);
        let ink = text.bounding_box();
        let blank = |at| ink.contains(at) || frame.pixel(at) == Some(Gray4::WHITE);
        assert!(frame.bounding_box().points().all(blank));

        let advances: i32 = label.text.chars().map(|c| i32::from(plain.glyph(c).advance)).sum();
        let metrics = text.character_style.measure_string(&label.text, AT, Baseline::Top);
        assert_eq!(metrics.next_position, AT + Point::new(advances, 0));
    });
}

/// On the quick path and on any target.
fn pictures(plain: &PlainFont, text: &str) -> [Reference; 2] {
    let file = plain.file();
    let font = Font::new(&file).unwrap();
    let text = Text::new(text, AT, FontStyle::new(&font, Gray4::BLACK));
    [
        filled(Gray4::WHITE, |frame| frame.draw_text(&text)),
        filled(Gray4::WHITE, |frame| _ = text.draw(frame)),
    ]
}

#[test]
fn typographic_characters_fall_back_on_ascii_and_invisible_ones_take_no_room() {
    let font = blocks();
    for (typed, shown) in [
        ("60\u{A0}V 1\u{202F}000\u{2009}m", "60 V 1 000 m"),
        ("\u{FEFF}a\u{200B}b\u{FE0F}c\u{AD}d\u{200D}e\u{2060}", "abcde"),
        ("it’s −5 – “so”", "it's -5 - \"so\""),
    ] {
        assert!(pictures(&font, typed) == pictures(&font, shown), "{typed}");
    }
    assert!(pictures(&font, "é") != pictures(&font, "e"));
}

#[test]
fn a_fonts_own_glyph_wins_unless_it_must_be_invisible() {
    let mut plain = blocks();
    for own in ['’', '\u{AC}', '\u{AD}'] {
        plain.glyphs.insert(own, plain.glyph('x').clone());
    }
    assert!(pictures(&plain, "’\u{AC}\u{AD}a") == pictures(&plain, "xxa"));
    let file = plain.file();
    let font = Font::new(&file).unwrap();
    assert_eq!(
        ['a', '’', '−', '\0', char::MAX].map(|c| font.contains(c)),
        [true, true, false, false, false]
    );
}

#[test]
fn a_hook_to_the_left_stays_in_a_box_of_embedded_text() {
    let mut plain = blocks();
    plain.glyphs.get_mut(&'J').unwrap().left = -2;
    let file = plain.file();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK);
    let area = crate::rectangle(20, 40, 60, 20);
    let boxed =
        filled(Gray4::WHITE, |it| _ = embedded_text::TextBox::new("July", area, style).draw(it));
    let indented = Text::with_baseline("July", Point::new(22, 40), style, Baseline::Top);
    assert!(boxed == filled(Gray4::WHITE, |frame| frame.draw_text(&indented)));
}
