//! Lays pictures that are already in the chip's layout over a buffer, eight dots at a time.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::clip::Span;
use super::pages::{Pages, by_page};
use super::word::{self, Ink, merge, transpose};

/// Which alphas a [`Bitmap`] has. The fewer, the quicker it is drawn.
#[derive(PartialEq, Eq)]
pub enum Alphas {
    Opaque,
    OpaqueOrClear,
    Any,
}

/// An image, a sprite or a glyph.
pub trait Bitmap {
    const ALPHAS: Alphas;

    fn size(&self) -> Size;

    /// One of its pages, from a column on.
    fn page(&self, page: usize, column: usize) -> impl Iterator<Item = Ink>;
}

#[inline(always)]
fn lay<B: Bitmap>(word: &mut u32, ink: Ink) {
    if B::ALPHAS != Alphas::Any {
        *word = merge(*word, ink.grays, ink.alpha);
    } else if ink.alpha != 0 {
        *word = ink.over(*word);
    }
}

impl Pages<'_> {
    /// `top_left` is [on the whole screen](Self::on_screen).
    pub(crate) fn blit(&mut self, bitmap: &impl Bitmap, top_left: Point) {
        let Some((columns, rows)) = self.clip_on_screen(&Rectangle::new(top_left, bitmap.size()))
        else {
            return;
        };
        self.mark(columns.range(), rows.range());
        if self.swapped {
            self.blit_turned(bitmap, columns, rows);
        } else {
            self.blit_upright(bitmap, columns, rows);
        }
    }

    fn blit_upright<B: Bitmap>(&mut self, bitmap: &B, columns: Span, rows: Span) {
        let (mut row, mut from) = (rows.start, rows.source(rows.start));
        // Each round takes the rows that share a page in both the bitmap and the buffer.
        while row < rows.end {
            let (from_bit, to_bit) = (from % 8, self.stored_row(row) % 8);
            let count = (8 - from_bit.max(to_bit)).min(rows.end - row);
            let inks = bitmap.page(from / 8, columns.source(columns.start));
            let pairs = self.words(row, &columns.range()).iter_mut().zip(inks);
            if count == 8 && B::ALPHAS == Alphas::Opaque {
                pairs.for_each(|(word, ink)| *word = ink.grays);
            } else {
                let (turn, mask) =
                    (from_bit.wrapping_sub(to_bit) as u32, word::rows(to_bit, count));
                for (word, Ink { grays, alpha }) in pairs {
                    let grays = grays.rotate_right(turn);
                    lay::<B>(word, Ink { grays, alpha: alpha.rotate_right(turn) & mask });
                }
            }
            (row, from) = (row + count, from + count);
        }
    }

    /// The bitmap's columns become the buffer's rows, a tile of up to 8x8 at a time.
    fn blit_turned<B: Bitmap>(&mut self, bitmap: &B, columns: Span, rows: Span) {
        for tile_rows in by_page(rows.range(), self.offset) {
            let (top, mask) = (self.stored_row(tile_rows.start) % 8, self.mask(&tile_rows));
            let mut words = self.words(tile_rows.start, &columns.range());
            let mut from = columns.source(columns.start);
            while !words.is_empty() {
                let (mut grays, mut alphas) = ([0; 8], [0; 8]);
                let inks = bitmap.page(from / 8, rows.source(tile_rows.start));
                for ((gray, alpha), ink) in
                    grays[top..].iter_mut().zip(&mut alphas[top..]).zip(inks)
                {
                    (*gray, *alpha) = (ink.grays, ink.alpha);
                }
                transpose(&mut grays);
                if B::ALPHAS != Alphas::Opaque {
                    transpose(&mut alphas);
                }
                let (tile, rest) = words.split_at_mut((8 - from % 8).min(words.len()));
                for ((word, grays), alpha) in
                    tile.iter_mut().zip(&grays[from % 8..]).zip(&alphas[from % 8..])
                {
                    let alpha = if B::ALPHAS == Alphas::Opaque { mask } else { alpha & mask };
                    lay::<B>(word, Ink { grays: *grays, alpha });
                }
                (from, words) = (from + tile.len(), rest);
            }
        }
    }
}
