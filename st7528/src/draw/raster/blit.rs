//! Copies images that are already in the chip's layout.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::{Marks, Raster, TOP_ROW};
use crate::PackedImage;

impl<M: Marks, const W: usize, const H: usize, const PAGES: usize> Raster<M, W, H, PAGES> {
    pub fn blit<const IW: usize, const IH: usize, const IP: usize>(
        &mut self,
        image: &PackedImage<IW, IH, IP>,
        top_left: Point,
    ) {
        let area = Rectangle::new(top_left, image.size());
        if self.orientation.swapped {
            self.fill_contiguous(&area, image.colors(Point::zero(), image.size()));
            return;
        }
        let Some((columns, rows)) = self.clip(&area) else { return };
        let mut pages = 0;
        let mut row = rows.start;
        // Each round moves the rows that share a page in both the image and the raster.
        while row < rows.end {
            let from = rows.skipped as usize + row - rows.start;
            let to = self.stored_row(row);
            let count = (8 - (from % 8).max(to % 8)).min(rows.end - row);
            let source =
                image.words.get(from / 8).and_then(|page| page.get(columns.skipped as usize..));
            let target = self.words.get_mut(to / 8).and_then(|page| page.get_mut(columns.range()));
            let pairs = target.unwrap_or_default().iter_mut().zip(source.unwrap_or_default());
            if count == 8 {
                pairs.for_each(|(word, new)| *word = *new);
            } else {
                let mask = (TOP_ROW << count) - TOP_ROW;
                pairs.for_each(|(word, new)| {
                    *word = *word & !(mask << (to % 8)) | (new >> (from % 8) & mask) << (to % 8);
                });
            }
            pages |= 1 << (to / 8);
            row += count;
        }
        self.marks.mark_columns(columns.range(), pages);
    }
}
