//! The instrument screen.

use embedded_graphics::image::Image;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::{FONT_5X7, FONT_6X10, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;

use crate::{PLANET, signal, sine, temperature};

pub fn draw<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: u32) -> Result<(), D::Error> {
    target.clear(Gray4::WHITE)?;
    for x in 0..16 {
        let block = Rectangle::new(Point::new(8 * x, 0), Size::new(8, 13));
        target.fill_solid(&block, Gray4::new((x - 6).max(0) as u8))?;
    }
    Text::new("ST7528 16 grays", Point::new(4, 9), MonoTextStyle::new(&FONT_6X10, Gray4::WHITE))
        .draw(target)?;
    Image::new(&PLANET, Point::new(85, 17)).draw(target)?;
    gauge(target, tick)?;

    let (degrees, tenths) = temperature(tick);
    let digits = [degrees / 10, degrees % 10, 0, tenths].map(|digit| b'0' + digit as u8);
    let reading = [digits[0], digits[1], b'.', digits[3]];
    let bold = MonoTextStyle::new(&FONT_9X15_BOLD, Gray4::BLACK);
    let next =
        Text::new(str::from_utf8(&reading).unwrap_or(""), Point::new(15, 73), bold).draw(target)?;
    Text::new("°C", next, bold).draw(target)?;
    Text::new("probe 1\ncabin", Point::new(86, 66), MonoTextStyle::new(&FONT_5X7, Gray4::new(5)))
        .draw(target)?;
    chart(target, tick)
}

fn gauge<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: u32) -> Result<(), D::Error> {
    const HUB: Point = Point::new(41, 54);
    let at = |degrees: i32, radius: i32| {
        HUB - Point::new(radius * sine(degrees + 90), radius * sine(degrees)) / 1000
    };
    for degrees in 0..=180 {
        let style = PrimitiveStyle::with_stroke(Gray4::new(14 - (degrees * 14 / 180) as u8), 2);
        Line::new(at(degrees, 29), at(degrees, 37)).into_styled(style).draw(target)?;
    }
    for degrees in (0..=180).step_by(30) {
        Line::new(at(degrees, 23), at(degrees, 26))
            .into_styled(PrimitiveStyle::with_stroke(Gray4::new(6), 1))
            .draw(target)?;
    }
    let needle = Line::new(HUB, at(i32::from(signal(tick)) * 180 / 100, 27));
    needle.into_styled(PrimitiveStyle::with_stroke(Gray4::BLACK, 2)).draw(target)?;
    Circle::with_center(HUB, 7).into_styled(PrimitiveStyle::with_fill(Gray4::new(3))).draw(target)
}

/// A sweep, as on an oscilloscope: few columns change from one tick to the next.
fn chart<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: u32) -> Result<(), D::Error> {
    const BOTTOM: i32 = 123;
    let frame = Rectangle::new(Point::new(3, 80), Size::new(122, 45));
    frame.into_styled(PrimitiveStyle::with_stroke(Gray4::new(7), 1)).draw(target)?;
    let height = |sample: u32| i32::from(signal(sample)) * 42 / 100;
    for sample in 0..120 {
        let (x, ahead) = (4 + sample as i32, (sample + 120 - tick % 120) % 120);
        let grid = (1..4)
            .filter(|_| x % 2 == 0)
            .map(|line| Pixel(Point::new(x, 80 + 11 * line), Gray4::new(10)));
        target.draw_iter(grid)?;
        if (1..8).contains(&ahead) {
            continue;
        }
        let area = (0..height(sample))
            .map(|up| Pixel(Point::new(x, BOTTOM - up), Gray4::new(14 - up as u8 / 4)));
        target.draw_iter(area)?;
        let trace = Line::new(
            Point::new(x, BOTTOM - height(sample + 119)),
            Point::new(x, BOTTOM - height(sample)),
        );
        trace.into_styled(PrimitiveStyle::with_stroke(Gray4::BLACK, 1)).draw(target)?;
    }
    Ok(())
}
