//! One edge of a shape: a straight line, or a quarter of a circle.
//!
//! The share of a dot that is inside an edge is taken to be a half, plus the depth of the dot's
//! centre. For a line that depth is linear in the column and the row. Near a circle of radius `r`
//! it is `(r² - distance²) / 2r`, so neither needs a root.

use core::ops::Range;

use super::heading::Heading;
use super::share::{DOT, DOT_BITS, WHOLE, limited, product};

/// Less of a dot than this changes no gray.
const FAINT: i32 = DOT / 32;

pub fn common(a: &Range<i32>, b: &Range<i32>) -> Range<i32> {
    a.start.max(b.start)..a.end.min(b.end)
}

/// The rows of a column that a shape has a share of, and those among them that it has whole.
#[derive(Clone)]
pub struct Rows {
    pub touched: Range<i32>,
    pub whole: Range<i32>,
}

/// The controller's.
pub const MOST_COLUMNS: usize = 160;

/// For each column, the first steps of an [`Edge`] that are touched and whole, in their low bytes.
pub struct Limits {
    pub touched: [u8; MOST_COLUMNS],
    pub whole: [u8; MOST_COLUMNS],
}

impl Limits {
    #[inline(never)]
    fn set(&mut self, Range { start, end }: Range<i32>, step: i32) {
        for steps in [&mut self.touched, &mut self.whole] {
            steps.get_mut(start as usize..end as usize).unwrap_or_default().fill(step as u8);
        }
    }
}

/// An edge that bounds a shape from above or from below, and where it crosses the present column.
///
/// Its *steps* are the rows in the order in which they lead into the shape: row `y` is step `y` of
/// an upper edge, and step `!y` of a lower one.
#[derive(Clone)]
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
    /// In the present column: the share at step 0, and the first step that is whole.
    column: i32,
    whole: i32,
    /// The cosine of the angle to the next edge of its outline, if the two make a corner.
    pub turn: Option<i32>,
}

impl Edge {
    /// One that counts nowhere.
    pub const NONE: Self = Self {
        columns: 0..0,
        steps: 0..0,
        flip: 0,
        first: 0,
        across: 0,
        inward: 0,
        bend: 0,
        column: 0,
        whole: 0,
        turn: None,
    };

    /// A line with the shape on the side of `normal`, in which the screen's first dot is so deep.
    pub fn straight(normal: Heading, depth: i64, columns: Range<i32>, rows: &Range<i32>) -> Self {
        let (Heading(across, down), first) = (normal, limited(depth) + DOT / 2);
        // Of two upright edges that face each other, one counts as a lower one.
        let is_lower = (down, across) < (0, 0);
        let first = if is_lower { first - down } else { first };
        Self { first, across, inward: down.abs(), ..Self::over(columns, rows, is_lower) }
    }

    /// A quarter of a circle, or, if it `is_hole`, of what lies outside one. The centre is in half
    /// dots from the screen's corner.
    pub fn round(self, (x, y): (i64, i64), diameter: i64, is_hole: bool) -> Self {
        let (x, y) = (x - 1, if self.is_lower() { -y - 1 } else { y - 1 });
        let terms = if let Ok(diameter @ 1..=1024) = i32::try_from(diameter) {
            // One factor for all terms keeps a circle symmetric to the last bit.
            let (x, y, factor) = (x as i32, y as i32, DOT / 4 / diameter);
            [diameter * diameter - x * x - y * y, 4 * x, 4 * y, 4].map(|it| it.wrapping_mul(factor))
        } else {
            large_circle(x, y, diameter)
        };
        let [first, across, inward, bend] =
            if is_hole { terms.map(i32::wrapping_neg) } else { terms };
        Self { first: first.wrapping_add(DOT / 2), across, inward, bend, ..self }
    }

    /// An edge that keeps to some columns and rows. With no rows, it runs between two as it is.
    pub fn over(columns: Range<i32>, rows: &Range<i32>, is_lower: bool) -> Self {
        let (steps, flip) = if is_lower { (-rows.end..-rows.start, -1) } else { (rows.clone(), 0) };
        Self { columns, steps, flip, ..Self::NONE }
    }

    /// The share in [`DOT`]s at a step, from that [in its column](Self::in_column).
    #[inline(always)]
    fn at(&self, column: i32, step: i32) -> i32 {
        let slope = self.inward.wrapping_sub(self.bend.wrapping_mul(step));
        column.wrapping_add(step.wrapping_mul(slope))
    }

