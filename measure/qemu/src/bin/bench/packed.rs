//! The work that `Surface` takes over, and how another framebuffer would do it.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use st7528::{Font, FontStyle, Framebuffer, PackedImage, Sprite, Surface, include_font};

use crate::Theirs;
use crate::drawing::{BACKGROUND, INK, NOISE, rows_of_text};
use crate::reference::{Blending, letters};

static IMAGE: PackedImage<128, 128, 16> = PackedImage::new(&NOISE);
static PLAIN: Font = include_font!("../../../assets/6x10.font");
static SMOOTH: Font = include_font!("../../../assets/mono-10.font");

const SPRITE_AT: Point = Point::new(40, 37);
const REGION: Rectangle = Rectangle::new(Point::new(13, 11), Size::new(100, 60));

/// A disc of noise that covers half of 32x32, on black, which stands for transparent.
const fn sprite_luma(index: usize) -> u8 {
    let (x, y) = (2 * (index % 32) as i32 - 31, 2 * (index / 32) as i32 - 31);
    if x * x + y * y < 652 { 1 + NOISE[index] % 15 } else { 0 }
}

static SPRITE_RAW: [u8; 512] = {
    let (mut raw, mut index) = ([0; 512], 0);
    while index < raw.len() {
        raw[index] = sprite_luma(2 * index) << 4 | sprite_luma(2 * index + 1);
        index += 1;
    }
    raw
};

static SPRITE: Sprite<32, 32, 4> = {
    let (mut file, mut index) = ([0; 9 + 1024], 0);
    let (header, dots) = file.split_at_mut(9);
    header.copy_from_slice(b"ST7S\x01\x20\0\x20\0");
    while index < dots.len() {
        dots[index] = if sprite_luma(index) == 0 { 0 } else { sprite_luma(index) << 4 | 15 };
        index += 1;
    }
    let Ok(sprite) = Sprite::from_slice(&file) else { panic!() };
    sprite
};

pub fn image(target: &mut Framebuffer) {
    target.draw_packed(black_box(&IMAGE), black_box(Point::zero()));
}

pub fn text(target: &mut impl Surface) {
    rows_of_text(FontStyle::new(&PLAIN, INK), |text| target.draw_text(text));
}

pub fn text_bg(target: &mut Framebuffer) {
    let style = FontStyle::new(&PLAIN, INK).with_background(BACKGROUND);
    rows_of_text(style, |text| target.draw_text(text));
}

pub fn smooth_text(target: &mut Framebuffer) {
    rows_of_text(FontStyle::new(&SMOOTH, INK), |text| target.draw_text(text));
}

pub fn smooth_text_by_pixels(target: &mut Theirs) {
    rows_of_text(FontStyle::new(&SMOOTH, INK), |text| {
        _ = letters(&mut Blending(target, INK), text)
    });
}

pub fn sprite(target: &mut Framebuffer) {
    target.draw_sprite(black_box(&SPRITE), black_box(SPRITE_AT));
}

pub fn sprite_by_pixels(target: &mut Theirs) {
    let raw = ImageRaw::<Gray4>::new(black_box(&SPRITE_RAW), black_box(32));
    let Ok(()) = Image::new(&raw, black_box(SPRITE_AT)).draw(&mut WithoutBlack(target));
}

pub fn shift(target: &mut Framebuffer) {
    target.move_area(&black_box(REGION), black_box(Point::new(-1, 0)), Gray4::WHITE);
}

pub fn shift_by_pixels(target: &mut Theirs) {
    let region = black_box(REGION);
    let (columns, rows) = (region.columns(), region.rows());
    for y in rows {
        for x in columns.start..columns.end - 1 {
            let gray = target.pixel(Point::new(x + 1, y)).unwrap_or_default();
            target.set_pixel(Point::new(x, y), gray);
        }
        target.set_pixel(Point::new(columns.end - 1, y), Gray4::WHITE);
    }
}

/// Passes on all pixels but the black ones.
struct WithoutBlack<'a>(&'a mut Theirs);

impl OriginDimensions for WithoutBlack<'_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for WithoutBlack<'_> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        self.0.draw_iter(pixels.into_iter().filter(|pixel| pixel.1 != Gray4::BLACK))
    }
}
