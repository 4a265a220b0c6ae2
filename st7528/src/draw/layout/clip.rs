//! Clipping that holds for any coordinate and size. `Rectangle::intersection` overflows.

use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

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

    /// The same for an extent that a view has shifted, perhaps beyond 32 bits.
    #[inline(always)]
    pub fn clip_wide(start: i64, length: u32, visible: &Range<usize>) -> Option<Self> {
        let first = start.max(visible.start as i64);
        let end = (start + i64::from(length)).min(visible.end as i64);
        let skipped = (first - start) as u32;
        (first < end).then_some(Self { skipped, start: first as usize, end: end as usize })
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

/// What `Rectangle::intersection` gives where it does not overflow.
pub(crate) fn intersection(a: &Rectangle, b: &Rectangle) -> Rectangle {
    let common = |(a, a_length): (i32, u32), (b, b_length): (i32, u32)| {
        let start = a.max(b);
        let left = |from: i32, length: u32| length.saturating_sub(start.abs_diff(from));
        (start, left(a, a_length).min(left(b, b_length)))
    };
    let (x, width) = common((a.top_left.x, a.size.width), (b.top_left.x, b.size.width));
    let (y, height) = common((a.top_left.y, a.size.height), (b.top_left.y, b.size.height));
    if width > 0 && height > 0 {
        Rectangle::new(Point::new(x, y), Size::new(width, height))
    } else if contains(a, b.top_left) {
        *b
    } else if contains(b, a.top_left) {
        *a
    } else {
        Rectangle::zero()
    }
}

/// The same for `Rectangle::contains`.
pub(crate) fn contains(area: &Rectangle, point: Point) -> bool {
    let within = |at: i32, start: i32, length| at >= start && at.abs_diff(start) < length;
    within(point.x, area.top_left.x, area.size.width)
        && within(point.y, area.top_left.y, area.size.height)
}

/// The nearest number that a `Point` can hold.
pub(crate) fn saturate(wide: i64) -> i32 {
    i32::try_from(wide).unwrap_or(if wide < 0 { i32::MIN } else { i32::MAX })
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
