//! The storage of the framebuffer and of the strip.

mod draw;

use core::ops::Range;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::{fill_words, gray_at, solid};
use crate::{Orientation, Rotation};

/// `PAGES` pages of a `W` x `H` glass: all of them, or one for a strip.
///
/// `MARKS` is `W` if it keeps track of what was drawn on, and 0 for a strip.
// In this order, the small fields are within the short offsets of a Cortex-M0.
#[derive(Clone)]
#[repr(C)]
pub(crate) struct Raster<const W: usize, const H: usize, const PAGES: usize, const MARKS: usize> {
    pub orientation: Orientation,
    /// Added to a screen row, modulo 128, to give the row in `words`.
    pub offset: u8,
    /// For each column, the pages that were drawn on, a bit each.
    pub marks: [u16; MARKS],
    pub words: [[u32; W]; PAGES],
}

impl<const W: usize, const H: usize, const PAGES: usize, const MARKS: usize>
    Raster<W, H, PAGES, MARKS>
{
    /// All zeros, so that a `static` costs no flash.
    pub const fn new() -> Self {
        Self {
            orientation: Orientation::new(Rotation::Deg0),
            offset: 0,
            marks: [0; MARKS],
            words: [[0; W]; PAGES],
        }
    }

    pub fn pages(&mut self) -> Pages<'_> {
        Pages {
            width: W,
            columns: 0..W,
            rows: self.rows(),
            origin: (0, 0),
            offset: self.offset.into(),
            swapped: self.orientation.swapped,
            words: self.words.as_flattened_mut(),
            marks: &mut self.marks,
        }
    }

    pub fn held_area(&self) -> Rectangle {
        let rows = self.rows();
        let (x, y) = self.turn(0, rows.start as i32);
        Rectangle::new(Point::new(x, y), self.turn(W as u32, rows.len() as u32).into())
    }

    pub fn size(&self) -> Size {
        let (width, height) = self.turn(W as u32, H as u32);
        Size::new(width, height)
    }

    /// From the screen's x and y to column and row, or back.
    fn turn<T>(&self, x: T, y: T) -> (T, T) {
        if self.orientation.swapped { (y, x) } else { (x, y) }
    }

    fn stored_row(&self, row: usize) -> usize {
        (row + usize::from(self.offset)) % 128
    }

    /// The screen rows that are held.
    fn rows(&self) -> Range<usize> {
        if MARKS == 0 {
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
        self.mark(0..W, ((1u32 << PAGES) - 1) as u16);
    }

    fn mark(&mut self, columns: Range<usize>, pages: u16) {
        for mark in self.marks.get_mut(columns).unwrap_or_default() {
            *mark |= pages;
        }
    }
}
