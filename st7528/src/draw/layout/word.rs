//! The chip's layout of pixels, and arithmetic on it.
//!
//! A word is one column of one page: four bytes in wire order, the gray MSB's plane first, with
//! the page's top row in bit 0 of each. A dot's four bits are its level, 0 for white. Shifts and
//! masks treat all four bytes alike, so that only the functions on single dots see byte order.

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};

/// The top row of all four planes.
pub const TOP_ROW: u32 = 0x0101_0101;

/// The bottom row of all four planes.
const BOTTOM_ROW: u32 = 0x8080_8080;

/// `count` rows of all planes, from `row` on. Together they are at most eight.
pub fn rows(row: usize, count: usize) -> u32 {
    (TOP_ROW << count).wrapping_sub(TOP_ROW) << row
}

/// The pages that 1 to 128 rows touch, from a row below 128 on and round the end, a bit each.
#[inline(always)]
pub fn pages(row: usize, count: usize) -> u16 {
    let pages = (2_u32 << ((row + count - 1) / 8 % 32)).wrapping_sub(1 << (row / 8 % 32));
    (pages | pages >> 16) as u16
}

/// `word`, with the bits of `new` where `mask` is set.
pub fn merge(word: u32, new: u32, mask: u32) -> u32 {
    word ^ (word ^ new) & mask
}

/// A word with one dot set, in row `row % 8`.
#[inline(always)]
pub const fn with_dot(word: u32, row: usize, luma: u8) -> u32 {
    let up = !row as u32 % 8;
    let mask = BOTTOM_ROW >> up;
    // This puts the luma's bits into the bottom row of their planes, and junk into other rows.
    let scattered = (luma as u32).wrapping_mul(0x8040_2010);
    (word | mask.to_le()) ^ (scattered >> up & mask).to_le()
}

/// The level in row `row % 8`.
pub fn level_at(word: u32, row: usize) -> u8 {
    // This gathers one bit of each plane in the top byte.
    ((u32::from_le(word) >> (row % 8) & TOP_ROW).wrapping_mul(0x0804_0201) >> 24) as u8
}

pub fn gray_at(word: u32, row: usize) -> Gray4 {
    Gray4::new(!level_at(word, row))
}

/// A word with a gray in all rows.
pub fn solid(color: Gray4) -> u32 {
    with_dot(0, 0, color.luma()) * 0xFF
}

/// `slice::fill`, unrolled: when optimising for size, the compiler stores one word a round.
#[inline(never)]
pub fn fill_words(words: &mut [u32], value: u32) {
    let (chunks, rest) = words.as_chunks_mut::<8>();
    for [a, b, c, d, e, f, g, h] in chunks {
        (*a, *b, *c, *d, *e, *f, *g, *h) = (value, value, value, value, value, value, value, value);
    }
    rest.fill(value);
}

/// `over` on `under`, where `alpha` runs from 0 for none of it to 15 for all. Rounds to the nearest.
/// It takes lumas or levels.
pub fn blend(under: u8, over: u8, alpha: u8) -> u8 {
    let (under, over, alpha) = (i32::from(under), i32::from(over), i32::from(alpha));
    // A division by 15, for which small cores have no instruction.
    (under + (((over - under) * alpha * 273 + 2048) >> 12)) as u8
}

/// Exchanges the rows and the columns of an 8x8 tile, in all four planes at once.
pub fn transpose(tile: &mut [u32; 8]) {
    /// Exchanges the lower rows of `left` with the upper ones of `right`, `size` at a time.
    fn exchange(left: &mut u32, right: &mut u32, size: u32, upper_rows: u32) {
        let difference = (*left >> size ^ *right) & upper_rows;
        (*left, *right) = (*left ^ difference << size, *right ^ difference);
    }
    let [a, b, c, d, e, f, g, h] = tile;
    let (fours, twos, ones) = (0x0F0F_0F0F, 0x3333_3333, 0x5555_5555);
    exchange(a, e, 4, fours);
    exchange(c, g, 4, fours);
    exchange(a, c, 2, twos);
    exchange(e, g, 2, twos);
    exchange(b, f, 4, fours);
    exchange(d, h, 4, fours);
    exchange(b, d, 2, twos);
    exchange(f, h, 2, twos);
    exchange(a, b, 1, ones);
    exchange(c, d, 1, ones);
    exchange(e, f, 1, ones);
    exchange(g, h, 1, ones);
}

/// Eight dots to be laid over a word: their grays, and how opaque each is, as a level.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ink {
    pub grays: u32,
    pub alpha: u32,
}

impl Ink {
    /// Lays the dots over `word`.
    #[inline(always)]
    pub fn over(self, word: u32) -> u32 {
        // Dots that are opaque or clear are the same in all planes.
        if self.alpha == self.alpha.rotate_right(8) {
            merge(word, self.grays, self.alpha)
        } else {
            blend_dots(word, self.grays, self.alpha)
        }
    }
}

fn blend_dots(word: u32, grays: u32, alpha: u32) -> u32 {
    let fold = |planes: u32, by: u32| planes | planes.rotate_right(by);
    let touched = fold(fold(alpha, 16), 8);
    // Black on white is the alpha itself.
    if (word | !grays) & touched == 0 {
        return word | alpha;
    }
    let translucent = fold(fold(!alpha, 16), 8);
    let mut word = merge(word, grays, !translucent);
    let (mut partial, mut row) = (touched & translucent & 0xFF, 0);
    while partial != 0 {
        if partial & 1 != 0 {
            word = blend_dot(word, row, level_at(grays, row), level_at(alpha, row));
        }
        (partial, row) = (partial >> 1, row + 1);
    }
    word
}

/// A word with a level blended into one dot, in row `row % 8`.
#[inline(always)]
pub fn blend_dot(word: u32, row: usize, level: u8, alpha: u8) -> u32 {
    change_dot(word, row, |under| blend(under, level, alpha))
}

/// A word in which the level in row `row % 8` is what `change` makes of it.
#[inline(always)]
pub fn change_dot(word: u32, row: usize, change: impl FnOnce(u8) -> u8) -> u32 {
    let level = level_at(word, row);
    let flipped = u32::from(level ^ change(level)).wrapping_mul(0x8040_2010) >> 7 & TOP_ROW;
    word ^ (flipped << (row % 8)).to_le()
}

#[cfg(test)]
mod tests {
    use super::{Ink, level_at, with_dot};

    #[test]
    fn every_blend_is_the_nearest_level_in_every_row() {
        for case in 0..8 * 4096 {
            let [under, over, alpha, row] = [0, 4, 8, 12].map(|at| (case >> at & 15) as u8);
            let [word, grays, alphas] =
                [under, over, alpha].map(|level| with_dot(0, row.into(), 15 - level));
            let level = (under * (15 - alpha) + over * alpha + 7) / 15;
            let blended = Ink { grays, alpha: alphas }.over(word);
            assert_eq!(level_at(blended, row.into()), level);
            assert_eq!(blended, with_dot(0, row.into(), 15 - level));
        }
    }
}
