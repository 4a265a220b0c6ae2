//! Names for the content of a display's RAM.
//!
//! A name is a running hash of what happened to RAM since it was cleared, or since the driver lost
//! track of it. Equal names mean equal histories, and so equal content, on any display. A buffer
//! keeps the name for which its knowledge of RAM is true, and knows nothing under any other.

/// What RAM holds, in 32 bits. Two different histories share a name once in about 4 billion.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Name(u32);

impl Name {
    /// Just cleared. This is zero, so a new buffer, which is white, knows that state.
    pub const BLANK: Self = Self(0);

    /// Anything at all.
    pub const UNKNOWN: Self = Self(u32::MAX);

    /// The name after one more event, which `words` tell from every other.
    pub fn after(self, words: &[u32]) -> Self {
        let hash = words.iter().fold(self.0, |name, word| scramble(name ^ word));
        // No history may end in one of the two names above.
        Self(hash.saturating_add(1).min(u32::MAX - 1))
    }
}

/// A hash of a few words. Zeros give zero, and a single word is its own digest.
///
/// A change within one word always changes it, as each step is one-to-one.
#[inline]
pub(crate) fn digest(words: &[u32]) -> u32 {
    words.iter().copied().reduce(|digest, word| scramble(digest) ^ word).unwrap_or(0)
}

/// One-to-one. With one multiplication, a flipped top bit would move to a fixed place, where a
/// flipped bit of the next word could cancel it.
fn scramble(word: u32) -> u32 {
    let word = word.wrapping_mul(0x9E37_79B1);
    (word ^ word >> 16).wrapping_mul(0x85EB_CA6B)
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::collections::HashSet;

    use super::{Name, digest, scramble};

    #[test]
    fn no_event_leads_to_a_reserved_name() {
        let unscramble = |hash: u32| {
            let word = hash.wrapping_mul(0xA5CB_9243);
            (word ^ word >> 16).wrapping_mul(0x0E8B_2F51)
        };
        for hash in [0, u32::MAX - 1, u32::MAX] {
            assert_eq!(scramble(unscramble(hash)), hash);
            let name = Name::BLANK.after(&[unscramble(hash)]);
            assert!(name != Name::BLANK && name != Name::UNKNOWN, "{hash:x}");
        }
    }

    /// Chance alone gives 0.13 pairs of equal digests among so many.
    #[test]
    fn no_two_changes_of_up_to_two_bits_of_a_tile_have_one_digest() {
        for tile in [[0; 8], [u32::MAX; 8], [0x00FF_FF00; 8]] {
            let mut seen = HashSet::from([digest(&tile)]);
            for (first, second) in (0..256).flat_map(|first| (first..256).map(move |n| (first, n)))
            {
                let mut changed: [u32; 8] = tile;
                for bit in HashSet::from([first, second]) {
                    changed[bit / 32] ^= 1 << (bit % 32);
                }
                assert!(seen.insert(digest(&changed)), "bits {first} and {second}");
            }
        }
    }
}
