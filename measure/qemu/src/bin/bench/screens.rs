//! Whole screens: a GUI frame, for which LVGL's quoted counts are the baselines, and a list.

use core::convert::Infallible;
use core::hint::black_box;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Baseline, Text};
use qemu::gui;
use st7528::{Digests, Font, FontStyle, Framebuffer, Strip, Surface, include_font};

use crate::Theirs;
use crate::count::{instructions, print_gain};
use crate::flush::{count_strips, display};
use crate::reference::{self, Blending, in_arc, in_rounded};

static SANS: Font = include_font!("../../../../../examples/scenes/assets/sans-12.font");
const WEATHER: &[u8] = include_bytes!("../../../../../examples/scenes/assets/weather.sprite");

const NUMBER: Rectangle = Rectangle::new(Point::new(15, 43), Size::new(50, 15));
const WINDOW: Rectangle = Rectangle::new(Point::new(0, 14), Size::new(128, 100));
const SELECTED: Rectangle = row(2);

const LABELS: [&str; 8] = [
    "Range",
    "Automatic power-off",
    "Backlight",
    "Temperature compensation",
    "Beeper",
    "Language",
    "Logging interval in seconds",
    "About",
];

const fn row(index: i32) -> Rectangle {
    Rectangle::new(Point::new(4, 9 + 16 * index), Size::new(112, 16))
}

fn list(screen: &mut impl Surface) -> Result<(), Infallible> {
    screen.clear(Gray4::WHITE)?;
    let mut window = screen.within(black_box(&WINDOW));
    for (index, label) in (0..).zip(black_box(&LABELS)) {
        let style = FontStyle::new(&SANS, Gray4::BLACK);
        window.text_box(&row(index), style).with_ellipsis().print(label);
    }
    window.invert(&SELECTED);
    Ok(())
}

fn list_by_pixels(target: &mut Theirs) {
    let Ok(()) = target.clear(Gray4::WHITE);
    let (style, mut blending) =
        (FontStyle::new(&SANS, Gray4::BLACK), Blending(target, Gray4::BLACK));
    let ellipsis = if SANS.contains('…') { "…" } else { "..." };
    for (index, label) in (0..).zip(LABELS) {
        let text = |text, at| Text::with_baseline(text, at, style, Baseline::Top);
        let width = |words| text(words, Point::zero()).bounding_box().size.width;
        let (area, mut shown) = (row(index), label);
        let tail = if width(label) > area.size.width { ellipsis } else { "" };
        while width(shown) + width(tail) > area.size.width {
            shown = shown[..shown.len() - 1].trim_end();
        }
        let mut pen = area.top_left - text(shown, Point::zero()).bounding_box().top_left;
        for words in [shown, tail] {
            pen = reference::letters(&mut blending.clipped(&WINDOW), &text(words, pen));
        }
    }
    for at in SELECTED.points() {
        target.set_pixel(at, Gray4::new(15 - target.pixel(at).unwrap().luma()));
    }
}

fn frame_by_pixels(target: &mut Theirs, number: &str) {
    let Ok(()) = target.clear(Gray4::WHITE);
    let Ok(()) = target.fill_solid(&gui::BAR, Gray4::new(3));
    for (end, gray) in [((1, 1), 12), ((643, -766), 2)] {
        reference::shape(target, Gray4::new(gray), |x, y| in_arc((x, y), [6, 16, 68, 6], end));
    }
    reference::sprite(target, WEATHER, Point::new(88, 30));
    let in_a_row = |x, y| gui::ROWS.iter().any(|row| in_rounded((x, y), [4, row.0, 120, 15], 5));
    reference::shape(target, Gray4::new(13), in_a_row);
    gui::texts(number, |text, ink| _ = reference::letters(&mut Blending(target, ink), text));
}

pub fn run(ours: &mut Framebuffer, strip: &mut Strip, digests: &mut Digests, theirs: &mut Theirs) {
    let mut display = display().with_digests(digests);
    crate::drawing::image(ours);
    display.flush(ours).unwrap();
    let count = instructions(&mut || {
        let Ok(()) = gui::frame(ours, black_box("21.5"));
        display.flush(ours).unwrap();
    });
    print_gain("gui-frame", count, 897_000);
    frame_by_pixels(theirs, "21.5");
    reference::check("gui-frame", ours, theirs, 2);

    let count = instructions(&mut || {
        let Ok(()) = gui::frame(&mut ours.within(black_box(&NUMBER)), black_box("21.6"));
        display.flush(ours).unwrap();
    });
    print_gain("gui-number", count, 305_000);
    frame_by_pixels(theirs, "21.6");
    reference::check("gui-number", ours, theirs, 2);
    let count = count_strips(strip, ours, |strip| gui::frame(strip, black_box("21.6")));
    print_gain("gui-strips", count, 1_208_000);

    print_gain("list", instructions(&mut || _ = list(ours)), 170_000);
    list_by_pixels(theirs);
    reference::check("list", ours, theirs, 0);
    print_gain("list-strips", count_strips(strip, ours, list), 400_000);
}
