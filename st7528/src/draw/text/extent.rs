//! How far a line of text reaches.

use super::glyph::Glyph;

/// No screen reaches this far, and within it no glyph's coordinates overflow.
pub const FAR: i32 = i32::MAX / 2;

/// The room that some glyphs take, counted from where their pen began on the baseline.
#[derive(Clone, Copy)]
pub struct Extent {
    /// Where the pen is now.
    pub pen: i32,
    /// The first column, which is negative if a glyph hangs out to the left, as a `J` does.
    pub left: i32,
    /// The column after the last one that has ink or that the pen has passed.
    pub right: i32,
    /// The first row that has ink, and the row after the last. Without ink, `top` is the greater.
    pub top: i32,
    pub bottom: i32,
}

impl Default for Extent {
    fn default() -> Self {
        Self { pen: 0, left: 0, right: 0, top: FAR, bottom: -FAR }
    }
}

impl Extent {
    /// With one more glyph.
    #[inline(always)]
    pub fn and(mut self, glyph: Glyph<'_>) -> Self {
        if glyph.has_dots() {
            let (left, top) = (self.pen + i32::from(glyph.left()), i32::from(glyph.top()));
            self.left = self.left.min(left);
            self.right = self.right.max(left + i32::from(glyph.width()));
            self.top = self.top.min(top);
            self.bottom = self.bottom.max(top + i32::from(glyph.height()));
        }
        self.pen = FAR.min(self.pen + i32::from(glyph.advance()));
        self.right = self.right.max(self.pen);
        self
    }

    pub fn width(self) -> u32 {
        self.right.abs_diff(self.left)
    }
}
