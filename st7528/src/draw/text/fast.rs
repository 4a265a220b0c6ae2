//! Packed fonts on our own buffers, eight dots at a time.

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
    let (_, held) = pages.turn(pages.columns.clone(), pages.rows.clone());
    let (first, end) = font.reach;
    let position = pages.on_screen(text.position);
    let mut top = style.line(position, text.text_style.baseline, 0).top_left.y;
    while top < held.end as i32 - i32::from(first) {
        // `str::split` is slower on short texts, and has a panic in it.
        let length = rest.bytes().position(|byte| byte == b'\n').unwrap_or(rest.len());
        if top > held.start as i32 - i32::from(end) {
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

/// Whether a line whose top is on this row of the screen can have ink in what is held.
pub fn holds_line(pages: &Pages<'_>, font: &Font<'_>, top: i32) -> bool {
    let (_, held) = pages.turn(&pages.columns, &pages.rows);
    let (first, end) = font.reach;
    top < held.end as i32 - i32::from(first) && top > held.start as i32 - i32::from(end)
}

// Not inlined, so that a line that is skipped does not pay for its set-up.
#[inline(never)]
fn draw_line(pages: &mut Pages<'_>, style: &FontStyle<'_>, line: &str, top_left: Point) {
    let font = style.font;
    if let Some(background) = style.background
        && let size = Size::new(font.width(line).unsigned_abs(), font.line_height.into())
        && let Some((columns, rows)) = pages.clip_on_screen(&Rectangle::new(top_left, size))
    {
        pages.fill(columns.range(), rows.range(), background);
    }
    draw_glyphs(pages, style, line, top_left);
}

/// Draws a line that is [held](holds_line), without its background. Returns where the pen ends.
pub fn draw_glyphs(
    pages: &mut Pages<'_>,
    style: &FontStyle<'_>,
    mut line: &str,
    Point { mut x, y: top }: Point,
) -> i32 {
    let (font, Some(grays)) = (style.font, style.color.map(solid)) else { return x };
    if !font.smooth
        && let Some(baseline) = uncut_baseline(pages, font, top)
    {
        (line, x) = one_bit::draw(pages, font, line, (x, baseline), grays);
    }
    let mut pen = Point::new(x.clamp(-FAR, FAR), top + i32::from(font.baseline));
    for glyph in font.glyphs(line) {
        let top_left = glyph.area(pen).top_left;
        if font.smooth {
            pages.blit(&font.dots::<4>(glyph, grays), top_left);
        } else {
            pages.blit(&font.dots::<1>(glyph, grays), top_left);
        }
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
