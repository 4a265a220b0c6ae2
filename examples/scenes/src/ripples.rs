//! Ripples in all grays, under a card that lets them through.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{PrimitiveStyle, RoundedRectangle};
use st7528::Surface;

use crate::look::{BODY, HEADLINE, centred, rectangle};
use crate::sine;

/// Every dot changes: the dearest kind of frame.
pub fn draw(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    let phase = (tick % 60) as i32 * 6;
    let wave = |from: Point| sine(((from.x * from.x + from.y * from.y) * 144).isqrt() - phase);
    let gray = |point: Point| {
        (2000 + wave(point - Point::new(36, 44)) + wave(point - Point::new(100, 96))) / 251
    };
    // In strips, this computes only the rows that are kept.
    let held = screen.held_area();
    screen.fill_contiguous(&held, held.points().map(|point| Gray4::new(gray(point) as u8)))?;

    RoundedRectangle::with_equal_corners(rectangle(9, 40, 110, 48), Size::new(6, 6))
        .into_styled(PrimitiveStyle::with_fill(Gray4::new(11)))
        .draw(&mut screen.coverage(Gray4::WHITE))?;
    centred(screen, "16 grays", 63, 62, HEADLINE);
    centred(screen, "that blend", 63, 80, BODY);
    Ok(())
}
