//! Clipping that holds for any coordinate and size. `Rectangle::intersection` overflows.

use core::ops::Range;

/// The visible part of an extent along one axis.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    /// How much of the extent lies before `start`.
    pub skipped: u32,
    pub start: usize,
    pub end: usize,
}

impl Span {
    #[inline(always)]
    pub fn clip(start: i32, length: u32, visible: Range<usize>) -> Option<Self> {
        let first = start.max(visible.start as i32);
        if first >= visible.end as i32 {
            return None;
        }
        let skipped = first.wrapping_sub(start) as u32;
        if length <= skipped {
            return None;
        }
        let length = (length - skipped).min(visible.end as u32 - first as u32);
        Some(Self { skipped, start: first as usize, end: first as usize + length as usize })
    }

    /// How far into the extent a visible position is.
    pub fn source(&self, position: usize) -> usize {
        self.skipped as usize + position - self.start
    }

    pub fn range(&self) -> Range<usize> {
        self.start..self.end
    }

    pub fn len(&self) -> usize {
        self.end - self.start
    }
}

/// Drops `count` items the quickest way the iterator has. `None` if it ends first.
pub(crate) fn skip(items: &mut impl Iterator, mut count: u64) -> Option<()> {
    while count > 0 {
        let now = usize::try_from(count).unwrap_or(usize::MAX);
        items.nth(now - 1)?;
        count -= now as u64;
    }
    Some(())
}
