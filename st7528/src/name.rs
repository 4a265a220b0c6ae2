//! Names for the content of a display's RAM.
//!
//! A name is a running hash of what happened to RAM since it was cleared, or since the driver lost
//! track of it. Equal names mean equal histories, and so equal content, on any display. A buffer
//! keeps the name for which its knowledge of RAM is true, and knows nothing under any other.

/// What RAM holds, in 32 bits. Two different histories share a name once in about 4 billion.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name(u32);

impl Name {
    /// Just cleared. This is zero, so a new buffer, which is white, knows that state.
    pub const BLANK: Self = Self(0);

    /// Anything at all.
    pub const UNKNOWN: Self = Self(u32::MAX);

    /// The name after a write to some place, of words that have the digest `content`.
    pub fn after(self, place: u32, content: u32) -> Self {
        let hash = digest(&[self.0, place, content]);
        // No history may end in one of the two names above.
        Self(hash.saturating_add(1).min(u32::MAX - 1))
    }
}

/// A hash of some words. Zeros give zero, and a single word is its own digest.
///
/// A change within one word always changes it, as each step is one-to-one.
#[inline(always)]
pub(crate) fn digest(words: &[u32]) -> u32 {
    let [mut digest, ref rest @ ..] = *words else { return 0 };
    for word in rest {
        digest = extend(digest, *word);
    }
    digest
}

/// The digest of one more word.
#[inline(always)]
pub(crate) fn extend(digest: u32, word: u32) -> u32 {
    // A multiplication spreads a change only upwards, and the faintest changes of gray are in a
    // word's top byte. They need three rounds before they reach all bits alike. With fewer, a small
    // change of the next word can undo them: `measure/odds` counts how often.
    stir(stir(stir(digest))) ^ word
}

/// One-to-one.
#[inline(always)]
fn stir(word: u32) -> u32 {
    let word = word.wrapping_mul(0x9E37_79B1);
    word ^ word >> 16
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::collections::HashSet;

    use super::{Name, digest, stir};

    #[test]
    fn no_event_leads_to_a_reserved_name() {
        let unstir = |word: u32| (word ^ word >> 16).wrapping_mul(0x0E8B_2F51);
        for hash in [0, u32::MAX - 1, u32::MAX] {
            assert_eq!(stir(unstir(hash)), hash);
            let name = Name::BLANK.after(0, hash);
            assert!(name != Name::BLANK && name != Name::UNKNOWN, "{hash:x}");
        }
    }

    /// A fair hash changes each bit of a digest half of the time, whichever bit of a word changed.
    #[test]
    fn every_bit_of_a_word_reaches_every_bit_of_the_digest() {
        for (from, to) in (0..32).flat_map(|from| (0..32).map(move |to| (from, to))) {
            let flips =
                |word: &u32| (digest(&[*word, 0]) ^ digest(&[word ^ 1 << from, 0])) >> to & 1;
            let flipped: u32 = (0..256).map(|n| flips(&stir(n))).sum();
            assert!(
                (88..168).contains(&flipped),
                "bit {from} flips bit {to} {flipped} times in 256"
            );
        }
    }

    /// Chance alone gives 0.13 pairs of equal digests among so many, so one pair may be.
    #[test]
    fn changes_of_up_to_two_bits_of_a_tile_share_digests_only_by_chance() {
        for tile in [[0; 8], [u32::MAX; 8], [0x00FF_FF00; 8]] {
            let mut seen = HashSet::from([digest(&tile)]);
            for (first, second) in (0..256).flat_map(|first| (first..256).map(move |n| (first, n)))
            {
                let mut changed: [u32; 8] = tile;
                for bit in HashSet::from([first, second]) {
                    changed[bit / 32] ^= 1 << (bit % 32);
                }
                seen.insert(digest(&changed));
            }
            assert!(seen.len() >= 256 * 257 / 2, "{tile:x?}: {}", seen.len());
        }
    }
}
