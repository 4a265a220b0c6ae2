//! One cell of a screen: what it should show, and what it does.

use crate::set::Set;
use crate::text::font::Shape;
use crate::text::glyph::Glyph;

/// As a cell's `shown`: not known. No flush writes this alias of slot 0.
pub(crate) const UNKNOWN: u8 = 0x08;

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub content: Content,
    /// The code on the glass.
    pub shown: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// It shows its `code`.
    Rom,
    /// The same, but that only comes close to what was written.
    NearRom,
    /// It shows its `glyph`, or its `code` if no slot is left.
    Glyph,
    /// The same, but the glyph only comes close to what was written.
    NearGlyph,
    /// It shows its `glyph` only while nothing else needs the slot. Its `code` says the same.
    Ornament,
    /// Drawn on, and not yet compared with the ROM.
    Drawn,
    /// Drawn on and unlike any ROM glyph. If no slot is left, its `code` is the nearest glyph.
    Picture,
}

/// A [`Shape`] or a drawing, in seven bytes.
#[derive(Clone, Copy)]
pub(crate) struct Content {
    pub kind: Kind,
    pub code: u8,
    pub glyph: Glyph,
}

impl Content {
    pub const SPACE: Self = Self { kind: Kind::Rom, code: b' ', glyph: Glyph::BLANK };

    pub fn set(&mut self, shape: Shape) {
        self.code = shape.code;
        self.kind = match shape.glyph {
            None if shape.exact => Kind::Rom,
            None => Kind::NearRom,
            Some(glyph) => {
                self.glyph = glyph;
                if shape.exact { Kind::Glyph } else { Kind::NearGlyph }
            }
        };
    }

    pub fn has_glyph(&self) -> bool {
        !matches!(self.kind, Kind::Rom | Kind::NearRom)
    }

    pub fn is_space(&self) -> bool {
        self.kind == Kind::Rom && self.code == b' '
    }
}

pub(crate) fn slots_on_glass(cells: &[Cell]) -> Set {
    cells.iter().fold(Set::EMPTY, |slots, cell| slots.union(Set::of(cell.shown)))
}
