//! Packed fonts on our own buffers, eight dots at a time.

use core::ops::Range;

use embedded_graphics::text::{Alignment, LineHeight, Text};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::extent::FAR;
use super::font::Font;
use super::one_bit;
use super::style::FontStyle;
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::solid;

/// Places the lines as `Text::draw` does, but for any coordinates.
pub fn draw(pages: &mut Pages<'_>, text: &Text<'_, FontStyle<'_>>) {
    let (style, font, mut rest) = (&text.character_style, text.character_style.font, text.text);
    let spacing = match text.text_style.line_height {
        LineHeight::Pixels(pixels) => pixels,
        LineHeight::Percent(100) => font.line_height.into(),
        LineHeight::Percent(percent) => percent.saturating_mul(font.line_height.into()) / 100,
    };
    // A strip holds none of most lines.
    let held = held_tops(pages, font);
    let position = pages.on_screen(text.position);
    let mut top = style.line(position, text.text_style.baseline, 0).top_left.y;
    while top < held.end {
        // `str::split` is slower on short texts, and has a panic in it.
        let length = rest.bytes().position(|byte| byte == b'\n').unwrap_or(rest.len());
        if top >= held.start {
            let line = rest.get(..length).unwrap_or_default();
            let indent = match text.text_style.alignment {
                Alignment::Left => 0,
                Alignment::Center => (font.width(line) - 1) / 2,
                Alignment::Right => font.width(line) - 1,
            };
            draw_line(pages, style, line, Point::new(position.x.saturating_sub(indent), top));
        }
        let Some(next) = rest.get(length + 1..) else { return };
        (rest, top) = (next, top.saturating_add_unsigned(spacing));
    }
}

/// The rows of the screen on which a line can have its top, and have ink in what is held.
#[inline(always)]
pub fn held_tops(pages: &Pages<'_>, font: &Font<'_>) -> Range<i32> {
    let (_, held) = pages.turn(&pages.columns, &pages.rows);
    let (first, end) = font.reach;
    held.start as i32 - i32::from(end) + 1..held.end as i32 - i32::from(first)
}

// Not inlined, so that a line that is skipped does not pay for its set-up.
#[inline(never)]
fn draw_line(pages: &mut Pages<'_>, style: &FontStyle<'_>, line: &str, top_left: Point) {
    let font = style.font;
    if let Some(background) = style.background {
        let size = Size::new(font.width(line).unsigned_abs(), font.line_height.into());
        pages.fill_on_screen(&Rectangle::new(top_left, size), background);
    }
    draw_glyphs(pages, style, line, top_left);
}

/// Draws a line that is [held](held_tops), without its background. Returns where the pen ends.
pub fn draw_glyphs(pages: &mut Pages<'_>, style: &FontStyle<'_>, line: &str, at: Point) -> i32 {
    style.color.map_or(at.x, |ink| (style.font.painter.0)(pages, style.font, line, at, solid(ink)))
}

/// How a font's glyphs are drawn. A font that is made at compile time holds one of the two, so
/// firmware links only the kinds that it has.
#[derive(Clone, Copy)]
pub struct Painter(fn(&mut Pages<'_>, &Font<'_>, &str, Point, u32) -> i32);

impl Painter {
    pub const SMOOTH: Self = Self(blit_each::<4>);
    pub const ONE_BIT: Self = Self(|pages, font, mut line, mut top_left, grays| {
        if let Some(baseline) = uncut_baseline(pages, font, top_left.y) {
            (line, top_left.x) = one_bit::draw(pages, font, line, (top_left.x, baseline), grays);
        }
        blit_each::<1>(pages, font, line, top_left, grays)
    });
}

/// The rest of a font tells which it has.
impl PartialEq for Painter {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Painter {}

fn blit_each<const PLANES: usize>(
    pages: &mut Pages<'_>,
    font: &Font<'_>,
    line: &str,
    top_left: Point,
    grays: u32,
) -> i32 {
    let mut pen = Point::new(top_left.x.clamp(-FAR, FAR), top_left.y + i32::from(font.baseline));
    for glyph in font.glyphs(line) {
        pages.blit(&font.dots::<PLANES>(glyph, grays), glyph.area(pen).top_left);
        pen.x = FAR.min(pen.x + i32::from(glyph.advance()));
    }
    pen.x
}

/// The baseline's row in RAM, if the line is upright and all of its rows follow each other there.
fn uncut_baseline(pages: &Pages<'_>, font: &Font<'_>, top: i32) -> Option<usize> {
    let (first, end) = font.reach;
    let row = usize::from(u8::try_from(top.saturating_add(first.into())).ok()?);
    let count = usize::from(end.abs_diff(first));
    let held = pages.rows.start <= row && row + count <= pages.rows.end;
    let stored = pages.stored_row(row);
    let baseline = stored + usize::from(first.unsigned_abs()) + usize::from(font.baseline);
    (!pages.swapped && held && stored + count <= 128).then_some(baseline)
}
