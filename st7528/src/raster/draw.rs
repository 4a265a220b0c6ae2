//! The three ways in which embedded-graphics hands over pixels.

use embedded_graphics_core::Pixel;
use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};
use embedded_graphics_core::primitives::Rectangle;

use super::clip::{Span, skip};
use super::{Marks, Raster, TOP_ROW, fill_words, planes};

impl<M: Marks, const W: usize, const H: usize, const PAGES: usize> Raster<M, W, H, PAGES> {
    #[inline(always)]
    fn plot(&mut self, column: u32, row: u32, color: Gray4) {
        if column >= W as u32 || row >= H as u32 {
            return;
        }
        let (column, row) = (column as usize, self.stored_row(row as usize));
        if let Some(word) = self.words.get_mut(row / 8).and_then(|page| page.get_mut(column)) {
            *word = *word & !(TOP_ROW << (row % 8)) | planes(color.luma()) << (row % 8);
            self.marks.mark(column, 1 << (row / 8));
        }
    }

    #[inline(always)]
    pub fn draw_iter(&mut self, pixels: impl IntoIterator<Item = Pixel<Gray4>>) {
        for Pixel(point, color) in pixels {
            let (column, row) = self.turn(point.x as u32, point.y as u32);
            self.plot(column, row, color);
        }
    }

    /// The visible columns and rows of an area of the screen.
    #[inline(always)]
    pub(super) fn clip(&self, area: &Rectangle) -> Option<(Span, Span)> {
        let (column, row) = self.turn(area.top_left.x, area.top_left.y);
        let (columns, rows) = self.turn(area.size.width, area.size.height);
        Some((Span::clip(column, columns, 0..W)?, Span::clip(row, rows, self.rows())?))
    }

    pub fn fill_solid(&mut self, area: &Rectangle, color: Gray4) {
        let Some((columns, rows)) = self.clip(area) else { return };
        let solid = planes(color.luma()) * 0xFF;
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
                let mask = ((TOP_ROW << count) - TOP_ROW) << (stored % 8);
                for word in words {
                    *word = *word & !mask | solid & mask;
                }
            }
            pages |= 1 << (stored / 8);
            row += count;
        }
        self.marks.mark_columns(columns.range(), pages);
    }

    #[inline(always)]
    pub fn fill_contiguous(
        &mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = Gray4>,
    ) -> Option<()> {
        let (columns, rows) = self.clip(area)?;
        let (across, down) = self.turn(columns, rows);
        let width = u64::from(area.size.width);
        let mut hidden = u64::from(down.skipped) * width + u64::from(across.skipped);
        for y in down.range() {
            skip(&mut colors, hidden)?;
            hidden = width - across.len() as u64;
            for x in across.range() {
                let (column, row) = self.turn(x as u32, y as u32);
                self.plot(column, row, colors.next()?);
            }
        }
        Some(())
    }
}
