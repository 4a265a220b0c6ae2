//! Work on single columns, for shapes. The columns and the rows that these calls take must be held,
//! and whoever changes them must [mark](Pages::mark_column) them.

use core::ops::Range;

use super::pages::Pages;
use super::word::{self, change_dot, merge};

impl Pages<'_> {
    /// Notes that some rows, of which there must be one, were drawn on.
    #[inline(always)]
    pub(crate) fn mark_column(&mut self, column: usize, rows: Range<usize>) {
        let top = self.stored_row(rows.start);
        if let Some(mark) = self.marks.get_mut(column) {
            *mark |= word::pages(top, rows.end - rows.start);
        }
    }

    /// Replaces the level of a dot.
    #[inline(always)]
    pub(crate) fn change_level(&mut self, column: i32, row: i32, change: impl FnOnce(u8) -> u8) {
        let (column, row) = (column as usize, self.stored_row(row as usize));
        if let Some(word) = self.words.get_mut(row / 8 * self.width + column) {
            *word = change_dot(*word, row, change);
        }
    }

    /// Fills some rows, of which there must be one.
    #[inline(always)]
    pub(crate) fn fill_column(&mut self, column: usize, rows: Range<usize>, grays: u32) {
        let (top, count) = (self.stored_row(rows.start), rows.end - rows.start);
        let (mut place, mut left) = (top / 8 * self.width + column, top % 8 + count);
        let mut mask = !word::rows(0, top % 8);
        loop {
            // A scrolled frame goes on in its first page.
            if place >= self.words.len() {
                place = column;
            }
            let Some(word) = self.words.get_mut(place) else { return };
            if left <= 8 {
                *word = merge(*word, grays, mask & word::rows(0, left));
                return;
            }
            *word = merge(*word, grays, mask);
            (place, left, mask) = (place + self.width, left - 8, u32::MAX);
        }
    }
}
