//! Drawing into the chip's plane layout, for the framebuffer and the strip alike.
//!
//! A word is one column of one page: four bytes in wire order, the gray MSB's plane first, with
//! the page's top row in bit 0 of each. Shifts never cross a byte, so byte order does not matter.

mod blit;
mod clip;
mod draw;

use core::ops::Range;

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};
use embedded_graphics_core::prelude::{Point, Size};

use crate::{Orientation, Rotation};

/// The top row of all four planes.
const TOP_ROW: u32 = 0x0101_0101;

/// The bottom row of all four planes.
const BOTTOM_ROW: u32 = 0x8080_8080;

/// A luma's four bits in the bottom row of their planes, and junk in the other rows.
#[inline(always)]
const fn scatter(luma: u8) -> u32 {
    (luma as u32).wrapping_mul(0x8040_2010)
}

/// A word with one dot set, `up` rows above the bottom. The chip's 0 is white, so lumas are inverted.
#[inline(always)]
pub(crate) const fn with_dot(word: u32, up: u32, luma: u8) -> u32 {
    let mask = BOTTOM_ROW >> up;
    (word | mask.to_le()) ^ (scatter(luma) >> up & mask).to_le()
}

/// A word with a gray in all rows.
#[inline(always)]
fn solid(color: Gray4) -> u32 {
    (with_dot(0, 0, color.luma()) >> 7) * 0xFF
}

/// The gray in one of a word's eight rows.
pub(crate) fn gray_at(word: u32, row: usize) -> Gray4 {
    let bytes = (word >> (row % 8) & TOP_ROW).to_ne_bytes();
    Gray4::new(15 - (bytes[0] << 3 | bytes[1] << 2 | bytes[2] << 1 | bytes[3]))
}

/// A record of what was drawn on.
pub(crate) trait Marks {
    /// The raster holds one page of the screen at a time.
    const STRIP: bool;

    /// Marks `pages`, a bit each, in one column.
    fn mark(&mut self, column: usize, pages: u16);

    fn mark_columns(&mut self, columns: Range<usize>, pages: u16);
}

impl Marks for () {
    const STRIP: bool = true;

    fn mark(&mut self, _: usize, _: u16) {}

    fn mark_columns(&mut self, _: Range<usize>, _: u16) {}
}

impl<const W: usize> Marks for [u16; W] {
    const STRIP: bool = false;

    #[inline(always)]
    fn mark(&mut self, column: usize, pages: u16) {
        if let Some(mark) = self.get_mut(column) {
            *mark |= pages;
        }
    }

    #[inline(always)]
    fn mark_columns(&mut self, columns: Range<usize>, pages: u16) {
        or_each(self.get_mut(columns).unwrap_or_default(), pages);
    }
}

// Not inlined, or marking all pages becomes a call to a large `memset`.
#[inline(never)]
fn or_each(marks: &mut [u16], pages: u16) {
    for mark in marks {
        *mark |= pages;
    }
}

/// `PAGES` pages of a `W` x `H` glass.
// In this order, the small fields are within the short offsets of a Cortex-M0.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Raster<M, const W: usize, const H: usize, const PAGES: usize> {
    pub orientation: Orientation,
    /// Added to a screen row, modulo 128, to give the row in `words`.
    pub offset: u8,
    pub marks: M,
    pub words: [[u32; W]; PAGES],
}

impl<M: Marks, const W: usize, const H: usize, const PAGES: usize> Raster<M, W, H, PAGES> {
    /// All zeros, so that a `static` costs no flash.
    pub const fn new(marks: M) -> Self {
        Self {
            orientation: Orientation::new(Rotation::Deg0),
            offset: 0,
            marks,
            words: [[0; W]; PAGES],
        }
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.turn(W as u32, H as u32);
        Size::new(width, height)
    }

    /// From the screen's x and y to column and row, or back.
    #[inline(always)]
    fn turn<T>(&self, x: T, y: T) -> (T, T) {
        if self.orientation.swapped { (y, x) } else { (x, y) }
    }

    #[inline(always)]
    fn stored_row(&self, row: usize) -> usize {
        (row + usize::from(self.offset)) % 128
    }

    /// The screen rows that are held.
    #[inline(always)]
    fn rows(&self) -> Range<usize> {
        if M::STRIP {
            let top = (128 - usize::from(self.offset)) % 128;
            top..H.min(top + 8)
        } else {
            0..H
        }
    }

    /// Makes a strip hold another page of the screen.
    pub fn hold_page(&mut self, page: u8) {
        self.offset = 0u8.wrapping_sub(page.wrapping_mul(8)) % 128;
    }

    pub fn run(&self, page: usize, columns: Range<usize>) -> &[u32] {
        self.words.get(page).and_then(|words| words.get(columns)).unwrap_or_default()
    }

    pub fn pixel(&self, point: Point) -> Option<Gray4> {
        let (column, row) = self.turn(point.x, point.y);
        let row = self.stored_row(usize::try_from(row).ok().filter(|row| *row < H)?);
        let word = self.words.get(row / 8)?.get(usize::try_from(column).ok()?)?;
        Some(gray_at(*word, row))
    }

    pub fn clear(&mut self, color: Gray4) {
        fill_words(self.words.as_flattened_mut(), solid(color));
        self.mark_all();
    }

    pub fn mark_all(&mut self) {
        self.marks.mark_columns(0..W, ((1u32 << PAGES) - 1) as u16);
    }
}

/// `slice::fill`, unrolled: when optimising for size, the compiler stores one word a round.
#[inline(never)]
pub(crate) fn fill_words(words: &mut [u32], value: u32) {
    let (chunks, rest) = words.as_chunks_mut::<8>();
    for [a, b, c, d, e, f, g, h] in chunks {
        (*a, *b, *c, *d, *e, *f, *g, *h) = (value, value, value, value, value, value, value, value);
    }
    rest.fill(value);
}
