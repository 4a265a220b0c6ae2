//! Draws one page after another into a strip, and chooses the columns of each that are sent.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};

use super::pixels::Pixels;
use super::ram::{Ram, Run};
use super::record::Record;
use crate::name::Name;
use crate::{Orientation, Strip};

pub struct Strips<'a, R, F, const W: usize, const H: usize, const PAGES: usize> {
    strip: &'a mut Strip<W, H>,
    record: &'a mut R,
    draw: F,
    /// The page in the strip, and the first of its columns that was not looked at yet.
    page: u8,
    column: usize,
}

impl<'a, R: Record<PAGES>, F, const W: usize, const H: usize, const PAGES: usize>
    Strips<'a, R, F, W, H, PAGES>
{
    pub fn new(strip: &'a mut Strip<W, H>, record: &'a mut R, draw: F) -> Self {
        Self { strip, record, draw, page: 0, column: 0 }
    }

    /// The next columns of the strip that RAM is not known to hold.
    fn changed_run(&mut self) -> Option<Run> {
        let from = core::mem::replace(&mut self.column, W);
        let Some(tiles) = self.record.tiles() else {
            return (from < W).then(|| Run::new(self.page, from..W));
        };
        let words = self.strip.raster.run(0, from..W).chunks(R::TILE);
        let mut changed =
            (from / R::TILE..).zip(words).map(|(tile, words)| !tiles.holds(self.page, tile, words));
        let start = from + R::TILE * changed.position(|changed| changed)?;
        let end = start + R::TILE * (1 + changed.take_while(|changed| *changed).count());
        self.column = end.min(W);
        Some(Run::new(self.page, start..self.column))
    }
}

impl<R, F, const W: usize, const H: usize, const PAGES: usize> Pixels
    for Strips<'_, R, F, W, H, PAGES>
where
    R: Record<PAGES>,
    F: FnMut(&mut Strip<W, H>) -> Result<(), Infallible>,
{
    fn layout(&self) -> (Orientation, u8) {
        (self.strip.raster.orientation, 0)
    }

    fn take_stock(&mut self, ram: Ram, now: Name) {
        if let Some(mut tiles) = self.record.tiles() {
            tiles.take_stock(ram, now);
        }
    }

    fn next_run(&mut self, _: &mut Run) -> Option<Run> {
        while usize::from(self.page) < PAGES {
            if self.column == 0 {
                self.strip.raster.hold_page(self.page);
                self.strip.raster.clear(Gray4::WHITE);
                let Ok(()) = (self.draw)(self.strip);
            }
            if let Some(run) = self.changed_run() {
                return Some(run);
            }
            (self.page, self.column) = (self.page + 1, 0);
        }
        None
    }

    fn words(&self, run: Run) -> &[u32] {
        self.strip.raster.run(0, run.columns())
    }

    fn sent(&mut self, run: Run, ram: &mut Ram) {
        self.record.written(run, self.strip.raster.run(0, run.columns()), ram);
    }
}
