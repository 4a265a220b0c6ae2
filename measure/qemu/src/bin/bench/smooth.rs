//! Soft edges over a gradient. The baselines are LVGL's counts, which are quoted.

use core::hint::black_box;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, Line, PrimitiveStyle, Rectangle, RoundedRectangle,
};
use st7528::{Framebuffer, Sprite, Surface};

use crate::count::{instructions, print_gain};
use crate::reference::{self, in_arc, in_rounded};
use crate::{Theirs, drawing};

const BLACK: Gray4 = Gray4::BLACK;
const FILL: PrimitiveStyle<Gray4> = PrimitiveStyle::with_fill(BLACK);

/// A black disc that fades from its middle to its rim.
const SOFT_FILE: [u8; 9 + 1024] = {
    let (mut file, mut index) = ([0; 9 + 1024], 0);
    let (header, dots) = file.split_at_mut(9);
    header.copy_from_slice(b"ST7S\x01\x20\0\x20\0");
    while index < dots.len() {
        let (x, y) = (2 * (index % 32) as i32 - 31, 2 * (index / 32) as i32 - 31);
        let depth = 32 - (x * x + y * y).isqrt();
        dots[index] = if depth > 15 {
            15
        } else if depth > 0 {
            depth as u8
        } else {
            0
        };
        index += 1;
    }
    file
};

static SOFT: Sprite<32, 32, 4> = {
    let Ok(sprite) = Sprite::from_slice(&SOFT_FILE) else { panic!() };
    sprite
};

/// A name, LVGL's count, our drawing and the reference's.
type Row = (&'static str, u32, fn(&mut Framebuffer), fn(&mut Theirs));

const ROWS: [Row; 5] = [
    ("smooth-line", 209_000, line, |it| reference::shape(it, BLACK, in_line)),
    ("smooth-arc", 287_000, arc, |it| {
        reference::shape(it, BLACK, |x, y| in_arc((x, y), [14, 14, 100, 8], (1, 1)));
    }),
    ("smooth-disc", 95_000, disc, |it| {
        reference::shape(it, BLACK, |x, y| in_rounded((x, y), [34, 34, 60, 60], 30));
    }),
    ("smooth-rounded", 40_000, rounded, |it| {
        reference::shape(it, BLACK, |x, y| in_rounded((x, y), [14, 49, 100, 30], 8));
    }),
    ("soft-sprite", 24_000, sprite, |it| reference::sprite(it, &SOFT_FILE, Point::new(40, 37))),
];

fn line(frame: &mut Framebuffer) {
    let line = Line::new(Point::new(10, 20), Point::new(117, 90));
    frame.draw_smooth(&black_box(line.into_styled(PrimitiveStyle::with_stroke(BLACK, 3))));
}

/// The line is 128 dots long, to a thousandth.
fn in_line(x: i32, y: i32) -> bool {
    let (x, y) = (x - 16 * 10 - 8, y - 16 * 20 - 8);
    let (along, beside) = (107 * x + 70 * y, 107 * y - 70 * x);
    beside.abs() < 128 * 24 && (-128 * 8..16 * (107 * 107 + 70 * 70) + 128 * 8).contains(&along)
}

fn arc(frame: &mut Framebuffer) {
    let arc = Arc::new(Point::new(14, 14), 100, 135.0.deg(), 270.0.deg());
    frame.draw_smooth(&black_box(arc.into_styled(qemu::gui::ring(BLACK, 8))));
}

fn disc(frame: &mut Framebuffer) {
    frame.draw_smooth(&black_box(Circle::new(Point::new(34, 34), 60).into_styled(FILL)));
}

fn rounded(frame: &mut Framebuffer) {
    let area = Rectangle::new(Point::new(14, 49), Size::new(100, 30));
    let shape = RoundedRectangle::with_equal_corners(area, Size::new(8, 8));
    frame.draw_smooth(&black_box(shape.into_styled(FILL)));
}

fn sprite(frame: &mut Framebuffer) {
    frame.draw_sprite(black_box(&SOFT), black_box(Point::new(40, 37)));
}

pub fn run(ours: &mut Framebuffer, theirs: &mut Theirs) {
    for (name, baseline, draw, draw_reference) in ROWS {
        drawing::gradient(ours);
        drawing::gradient(theirs);
        print_gain(name, instructions(&mut || draw(ours)), baseline);
        draw_reference(theirs);
        reference::check(name, ours, theirs, if name == "soft-sprite" { 0 } else { 2 });
    }
}
