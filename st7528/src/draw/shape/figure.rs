//! The way to paint any outlines, by asking all their edges about each dot that one of them cuts.

use core::ops::Range;

use super::brush::{Brush, pulled};
use super::edge::{Rows, common};
use super::outline::Outline;
use super::share::WHOLE;
use crate::draw::layout::pages::Pages;

/// All that is painted for a shape.
pub struct Figure<'a> {
    pub outer: Outline<'a>,
    pub brush: Brush,
    /// Where that brush stops, and what is there instead.
    pub inner: Option<Outline<'a>>,
    pub fill: Option<Brush>,
}

/// What an arc keeps of a ring.
pub struct Wedge<'a> {
    pub outline: Outline<'a>,
    /// It keeps what is outside the outline.
    pub is_left_out: bool,
}

const NO_ROWS: Rows = Rows { touched: 0..0, whole: 0..0 };

impl<'a> Figure<'a> {
    /// From the outlines of a shape with its stroke and without it, as far as they are visible.
    pub fn styled(
        outer: Option<Outline<'a>>,
        stroke: Option<Brush>,
        inner: Option<Outline<'a>>,
        fill: Option<Brush>,
    ) -> Option<Self> {
        match stroke {
            Some(brush) => Some(Self { outer: outer?, brush, inner, fill }),
            None => Some(Self::solid(inner?, fill?)),
        }
    }

    pub fn solid(outer: Outline<'a>, brush: Brush) -> Self {
        Self { outer, brush, inner: None, fill: None }
    }

    pub fn paint(
        &mut self,
        pages: &mut Pages<'_>,
        columns: Range<i32>,
        mut wedge: Option<&mut Wedge<'_>>,
    ) {
        for x in common(&columns, &self.outer.bounds.columns) {
            let outer = self.outer.column(x);
            if outer.touched.is_empty() {
                continue;
            }
            let inner = self.inner.as_mut().map_or(NO_ROWS, |inner| inner.column(x));
            let swept = wedge.as_mut().map_or(NO_ROWS, |wedge| wedge.outline.column(x));
            let mut y = outer.touched.start;
            while y < outer.touched.end {
                let (outer, mut end) = self.outer.stretch(&outer, y, outer.touched.end);
                let (mut inner_share, mut kept) = (0, WHOLE);
                if let Some(wedge) = &wedge {
                    (kept, end) = wedge.outline.stretch(&swept, y, end);
                    kept = if wedge.is_left_out { WHOLE - kept } else { kept };
                }
                if let Some(outline) = &self.inner {
                    (inner_share, end) = outline.stretch(&inner, y, end);
                }
                let inner = inner_share.min(outer);
                self.mix(pages, x, y..end, ((outer - inner) * kept) >> 8, inner);
                y = end;
            }
        }
    }

    /// Stroke and fill are mixed in one step, so that nothing shows through between them.
    fn mix(&self, pages: &mut Pages<'_>, x: i32, rows: Range<i32>, stroked: i32, filled: i32) {
        let fill = self.fill.filter(|_| filled > 0);
        if stroked == 0 && fill.is_none() {
            return;
        }
        let (column, run) = (x as usize, rows.start as usize..rows.end as usize);
        pages.mark_column(column, run.clone());
        let whole =
            if stroked == WHOLE { Some(self.brush) } else { fill.filter(|_| filled == WHOLE) };
        match whole {
            Some(brush) => pages.fill_column(column, run, brush.grays),
            None => pages.change_level(x, rows.start, |under| {
                let pull = fill.map_or(0, |fill| fill.pull(under, filled));
                pulled(under, self.brush.pull(under, stroked) + pull)
            }),
        }
    }
}
