//! How much of a dot one line of a polyline covers, and several together.

use super::heading::{Heading, root};
use super::share::{DOT, DOT_BITS, WHOLE, overlap, share};

/// How much of a dot the lines so far cover, and from which side.
#[derive(Clone, Copy, Default)]
pub struct Cover {
    /// In 255ths.
    pub share: u8,
    /// The heading from the dot to the line that covers most, in 64ths.
    side: (i8, i8),
}

impl Cover {
    /// Lines that come from the same side cover the same part, and others add up.
    pub fn add(&mut self, other: Self) {
        if self.share == 0 {
            *self = other;
            return;
        }
        let (mine, theirs) = (i32::from(self.share), i32::from(other.share));
        let product = |a: i8, b: i8| i32::from(a) * i32::from(b);
        let cosine = product(self.side.0, other.side.0) + product(self.side.1, other.side.1);
        let both = overlap(mine, theirs, (cosine / 16).clamp(-WHOLE, WHOLE));
        let side = if theirs > mine { other.side } else { self.side };
        *self = Self { share: (mine + theirs - both).min(255) as u8, side };
    }
}

/// One line of a polyline, with the joint at its start.
#[derive(Clone, Copy)]
pub struct Segment {
    pub heading: Heading,
    pub half_width: i32,
    /// How far the screen's first dot is beside it, before its start and past its end.
    pub beside: i32,
    pub before: i32,
    pub past: i32,
    /// Whether the polyline starts with it, and whether it ends with it.
    pub is_first: bool,
    pub is_last: bool,
}

impl Segment {
    pub fn beside(&self, x: i32, y: i32) -> i32 {
        self.beside - self.heading.1 * x + self.heading.0 * y
    }

    /// How far a dot is before its start, and past its end.
    fn beyond(&self, x: i32, y: i32) -> (i32, i32) {
        let along = self.heading.0 * x + self.heading.1 * y;
        (self.before - along, self.past + along)
    }

    /// The share of a dot that is so far from the middle of the stroke.
    fn share(&self, distance: i32) -> i32 {
        share(self.half_width - distance) + share(self.half_width + distance) - WHOLE
    }

    /// A cover from its share, and its side in 64ths along this line and across it.
    fn seen(&self, share: i32, (along, across): (i32, i32)) -> Cover {
        let (Heading(x, y), short) = (self.heading, |side: i32| (side >> DOT_BITS) as i8);
        let side = (short(along * x - across * y), short(along * y + across * x));
        Cover { share: share.min(255) as u8, side }
    }

    pub fn cover(&self, x: i32, y: i32, previous: Option<&Self>) -> Option<Cover> {
        let (beside, (before, past)) = (self.beside(x, y), self.beyond(x, y));
        if beside.abs() >= self.half_width + DOT / 2 || past > 0 && !self.is_last {
            None
        } else if before <= 0 || self.is_first {
            let length = share(DOT / 2 - before.max(past));
            Some(self.seen((self.share(beside.abs()) * length) >> 8, (0, -64 * beside.signum())))
        } else if previous.is_none_or(|previous| previous.beyond(x, y).1 > 0) {
            self.joint(before, beside)
        } else {
            None
        }
    }

    /// The round piece that fills the outer side of a bend.
    fn joint(&self, before: i32, beside: i32) -> Option<Cover> {
        if before >= self.half_width + DOT / 2 {
            return None;
        }
        let [along, across] = [before, -beside].map(|side| side >> (DOT_BITS - 7));
        let distance = root(along.unsigned_abs().pow(2) + across.unsigned_abs().pow(2));
        let factor = (1_u32 << 22).checked_div(distance).unwrap_or(0) as i32;
        let share = self.share((distance << (DOT_BITS - 7)) as i32);
        Some(self.seen(share, ((along * factor) >> 16, (across * factor) >> 16)))
    }
}
