//! The rows of a line of text.

/// How far a line, or the ink in it, reaches from the baseline.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Line {
    /// The rows down to the lowest of an `H`.
    pub ascent: i32,
    /// The rows below that.
    pub descent: i32,
}

impl Line {
    /// The baseline's own row.
    pub const LEAST: Self = Self { ascent: 1, descent: 0 };

    pub fn height(self) -> i32 {
        self.ascent.saturating_add(self.descent)
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascent: self.ascent.max(other.ascent), descent: self.descent.max(other.descent) }
    }

    /// Adds or takes as many rows above as below, but takes those that `ink` needs last.
    pub fn with_height(self, height: i32, ink: Self) -> Self {
        let even = self.descent.saturating_add((height - self.height()) / 2);
        let (least, most) = (ink.descent, height - ink.ascent);
        let descent = even.clamp(least.min(most), least.max(most)).clamp(0, height - 1);
        Self { ascent: height - descent, descent }
    }
}
