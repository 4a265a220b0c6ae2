//! Chooses the columns of a frame that a flush sends.

use super::pixels::Pixels;
use super::ram::{Ram, Run};
use super::record::Record;
use crate::name::Name;
use crate::{Framebuffer, Orientation};

/// What it costs to address a run, and to send a column.
const ADDRESS_BYTES: usize = 3;
const COLUMN_BYTES: usize = 4;

/// How far a bounded flush got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows the framebuffer.
    Done,
    /// Changes are left for another step.
    More,
}

/// Sends a frame's marked columns, and unmarks each once it has arrived.
pub struct Flush<'a, R, const W: usize, const H: usize, const PAGES: usize> {
    frame: &'a mut Framebuffer<W, H, PAGES>,
    record: &'a mut R,
    /// The pages that may have marked columns, a bit each.
    pages: u16,
    /// How many bytes may still be sent.
    budget: usize,
}

impl<'a, R: Record<PAGES>, const W: usize, const H: usize, const PAGES: usize>
    Flush<'a, R, W, H, PAGES>
{
    pub fn new(frame: &'a mut Framebuffer<W, H, PAGES>, record: &'a mut R, budget: usize) -> Self {
        let one_tile = ADDRESS_BYTES + R::TILE * COLUMN_BYTES;
        Self { frame, record, pages: 0, budget: budget.max(one_tile) }
    }

    pub fn progress(&self) -> Progress {
        if self.pages == 0 { Progress::Done } else { Progress::More }
    }

    /// Blank RAM holds every white column already.
    fn unmark_white(&mut self) {
        let raster = &mut self.frame.raster;
        for (page, words) in raster.words.iter().enumerate() {
            for (mark, _) in raster.marks.iter_mut().zip(words).filter(|(_, word)| **word == 0) {
                *mark &= !(1 << page);
            }
        }
    }

    /// Lets the frame and the record tell each other what they know of RAM. After this, a tile is
    /// marked in all of its columns or in none.
    fn compare_with_record(&mut self) {
        let Some(tiles) = self.record.tiles() else { return };
        let raster = &mut self.frame.raster;
        let across = raster.marks.chunks_mut(R::TILE).zip(tiles.unknown).zip(tiles.digests);
        for (tile, ((marks, unknown), digests)) in across.enumerate() {
            let marked = marks.iter().fold(0, |pages, mark| pages | mark);
            if marked | *unknown == 0 {
                continue;
            }
            let differing = differing_pages::<R, W, PAGES>(&raster.words, tile, digests);
            if differing & !marked != 0 {
                let pages = raster.words.iter().zip(digests).enumerate();
                for (_, (words, recorded)) in pages.filter(|(page, _)| marked & 1 << page == 0) {
                    *recorded = R::digest(words, tile);
                }
            }
            *unknown &= marked;
            marks.fill(differing & marked | *unknown);
        }
    }

    /// The first marked columns from `last` on, in its page.
    fn marked_run(&self, last: Run) -> Option<Run> {
        if self.pages & last.page_bit() == 0 {
            return None;
        }
        let marks = &self.frame.raster.marks;
        // The first tile from a column on that is marked, or that is not.
        let find = |mut column: usize, wanted: u16| {
            while marks.get(column).is_some_and(|mark| mark & last.page_bit() != wanted) {
                column += R::TILE;
            }
            column.min(W)
        };
        let start = find(last.columns().end.next_multiple_of(R::TILE), last.page_bit());
        (start < W).then(|| Run::new(last.page, start..find(start, 0)))
    }

    /// As many whole tiles of `run` as the budget still allows.
    fn pay_for(&mut self, run: Run) -> Option<Run> {
        let affordable = self.budget.checked_sub(ADDRESS_BYTES)? / COLUMN_BYTES / R::TILE * R::TILE;
        let length = run.columns().len().min(affordable);
        self.budget -= ADDRESS_BYTES + COLUMN_BYTES * length;
        (length > 0).then_some(Run { end: run.start + length as u8, ..run })
    }

    fn marks(&mut self, run: Run) -> &mut [u16] {
        self.frame.raster.marks.get_mut(run.columns()).unwrap_or_default()
    }
}

/// The pages in which a tile of the frame has another digest than the record, a bit each.
// Not inlined: in its caller, the loop would have fewer registers.
#[inline(never)]
fn differing_pages<R: Record<PAGES>, const W: usize, const PAGES: usize>(
    pages: &[[u32; W]; PAGES],
    tile: usize,
    digests: &[u32; PAGES],
) -> u16 {
    if tile >= W.div_ceil(R::TILE) {
        return 0;
    }
    let mut differing = 0;
    for (page, (words, recorded)) in pages.iter().zip(digests).enumerate() {
        if R::digest(words, tile) != *recorded {
            differing |= 1 << page;
        }
    }
    differing
}

impl<R: Record<PAGES>, const W: usize, const H: usize, const PAGES: usize> Pixels
    for Flush<'_, R, W, H, PAGES>
{
    fn layout(&self) -> (Orientation, u8) {
        (self.frame.raster.orientation, self.frame.raster.offset)
    }

    fn take_stock(&mut self, ram: Ram, now: Name) {
        if self.frame.name != ram.name {
            self.frame.raster.mark_all();
        }
        self.frame.name = now;
        if ram.name == Name::BLANK {
            self.unmark_white();
        }
        if let Some(run) = ram.doubtful {
            self.marks(run).iter_mut().for_each(|mark| *mark |= run.page_bit());
        }
        if let Some(mut tiles) = self.record.tiles() {
            tiles.take_stock(ram, now);
        }
        self.compare_with_record();
        self.pages = self.frame.raster.marks.iter().fold(0, |pages, mark| pages | mark);
    }

    /// Goes round the screen, so that bounded steps reach every column in turn.
    fn next_run(&mut self, last: &mut Run) -> Option<Run> {
        while self.pages != 0 {
            if let Some(run) = self.marked_run(*last) {
                *last = self.pay_for(run)?;
                return Some(*last);
            }
            if last.end == 0 {
                self.pages &= !last.page_bit();
            }
            *last = Run::new((last.page + 1) % 16, 0..0);
        }
        *last = Run::default();
        None
    }

    fn words(&self, run: Run) -> &[u32] {
        self.frame.raster.run(run.page.into(), run.columns())
    }

    fn sent(&mut self, run: Run, ram: &mut Ram) {
        self.marks(run).iter_mut().for_each(|mark| *mark &= !run.page_bit());
        self.record.written(run, self.frame.raster.run(run.page.into(), run.columns()), ram);
        self.frame.name = ram.name;
    }
}
