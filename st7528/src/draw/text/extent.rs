//! How far a line of text reaches.

use super::glyph::Glyph;

/// No screen reaches this far, and within it no glyph's coordinates overflow.
pub const FAR: i32 = i32::MAX / 2;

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
    pub fn and(self, glyph: Glyph<'_>) -> Self {
        let pen = FAR.min(self.pen + i32::from(glyph.advance()));
        let (mut left, mut right) = (self.left, self.right.max(pen));
        if glyph.has_dots() {
            let start = self.pen + i32::from(glyph.left());
            (left, right) = (left.min(start), right.max(start + i32::from(glyph.width())));
        }
        Self { pen, left, right }
    }

    pub fn width(self) -> u32 {
        self.right.wrapping_sub(self.left) as u32
    }
}
