//! Paints outlines, a column at a time.

use core::ops::Range;

use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};

use super::edge::{Rows, WHOLE};
use super::outline::Outline;
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::solid;

/// A gray, as a dot's level and as a word of it.
#[derive(Clone, Copy)]
pub struct Brush {
    gray: Gray4,
    level: i32,
    grays: u32,
}

impl Brush {
    pub fn new(gray: Gray4) -> Self {
        Self { gray, level: (15 - gray.luma()).into(), grays: solid(gray) }
    }

    /// That of a style's stroke, if it has one.
    pub fn of_stroke(style: &PrimitiveStyle<Gray4>) -> Option<Self> {
        style.stroke_color.filter(|_| style.stroke_width > 0).map(Self::new)
    }

    /// How far a share of it moves a level, in 256ths.
    #[inline(always)]
    pub fn pull(self, under: u8, share: i32) -> i32 {
        (self.level - i32::from(under)) * share
    }
}

/// The level that is nearest to where it was [pulled](Brush::pull).
#[inline(always)]
pub fn pulled(under: u8, pull: i32) -> u8 {
    (i32::from(under) + ((pull + WHOLE / 2) >> 8)) as u8
}

/// All that is painted for a shape.
pub struct Figure<'a> {
    pub outer: Outline<'a>,
    pub brush: Brush,
    /// Where that brush stops, and what is there instead.
    pub inner: Option<Outline<'a>>,
    pub fill: Option<Brush>,
    /// What an arc keeps of a ring, or, if `without_wedge`, what it leaves out.
    pub wedge: Option<Outline<'a>>,
    pub without_wedge: bool,
}

/// The rows that a figure's outlines have in one column.
struct Column {
    x: i32,
    outer: Rows,
    inner: Rows,
    wedge: Rows,
}

const NO_ROWS: Rows = Rows { touched: 0..0, whole: 0..0 };

fn common(a: &Range<i32>, b: &Range<i32>) -> Range<i32> {
    a.start.max(b.start)..a.end.min(b.end)
}

fn unsigned(range: Range<i32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<'a> Figure<'a> {
    pub fn solid(outer: Outline<'a>, brush: Brush) -> Self {
        Self { outer, brush, inner: None, fill: None, wedge: None, without_wedge: false }
    }

    /// Works inwards from both sides. As outlines are convex, all columns between two that cross no
    /// edge are alike, and are filled together.
    pub fn paint(&mut self, pages: &mut Pages<'_>) {
        let mut columns = self.outer.bounds.columns.clone();
        while !columns.is_empty() && self.paint_if_edged(pages, columns.start) {
            columns.start += 1;
        }
        while !columns.is_empty() && self.paint_if_edged(pages, columns.end - 1) {
            columns.end -= 1;
        }
        if columns.is_empty() {
            return;
        }
        let Range { start, end } = self.outer.bounds.rows;
        let inside = self.inner.as_ref().map_or(end..end, |inner| inner.bounds.rows.clone());
        let brush = Some(self.brush);
        for (rows, brush) in
            [(start..inside.start, brush), (inside.end..end, brush), (inside, self.fill)]
        {
            if let Some(brush) = brush {
                pages.fill(unsigned(columns.clone()), unsigned(rows), brush.gray);
            }
        }
    }

    /// Paints a column, unless each outline has all of its rows whole there.
    fn paint_if_edged(&mut self, pages: &mut Pages<'_>, x: i32) -> bool {
        let outer = self.outer.column(x);
        let inner = self.inner.as_mut().map_or(NO_ROWS, |inner| inner.column(x));
        if outer.whole == self.outer.bounds.rows
            && self.inner.as_ref().is_none_or(|outline| inner.whole == outline.bounds.rows)
            && (self.wedge.is_none() || inner.whole == outer.whole)
        {
            return false;
        }
        let Range { start, end } = outer.touched;
        if start >= end {
            return true;
        }
        let wedge = self.wedge.as_mut().map_or(NO_ROWS, |wedge| wedge.column(x));
        let column = Column { x, outer, inner, wedge };
        let (whole, inner) = (&column.outer.whole, &column.inner);
        if inner.touched.is_empty() {
            self.paint_part(pages, &column, start..end, whole.clone());
            return true;
        }
        let mut inside = common(&inner.whole, whole);
        if inside.is_empty() {
            let middle = inner.touched.start.max(start).min(end);
            inside = middle..middle;
        } else if let Some(fill) = self.fill {
            pages.fill_column(x as usize, unsigned(inside.clone()), fill.grays);
        }
        let above = whole.start..whole.end.min(inner.touched.start);
        let below = whole.start.max(inner.touched.end)..whole.end;
        self.paint_part(pages, &column, start..inside.start, above);
        self.paint_part(pages, &column, inside.end..end, below);
        true
    }

    /// Paints some rows, of which the brush has those in `solid` to itself.
    fn paint_part(
        &self,
        pages: &mut Pages<'_>,
        column: &Column,
        rows: Range<i32>,
        solid: Range<i32>,
    ) {
        let mut is_wedged = false;
        if self.wedge.is_some() {
            let is_outside = common(&rows, &column.wedge.touched).is_empty();
            is_wedged = !is_outside && common(&rows, &column.wedge.whole) != rows;
            if !is_wedged && is_outside != self.without_wedge {
                return;
            }
        }
        let mut y = rows.start;
        while y < rows.end {
            if y == solid.start && y < solid.end && !is_wedged {
                pages.fill_column(column.x as usize, unsigned(solid.clone()), self.brush.grays);
                y = solid.end;
            } else {
                self.paint_dot(pages, column, y, is_wedged);
                y += 1;
            }
        }
    }

    /// Stroke and fill are mixed in one step, so that nothing shows through between them.
    #[inline(always)]
    fn paint_dot(&self, pages: &mut Pages<'_>, column: &Column, y: i32, is_wedged: bool) {
        let share_of = |outline: &Option<Outline<'_>>, rows: &Rows| match outline {
            Some(outline) if rows.touched.contains(&y) => outline.share(y),
            _ => 0,
        };
        let outer = self.outer.share(y);
        let inner = share_of(&self.inner, &column.inner).min(outer);
        let mut share = outer - inner;
        if is_wedged {
            let wedge = share_of(&self.wedge, &column.wedge);
            share = (share * if self.without_wedge { WHOLE - wedge } else { wedge }) >> 8;
        }
        pages.change_level(column.x as usize, y as usize, |under| {
            let fill = self.fill.map_or(0, |fill| fill.pull(under, inner));
            pulled(under, self.brush.pull(under, share) + fill)
        });
    }
}
