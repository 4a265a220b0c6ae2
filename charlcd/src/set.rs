//! A small set, of CGRAM slots or of rows.

/// A set of the numbers 0 to 7. No larger number is ever a member, so a ROM code is no slot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Set(u8);

impl Set {
    pub const EMPTY: Self = Self(0);
    pub const ALL: Self = Self(u8::MAX);

    pub const fn of(member: u8) -> Self {
        if member < 8 { Self(1 << member) } else { Self::EMPTY }
    }

    /// The numbers below `count`.
    pub const fn first(count: u8) -> Self {
        Self(Self::of(count).0.wrapping_sub(1))
    }

    pub const fn contains(self, member: u8) -> bool {
        self.0 & Self::of(member).0 != 0
    }

    pub const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub const fn insert(&mut self, member: u8) {
        *self = self.union(Self::of(member));
    }

    pub const fn remove(&mut self, member: u8) {
        *self = self.without(Self::of(member));
    }

    /// The members, from the lowest.
    pub fn iter(self) -> impl DoubleEndedIterator<Item = u8> {
        (0..8).filter(move |member| self.contains(*member))
    }
}
