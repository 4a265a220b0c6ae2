//! The CGRAM slots as direct text sees them.
//!
//! Without a screen there is no record of which cells show a slot. So a slot that may be on the
//! glass keeps its glyph until a Clear, also through a bus error.

use crate::set::Set;
use crate::text::glyph::Glyph;

pub(crate) struct DirectSlots {
    /// Filled by `define_glyph`.
    pub defined: Set,
    /// Perhaps on the glass, from a flush or from before `resume`.
    pub reserved: Set,
    /// Given to a glyph of direct text.
    printed: Set,
    /// Those of them whose glyph is surely in CGRAM.
    pub loaded: Set,
    glyphs: [Glyph; 8],
}

impl DirectSlots {
    pub fn new(on_glass: Set) -> Self {
        Self {
            defined: Set::EMPTY,
            reserved: on_glass,
            printed: Set::EMPTY,
            loaded: Set::EMPTY,
            glyphs: [Glyph::BLANK; 8],
        }
    }

    /// Notes that the glass shows none but these.
    pub fn keep_only(&mut self, on_glass: Set) {
        (self.reserved, self.printed, self.loaded) = (on_glass, Set::EMPTY, Set::EMPTY);
    }

    /// The one of the first `count` slots that has a glyph, or else a free one.
    pub fn slot_for(&mut self, glyph: Glyph, count: u8) -> Option<u8> {
        let usable = Set::first(count).without(self.defined).without(self.reserved);
        // From the top, as people number their own glyphs from 0.
        let slots = (0..8).zip(&mut self.glyphs).rev().filter(|(slot, _)| usable.contains(*slot));
        for (slot, held) in slots {
            if !self.printed.contains(slot) {
                self.printed.insert(slot);
                *held = glyph;
            }
            if *held == glyph {
                return Some(slot);
            }
        }
        None
    }
}
