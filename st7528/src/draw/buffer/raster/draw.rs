//! The three ways in which embedded-graphics hands over pixels. Tuned by `examples/firmware/run bench`.

use core::ops::Range;

use embedded_graphics_core::Pixel;
use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};
use embedded_graphics_core::prelude::{Point, Size};
use embedded_graphics_core::primitives::Rectangle;

use super::Raster;
use crate::draw::layout::clip::{Span, skip};
use crate::draw::layout::word::{self, fill_words, solid, with_dot};

impl<const W: usize, const H: usize, const PAGES: usize, const MARKS: usize>
    Raster<W, H, PAGES, MARKS>
{
    #[inline(always)]
    fn plot(&mut self, column: u32, row: u32, color: Gray4) {
        if column < W as u32 && row < H as u32 {
            let (column, row) = (column as usize, self.stored_row(row as usize));
            if let Some(page) = self.words.get_mut(row / 8) {
                page[column] = with_dot(page[column], row, color.luma());
                if let Some(mark) = self.marks.get_mut(column) {
                    *mark |= 1 << (row / 8);
                }
            }
        }
    }

    // Not inlined: in its caller, the loop would have fewer registers.
    #[inline(never)]
    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<Gray4>>) {
        // Two loops, as choosing for each pixel costs a Cortex-M0 a sixth of the work.
        if self.orientation.swapped {
            for Pixel(point, color) in pixels {
                self.plot(point.y as u32, point.x as u32, color);
            }
        } else {
            for Pixel(point, color) in pixels {
                self.plot(point.x as u32, point.y as u32, color);
            }
        }
    }

    /// The visible columns and rows of an area of the screen.
    #[inline(always)]
    fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (column, row) = self.turn(area.top_left.x, area.top_left.y);
        let (columns, rows) = self.turn(area.size.width, area.size.height);
        Some((Span::clip(column, columns, 0..W)?, Span::clip(row, rows, self.rows())?))
    }

    /// Circles and thick lines come as many tiny rows, which must not pay for the general case.
    #[inline(always)]
    pub fn fill_solid(&mut self, area: &Rectangle, color: Gray4) {
        if area.size.height == 1 {
            self.fill_row(area.top_left.x, area.top_left.y, area.size.width, color);
        } else {
            self.fill_area(area, color);
        }
    }

    #[inline(never)]
    fn fill_row(&mut self, x: i32, y: i32, width: u32, color: Gray4) {
        let (start, end) = (x as u32, (x as u32).wrapping_add(width));
        if self.orientation.swapped {
            return self.fill_turned_row(x, y, width, color);
        }
        if y as u32 >= H as u32 {
            return;
        }
        if end > W as u32 || start >= end {
            return self.fill_cut_row(x, y, width, color);
        }
        let row = self.stored_row(y as usize);
        let Some(page) = self.words.get_mut(row / 8) else { return };
        #[allow(clippy::needless_range_loop, reason = "an iterator costs 5 % of a circle")]
        for column in start as usize..end as usize {
            page[column] = with_dot(page[column], row, color.luma());
            if let Some(mark) = self.marks.get_mut(column) {
                *mark |= 1 << (row / 8);
            }
        }
    }

    #[inline(never)]
    fn fill_cut_row(&mut self, x: i32, y: i32, width: u32, color: Gray4) {
        if x < W as i32 && x.saturating_add_unsigned(width) > 0 {
            self.fill_area(&Rectangle::new(Point::new(x, y), Size::new(width, 1)), color);
        }
    }

    #[inline(never)]
    fn fill_turned_row(&mut self, x: i32, y: i32, width: u32, color: Gray4) {
        if width <= 4 {
            (0..width).for_each(|step| self.plot(y as u32, (x as u32).wrapping_add(step), color));
        } else {
            self.fill_area(&Rectangle::new(Point::new(x, y), Size::new(width, 1)), color);
        }
    }

    #[inline(never)]
    fn fill_area(&mut self, area: &Rectangle, color: Gray4) {
        let Some((columns, rows)) = self.clip(area) else { return };
        let solid = solid(color);
        let mut pages = 0;
        let mut row = rows.start;
        while row < rows.end {
            let stored = self.stored_row(row);
            let count = (8 - stored % 8).min(rows.end - row);
            let page = self.words.get_mut(stored / 8);
            let words = page.and_then(|page| page.get_mut(columns.range())).unwrap_or_default();
            if count == 8 {
                fill_words(words, solid);
            } else {
                let mask = word::rows(stored % 8, count);
                for word in words {
                    *word = *word & !mask | solid & mask;
                }
            }
            pages |= 1 << (stored / 8);
            row += count;
        }
        self.mark(columns.range(), pages);
    }

    #[inline(always)]
    pub fn fill_contiguous(&mut self, area: &Rectangle, mut colors: impl Iterator<Item = Gray4>) {
        let Some((columns, rows)) = self.clip(area) else { return };
        let (across, down) = self.turn(columns, rows);
        if down.skipped | across.skipped != 0 {
            let hidden =
                u64::from(down.skipped) * u64::from(area.size.width) + u64::from(across.skipped);
            let Some(()) = skip(&mut colors, hidden) else { return };
        }
        let between = area.size.width - across.len() as u32;
        let mut y = down.start;
        loop {
            let missing = if self.orientation.swapped {
                self.copy_down(y, across.range(), &mut colors)
            } else {
                self.copy_across(y, across.range(), &mut colors)
            };
            if missing > 0 {
                self.mark_area(across.start..across.end - missing, y..y + 1);
                break;
            }
            y += 1;
            if y == down.end || between != 0 && skip(&mut colors, between.into()).is_none() {
                break;
            }
        }
        self.mark_area(across.range(), down.start..y);
    }

    /// Returns how many colours were missing.
    #[inline(always)]
    fn copy_across(
        &mut self,
        row: usize,
        columns: Range<usize>,
        colors: &mut impl Iterator<Item = Gray4>,
    ) -> usize {
        let row = self.stored_row(row);
        let mut words =
            self.words.get_mut(row / 8).and_then(|page| page.get_mut(columns)).unwrap_or_default();
        while let [word, rest @ ..] = words {
            let Some(color) = colors.next() else { return rest.len() + 1 };
            *word = with_dot(*word, row, color.luma());
            words = rest;
        }
        0
    }

    /// Returns how many colours were missing.
    #[inline(always)]
    fn copy_down(
        &mut self,
        column: usize,
        rows: Range<usize>,
        colors: &mut impl Iterator<Item = Gray4>,
    ) -> usize {
        for row in rows.clone() {
            let Some(color) = colors.next() else { return rows.end - row };
            let row = self.stored_row(row);
            if let Some(word) = self.words.get_mut(row / 8).and_then(|page| page.get_mut(column)) {
                *word = with_dot(*word, row, color.luma());
            }
        }
        0
    }

    fn mark_area(&mut self, across: Range<usize>, down: Range<usize>) {
        let (columns, rows) = self.turn(across, down);
        if !rows.is_empty() {
            self.mark(columns, word::pages(self.stored_row(rows.start), rows.len()));
        }
    }
}
