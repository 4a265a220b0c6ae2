//! Two scenes about the grays themselves.

use embedded_graphics::mono_font::{
    MonoFont, MonoTextStyle, iso_8859_1, iso_8859_2, iso_8859_5, iso_8859_7,
};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Alignment, Text};

use crate::sine;

/// Every dot changes: the dearest kind of frame.
pub fn ripples<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: u32) -> Result<(), D::Error> {
    let screen = target.bounding_box();
    let phase = (tick % 60) as i32 * 6;
    let wave = |from: Point| sine(((from.x * from.x + from.y * from.y) * 144).isqrt() - phase);
    let gray = |point: Point| {
        (2000 + wave(point - Point::new(36, 44)) + wave(point - Point::new(100, 96))) / 251
    };
    target.fill_contiguous(&screen, screen.points().map(|point| Gray4::new(gray(point) as u8)))
}

pub fn lettering<D: DrawTarget<Color = Gray4>>(target: &mut D, tick: u32) -> Result<(), D::Error> {
    const WORDS: [(&str, &MonoFont); 5] = [
        ("Grüße", &iso_8859_1::FONT_10X20),
        ("Cześć", &iso_8859_2::FONT_10X20),
        ("Привет", &iso_8859_5::FONT_10X20),
        ("Γειά σου", &iso_8859_7::FONT_10X20),
        ("¡Olé!", &iso_8859_1::FONT_10X20),
    ];
    target.clear(Gray4::BLACK)?;
    for (row, (word, font)) in (0..).zip(WORDS) {
        let luma = 10 + 5 * sine((tick % 60) as i32 * 6 - 72 * row) / 990;
        let style = MonoTextStyle::new(font, Gray4::new(luma as u8));
        Text::with_alignment(word, Point::new(64, 20 + 24 * row), style, Alignment::Center)
            .draw(target)?;
    }
    Ok(())
}
