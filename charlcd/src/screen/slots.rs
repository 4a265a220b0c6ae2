//! Shares the eight CGRAM slots between the cells. Sets of slots are a bit each.

use super::{Cell, Kind};
use crate::{Glyph, Invalid};

pub(crate) struct Slots {
    glyphs: [Glyph; 8],
    /// Slots that have been given a glyph.
    used: u8,
    /// Slots whose glyph is in CGRAM.
    pub(crate) loaded: u8,
    pinned: u8,
    /// Where the search for a free slot starts, so that the one given longest ago goes first.
    oldest: u8,
}

impl Slots {
    pub(crate) const EMPTY: Self =
        Self { glyphs: [Glyph::BLANK; 8], used: 0, loaded: 0, pinned: 0, oldest: 0 };

    /// The glyph of a code, if that is a slot which has one.
    pub fn held(&self, code: u8) -> Option<Glyph> {
        (self.used & bit(code) != 0).then(|| self.glyph(code))
    }

    pub(crate) fn glyph(&self, slot: u8) -> Glyph {
        self.glyphs[usize::from(slot % 8)]
    }

    fn find(&self, glyph: Glyph) -> Option<u8> {
        (0..8).find(|slot| self.held(*slot) == Some(glyph))
    }

    /// The code that shows a cell exactly, if there is one.
    pub(crate) fn code_for(&self, cell: &Cell) -> Option<u8> {
        match cell.kind {
            Kind::Rom => Some(cell.code),
            Kind::Missing => None,
            _ if cell.glyph == Glyph::BLANK => Some(b' '),
            _ => self.find(cell.glyph),
        }
    }

    /// Gives a slot to each glyph that has none, in reading order while they last.
    /// Returns the slots that must be loaded.
    pub(crate) fn assign(&mut self, cells: &[Cell]) -> u8 {
        let mut needed = self.needed(cells);
        let shown = on_glass(cells);
        for cell in cells {
            if cell.kind != Kind::Missing && self.code_for(cell).is_none() {
                // Of the slots on the glass, the cell's own changes no other cell if it can help it.
                let choices =
                    [!self.used, !shown, bit(cell.shown), 0xFF].map(|choice| choice & !needed);
                needed |= self.take(cell.glyph, &choices).map_or(0, bit);
            }
        }
        needed
    }

    pub(crate) fn pin(&mut self, glyph: Glyph, cells: &[Cell]) -> Result<(), Invalid> {
        let spare = !self.needed(cells);
        let choices = [!self.used, spare & !on_glass(cells), spare, !self.pinned];
        let slot = self.find(glyph).or_else(|| self.take(glyph, &choices));
        self.pinned |= bit(slot.ok_or(Invalid::AllSlotsPinned)?);
        Ok(())
    }

    pub(crate) fn unpin(&mut self, glyph: Glyph) {
        self.pinned &= !self.find(glyph).map_or(0, bit);
    }

    fn needed(&self, cells: &[Cell]) -> u8 {
        cells.iter().fold(self.pinned, |slots, cell| slots | self.code_for(cell).map_or(0, bit))
    }

    /// Puts a glyph into a slot of the first set that has one.
    fn take(&mut self, glyph: Glyph, choices: &[u8]) -> Option<u8> {
        let choice = choices.iter().find(|choice| **choice != 0)?;
        let slot = (0..8).map(|i| (self.oldest + i) % 8).find(|slot| choice & bit(*slot) != 0)?;
        self.glyphs[usize::from(slot % 8)] = glyph;
        self.used |= bit(slot);
        self.loaded &= !bit(slot);
        self.oldest = (slot + 1) % 8;
        Some(slot)
    }
}

/// The slot of a code, as a set. Empty for a ROM code.
pub(crate) fn bit(code: u8) -> u8 {
    if code < 8 { 1 << code } else { 0 }
}

pub(crate) fn on_glass(cells: &[Cell]) -> u8 {
    cells.iter().fold(0, |slots, cell| slots | bit(cell.shown))
}
