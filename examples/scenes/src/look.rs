//! What the scenes share: fonts, labels, pills and the title bar.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, Rectangle, RoundedRectangle};
use embedded_graphics::text::{Alignment, Text};
use st7528::{Font, FontStyle, Sprite, Surface, include_font, include_sprite};

pub static SANS_10: Font = include_font!("../assets/sans-10.font");
pub static SANS_12: Font = include_font!("../assets/sans-12.font");
pub static BOLD_20: Font = include_font!("../assets/bold-20.font");
static STATUS: Sprite<30, 9, 2> = include_sprite!("../assets/status.sprite");
pub static DROP: Sprite<8, 11, 2> = include_sprite!("../assets/drop.sprite");

pub const CAPTION: FontStyle = FontStyle::new(&SANS_10, Gray4::new(4));
pub const BODY: FontStyle = FontStyle::new(&SANS_12, Gray4::BLACK);
pub const HEADLINE: FontStyle = FontStyle::new(&BOLD_20, Gray4::BLACK);

/// Text that begins at a point of its baseline.
pub fn label(screen: &mut impl Surface, text: &str, x: i32, y: i32, style: FontStyle) {
    screen.draw_text(&Text::new(text, Point::new(x, y), style));
}

pub fn centred(screen: &mut impl Surface, text: &str, x: i32, y: i32, style: FontStyle) {
    screen.draw_text(&Text::with_alignment(text, Point::new(x, y), style, Alignment::Center));
}

pub const fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

/// Fills an area, but for its corners.
pub fn pill(screen: &mut impl Surface, area: Rectangle, gray: Gray4) {
    let shape = RoundedRectangle::with_equal_corners(area, Size::new(5, 5));
    screen.draw_smooth(&shape.into_styled(PrimitiveStyle::with_fill(gray)));
}

/// Clears the screen, and fills its top 15 rows.
pub fn title_bar(screen: &mut impl Surface, title: &str) -> Result<(), Infallible> {
    screen.clear(Gray4::WHITE)?;
    for (y, luma) in (0..15).step_by(3).zip((0..5).rev()) {
        screen.fill_solid(&rectangle(0, y, 128, 3), Gray4::new(luma))?;
    }
    label(screen, title, 4, 10, FontStyle::new(&SANS_10, Gray4::WHITE));
    screen.draw_sprite(&STATUS, Point::new(94, 2));
    Ok(())
}
