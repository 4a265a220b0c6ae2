//! Files that a release packed still draw the same dots, and so do their sources when packed again.
#![cfg(feature = "asset")]

use std::path::{Path, PathBuf};

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use image::{GrayImage, Luma};
use lcdsim::asset::{Image, Typeface};
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, PackedImage, Sprite, Surface};

/// The last character of each was not packed.
const TEXT: &str = "ABCDEFGHIJKLM\nNOPQRSTUVWXYZ\nabcdefghijklmnop\nqrstuvwxyz{|}~\n\
    0123456789:;<=>\n!\"#$%&'()*+,-./\n?@[\\]^_` °€ÅЖя語";
const DIGITS: &str = "-1.0°C\n29g語";

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

fn read(name: &str) -> Vec<u8> {
    std::fs::read(path(name)).unwrap()
}

fn released(name: &str) -> GrayImage {
    image::open(path(&format!("{name}.png"))).unwrap().into_luma8()
}

/// What is drawn on a gray, so that blending shows.
fn dots(draw: impl FnOnce(&mut Framebuffer)) -> GrayImage {
    let mut frame = Framebuffer::new(&AMG128128Q);
    let Ok(()) = frame.clear(Gray4::new(12));
    draw(&mut frame);
    let luma = |x: u32, y: u32| frame.pixel(Point::new(x as i32, y as i32)).unwrap().luma();
    GrayImage::from_fn(128, 128, |x, y| Luma([17 * luma(x, y)]))
}

fn written(file: &[u8], text: &str) -> GrayImage {
    let font = Font::new(file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK);
    dots(|frame| {
        frame.draw_text(&Text::with_baseline(text, Point::new(1, 3), style, Baseline::Top));
    })
}

fn sprite(file: &[u8]) -> GrayImage {
    let sprite = Sprite::<32, 24, 3>::from_slice(file).unwrap();
    dots(|frame| frame.draw_sprite(&sprite, Point::new(3, 5)))
}

fn packed(file: &[u8]) -> GrayImage {
    let image = PackedImage::<32, 24, 3>::from_slice(file).unwrap();
    dots(|frame| frame.draw_packed(&image, Point::new(3, 5)))
}

fn with_text(typeface: Typeface) -> Typeface {
    typeface.range(' '..='~').chars("°€ÅЖя")
}

fn sans() -> Typeface {
    with_text(Typeface::read(dejavu::sans::regular()).unwrap())
}

#[test]
fn released_fonts_draw_the_same_dots() {
    for (name, text) in [
        ("sans-12.font", TEXT),
        ("bold-32.font", DIGITS),
        ("one-bit-12.font", TEXT),
        ("6x10.font", TEXT),
    ] {
        assert!(written(&read(name), text) == released(name), "{name}");
    }
}

#[test]
fn released_images_draw_the_same_dots() {
    assert!(sprite(&read("icon.sprite")) == released("icon.sprite"));
    assert!(packed(&read("icon.raw")) == released("icon.raw"));
}

#[test]
fn the_same_sources_and_options_pack_to_the_same_dots() {
    let bold = Typeface::read(dejavu::sans::bold()).unwrap().size(32).chars("-0129.°Cg");
    for (name, typeface, text) in [
        ("sans-12.font", sans(), TEXT),
        ("bold-32.font", bold, DIGITS),
        ("6x10.font", with_text(Typeface::mono("FONT_6X10").unwrap()), TEXT),
    ] {
        assert!(written(&typeface.pack().unwrap(), text) == released(name), "{name}");
    }
    let icon = Image::open(path("icon.png")).unwrap();
    assert!(sprite(&icon.to_sprite(false).unwrap()) == released("icon.sprite"));
    assert!(packed(&icon.to_gray4(false)) == released("icon.raw"));
}

#[test]
fn one_bit_outlines_lose_no_dot_and_gain_few() {
    let (then, now) =
        (released("one-bit-12.font"), written(&sans().one_bit(true).pack().unwrap(), TEXT));
    assert!(now.iter().zip(then.iter()).all(|(now, then)| now <= then));
    let ink = |dots: &GrayImage| dots.iter().filter(|luma| **luma == 0).count();
    assert!(ink(&now) - ink(&then) <= ink(&then) / 50, "{} to {}", ink(&then), ink(&now));
}
