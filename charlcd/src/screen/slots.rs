//! Shares the CGRAM slots between a screen's cells.

use super::cell::{Cell, Content, Kind, slots_on_glass};
use crate::error::Invalid;
use crate::set::Set;
use crate::text::glyph::Glyph;

pub(crate) struct Slots {
    glyphs: [Glyph; 8],
    /// The slots that have never been given a glyph, and those that have.
    unused: Set,
    used: Set,
    /// Those whose glyph is in CGRAM.
    pub loaded: Set,
    pinned: Set,
    /// Where the search for a free slot starts, so that the one given longest ago goes first.
    oldest: u8,
}

impl Slots {
    pub(super) const fn new(count: u8) -> Self {
        Self {
            glyphs: [Glyph::BLANK; 8],
            unused: Set::first(count),
            used: Set::EMPTY,
            loaded: Set::EMPTY,
            pinned: Set::EMPTY,
            oldest: 0,
        }
    }

    pub fn glyph(&self, slot: u8) -> Glyph {
        self.glyphs[usize::from(slot % 8)]
    }

    /// The glyph of a code, if that is a slot which has one.
    pub(super) fn held(&self, code: u8) -> Option<Glyph> {
        self.used.contains(code).then(|| self.glyph(code))
    }

    /// The code to write for a cell.
    pub fn code_for(&self, content: &Content) -> u8 {
        self.own_code(content).unwrap_or(content.code)
    }

    /// The code that shows a cell's glyph, if it has both.
    fn own_code(&self, content: &Content) -> Option<u8> {
        if content.has_glyph() { self.show(content.glyph) } else { None }
    }

    pub(super) fn lacks_slot(&self, content: &Content) -> bool {
        content.has_glyph() && self.show(content.glyph).is_none()
    }

    pub(super) fn is_degraded(&self, content: &Content) -> bool {
        match content.kind {
            Kind::Rom | Kind::Ornament => false,
            Kind::NearRom | Kind::NearGlyph => true,
            Kind::Glyph | Kind::Drawn | Kind::Picture => self.show(content.glyph).is_none(),
        }
    }

    /// Gives a slot to each glyph that has none, in reading order while they last. Then ornaments
    /// give theirs up. Returns the slots that must be loaded.
    pub(super) fn assign(&mut self, cells: &[Cell]) -> Set {
        let (mut needed, mut essential) = self.needed(cells);
        let hidden = self.used.without(slots_on_glass(cells));
        for Cell { content, shown } in cells {
            if self.lacks_slot(content) {
                let is_essential = content.kind != Kind::Ornament;
                let all_taken = self.unused.union(self.used.without(needed)) == Set::EMPTY;
                let keep = if all_taken && is_essential { essential } else { needed };
                // Of the slots on the glass, the cell's own changes no other cell if it can help it.
                let choices = [self.unused, hidden, Set::of(*shown), self.used];
                if let Some(slot) = self.take(content.glyph, choices, keep) {
                    needed.insert(slot);
                    if is_essential {
                        essential.insert(slot);
                    }
                }
            }
        }
        needed
    }

    pub(super) fn pin(&mut self, glyph: Glyph, cells: &[Cell]) -> Result<(), Invalid> {
        let spare = self.used.without(self.needed(cells).0);
        let choices = [self.unused, spare.without(slots_on_glass(cells)), spare, self.used];
        let slot = self.find(glyph).or_else(|| self.take(glyph, choices, self.pinned));
        self.pinned.insert(slot.ok_or(Invalid::AllSlotsPinned)?);
        Ok(())
    }

    pub(super) fn unpin(&mut self, glyph: Glyph) {
        if let Some(slot) = self.find(glyph) {
            self.pinned.remove(slot);
        }
    }

    fn find(&self, glyph: Glyph) -> Option<u8> {
        self.used.iter().find(|slot| self.glyph(*slot) == glyph)
    }

    /// The code that shows just these dots, if there is one.
    fn show(&self, glyph: Glyph) -> Option<u8> {
        if glyph == Glyph::BLANK { Some(b' ') } else { self.find(glyph) }
    }

    /// The slots that are pinned or hold a cell's glyph, and the same without those of ornaments.
    fn needed(&self, cells: &[Cell]) -> (Set, Set) {
        let (mut needed, mut essential) = (self.pinned, self.pinned);
        for Cell { content, .. } in cells {
            let Some(slot) = self.own_code(content) else { continue };
            needed.insert(slot);
            if content.kind != Kind::Ornament {
                essential.insert(slot);
            }
        }
        (needed, essential)
    }

    /// Puts a glyph into a slot of the first choice that has one which is not to be kept.
    fn take(&mut self, glyph: Glyph, choices: [Set; 4], keep: Set) -> Option<u8> {
        let choice =
            choices.iter().map(|choice| choice.without(keep)).find(|set| *set != Set::EMPTY)?;
        let slot = (0..8).map(|age| (self.oldest + age) % 8).find(|slot| choice.contains(*slot))?;
        self.glyphs[usize::from(slot % 8)] = glyph;
        self.unused.remove(slot);
        self.used.insert(slot);
        self.loaded.remove(slot);
        self.oldest = (slot + 1) % 8;
        Some(slot)
    }
}
