//! The dots of one cell.

use core::fmt;

/// The 5x8 dots of one cell. The bottom row is where the cursor's underline goes.
///
/// ```
/// use charlcd::Glyph;
///
/// const HEART: Glyph = Glyph::from_art("..... .#.#. ##### ##### .###. ..#.. ..... .....");
/// assert_eq!(HEART, Glyph::new([0x00, 0x0A, 0x1F, 0x1F, 0x0E, 0x04, 0x00, 0x00]));
/// assert_eq!(HEART, Glyph::from_art("_ 01010 XXXXX █████ -***- ..o"));
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Glyph {
    /// From the left, the top dot in bit 0.
    pub(crate) columns: [u8; 5],
}

impl Glyph {
    pub(crate) const BLANK: Self = Self { columns: [0; 5] };

    /// From rows as CGRAM holds them: the top one first, the left dot in bit 4. Like the
    /// controller, this ignores bits 5 to 7.
    pub const fn new(rows: [u8; 8]) -> Self {
        let mut glyph = Self::BLANK;
        let mut dot = 0;
        while dot < 40 {
            glyph.columns[dot / 8] |= (rows[dot % 8] >> (4 - dot / 8) & 1) << (dot % 8);
            dot += 1;
        }
        glyph
    }

    /// From up to eight rows of up to five characters, with white space between the rows.
    /// `.`, `_`, `-` and `0` are unlit, and so is what is left out; anything else is lit. What lies
    /// outside the cell is clipped.
    pub const fn from_art(art: &str) -> Self {
        let mut glyph = Self::BLANK;
        let (mut x, mut y) = (0, 0);
        let mut rest = art.as_bytes();
        while let [byte, after @ ..] = rest {
            if matches!(byte, 0x80..=0xBF) {
                // The rest of a character that is not ASCII.
            } else if !byte.is_ascii_whitespace() {
                if !matches!(byte, b'.' | b'_' | b'-' | b'0') && x < 5 && y < 8 {
                    glyph.columns[x] |= 1 << y;
                }
                x += 1;
            } else if x > 0 {
                (x, y) = (0, y + 1);
            }
            rest = after;
        }
        glyph
    }

    /// The rows, as [`Glyph::new`] takes them.
    pub fn rows(&self) -> [u8; 8] {
        core::array::from_fn(|row| self.row(row as u8))
    }

    pub(crate) fn row(&self, row: u8) -> u8 {
        self.columns.iter().fold(0, |bits, column| bits << 1 | column >> (row % 8) & 1)
    }

    /// One row lower, if the bottom row is free.
    pub(crate) fn lowered(self) -> Self {
        let mut lowered = self;
        for column in &mut lowered.columns {
            let Some(moved) = column.checked_mul(2) else { return self };
            *column = moved;
        }
        lowered
    }

    /// These dots and, `down` rows lower, those of `other`.
    pub(crate) const fn with(mut self, other: Self, down: u8) -> Self {
        let mut x = 0;
        while x < 5 {
            self.columns[x] |= other.columns[x] << down;
            x += 1;
        }
        self
    }

    /// The number of dots that differ.
    pub(crate) fn distance(&self, other: &Self) -> u32 {
        self.columns.iter().zip(other.columns).map(|(a, b)| (a ^ b).count_ones()).sum()
    }
}

impl fmt::Debug for Glyph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.rows() {
            for bit in (0..5).rev() {
                f.write_str(if row >> bit & 1 == 1 { "#" } else { "." })?;
            }
            f.write_str(" ")?;
        }
        Ok(())
    }
}
