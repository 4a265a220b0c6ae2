//! The pictures of the manual's page on drawing.

use std::fmt::Write;

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::{BinaryColor, Gray4, Rgb565};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, Circle, Line, Polyline, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle,
    RoundedRectangle, Triangle,
};
use embedded_graphics::text::Text;
use lcd_examples::Result;
use lcdsim::{Bench, Bus, Module};
use scenes::Scene;
use st7528::module::AMG128128Q;
use st7528::{
    Align, Font, FontStyle, Framebuffer, Monochrome, Orientation, Rotation, Sixteenths, Sprite,
    St7528, Surface, include_font, include_sprite,
};

use crate::sheet::sheet;

macro_rules! asset {
    ($name:literal) => {
        concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/scenes/assets/", $name)
    };
}

static SANS: Font = include_font!(asset!("sans-12.font"));
static WEATHER: Sprite<32, 24, 3> = include_sprite!(asset!("weather.sprite"));
static BELL: Sprite<10, 12, 2> = include_sprite!(asset!("bell.sprite"));
static BATTERY: Sprite<13, 7, 1> = include_sprite!(asset!("battery.sprite"));

const BLACK: FontStyle = FontStyle::new(&SANS, Gray4::BLACK);
const WHITE: FontStyle = FontStyle::new(&SANS, Gray4::WHITE);

type Draw = fn(&mut Framebuffer) -> Result;

fn row(name: &str, drawings: [(&str, Draw); 3]) -> Result {
    let mut pictures = Vec::new();
    for (caption, draw) in drawings {
        let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
        let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
        let mut frame = Framebuffer::new(&AMG128128Q);
        draw(&mut frame)?;
        display.flush(&mut frame)?;
        pictures.push((caption, bench.glass().render()));
    }
    sheet(name, 3, &pictures)
}

