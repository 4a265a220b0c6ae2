//! The scenes of the 8x2.

use core::fmt::Write;

use charlcd::widgets::{self, icon};
use charlcd::{Region, Screen};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle};

use crate::{signal, sine, temperature};

pub fn reading(screen: &mut Screen<16>, tick: u32) {
    let (degrees, tenths) = temperature(tick);
    screen.put_glyph(icon::THERMOMETER);
    // Writing to a screen cannot fail.
    let _ = write!(screen, "{degrees}.{tenths}°C");
    screen.put_glyph(if signal(tick) > 70 { icon::BELL } else { icon::BATTERY_HALF });
    widgets::horizontal_bar(screen, Region::new(0, 1, 8, 1), signal(tick), 100);
}

pub fn widgets(screen: &mut Screen<16>, tick: u32) {
    let seconds = [tick / 250 % 6, tick / 25 % 10].map(|digit| b'0' + digit as u8);
    widgets::big_digits(screen, 0, 0, str::from_utf8(&seconds).unwrap_or(""));
    let history: [u16; 15] = core::array::from_fn(|age| signal(tick % 120 + 8 * age as u32));
    widgets::sparkline(screen, Region::new(3, 1, 3, 1), &history, 100);
    let _ = screen.set_cursor(3, 0);
    let _ = write!(screen, "{:2}%", signal(tick));
    widgets::vertical_bar(screen, Region::new(7, 0, 1, 2), signal(tick), 100);
}

pub fn languages(screen: &mut Screen<16>, tick: u32) {
    const GREETINGS: [&str; 7] = [
        "Привет,\nмир!",
        "Grüße\naus Köln",
        "Cześć,\nświecie!",
        "Γειά σου\nκόσμε",
        "Çà et là\n5 € l'un",
        "コンニチハ\nセカイ",
        "Dobrý\nvečer",
    ];
    screen.print(GREETINGS[tick as usize / 30 % GREETINGS.len()]);
}

/// A clock face, and then a marquee.
pub fn canvas(screen: &mut Screen<16>, tick: u32) {
    if tick % 300 >= 100 {
        return widgets::marquee(
            screen,
            0,
            "A marquee, by display shift",
            (tick % 300 - 100) as usize / 7,
        );
    }
    screen.print("Dots\ntoo:");
    let mut canvas = screen.canvas_in(Region::new(5, 0, 3, 2)).with_gaps();
    let (pen, hub) = (PrimitiveStyle::with_stroke(BinaryColor::On, 1), Point::new(8, 8));
    let degrees = (tick % 60) as i32 * 6 + 30;
    let Ok(()) = Circle::with_center(hub, 17).into_styled(pen).draw(&mut canvas);
    let Ok(()) = Line::new(hub, hub + Point::new(sine(degrees), -sine(degrees + 90)) * 6 / 1000)
        .into_styled(pen)
        .draw(&mut canvas);
}
