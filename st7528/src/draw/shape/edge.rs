//! One edge of a shape: a straight line, or a quarter of a circle.
//!
//! The share of a dot that is inside an edge is taken to be a half, plus the depth of the dot's
//! centre. For a line that depth is linear in the column and the row. Near a circle of radius `r`
//! it is `(r² - distance²) / 2r`, so neither needs a root.

use core::ops::Range;

use super::heading::Heading;

pub const DOT_BITS: u32 = 21;

/// The depth of one dot. Depths of up to 1,024 dots fit an `i32`.
pub const DOT: i32 = 1 << DOT_BITS;

/// The share of a dot that is all of it.
pub const WHOLE: i32 = 256;

/// Less of a dot than this changes no gray.
const FAINT: i32 = DOT / 32;

/// A depth at the screen's first dot. No screen reaches back to an edge from this far.
pub fn limited(depth: i64) -> i32 {
    depth.clamp((-512 * DOT).into(), (512 * DOT).into()) as i32
}

/// The share of a dot that is inside an edge, from its depth.
pub fn share(depth: i32) -> i32 {
    (depth + DOT / 2).clamp(0, DOT) >> (DOT_BITS - 8)
}

/// The share of a dot that two edges both have, from the share of each and the [cosine] of the angle
/// between them. Exact for edges that are parallel or opposed, and close in between.
///
/// [cosine]: Heading::cosine
pub fn overlap(first: i32, second: i32, cosine: i32) -> i32 {
    let crossed = (first * second) >> 8;
    let aligned = if cosine > 0 { first.min(second) } else { (first + second - WHOLE).max(0) };
    crossed + (((aligned - crossed) * cosine * cosine) >> 16)
}

/// The rows of a column that a shape has a share of, and those among them that it has whole.
#[derive(Clone)]
pub struct Rows {
    pub touched: Range<i32>,
    pub whole: Range<i32>,
}

/// An edge that bounds a shape from above or from below, and where it crosses the present column.
///
/// Its *steps* are the rows in the order in which they lead into the shape: row `y` is step `y` of
/// an upper edge, and step `!y` of a lower one.
#[derive(Clone, Default)]
pub struct Edge {
    /// The columns and the steps within which it counts.
    columns: Range<i32>,
    steps: Range<i32>,
    /// Turns a row into a step and back, by an exclusive or.
    flip: i32,
    /// The share in [`DOT`]s is `first + x * (across - bend * x) + step * (inward - bend * step)`.
    /// Far from a small circle its terms wrap.
    first: i32,
    across: i32,
    inward: i32,
    bend: i32,
    /// In the present column: the share at step 0, and the first steps that are touched and whole.
    column: i32,
    touched: i32,
    whole: i32,
    /// The cosine of the angle to the next edge of its outline, if the two make a corner.
    pub turn: Option<i32>,
}

impl Edge {
    /// A line with the shape on the side of `normal`, in which the screen's first dot is so deep.
    pub fn straight(normal: Heading, depth: i64, columns: Range<i32>, rows: &Range<i32>) -> Self {
        let (Heading(across, down), first) = (normal, limited(depth) + DOT / 2);
        let first = if down < 0 { first - down } else { first };
        Self { first, across, inward: down.abs(), ..Self::over(columns, rows, down < 0) }
    }

    /// The quarter of a circle that lies in these columns and rows, of which there must be some.
    /// The centre is in half dots from the screen's corner.
    pub fn round(
        (x, y): (i64, i64),
        diameter: i64,
        columns: Range<i32>,
        rows: &Range<i32>,
        is_lower: bool,
    ) -> Self {
        let (x, y) = (x - 1, if is_lower { -y - 1 } else { y - 1 });
        let [first, across, inward, bend] = if let Ok(diameter @ 1..=1024) = i32::try_from(diameter)
        {
            // One factor for all terms keeps a circle symmetric to the last bit.
            let (x, y, factor) = (x as i32, y as i32, DOT / 4 / diameter);
            [diameter * diameter - x * x - y * y, 4 * x, 4 * y, 4].map(|it| it.wrapping_mul(factor))
        } else {
            large_circle(x, y, diameter)
        };
        let first = first.wrapping_add(DOT / 2);
        Self { first, across, inward, bend, ..Self::over(columns, rows, is_lower) }
    }

    fn over(columns: Range<i32>, rows: &Range<i32>, is_lower: bool) -> Self {
        let (steps, flip) = if is_lower { (-rows.end..-rows.start, -1) } else { (rows.clone(), 0) };
        Self { columns, touched: steps.start, steps, flip, ..Self::default() }
    }

    #[inline(always)]
    fn at(&self, step: i32) -> i32 {
        let slope = self.inward.wrapping_sub(self.bend.wrapping_mul(step));
        self.column.wrapping_add(step.wrapping_mul(slope))
    }

    /// Moves to a column, and takes from `rows` what lies outside the edge there. The search
    /// begins where the last one ended, so a neighbouring column is quickest.
    #[inline(always)]
    pub fn narrow(&mut self, x: i32, rows: &mut Rows) {
        if !self.columns.contains(&x) {
            self.whole = i32::MIN;
            return;
        }
        let slope = self.across.wrapping_sub(self.bend.wrapping_mul(x));
        self.column = self.first.wrapping_add(x.wrapping_mul(slope));
        let mut step = self.touched;
        while step > self.steps.start && self.at(step - 1) > FAINT {
            step -= 1;
        }
        self.touched = step;
        while step < self.steps.end {
            let share = self.at(step);
            if share >= DOT - FAINT {
                break;
            }
            step += 1;
            if share <= FAINT {
                self.touched = step;
            }
        }
        self.whole = step;
        if self.flip == 0 {
            rows.touched.start = rows.touched.start.max(self.touched);
            rows.whole.start = rows.whole.start.max(step);
        } else {
            rows.touched.end = rows.touched.end.min(-self.touched);
            rows.whole.end = rows.whole.end.min(-step);
        }
    }

    /// The share that lies outside, of a dot that is touched in the present column.
    #[inline(always)]
    pub fn outside(&self, y: i32) -> i32 {
        let step = y ^ self.flip;
        if step < self.whole { WHOLE - (self.at(step) >> (DOT_BITS - 8)) } else { 0 }
    }
}

/// The terms of a circle whose squares need more than 32 bits, and up to 70.
#[cold]
fn large_circle(x: i64, y: i64, diameter: i64) -> [i32; 4] {
    let reciprocal = i128::from((1_u64 << 62).checked_div(diameter.unsigned_abs()).unwrap_or(0));
    let [x, y, diameter] = [x, y, diameter].map(i128::from);
    let terms = [diameter * diameter - x * x - y * y, 4 * x, 4 * y, 4];
    terms.map(|term| limited(((term * reciprocal) >> (64 - DOT_BITS)) as i64))
}