fn area(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// From one luma at the left to another at the right.
fn gradient(frame: &mut Framebuffer, from: i32, to: i32) -> Result {
    let (all, gray) = (frame.bounding_box(), |at: Point| from + (to - from) * at.x / 127);
    Ok(frame.fill_contiguous(&all, all.points().map(|at| Gray4::new(gray(at) as u8)))?)
}

fn labels(frame: &mut Framebuffer) -> Result {
    gradient(frame, 15, 7)?;
    frame.draw_text(&Text::new("Soft edges blend\ninto the picture,", Point::new(6, 30), BLACK));
    frame.fill_solid(&area(0, 64, 128, 64), Gray4::new(2))?;
    frame.draw_text(&Text::new("in any gray\nand on any.", Point::new(6, 90), WHITE));
    Ok(())
}

fn boxes(frame: &mut Framebuffer) -> Result {
    let style = BLACK.with_background(Gray4::new(12));
    let corners =
        [(Align::Left, Align::Top), (Align::Center, Align::Middle), (Align::Right, Align::Bottom)];
    for (y, (across, down)) in (4..).step_by(33).zip(corners) {
        let text_box = frame.text_box(&area(4, y, 120, 29), style);
        write!(text_box.aligned(across).aligned(down), "{across:?}, {down:?}")?;
    }
    frame.text_box(&area(4, 105, 120, 17), style).with_ellipsis().print("Temperature compensation");
    Ok(())
}

fn paragraph(frame: &mut Framebuffer) -> Result {
    gradient(frame, 0, 5)?;
    let text = "Hold the probe in the liquid until the reading settles. Then press OK to store it \
        as the new reference point, or Back to keep the old one.";
    frame.text_box(&area(5, 4, 118, 120), WHITE).wrapped().with_ellipsis().print(text);
    Ok(())
}

fn shapes<const SMOOTH: bool>(frame: &mut Framebuffer) -> Result {
    let pen = |width| PrimitiveStyle::with_stroke(Gray4::BLACK, width);
    let both = PrimitiveStyleBuilder::from(&pen(1)).fill_color(Gray4::new(9)).build();
    let zigzag = [(70, 120), (84, 92), (96, 114), (108, 86), (122, 104)].map(Point::from);
    macro_rules! draw {
        ($($styled:expr),*) => {
            $(if SMOOTH { frame.draw_smooth(&$styled) } else { $styled.draw(frame)? })*
        };
    }
    draw!(
        Arc::new(Point::new(8, 8), 52, 135.0.deg(), 270.0.deg()).into_styled(pen(6)),
        Line::new(Point::new(33, 36), Point::new(46, 20)).into_styled(pen(3)),
        Circle::new(Point::new(76, 6), 45).into_styled(both),
        RoundedRectangle::with_equal_corners(area(6, 60, 116, 19), Size::new(9, 9))
            .into_styled(both),
        Triangle::new(Point::new(8, 120), Point::new(26, 86), Point::new(60, 112))
            .into_styled(both),
        Polyline::new(&zigzag).into_styled(pen(2))
    );
    Ok(())
}

fn traces(frame: &mut Framebuffer) -> Result {
    let wave = |unit: f64, middle: f64| -> Vec<Point> {
        let point =
            |x: f64| [x, middle + 9.0 * (x / 16.0).sin()].map(|it| (it * unit).round() as i32);
        (2..63).map(|step| point(f64::from(2 * step)).into()).collect()
    };
    let pen = |width| PrimitiveStyle::with_stroke(Gray4::BLACK, width);
    frame.draw_text(&Text::new("on dots", Point::new(4, 16), BLACK));
    frame.draw_smooth(&Polyline::new(&wave(1.0, 38.0)).into_styled(pen(1)));
    frame.draw_text(&Text::new("between dots", Point::new(4, 80), BLACK));
    frame.draw_smooth(&Sixteenths(Polyline::new(&wave(16.0, 102.0)).into_styled(pen(16))));
    Ok(())
}

fn sprites(frame: &mut Framebuffer) -> Result {
    gradient(frame, 15, 5)?;
    for step in 0..3 {
        frame.draw_sprite(&WEATHER, Point::new(8 + 40 * step, 14 + 38 * step));
    }
    Ok(())
}

fn icons(frame: &mut Framebuffer) -> Result {
    for (y, ground, ink) in [(0, 15, 0), (43, 15, 9), (86, 1, 15)] {
        frame.fill_solid(&area(0, y, 128, 43), Gray4::new(ground))?;
        for (x, icon) in [(20, BELL.icon()), (52, BATTERY.icon()), (96, WEATHER.icon())] {
            let place = Rectangle::with_center(Point::new(x, y + 21), icon.size());
            frame.draw_icon(icon.tinted(Gray4::new(ink)), place.top_left);
        }
    }
    Ok(())
}

fn thermostat(screen: &mut impl Surface) -> Result {
    Ok(Scene::Instrument.draw(screen, 20)?)
}

fn turned(frame: &mut Framebuffer, orientation: impl Into<Orientation>) -> Result {
    frame.set_orientation(orientation);
    thermostat(frame)
}

fn in_colour(frame: &mut Framebuffer) -> Result {
    for (x, y, colour) in [(34, 8, Rgb565::GREEN), (6, 56, Rgb565::RED), (62, 56, Rgb565::BLUE)] {
        let disc = Circle::new(Point::new(x, y), 60).into_styled(PrimitiveStyle::with_fill(colour));
        disc.draw(&mut frame.color_converted())?;
    }
    Ok(())
}

fn in_one_bit(frame: &mut Framebuffer) -> Result {
    let (mut target, on) = (Monochrome::new(frame), BinaryColor::On);
    area(8, 40, 112, 48).into_styled(PrimitiveStyle::with_stroke(on, 2)).draw(&mut target)?;
    let style = MonoTextStyle::new(&FONT_6X10, on);
    Text::new("Written for a\none-bit display", Point::new(18, 61), style).draw(&mut target)?;
    Ok(())
}

pub fn all() -> Result {
    row("text", [("draw_text", labels), ("aligned boxes", boxes), ("wrapped", paragraph)])?;
    row(
        "shapes",
        [("draw", shapes::<false>), ("draw_smooth", shapes::<true>), ("Sixteenths", traces)],
    )?;
    row(
        "views",
        [
            ("within", |it| thermostat(&mut it.within(&area(20, 30, 80, 70)))),
            ("shifted", |it| thermostat(&mut it.shifted(Point::new(30, -24)))),
            ("both: the demo's list", |it| Ok(Scene::Languages.draw(it, 115)?)),
        ],
    )?;
    row(
        "sprites",
        [
            ("draw_sprite", sprites),
            ("tinted icons", icons),
            ("icons in a table", |it| Ok(Scene::Languages.draw(it, 40)?)),
        ],
    )?;
    row(
        "areas",
        [
            ("invert", |it| thermostat(it).map(|()| it.invert(&area(86, 18, 42, 62)))),
            ("coverage", |it| {
                thermostat(it)?;
                Ok(it.coverage(Gray4::BLACK).fill_solid(&area(0, 80, 128, 48), Gray4::new(7))?)
            }),
            ("move_area", |it| {
                thermostat(it)
                    .map(|()| it.move_area(&area(0, 82, 128, 46), Point::new(-40, 0), Gray4::WHITE))
            }),
        ],
    )?;
    row(
        "rotation",
        [
            ("Deg90", |it| turned(it, Rotation::Deg90)),
            ("Deg180", |it| turned(it, Rotation::Deg180)),
            ("mirrored", |it| turned(it, Orientation::new(Rotation::Deg0).mirrored())),
        ],
    )?;
    row(
        "other-crates",
        [
            ("color_converted", in_colour),
            ("Monochrome", in_one_bit),
            ("coverage, with a pixel font", |it| {
                gradient(it, 15, 8)?;
                let style = MonoTextStyle::new(&FONT_6X10, Gray4::new(9));
                let text = Text::new("Gray 9 lays on\n9/15 of the ink", Point::new(18, 61), style);
                Ok(text.draw(&mut it.coverage(Gray4::BLACK)).map(drop)?)
            }),
        ],
    )
}
