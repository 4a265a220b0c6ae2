//! Blending a pixel at a time on embedded-graphics' framebuffer, to check our pictures against.

use core::convert::Infallible;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use embedded_graphics::text::renderer::{CharacterStyle, TextRenderer};
use st7528::FontStyle;

use crate::Theirs;

/// Takes each pixel for how much of an ink to lay on.
pub struct Blending<'a>(pub &'a mut Theirs, pub Gray4);

impl OriginDimensions for Blending<'_> {
    fn size(&self) -> Size {
        self.0.size()
    }
}

impl DrawTarget for Blending<'_> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, coverage) in pixels {
            let (under, coverage) = (self.0.pixel(point).unwrap_or_default(), coverage.luma());
            let luma = (under.luma() * (15 - coverage) + self.1.luma() * coverage + 7) / 15;
            self.0.set_pixel(point, Gray4::new(luma));
        }
        Ok(())
    }
}

/// Draws a line of text in white, a letter at a time, for a [`Blending`]. Returns the pen.
pub fn letters(target: &mut impl crate::drawing::Target, text: &Text<'_, FontStyle<'_>>) -> Point {
    let (mut style, baseline) = (text.character_style, text.text_style.baseline);
    style.set_text_color(Some(Gray4::WHITE));
    let left_aligned = style.measure_string(text.text, text.position, baseline).bounding_box;
    let mut pen = text.position + (text.bounding_box().top_left - left_aligned.top_left);
    for letter in text.text.split_inclusive(|_| true) {
        let Ok(next) = style.draw_string(letter, pen, baseline, target);
        pen = next;
    }
    pen
}

/// Lays ink on the share of 8x8 points of each dot that is inside. Points are in sixteenths of a
/// dot, from the corner of the screen.
pub fn shape(target: &mut Theirs, ink: Gray4, is_inside: impl Fn(i32, i32) -> bool) {
    let coverage = |dot: Point| {
        let points = (0..64).map(|index| dot * 16 + Point::new(index % 8, index / 8) * 2);
        let count = points.filter(|point| is_inside(point.x + 1, point.y + 1)).count();
        Pixel(dot, Gray4::new(((count * 15 + 32) / 64) as u8))
    };
    let Ok(()) = { target.bounding_box().points().map(coverage).draw(&mut Blending(target, ink)) };
}

/// Whether a point is in a box of whole dots with round corners.
pub fn in_rounded((x, y): (i32, i32), [left, top, width, height]: [i32; 4], radius: i32) -> bool {
    let past = |at: i32, start: i32, length: i32| {
        ((at - 16 * start - 8 * length).abs() - 8 * length + 16 * radius).max(0)
    };
    past(x, left, width).pow(2) + past(y, top, height).pow(2) < (16 * radius).pow(2)
}

/// Whether a point is in an arc that runs clockwise from 135° to the direction `end`.
pub fn in_arc((x, y): (i32, i32), [left, top, diameter, width]: [i32; 4], end: (i32, i32)) -> bool {
    let (x, y) = (x - 16 * left - 8 * diameter, y - 16 * top - 8 * diameter);
    let (after_start, before_end) = (x + y < 0, x * end.1 > y * end.0);
    let is_swept =
        if end.0 + end.1 < 0 { after_start && before_end } else { after_start || before_end };
    let rim = (8 * diameter - 16 * width).pow(2)..(8 * diameter).pow(2);
    is_swept && rim.contains(&(x * x + y * y))
}

/// Lays a sprite's file over the picture.
pub fn sprite(target: &mut Theirs, file: &[u8], corner: Point) {
    let (width, dots) = (i32::from(file[5]), &file[9..]);
    for (index, dot) in (0..).zip(dots) {
        let pixel = Pixel(corner + Point::new(index % width, index / width), Gray4::new(dot & 15));
        let Ok(()) = pixel.draw(&mut Blending(target, Gray4::new(dot >> 4)));
    }
}

/// Requires each dot to be within some grays of the reference.
pub fn check(name: &str, ours: &impl GetPixel<Color = Gray4>, theirs: &Theirs, leeway: u8) {
    for at in theirs.bounding_box().points() {
        let [ours, theirs] = [ours.pixel(at), theirs.pixel(at)].map(|gray| gray.unwrap().luma());
        assert!(ours.abs_diff(theirs) <= leeway, "{name} differs at {at}");
    }
}
