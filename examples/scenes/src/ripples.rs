//! Ripples in all grays, under a dark band that lets them through, with a paragraph on it.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use st7528::{Align, FontStyle, Surface};

use crate::look::{BOLD_20, SANS_10, centred, rectangle};
use crate::sine;

const PARAGRAPH: &str =
    "Text wraps to fit its box, and its soft edges blend into whatever lies beneath it.";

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

    screen.coverage(Gray4::BLACK).fill_solid(&rectangle(0, 24, 128, 80), Gray4::new(12))?;
    centred(screen, "16 grays", 63, 45, FontStyle::new(&BOLD_20, Gray4::WHITE));
    let paragraph =
        screen.text_box(&rectangle(6, 52, 116, 50), FontStyle::new(&SANS_10, Gray4::WHITE));
    paragraph.wrapped().aligned(Align::Center).aligned(Align::Middle).print(PARAGRAPH);
    Ok(())
}
