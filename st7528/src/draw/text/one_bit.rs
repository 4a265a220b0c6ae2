//! The commonest text, far quicker than with a blit for each glyph: one-bit, upright and not cut off.

use super::font::Font;
use super::glyph::Glyph;
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::{TOP_ROW, merge};

/// Draws glyphs until one reaches past a side. Returns the text from that one on, and its pen.
///
/// All the rows that the font reaches must be held, and must not wrap round the end of RAM.
/// `baseline` is a row of `pages.words`.
// Not inlined: in its caller, the loop would have fewer registers.
#[inline(never)]
pub fn draw<'t>(
    pages: &mut Pages<'_>,
    font: &Font<'_>,
    line: &'t str,
    (mut pen, baseline): (i32, usize),
    grays: u32,
) -> (&'t str, i32) {
    let (first, end) = (pages.columns.start as i32, pages.columns.end as i32);
    let mut glyphs = font.glyphs(line);
    loop {
        let rest = glyphs.rest();
        let Some(glyph) = glyphs.next() else { return (rest, pen) };
        let column = pen.wrapping_add(glyph.left().into());
        if glyph.has_dots() {
            if column < first || column > end - i32::from(glyph.width()) {
                return (rest, pen);
            }
            let top = baseline.wrapping_add_signed(glyph.top().into()) % 128;
            draw_glyph(pages, glyph, font.bytes(glyph), (column as usize, top), grays);
        }
        pen = pen.wrapping_add(glyph.advance().into());
    }
}

/// The result only spares firmware the panics of bounds checks.
fn draw_glyph(
    pages: &mut Pages<'_>,
    glyph: Glyph<'_>,
    mut bytes: &[u8],
    (column, top): (usize, usize),
    grays: u32,
) -> Option<()> {
    let (width, shift) = (usize::from(glyph.width()), top % 8);
    let marks = pages.marks.get_mut(column..column + width).unwrap_or_default();
    // From the top of the buffer's present page to the glyph's end.
    let mut rows = shift + usize::from(glyph.height());
    let touched = ((1u32 << (rows.div_ceil(8))) - 1) << (top / 8);
    marks.iter_mut().for_each(|mark| *mark |= touched as u16);

    // Each page of the glyph falls on one page of the buffer, and what is left on the next.
    let mut words = pages.words.get_mut(top / 8 * pages.width + column..)?;
    loop {
        let (columns, below) = bytes.split_at_checked(width)?;
        lay(words.get_mut(..width)?, columns, grays, |byte| byte << shift & 0xFF);
        if rows <= 8 {
            return Some(());
        }
        words = words.get_mut(pages.width..)?;
        lay(words.get_mut(..width)?, columns, grays, |byte| byte >> (8 - shift));
        (bytes, rows) = (below, rows - 8);
        if rows <= shift {
            return Some(());
        }
    }
}

#[inline(always)]
fn lay(words: &mut [u32], columns: &[u8], grays: u32, shift: impl Fn(u32) -> u32) {
    for (word, byte) in words.iter_mut().zip(columns) {
        *word = merge(*word, grays, shift(u32::from(*byte)) * TOP_ROW);
    }
}
