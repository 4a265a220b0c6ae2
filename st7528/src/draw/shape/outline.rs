//! A convex shape, as the edges that enclose it.

use core::ops::Range;

use super::edge::{Edge, Rows};
use super::share::{WHOLE, overlap};
use crate::draw::layout::clip::saturate;
use crate::draw::layout::pages::Pages;

/// Visible columns and rows.
#[derive(Clone)]
pub struct Bounds {
    pub columns: Range<i32>,
    pub rows: Range<i32>,
}

impl Bounds {
    pub fn held(pages: &Pages<'_>) -> Self {
        let signed = |range: &Range<usize>| range.start as i32..range.end as i32;
        Self { columns: signed(&pages.columns), rows: signed(&pages.rows) }
    }

    /// The part that is within other columns and rows. It may be empty.
    pub fn clamp(&self, columns: Range<i64>, rows: Range<i64>) -> Self {
        Self { columns: clamp(&self.columns, columns), rows: clamp(&self.rows, rows) }
    }

    /// The same, if there is such a part.
    pub fn cut_to(&self, columns: Range<i64>, rows: Range<i64>) -> Option<Self> {
        Some(self.clamp(columns, rows)).filter(|it| !it.columns.is_empty() && !it.rows.is_empty())
    }
}

#[inline(never)]
fn clamp(visible: &Range<i32>, other: Range<i64>) -> Range<i32> {
    let nearest = |at: i64| saturate(at).min(visible.end).max(visible.start);
    nearest(other.start)..nearest(other.end)
}

/// What lies within some bounds, and inside all of some edges, which are in their order round it.
pub struct Outline<'a> {
    pub bounds: Bounds,
    pub edges: &'a mut [Edge],
    /// Columns that are all alike, and have no dot that an edge cuts.
    pub level: Range<i32>,
}

impl Outline<'_> {
    /// Moves to a column. An empty range that it returns may run backwards.
    #[inline(never)]
    pub fn column(&mut self, x: i32) -> Rows {
        let Range { start, end } = self.bounds.rows;
        if !self.bounds.columns.contains(&x) {
            return Rows { touched: start..start, whole: start..start };
        }
        let mut rows = Rows { touched: start..end, whole: start..end };
        self.edges.iter_mut().for_each(|edge| edge.narrow(x, &mut rows));
        rows
    }

    /// Its share of a dot in the present column, and the row, up to `end`, at which that may change.
    #[inline(always)]
    pub fn stretch(&self, rows: &Rows, y: i32, end: i32) -> (i32, i32) {
        if y < rows.touched.start {
            (0, end.min(rows.touched.start))
        } else if y >= rows.touched.end {
            (0, end)
        } else if rows.whole.contains(&y) {
            (WHOLE, end.min(rows.whole.end))
        } else {
            (self.share(y), y + 1)
        }
    }

    /// Its share of a dot that it touches.
    #[inline(never)]
    fn share(&self, y: i32) -> i32 {
        let mut outside = 0;
        for edge in &*self.edges {
            match edge.outside(y) {
                0 => {}
                share if outside == 0 => outside = share,
                _ => return self.share_at_corner(y),
            }
        }
        WHOLE - outside
    }

    /// The edges that a point is outside of follow each other. So the sum of what lies outside each
    /// edge, less what lies outside each two neighbours, counts every such point once.
    #[cold]
    fn share_at_corner(&self, y: i32) -> i32 {
        let Some(mut previous) = self.edges.last() else { return WHOLE };
        let mut inside = WHOLE;
        for edge in &*self.edges {
            let outside = edge.outside(y);
            inside += previous.turn.map_or(0, |turn| overlap(previous.outside(y), outside, turn))
                - outside;
            previous = edge;
        }
        inside.clamp(0, WHOLE)
    }
}

/// Room for the edges of an outline. A triangle with two blunted corners has the most.
pub struct Edges {
    edges: [Edge; 5],
    count: usize,
}

impl Default for Edges {
    fn default() -> Self {
        Self { edges: [Edge::NONE; 5], count: 0 }
    }
}

impl Edges {
    pub fn push(&mut self, edge: Edge) {
        if let Some(place) = self.edges.get_mut(self.count) {
            (*place, self.count) = (edge, self.count + 1);
        }
    }

    pub fn within(&mut self, bounds: Bounds) -> Outline<'_> {
        Outline { bounds, level: 0..0, edges: self.edges.get_mut(..self.count).unwrap_or_default() }
    }
}
