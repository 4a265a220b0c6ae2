//! Chooses the runs of columns that a flush sends. No I/O.

use core::ops::Range;

use crate::draw::raster::{copy_words, fill_words};
use crate::update::chip::Chip;
use crate::update::plan::{Pixels, Step};
use crate::{Framebuffer, Shadow};

/// Bytes that address a run.
const ADDRESS_BYTES: usize = 3;

/// How far a bounded flush got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows the framebuffer.
    Done,
    /// Changes are left for another step.
    More,
}

pub(crate) struct Flush<'a, const W: usize, const H: usize, const PAGES: usize> {
    frame: &'a mut Framebuffer<W, H, PAGES>,
    shadow: Option<&'a mut Shadow<W, PAGES>>,
    /// The shadow held what the chip holds when the flush began.
    shadow_known: bool,
    /// Pages that may have marked columns.
    pages: u16,
    /// The run of the last step, on the chip's `next_page`.
    sent: Range<usize>,
    budget: usize,
}

impl<'a, const W: usize, const H: usize, const PAGES: usize> Flush<'a, W, H, PAGES> {
    pub fn new(
        chip: &mut Chip,
        frame: &'a mut Framebuffer<W, H, PAGES>,
        mut shadow: Option<&'a mut Shadow<W, PAGES>>,
        budget: usize,
    ) -> Self {
        chip.adopt(frame.raster.orientation, frame.raster.offset);
        chip.claim_stamps();
        if chip.blank {
            chip.blank = false;
            frame.raster.mark_all();
            frame.keep_marks_where(|word, _, _| word != 0);
            if let Some(shadow) = &mut shadow {
                fill_words(shadow.words.as_flattened_mut(), 0);
                shadow.stamp = chip.stamp;
            }
        } else if frame.stamp != chip.stamp {
            frame.raster.mark_all();
        }
        let mut shadow_known = false;
        if let Some(shadow) = shadow.as_mut().filter(|shadow| shadow.stamp == chip.stamp) {
            shadow_known = true;
            frame.keep_marks_where(|word, page, column| word != shadow.words[page][column]);
        }
        // The frame's marks stay true whatever happens next. The shadow is stamped at the end: a
        // cut run leaves columns that hold neither the old nor the new dots.
        chip.restamp();
        frame.stamp = chip.stamp;
        let pages = frame.marked_pages();
        Self {
            frame,
            shadow,
            shadow_known,
            pages,
            sent: 0..0,
            budget: budget.max(ADDRESS_BYTES + 4),
        }
    }

    pub fn progress(&self) -> Progress {
        if self.pages == 0 { Progress::Done } else { Progress::More }
    }

    fn commit(&mut self, page: usize) {
        let sent = core::mem::take(&mut self.sent);
        for mark in self.frame.raster.marks.get_mut(sent.clone()).unwrap_or_default() {
            *mark &= !(1 << page);
        }
        if let Some(shadow) = &mut self.shadow {
            let words = self.frame.raster.run(page, sent.clone());
            let copy = shadow.words.get_mut(page).and_then(|copy| copy.get_mut(sent));
            copy_words(copy.unwrap_or_default(), words);
        }
    }

    /// The next marked run from the chip's resume point on, which moves to its start.
    fn find_run(&mut self, chip: &mut Chip) -> Option<Range<usize>> {
        while self.pages != 0 {
            let bit = 1 << chip.next_page;
            if self.pages & bit != 0 {
                let marks = &self.frame.raster.marks;
                let marked = |column: usize| marks.get(column).map(|mark| mark & bit != 0);
                let mut start = usize::from(chip.next_column);
                while marked(start) == Some(false) {
                    start += 1;
                }
                let mut end = start;
                while marked(end) == Some(true) {
                    end += 1;
                }
                if end > start {
                    return Some(start..end);
                }
                // Columns before the resume point get their turn on the next round.
                if self.frame.marked_pages() & bit == 0 {
                    self.pages &= !bit;
                }
            }
            chip.next_page = (chip.next_page + 1) % 16;
            chip.next_column = 0;
        }
        (chip.next_page, chip.next_column) = (0, 0);
        None
    }

    fn stamp_shadow(&mut self, chip: &Chip) {
        let Some(shadow) = &mut self.shadow else { return };
        if !self.shadow_known && self.pages == 0 {
            copy_words(shadow.words.as_flattened_mut(), self.frame.raster.words.as_flattened());
            self.shadow_known = true;
        }
        if self.shadow_known {
            shadow.stamp = chip.stamp;
        }
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> Pixels for Flush<'_, W, H, PAGES> {
    fn next<'a>(&'a mut self, chip: &mut Chip, step: &mut Step<'a>) -> bool {
        self.commit(usize::from(chip.next_page));
        let affordable = self.budget.saturating_sub(ADDRESS_BYTES) / 4;
        let Some(run) = self.find_run(chip).filter(|_| affordable > 0) else {
            self.stamp_shadow(chip);
            return false;
        };
        self.sent = run.start..run.end.min(run.start + affordable);
        self.budget -= ADDRESS_BYTES + 4 * self.sent.len();
        chip.next_column = self.sent.end as u8;
        step.push_address(chip.next_page, chip.column_offset() + run.start as u8);
        let words = self.frame.raster.run(usize::from(chip.next_page), self.sent.clone());
        step.data = bytemuck::must_cast_slice(words);
        true
    }
}
