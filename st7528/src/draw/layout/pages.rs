//! A framebuffer or a strip, without its size in its type, and the work on whole areas of it.

use core::cell::Cell;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::clip::Span;
use super::word::{self, merge, solid};

/// The pages of a buffer. `Raster` has some of the same helpers, as its loops over single pixels need
/// the size to be a constant.
///
/// Rows and columns are the chip's: a turned screen has them exchanged.
pub struct Pages<'a> {
    /// One page after another.
    pub(crate) words: &'a mut [u32],
    /// For each column, the pages that were drawn on. A strip has none.
    pub(crate) marks: &'a mut [u16],
    pub(crate) width: usize,
    /// The rows of the screen that are held.
    pub(crate) rows: Range<usize>,
    /// Added to a row of the screen, modulo 128, to give the row in `words`.
    pub(crate) offset: usize,
    pub(crate) swapped: bool,
}

/// Cuts `rows` wherever `row + offset` begins a page.
pub(crate) fn by_page(
    rows: Range<usize>,
    offset: usize,
) -> impl DoubleEndedIterator<Item = Range<usize>> {
    let (start, end) = (rows.start + offset, rows.end + offset);
    let pages = if start < end { start / 8..end.div_ceil(8) } else { 0..0 };
    pages.map(move |page| start.max(8 * page) - offset..end.min(8 * page + 8) - offset)
}

impl Pages<'_> {
    /// From the screen's x and y to column and row, or back.
    pub(crate) fn turn<T>(&self, x: T, y: T) -> (T, T) {
        if self.swapped { (y, x) } else { (x, y) }
    }

    /// The held columns and rows of an area of the screen.
    #[inline(always)]
    pub(crate) fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (column, row) = self.turn(area.top_left.x, area.top_left.y);
        let (columns, rows) = self.turn(area.size.width, area.size.height);
        Some((
            Span::clip(column, columns, 0..self.width)?,
            Span::clip(row, rows, self.rows.clone())?,
        ))
    }

    pub(crate) fn stored_row(&self, row: usize) -> usize {
        (row + self.offset) % 128
    }

    /// Where some columns of a row's page are in `words`.
    fn place(&self, row: usize, columns: &Range<usize>) -> Range<usize> {
        let page = self.stored_row(row) / 8 * self.width;
        page + columns.start..page + columns.end
    }

    /// Some columns of a row's page. Whoever changes them must [`mark`](Self::mark) them.
    #[inline(always)]
    pub(crate) fn words(&mut self, row: usize, columns: &Range<usize>) -> &mut [u32] {
        let place = self.place(row, columns);
        self.words.get_mut(place).unwrap_or_default()
    }

    /// Notes that an area, which is not empty, was drawn on.
    #[inline(always)]
    pub(crate) fn mark(&mut self, columns: Range<usize>, rows: Range<usize>) {
        let pages = word::pages(self.stored_row(rows.start), rows.end - rows.start);
        for mark in self.marks.get_mut(columns).unwrap_or_default() {
            *mark |= pages;
        }
    }

    /// The bits of rows that share a page.
    pub(crate) fn mask(&self, rows: &Range<usize>) -> u32 {
        word::rows(self.stored_row(rows.start) % 8, rows.len())
    }

    /// Replaces each word of an area by what `change` makes of it and of the area's bits in it.
    pub(crate) fn change(&mut self, area: &Rectangle, change: impl Fn(u32, u32) -> u32) {
        if let Some((columns, rows)) = self.clip(area) {
            self.mark(columns.range(), rows.range());
            self.change_unmarked(columns.range(), rows.range(), change);
        }
    }

    fn change_unmarked(
        &mut self,
        columns: Range<usize>,
        rows: Range<usize>,
        change: impl Fn(u32, u32) -> u32,
    ) {
        for rows in by_page(rows, self.offset) {
            let mask = self.mask(&rows);
            for word in self.words(rows.start, &columns) {
                *word = change(*word, mask);
            }
        }
    }

    pub(crate) fn move_area(&mut self, area: &Rectangle, by: Point, fill: Gray4) {
        let Some((columns, rows)) = self.clip(area).filter(|_| by != Point::zero()) else { return };
        self.mark(columns.range(), rows.range());
        let (right, down) = self.turn(by.x, by.y);
        let (across, along) = (Move::new(columns.range(), right), Move::new(rows.range(), down));

        // Each piece lies within one page, before and after. None may land on one that is yet to move.
        let source_offset = self.offset + 128 + along.from.start - along.to.start;
        let pieces =
            by_page(along.to.clone(), self.offset).flat_map(|rows| by_page(rows, source_offset));
        let move_piece = |rows: Range<usize>| {
            self.move_rows(along.from.start + rows.start - along.to.start, rows, &across);
        };
        if down > 0 {
            pieces.rev().for_each(move_piece)
        } else {
            pieces.for_each(move_piece)
        }

        let fill = solid(fill);
        self.change_unmarked(columns.range(), along.gap, |word, mask| merge(word, fill, mask));
        self.change_unmarked(across.gap, along.to, |word, mask| merge(word, fill, mask));
    }

    fn move_rows(&mut self, from_row: usize, rows: Range<usize>, across: &Move) {
        let turn = (self.stored_row(from_row) % 8).wrapping_sub(self.stored_row(rows.start) % 8);
        let mask = self.mask(&rows);
        let (from, to) = (self.place(from_row, &across.from), self.place(rows.start, &across.to));
        // The two can overlap.
        let words = Cell::from_mut(self.words).as_slice_of_cells();
        let pairs =
            words.get(to).unwrap_or_default().iter().zip(words.get(from).unwrap_or_default());
        let copy = |(to, from): (&Cell<u32>, &Cell<u32>)| {
            to.set(merge(to.get(), from.get().rotate_right(turn as u32), mask));
        };
        if across.to.start > across.from.start {
            pairs.rev().for_each(copy)
        } else {
            pairs.for_each(copy)
        }
    }
}

/// A move within an extent, along one axis.
struct Move {
    from: Range<usize>,
    to: Range<usize>,
    /// What nothing moves into.
    gap: Range<usize>,
}

impl Move {
    fn new(Range { start, end }: Range<usize>, by: i32) -> Self {
        let distance = by.unsigned_abs().min((end - start) as u32) as usize;
        let (first, last) = (start..end - distance, start + distance..end);
        if by > 0 {
            Self { from: first, to: last, gap: start..start + distance }
        } else {
            Self { from: last, to: first, gap: end - distance..end }
        }
    }
}
