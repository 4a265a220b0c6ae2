//! How far a line of text reaches.

use core::ops::Range;

use super::glyph::Glyph;

/// The columns that some glyphs take, counted from where their pen began.
#[derive(Clone, Copy, Default)]
pub struct Extent {
    /// Where the pen is now.
    pub pen: i32,
    /// The first column, which is negative if a glyph hangs out to the left, as a `J` does.
    pub left: i32,
    /// The column after the last one that has ink or that the pen has passed.
    pub right: i32,
}

impl Extent {
    /// With one more glyph.
    #[inline(always)]
    pub fn and(mut self, glyph: Glyph<'_>) -> Self {
        if glyph.has_dots() {
            let left = self.pen + i32::from(glyph.left());
            self.left = self.left.min(left);
            self.right = self.right.max(left + i32::from(glyph.width()));
        }
        self.pen = FAR.min(self.pen + i32::from(glyph.advance()));
        self.right = self.right.max(self.pen);
        self
    }

    pub fn width(self) -> u32 {
        self.right.abs_diff(self.left)
    }
}

/// No screen reaches this far, and within it no glyph's coordinates overflow.
pub const FAR: i32 = i32::MAX / 2;

/// Widens some rows, counted from the baseline, to hold a glyph's dots too.
pub fn rows_with(rows: Range<i32>, glyph: Glyph<'_>) -> Range<i32> {
    let top = i32::from(glyph.top());
    if glyph.has_dots() {
        rows.start.min(top)..rows.end.max(top + i32::from(glyph.height()))
    } else {
        rows
    }
}
