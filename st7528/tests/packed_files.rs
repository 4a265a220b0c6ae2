//! Font format 1 and sprite format 1, byte by byte, and what is refused.

mod support;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use proptest::prelude::*;
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Invalid, Sprite, Surface};

#[rustfmt::skip]
const FONT: &[u8] = &[
    b'S', b'T', b'7', b'F', 1,  4, 3, 1,  1, 0,  2, 0,
    0xE9, 0, 0, 0,  1, 0,  1, 0,
    0, 0, 0,  1, 1,  0, 0,     2,
    4, 0, 0,  2, 3,  1, 0xFF,  4,
    1, 1, 1, 1,
    0b011, 0b001, 0b001, 0b001,  0b000, 0b100, 0b000, 0b110,
];
const SPRITE: &[u8] = b"ST7S\x01\x02\0\x02\0\x0F\x50\x9F\x05";

/// The levels in the top left corner, in hex.
fn corner(frame: &Framebuffer, width: i32, height: i32) -> Vec<String> {
    let level = |x, y| format!("{:x}", 15 - frame.pixel(Point::new(x, y)).unwrap().luma());
    (0..height).map(|y| (0..width).map(|x| level(x, y)).collect()).collect()
}

#[test]
fn font_format_1_opens_and_a_missing_character_gets_the_stand_in() {
    let font = Font::new(FONT).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    let style = FontStyle::new(&font, Gray4::BLACK);
    frame.draw_text(&Text::with_baseline("é?\né", Point::zero(), style, Baseline::Top));
    assert_eq!(corner(&frame, 6, 4), ["0f0000", "0810f0", "005000", "0f0000"]);
}

#[test]
fn sprite_format_1_opens() {
    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.clear(Gray4::new(12)).unwrap();
    frame.draw_sprite(&Sprite::<2, 2, 1>::from_slice(SPRITE).unwrap(), Point::zero());
    assert_eq!(corner(&frame, 3, 2), ["f33", "673"]);
}

#[test]
fn a_file_that_is_cut_or_too_long_is_refused() {
    for length in 0..FONT.len() {
        assert_eq!(Font::new(&FONT[..length]), Err(Invalid::Format), "{length} bytes");
    }
    assert_eq!(Font::new(&[FONT, &[0]].concat()), Err(Invalid::Format));
    for length in 0..SPRITE.len() {
        let cause = if length < 9 { Invalid::Format } else { Invalid::ImageLength };
        assert_eq!(Sprite::<2, 2, 1>::from_slice(&SPRITE[..length]), Err(cause), "{length} bytes");
    }
    assert_eq!(Sprite::<2, 2, 1>::from_slice(&[SPRITE, &[0]].concat()), Err(Invalid::ImageLength));
}

#[test]
fn another_kind_size_or_version_is_refused() {
    let later = |file: &[u8]| [&file[..4], &[2], &file[5..]].concat();
    assert_eq!(Font::new(SPRITE), Err(Invalid::Format));
    assert_eq!(Font::new(&[&FONT[..12], b"\r", &FONT[13..]].concat()), Err(Invalid::Format));
    assert_eq!(Font::new(&later(FONT)), Err(Invalid::Version));
    assert_eq!(Sprite::<2, 2, 1>::from_slice(FONT), Err(Invalid::Format));
    assert_eq!(Sprite::<2, 2, 1>::from_slice(&later(SPRITE)), Err(Invalid::Version));
    assert_eq!(Sprite::<4, 1, 1>::from_slice(SPRITE), Err(Invalid::ImageLength));
}

#[test]
fn a_damaged_font_is_refused_or_draws_without_a_panic() {
    let damage = prop::collection::vec((5..110usize, any::<u8>()), 1..3);
    let (opened, refused) = (std::cell::Cell::new(0), std::cell::Cell::new(0));
    support::for_all(400, (support::font::font(), damage, -130..260), |(plain, damage, at)| {
        let mut file = plain.file();
        damage.into_iter().for_each(|(index, byte)| file[index] = byte);
        let Ok(font) = Font::new(&file) else { return refused.set(refused.get() + 1) };
        opened.set(opened.get() + 1);
        let style = FontStyle::new(&font, Gray4::BLACK).with_background(Gray4::new(9));
        let text = Text::new("abc é\n語😀?", Point::new(at / 2, at), style);
        let mut frame = Framebuffer::new(&AMG128128Q);
        frame.draw_text(&text);
        text.draw(&mut frame).unwrap();
    });
    assert!(opened.get() > 50 && refused.get() > 50, "{opened:?} opened, {refused:?} refused");
}
