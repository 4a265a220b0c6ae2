//! The work that embedded-graphics gives any target.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::image::{Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyle, MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::{Baseline, Text};

pub const LINE: &str = "The quick brown fox j";
pub const INK: Gray4 = Gray4::new(2);
pub const BACKGROUND: Gray4 = Gray4::new(12);

/// A linear congruential generator.
struct Random(u32);

impl Random {
    const fn bits(&mut self, count: u32) -> u32 {
        self.0 = self.0.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        self.0 >> (32 - count)
    }

    fn point(&mut self) -> Point {
        Point::new(self.bits(7) as i32, self.bits(7) as i32)
    }

    fn pen(&mut self) -> PrimitiveStyle<Gray4> {
        PrimitiveStyle::with_stroke(Gray4::new(self.bits(4) as u8), 1)
    }
}

pub static NOISE: [u8; 8192] = {
    let (mut bytes, mut random, mut i) = ([0; 8192], Random(7), 0);
    while i < bytes.len() {
        bytes[i] = random.bits(8) as u8;
        i += 1;
    }
    bytes
};

pub trait Target: DrawTarget<Color = Gray4, Error = Infallible> {}
impl<T: DrawTarget<Color = Gray4, Error = Infallible>> Target for T {}

/// What the rows that blend start from.
pub fn gradient(target: &mut impl Target) {
    let screen = target.bounding_box();
    let gray = |Point { x, y }| Gray4::new((x + y) as u8 / 16);
    let Ok(()) = target.fill_contiguous(&screen, screen.points().map(gray));
}

pub fn clear(target: &mut impl Target) {
    let Ok(()) = target.clear(black_box(Gray4::new(9)));
}

pub fn fill(target: &mut impl Target) {
    let area = Rectangle::new(Point::new(13, 11), Size::new(100, 100));
    let Ok(()) = target.fill_solid(&black_box(area), black_box(Gray4::new(5)));
}

pub fn image(target: &mut impl Target) {
    let raw = ImageRaw::<Gray4>::new(black_box(&NOISE), black_box(128));
    let Ok(()) = Image::new(&raw, black_box(Point::zero())).draw(target);
}

/// Twelve lines, each drawn by itself.
pub fn rows_of_text<S: Copy>(style: S, mut draw: impl FnMut(&Text<S>)) {
    for row in 0..12 {
        draw(&black_box(Text::with_baseline(LINE, Point::new(1, 10 * row), style, Baseline::Top)));
    }
}

pub fn text(target: &mut impl Target) {
    rows_of_text(MonoTextStyle::new(&FONT_6X10, INK), |text| _ = text.draw(target));
}

pub fn text_bg(target: &mut impl Target) {
    let style =
        MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(INK).background_color(BACKGROUND);
    rows_of_text(style.build(), |text| _ = text.draw(target));
}

pub fn lines(target: &mut impl Target) {
    let mut random = black_box(Random(1));
    for _ in 0..100 {
        let Ok(()) = black_box(Line::new(random.point(), random.point()).into_styled(random.pen()))
            .draw(target);
    }
}

pub fn circles(target: &mut impl Target) {
    let mut random = black_box(Random(2));
    for _ in 0..100 {
        let circle = Circle::with_center(random.point(), 8 + random.bits(5));
        let Ok(()) = black_box(circle.into_styled(random.pen())).draw(target);
    }
}

/// Only takes the pixels: what is left is embedded-graphics' own work.
pub struct Floor;

impl OriginDimensions for Floor {
    fn size(&self) -> Size {
        Size::new(128, 128)
    }
}

impl DrawTarget for Floor {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for _ in pixels {
            cortex_m::asm::nop();
        }
        Ok(())
    }

    fn fill_solid(&mut self, _: &Rectangle, _: Gray4) -> Result<(), Infallible> {
        cortex_m::asm::nop();
        Ok(())
    }
}
