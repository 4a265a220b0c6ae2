//! A thermostat's home screen.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use st7528::{Sprite, Surface, include_sprite};

use crate::look::{BODY, CAPTION, HEADLINE, centred, label, rectangle, title_bar};
use crate::{signal, sine, temperature};

static DIAL: Sprite<76, 60, 8> = include_sprite!("../assets/dial.sprite");
static KNOB: Sprite<11, 11, 2> = include_sprite!("../assets/knob.sprite");
static WEATHER: Sprite<32, 24, 3> = include_sprite!("../assets/weather.sprite");
static DROP: Sprite<8, 11, 2> = include_sprite!("../assets/drop.sprite");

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

fn dial(screen: &mut impl Surface, tick: u32) {
    const HUB: Point = Point::new(42, 57);
    screen.draw_sprite(&DIAL, HUB - Point::new(38, 38));
    let angle = i32::from(signal(tick)) * 240 / 100 - 30;
    let knob = HUB - Point::new(sine(angle + 90), sine(angle)) * 35 / 1000;
    screen.draw_sprite(&KNOB, knob - Point::new(5, 5));

    let (degrees, tenths) = temperature(tick);
    let [tens, units, tenths] = [degrees / 10, degrees % 10, tenths].map(|n| b'0' + n as u8);
    let reading = [tens, units, b'.', tenths];
    centred(screen, str::from_utf8(&reading).unwrap_or_default(), HUB.x, 61, HEADLINE);
    centred(screen, "°C", HUB.x - 1, 42, CAPTION);
    let mode = if signal(tick) < 50 { "heating" } else { "cooling" };
    centred(screen, mode, HUB.x, 75, CAPTION);
}

/// A sweep, as on an oscilloscope: few columns change from one tick to the next.
fn chart(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    const BOTTOM: i32 = 116;
    // In sixteenths of a dot, so that the trace can be smooth.
    let top = |sample: u32| 16 * BOTTOM - i32::from(signal(sample)) * 16 * 32 / 100;
    for sample in 0..120 {
        let x = 4 + sample as i32;
        if x % 2 == 0 {
            screen.draw_iter([86, 96, 106].map(|y| Pixel(Point::new(x, y), Gray4::new(11))))?;
        }
        if (1..6).contains(&((sample + 120 - tick % 120) % 120)) {
            continue;
        }
        let shade = |y| Pixel(Point::new(x, y), Gray4::new(14 - (BOTTOM - y) as u8 / 5));
        screen.draw_iter((top(sample) / 16 + 1..BOTTOM).map(shade))?;
        let (from, to) = (top(sample + 119), top(sample));
        let (first, end) = (from.min(to) - 6, from.max(to) + 10);
        let covered = |y: i32| (end.min(16 * y + 16) - first.max(16 * y)).clamp(0, 15) as u8;
        let trace =
            (first / 16..=end / 16).map(|y| Pixel(Point::new(x, y), Gray4::new(covered(y))));
        screen.coverage(Gray4::BLACK).draw_iter(trace)?;
    }
    screen.fill_solid(&rectangle(4, BOTTOM, 120, 1), Gray4::new(6))?;
    for (x, hour) in [(19, "03"), (49, "09"), (79, "15"), (109, "21")] {
        screen.fill_solid(&rectangle(x, BOTTOM + 1, 1, 1), Gray4::new(6))?;
        centred(screen, hour, x, 126, CAPTION);
    }
    Ok(())
}