    /// The share in a column at step 0, in [`DOT`]s.
    #[inline(always)]
    fn in_column(&self, x: i32) -> i32 {
        self.first.wrapping_add(x.wrapping_mul(self.across.wrapping_sub(self.bend.wrapping_mul(x))))
    }

    pub fn is_lower(&self) -> bool {
        self.flip != 0
    }

    /// Walks along it through some columns. Hands out the column, the row and the share of each
    /// dot that it cuts, and notes for each column its `limits`.
    #[inline(always)]
    pub fn trace(
        &self,
        columns: &Range<i32>,
        limits: &mut Limits,
        mut visit: impl FnMut(i32, i32, i32),
    ) {
        let Range { start, end } = common(columns, &self.columns);
        let Range { start: mut touched, end: last } = self.steps;
        if start >= end || touched >= last {
            return limits.set(start..end, last);
        }

        // From its deeper side on, the edge only ever retreats to later steps.
        let share_at = |x: i32, step: i32| self.at(self.in_column(x), step);
        let is_left_deeper = share_at(start, touched) >= share_at(end - 1, touched);
        let (mut x, onwards) = if is_left_deeper { (start, 1) } else { (end - 1, -1) };
        let mut share = share_at(x, touched);
        // What the next column and the next step add, and how those change in turn.
        let mut across = share_at(x + onwards, touched) - share;
        let (mut inward, bend) = (share_at(x, touched + 1) - share, 2 * self.bend);
        let stop = if is_left_deeper { end } else { start - 1 };
        while x != stop && (x as usize) < MOST_COLUMNS {
            while share < FAINT {
                (touched, share, inward) = (touched + 1, share + inward, inward - bend);
                if touched == last {
                    return limits.set(if is_left_deeper { x..end } else { start..x + 1 }, last);
                }
            }
            limits.touched[x as usize] = touched as u8;
            let (mut step, mut dot, mut more) = (touched, share, inward);
            while dot < DOT - FAINT && step != last {
                visit(x, step ^ self.flip, dot >> (DOT_BITS - 8));
                (step, dot, more) = (step + 1, dot + more, more - bend);
            }
            limits.whole[x as usize] = step as u8;
            (x, share, across) = (x + onwards, share + across, across - bend);
        }
    }

    /// Moves to any column, and takes from `rows` what lies outside the edge there.
    #[inline(always)]
    pub fn narrow(&mut self, x: i32, rows: &mut Rows) {
        if !self.columns.contains(&x) {
            self.whole = i32::MIN;
            return;
        }
        let column = self.in_column(x);
        let Range { start, end } = rows.touched;
        let steps = common(&self.steps, &if self.is_lower() { -end..-start } else { start..end });
        let Range { start: mut touched, mut end } = steps;
        while touched < end {
            let middle = (touched + end) >> 1;
            if self.at(column, middle) < FAINT { touched = middle + 1 } else { end = middle }
        }
        let mut whole = touched;
        while whole < steps.end && self.at(column, whole) < DOT - FAINT {
            whole += 1;
        }
        (self.column, self.whole) = (column, whole);
        if self.is_lower() {
            rows.touched.end = rows.touched.end.min(-touched);
            rows.whole.end = rows.whole.end.min(-whole);
        } else {
            rows.touched.start = rows.touched.start.max(touched);
            rows.whole.start = rows.whole.start.max(whole);
        }
    }

    /// The share that lies outside, of a dot that is touched in the present column.
    #[inline(always)]
    pub fn outside(&self, y: i32) -> i32 {
        let step = y ^ self.flip;
        if step < self.whole { WHOLE - (self.at(self.column, step) >> (DOT_BITS - 8)) } else { 0 }
    }
}

/// The terms of a circle whose squares need more than 32 bits, and up to 70.
#[cold]
fn large_circle(x: i64, y: i64, diameter: i64) -> [i32; 4] {
    let first = product(diameter - x, diameter + x) - product(y, y);
    // Only where the terms add up to zero must be exact, so their common factor has 16 bits.
    let bits = (diameter.unsigned_abs() | 1 << 10).ilog2();
    let factor = (1_u32 << 26).checked_div((diameter >> (bits - 10)) as u32).unwrap_or(0);
    let mut terms = [first.clamp(-1 << 46, 1 << 46) as i64, 4 * x, 4 * y, 4];
    for term in &mut terms {
        *term = (*term * i64::from(factor)) >> (bits + 18 - DOT_BITS);
    }
    terms.map(limited)
}
