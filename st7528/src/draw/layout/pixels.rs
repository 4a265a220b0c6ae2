//! embedded-graphics' single pixels, for the targets that have only [`Pages`].

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::clip::skip;
use super::pages::Pages;

/// What a word becomes when a colour arrives for one of its rows, or `None` to leave it unmarked.
pub trait Plot: Fn(u32, usize, Gray4) -> Option<u32> {}
impl<F: Fn(u32, usize, Gray4) -> Option<u32>> Plot for F {}

impl Pages<'_> {
    #[inline(always)]
    fn plot(&mut self, column: usize, row: usize, color: Gray4, plot: &impl Plot) {
        let row = self.stored_row(row);
        if let Some(word) = self.words.get_mut(row / 8 * self.width + column)
            && let Some(changed) = plot(*word, row, color)
        {
            *word = changed;
            if let Some(mark) = self.marks.get_mut(column) {
                *mark |= 1 << (row / 8);
            }
        }
    }

    pub(crate) fn change_pixels(
        &mut self,
        pixels: impl Iterator<Item = Pixel<Gray4>>,
        plot: impl Plot,
    ) {
        if self.is_empty() {
            return;
        }
        for Pixel(point, color) in pixels {
            let (column, row) = self.locate(point);
            if let (Ok(column), Ok(row)) = (usize::try_from(column), usize::try_from(row))
                && self.columns.contains(&column)
                && self.rows.contains(&row)
            {
                self.plot(column, row, color, &plot);
            }
        }
    }

    /// `None` if nothing of the area is visible, or the colours end early.
    pub(crate) fn change_contiguous(
        &mut self,
        area: &Rectangle,
        mut colors: impl Iterator<Item = Gray4>,
        plot: impl Plot,
    ) -> Option<()> {
        let (columns, rows) = self.clip(area)?;
        let (across, down) = self.turn(columns, rows);
        let width = u64::from(area.size.width);
        let mut hidden = u64::from(down.skipped) * width + u64::from(across.skipped);
        for y in down.range() {
            skip(&mut colors, hidden)?;
            for x in across.range() {
                let (column, row) = self.turn(x, y);
                self.plot(column, row, colors.next()?, &plot);
            }
            hidden = width - across.len() as u64;
        }
        Some(())
    }
}
