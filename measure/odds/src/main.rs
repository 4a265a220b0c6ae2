//! Counts how often the drivers' hashes miss a small change: `cargo run --release -p odds`.
//!
//! Each row makes a picture, changes it in many ways, and starts again. A change is missed if its
//! hash is the picture's own. Each two of those changes are also a small change apart, so equal
//! hashes among them are counted too: that is a thousand times as many trials. The run fails if
//! either count is well above what chance gives a hash of 32 bits.

// The hashes are private to the drivers.
#[allow(dead_code, reason = "only the hash is used")]
#[path = "../../../charlcd/src/name.rs"]
mod character;
#[allow(dead_code, reason = "only the hash is used")]
#[path = "../../../st7528/src/name.rs"]
mod graphic;

use std::array;
use std::collections::HashSet;
use std::process::ExitCode;

const CHANGES_A_ROW: u64 = 100_000_000;
const CHANGES_A_PICTURE: usize = 4096;

/// The levels of an 8x8 tile, column by column, or the codes of as many cells.
type Picture = [u8; 64];

/// SplitMix64.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let bits = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((((bits ^ bits >> 31) >> 32) * limit as u64) >> 32) as usize
    }

    /// A flat gray, a gradient, black on white, or noise.
    fn picture(&mut self) -> Picture {
        let [kind, start, across, down] = [4, 64, 5, 5].map(|limit| self.below(limit));
        array::from_fn(|dot| match kind {
            0 => start / 4,
            1 => (start + dot / 8 * across + dot % 8 * down) / 4 % 16,
            2 => 15 * self.below(2),
            _ => self.below(16),
        } as u8)
    }
}

/// Changes a few dots.
type Change = fn(&mut Picture, &mut Random);

fn three_dots_by_one(picture: &mut Picture, random: &mut Random) {
    for _ in 0..3 {
        let dot = &mut picture[random.below(64)];
        *dot = if *dot == 15 || *dot > 0 && random.below(2) == 0 { *dot - 1 } else { *dot + 1 };
    }
}

fn four_dots_inverted(picture: &mut Picture, random: &mut Random) {
    (0..4).for_each(|_| picture[random.below(64)] ^= 15);
}

fn two_dots_at_random(picture: &mut Picture, random: &mut Random) {
    (0..2).for_each(|_| picture[random.below(64)] = random.below(16) as u8);
}

/// Its bits are the highest of their bytes, from where a multiplication spreads them least.
fn bottom_row_at_random(picture: &mut Picture, random: &mut Random) {
    (0..4).for_each(|_| picture[8 * random.below(8) + 7] = random.below(16) as u8);
}

fn lowest_plane_of_two_columns(picture: &mut Picture, random: &mut Random) {
    let columns = &mut picture[8 * random.below(7)..][..16];
    columns.iter_mut().for_each(|dot| *dot ^= random.below(2) as u8);
}

fn words(tile: &Picture) -> [u32; 8] {
    array::from_fn(|column| {
        let dots = u64::from_le_bytes(array::from_fn(|row| tile[8 * column + row]));
        let plane = |bit: u32| {
            (dots >> bit & 0x0101_0101_0101_0101).wrapping_mul(0x0102_0408_1020_4080) >> 56
        };
        u32::from_le_bytes([3, 2, 1, 0].map(|bit| plane(bit) as u8))
    })
}

/// The ST7528's name after a tile was written, with its digest.
fn graphic_hash(tile: &Picture) -> graphic::Name {
    graphic::Name::BLANK.after(0x0008_0000, graphic::digest(&words(tile)))
}

/// A character module's name after eight cells were written. Each code is two rows of the picture.
fn character_hash(cells: &Picture) -> character::Name {
    (0..8).fold(character::Name::BLANK, |name, index| {
        let code = cells[usize::from(index)] | cells[usize::from(index) + 8] << 4;
        name.after(character::Change::Cell { index, code })
    })
}

fn three_codes_at_random(cells: &mut Picture, random: &mut Random) {
    (0..3).for_each(|_| cells[random.below(16)] = random.below(16) as u8);
}

/// Prints a row, and returns whether chance explains it.
fn count<H: Copy + Eq + std::hash::Hash>(
    name: &str,
    hash: fn(&Picture) -> H,
    change: Change,
) -> bool {
    let mut random = Random(7528);
    let (mut changes, mut missed, mut pairs, mut equal) = (0, 0, 0, 0);
    while changes < CHANGES_A_ROW {
        let picture = random.picture();
        let mut seen = HashSet::from([picture]);
        let mut hashes = HashSet::new();
        for _ in 0..CHANGES_A_PICTURE {
            let mut changed = picture;
            change(&mut changed, &mut random);
            if seen.insert(changed) {
                changes += 1;
                missed += u64::from(hash(&changed) == hash(&picture));
                pairs += hashes.len() as u64;
                equal += u64::from(!hashes.insert(hash(&changed)));
            }
        }
    }
    let chance = |trials: u64| trials as f64 / 2f64.powi(32);
    println!(
        "{name:<38} {changes:>10} {missed:>6} {:>6.2} {pairs:>13} {equal:>6} {:>6.1}",
        chance(changes),
        chance(pairs)
    );
    let likely = |found: u64, mean: f64| (found as f64) < mean + 4.0 * mean.sqrt() + 2.0;
    likely(missed, chance(changes)) && likely(equal, chance(pairs))
}

fn main() -> ExitCode {
    println!("{:<38}    changes missed chance         pairs  equal chance", "");
    let sound = [
        count("tile: three dots by one gray", graphic_hash, three_dots_by_one),
        count("tile: four dots inverted", graphic_hash, four_dots_inverted),
        count("tile: two dots at random", graphic_hash, two_dots_at_random),
        count("tile: the bottom row at random", graphic_hash, bottom_row_at_random),
        count("tile: the lowest plane of two columns", graphic_hash, lowest_plane_of_two_columns),
        count("cells: three half codes at random", character_hash, three_codes_at_random),
    ];
    if sound.contains(&false) { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}
