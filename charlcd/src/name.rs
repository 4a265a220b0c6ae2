//! How a screen can tell whether it still knows what the glass holds.

/// Names what the glass holds, by a running hash of the changes that led to it.
///
/// A driver starts at [`BLANK`](Self::BLANK) and folds in each change that a flush makes. After
/// anything else that may have touched RAM, it starts again at [`UNKNOWN`](Self::UNKNOWN). A screen
/// keeps the name that its knowledge is true for, and learns only from changes that are folded into
/// that name. So where the two names are equal, the display has had those same changes last, and
/// the knowledge is true, whichever display it is. Where they differ, the screen forgets.
///
/// Two different histories have the same name once in 2^32 times, and `refresh` repairs that.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Name(u32);

/// What a flush can do to the glass.
#[derive(Clone, Copy)]
pub(crate) enum Change {
    Cell { index: u8, code: u8 },
    GlyphColumn { slot: u8, dots: u8 },
    Clear,
    ShiftLeft,
}

impl Name {
    /// Spaces only, as after init.
    pub const BLANK: Self = Self(0);
    pub const UNKNOWN: Self = Self(u32::MAX);

    #[must_use]
    pub fn after(self, change: Change) -> Self {
        let word = u32::from_le_bytes(match change {
            Change::Cell { index, code } => [1, index, code, 0],
            Change::GlyphColumn { slot, dots } => [2, slot, dots, 0],
            Change::Clear => [3, 0, 0, 0],
            Change::ShiftLeft => [4, 0, 0, 0],
        });
        // Each step can be undone, so names do not run together over a long history.
        let mixed = (self.0 ^ word).wrapping_mul(0x9E37_79B1);
        // No history may end in one of the two names above.
        Self((mixed ^ mixed >> 15).clamp(1, u32::MAX - 1))
    }
}

#[cfg(test)]
mod tests {
    use super::{Change, Name};

    #[test]
    fn no_change_leads_to_a_reserved_name() {
        for hash in [0, u32::MAX, 2] {
            let before = Name((hash ^ hash >> 15 ^ hash >> 30).wrapping_mul(0x0E8B_2F51) ^ 3);
            let name = before.after(Change::Clear);
            assert!(name != Name::BLANK && name != Name::UNKNOWN, "{hash:x}");
            assert!(name.0.abs_diff(hash) <= 1, "the test no longer undoes the hash");
        }
    }
}
