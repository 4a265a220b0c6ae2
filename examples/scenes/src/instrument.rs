//! A thermostat's home screen.

use core::convert::Infallible;
use core::fmt::Write;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, Polyline, PrimitiveStyle, PrimitiveStyleBuilder, StrokeAlignment,
};
use st7528::{Align, Sixteenths, Sprite, Surface, include_sprite};

use crate::look::{BODY, CAPTION, DROP, HEADLINE, centred, label, rectangle, title_bar};
use crate::{signal, sine, temperature, wave};

static WEATHER: Sprite<32, 24, 3> = include_sprite!("../assets/weather.sprite");

pub fn draw(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    title_bar(screen, "Living room")?;
    dial(screen, tick);

    screen.fill_solid(&rectangle(84, 21, 1, 58), Gray4::new(12))?;
    screen.draw_sprite(&WEATHER, Point::new(90, 20));
    centred(screen, "12°", 107, 56, BODY);
    screen.draw_sprite(&DROP, Point::new(89, 66));
    label(screen, "46%", 99, 75, BODY);
    chart(screen, tick)
}

const HUB: Point = Point::new(42, 57);

/// The dial's ends, in degrees clockwise from the right.
const COLD: i32 = 149;
const HOT: i32 = 391;

/// The middle of the dial's track, at an angle.
fn on_track(degrees: i32) -> Point {
    let rounded = |thousandths: i32| (35 * thousandths + 500).div_euclid(1000);
    HUB + Point::new(rounded(sine(degrees + 90)), rounded(sine(degrees)))
}

fn inside(gray: Gray4, width: u32) -> PrimitiveStyleBuilder<Gray4> {
    let style = PrimitiveStyleBuilder::new().stroke_alignment(StrokeAlignment::Inside);
    style.stroke_color(gray).stroke_width(width)
}

fn dial(screen: &mut impl Surface, tick: u32) {
    let disc = |degrees, diameter| Circle::with_center(on_track(degrees), diameter);
    let filled = |luma| PrimitiveStyle::with_fill(Gray4::new(luma));
    screen.draw_smooth(&disc(COLD, 5).into_styled(filled(12)));
    screen.draw_smooth(&disc(HOT, 5).into_styled(filled(0)));
    // Each of the track's 13 grays runs a little under the next, so that no white shows between.
    for (step, luma) in (0..).zip((0..=12).rev()) {
        let start = COLD + (HOT - COLD) * step / 13;
        let sweep = (HOT - start).min(21);
        let arc = Arc::with_center(HUB, 75, (start as f32).deg(), (sweep as f32).deg());
        screen.draw_smooth(&arc.into_styled(inside(Gray4::new(luma), 5).build()));
    }
    let knob = COLD + (HOT - COLD) * i32::from(signal(tick)) / 100;
    screen.draw_smooth(&disc(knob, 11).into_styled(filled(15)));
    screen.draw_smooth(&disc(knob, 9).into_styled(inside(Gray4::BLACK, 2).build()));

    let (degrees, tenths) = temperature(tick);
    let reading = screen.text_box(&rectangle(13, 43, 60, 22), HEADLINE);
    let _ = write!(reading.aligned(Align::Center), "{degrees}.{tenths}");
    centred(screen, "°C", HUB.x - 1, 42, CAPTION);
    let mode = if signal(tick) < 50 { "heating" } else { "cooling" };
    centred(screen, mode, HUB.x, 75, CAPTION);
}

const LEFT: i32 = 4;
const BOTTOM: i32 = 116;

/// A sweep, as on an oscilloscope: few columns change from one tick to the next.
fn chart(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    for y in [86, 96, 106] {
        let dots = (LEFT..LEFT + 120).step_by(2).map(|x| Point::new(x, y));
        screen.draw_iter(dots.map(|at| Pixel(at, Gray4::new(11))))?;
    }
    let pen = (tick % 120) as i32;
    for (from, to) in [((pen - 114).max(0), pen + 1), (pen + 6, 120)] {
        let area = rectangle(LEFT + from, 80, (to - from).max(0) as u32, 36);
        plot(&mut screen.within(&area))?;
    }
    screen.fill_solid(&rectangle(LEFT, BOTTOM, 120, 1), Gray4::new(6))?;
    for (x, hour) in [(19, "03"), (49, "09"), (79, "15"), (109, "21")] {
        screen.fill_solid(&rectangle(x, BOTTOM + 1, 1, 1), Gray4::new(6))?;
        centred(screen, hour, x, 126, CAPTION);
    }
    Ok(())
}

fn plot(screen: &mut impl Surface) -> Result<(), Infallible> {
    // In sixteenths of a dot.
    let top = |sample: i32| 16 * BOTTOM - wave(sample) * 16 * 32 / 100_000;
    for x in screen.held_area().columns() {
        let shade = |y| Pixel(Point::new(x, y), Gray4::new(14 - (BOTTOM - y) as u8 / 5));
        screen.draw_iter((top(x - LEFT) / 16 + 1..BOTTOM).map(shade))?;
    }
    let points: [Point; 41] = core::array::from_fn(|index| {
        let sample = 3 * index as i32;
        Point::new(16 * (LEFT + sample), top(sample))
    });
    let pen = PrimitiveStyle::with_stroke(Gray4::BLACK, 20);
    screen.draw_smooth(&Sixteenths(Polyline::new(&points).into_styled(pen)));
    Ok(())
}
