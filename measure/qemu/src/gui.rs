//! A thermostat's frame, which is both counted and weighed.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{
    Arc, PrimitiveStyle, PrimitiveStyleBuilder, Rectangle, RoundedRectangle, StrokeAlignment,
};
use embedded_graphics::text::{Alignment, Text};
use st7528::{Font, FontStyle, Sprite, Surface, include_font, include_sprite};

static SANS: Font = include_font!("../../../examples/scenes/assets/sans-10.font");
static BOLD: Font = include_font!("../../../examples/scenes/assets/bold-20.font");
static WEATHER: Sprite<32, 24, 3> =
    include_sprite!("../../../examples/scenes/assets/weather.sprite");

/// The title bar.
pub const BAR: Rectangle = Rectangle::new(Point::zero(), Size::new(128, 13));

/// The top of each rounded row, and its label and value.
pub const ROWS: [(i32, &str, &str); 3] =
    [(78, "Humidity", "46%"), (95, "Fan speed", "Auto"), (112, "Schedule", "On")];

/// A ring, or a part of one, with its stroke inside.
pub const fn ring(gray: Gray4, width: u32) -> PrimitiveStyle<Gray4> {
    let stroke = PrimitiveStyleBuilder::new().stroke_color(gray).stroke_width(width);
    stroke.stroke_alignment(StrokeAlignment::Inside).build()
}

/// Draws all of it.
pub fn frame(screen: &mut impl Surface, number: &str) -> Result<(), Infallible> {
    screen.clear(Gray4::WHITE)?;
    screen.fill_solid(&BAR, Gray4::new(3))?;
    for (sweep, gray) in [(270.0.deg(), 12), (175.0.deg(), 2)] {
        let arc = Arc::new(Point::new(6, 16), 68, 135.0.deg(), sweep);
        screen.draw_smooth(&arc.into_styled(ring(Gray4::new(gray), 6)));
    }
    screen.draw_sprite(&WEATHER, Point::new(88, 30));
    for (y, ..) in ROWS {
        let area = Rectangle::new(Point::new(4, y), Size::new(120, 15));
        let row = RoundedRectangle::with_equal_corners(area, Size::new(5, 5));
        screen.draw_smooth(&row.into_styled(PrimitiveStyle::with_fill(Gray4::new(13))));
    }
    texts(number, |text, _| screen.draw_text(text));
    Ok(())
}

/// Hands out each of its texts, and the ink of that.
pub fn texts(number: &str, mut draw: impl FnMut(&Text<'_, FontStyle<'_>>, Gray4)) {
    let mut write = |text, (x, y), font, ink, alignment| {
        draw(
            &Text::with_alignment(text, Point::new(x, y), FontStyle::new(font, ink), alignment),
            ink,
        );
    };
    write("Living room", (3, 9), &SANS, Gray4::WHITE, Alignment::Left);
    write("12:45", (124, 9), &SANS, Gray4::WHITE, Alignment::Right);
    write(number, (39, 57), &BOLD, Gray4::BLACK, Alignment::Center);
    for (y, label, value) in ROWS {
        write(label, (9, y + 10), &SANS, Gray4::BLACK, Alignment::Left);
        write(value, (118, y + 10), &SANS, Gray4::BLACK, Alignment::Right);
    }
}
