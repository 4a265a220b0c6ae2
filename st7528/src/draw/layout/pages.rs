//! A framebuffer, a strip or a view, without its size in its type, and the work on whole areas of it.

use core::cell::Cell;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::clip::{Span, saturate};
use super::word::{self, fill_words, merge, solid};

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
    /// The columns and the rows of the screen that are held, and that no view has cut off.
    pub(crate) columns: Range<usize>,
    pub(crate) rows: Range<usize>,
    /// The column and the row of the user's (0, 0).
    pub(crate) origin: (i64, i64),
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

    pub(crate) fn reborrow(&mut self) -> Pages<'_> {
        let (columns, rows) = (self.columns.clone(), self.rows.clone());
        Pages { words: self.words, marks: self.marks, columns, rows, ..*self }
    }

    pub(crate) fn shift(&mut self, by: Point) {
        self.origin = self.locate(by);
    }

    pub(crate) fn cut_to(&mut self, area: &Rectangle) {
        let ranges = |(columns, rows): (Span, Span)| (columns.range(), rows.range());
        (self.columns, self.rows) = self.clip(area).map_or((0..0, 0..0), ranges);
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    /// What can be drawn on, in the user's coordinates.
    pub(crate) fn held_area(&self) -> Rectangle {
        let start = |held: &Range<usize>, origin| (held.start as i64 - origin) as i32;
        let corner =
            self.turn(start(&self.columns, self.origin.0), start(&self.rows, self.origin.1));
        let size = self.turn(self.columns.len() as u32, self.rows.len() as u32);
        Rectangle::new(corner.into(), size.into())
    }

    /// The column and the row of a point of the user's.
    #[inline(always)]
    pub(crate) fn locate(&self, point: Point) -> (i64, i64) {
        let (column, row) = self.turn(point.x, point.y);
        (self.origin.0 + i64::from(column), self.origin.1 + i64::from(row))
    }

    /// Where a point of the user's is on the whole screen. That suffices for what is small.
    pub(crate) fn on_screen(&self, point: Point) -> Point {
        let (column, row) = self.locate(point);
        self.turn(saturate(column), saturate(row)).into()
    }

    /// The visible columns and rows of an area of the user's.
    pub(crate) fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (column, row) = self.locate(area.top_left);
        let (columns, rows) = self.turn(area.size.width, area.size.height);
        let rows = Span::clip_wide(row, rows, &self.rows)?;
        Some((Span::clip_wide(column, columns, &self.columns)?, rows))
    }

    /// The same for an area of the whole screen.
    #[inline(always)]
    pub(crate) fn clip_on_screen(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (column, row) = self.turn(area.top_left.x, area.top_left.y);
        let (columns, rows) = self.turn(area.size.width, area.size.height);
        Some((
            Span::clip(column, columns, self.columns.clone())?,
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
        let top = self.stored_row(rows.start);
        if let Some(marks) = self.marks.get_mut(columns) {
            let pages = word::pages(top, rows.end - rows.start);
            marks.iter_mut().for_each(|mark| *mark |= pages);
        }
    }

    /// The bits of rows that share a page.
    pub(crate) fn mask(&self, rows: &Range<usize>) -> u32 {
        word::rows(self.stored_row(rows.start) % 8, rows.len())
    }

    /// Replaces each word of an area by what `change` makes of it and of the area's bits in it.
    pub(crate) fn change(
        &mut self,
        columns: Range<usize>,
        rows: Range<usize>,
        change: impl Fn(u32, u32) -> u32,
    ) {
        self.each_page(columns, rows, |words, mask| {
            words.iter_mut().for_each(|word| *word = change(*word, mask));
        });
    }

    pub(crate) fn fill(&mut self, columns: Range<usize>, rows: Range<usize>, color: Gray4) {
        let grays = solid(color);
        self.each_page(columns, rows, |words, mask| {
            if mask == u32::MAX {
                fill_words(words, grays);
            } else {
                words.iter_mut().for_each(|word| *word = *word & !mask | grays & mask);
            }
        });
    }

    pub(crate) fn fill_on_screen(&mut self, area: &Rectangle, color: Gray4) {
        if let Some((columns, rows)) = self.clip_on_screen(area) {
            self.fill(columns.range(), rows.range(), color);
        }
    }

    pub(crate) fn clear(&mut self, color: Gray4) {
        self.fill(self.columns.clone(), self.rows.clone(), color);
    }

    /// Marks an area, and hands out its words a page at a time, with its bits in them.
    #[inline(always)]
    fn each_page(
        &mut self,
        columns: Range<usize>,
        mut rows: Range<usize>,
        visit: impl Fn(&mut [u32], u32),
    ) {
        if !rows.is_empty() {
            self.mark(columns.clone(), rows.clone());
        }
        while !rows.is_empty() {
            let top = self.stored_row(rows.start) % 8;
            let count = rows.len().min(8 - top);
            visit(self.words(rows.start, &columns), word::rows(top, count));
            rows.start += count;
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

        self.fill(columns.range(), along.gap, fill);
        self.fill(across.gap, along.to, fill);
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
