//! Polylines. Their lines overlap, so these are gathered in a small tile, which is painted once.

use core::ops::Range;

use embedded_graphics::primitives::Polyline;
use embedded_graphics_core::prelude::*;

use super::brush::{Brush, pulled};
use super::heading::Fine;
use super::outline::Bounds;
use super::segment::{Cover, Segment};
use super::share::{DOT, limited};
use super::straight::{Stretch, Unit, around, margin};
use super::{InGray, Paint, Sixteenths};
use crate::draw::layout::clip::saturate;
use crate::draw::layout::pages::Pages;

const TILE_COLUMNS: usize = 16;
const TILE_ROWS: usize = 8;

/// A dot is at the remainders of its column and its row.
type Tile = [[Cover; TILE_ROWS]; TILE_COLUMNS];

/// A polyline on the screen.
struct Trace<'a> {
    vertices: &'a [Point],
    unit: Unit,
    /// Where its (0, 0) is.
    origin: Fine,
    half_width: i32,
    brush: Brush,
}

impl Trace<'_> {
    fn locate(&self, pages: &Pages<'_>, point: Point) -> Fine {
        let (x, y) = pages.turn(point.x.into(), point.y.into());
        (self.origin.0 + self.unit.sixteenths(x), self.origin.1 + self.unit.sixteenths(y))
    }

    /// Those of some lines that could touch some bounds, with their ends. This runs often, so it
    /// takes the bounds to the lines' coordinates, and not the lines to the screen.
    fn near(
        &self,
        pages: &Pages<'_>,
        lines: Range<usize>,
        bounds: &Bounds,
    ) -> impl Iterator<Item = (usize, [Point; 2])> + use<'_> {
        let margin = margin(self.half_width.into());
        let reach = |dots: &Range<i32>, origin: i64| {
            let own =
                |dot: i32, by: i64| saturate(self.unit.count(16 * i64::from(dot) + by - origin));
            (own(dots.start, -margin), own(dots.end - 1, margin))
        };
        let ((left, right), (top, bottom)) =
            pages.turn(reach(&bounds.columns, self.origin.0), reach(&bounds.rows, self.origin.1));
        let ends = self.vertices.get(lines.start..).unwrap_or_default().windows(2);
        lines.zip(ends).filter_map(move |(index, ends)| {
            let &[a, b] = ends else { return None };
            let is_clear = a.x.max(b.x) < left
                || a.x.min(b.x) > right
                || a.y.max(b.y) < top
                || a.y.min(b.y) > bottom;
            (!is_clear).then_some((index, [a, b]))
        })
    }

    /// Narrows some of its lines and some bounds to what they have to do with each other.
    fn meet(
        &self,
        pages: &Pages<'_>,
        lines: Range<usize>,
        bounds: &Bounds,
    ) -> Option<(Range<usize>, Bounds)> {
        let mut near = self.near(pages, lines, bounds).peekable();
        let &(first, [start, _]) = near.peek()?;
        let (mut last, mut least, mut most) = (first, start, start);
        for (index, [a, b]) in near {
            (last, least, most) = (
                index,
                least.component_min(a).component_min(b),
                most.component_max(a).component_max(b),
            );
        }
        let corners = [least, most].map(|corner| self.locate(pages, corner));
        Some((first..last + 1, around(bounds, &corners, self.half_width.into())?))
    }

    fn paint(&self, pages: &mut Pages<'_>) -> Option<()> {
        let (lines, all) = self.meet(pages, 0..self.vertices.len(), &Bounds::held(pages))?;
        for columns in pieces(all.columns, TILE_COLUMNS) {
            let band = Bounds { columns, rows: all.rows.clone() };
            let Some((lines, band)) = self.meet(pages, lines.clone(), &band) else { continue };
            for rows in pieces(band.rows, TILE_ROWS) {
                self.paint_tile(
                    pages,
                    lines.clone(),
                    Bounds { columns: band.columns.clone(), rows },
                );
            }
        }
        Some(())
    }

    fn segment(&self, pages: &Pages<'_>, index: usize, [from, to]: [Fine; 2]) -> Segment {
        let Stretch { heading, beside, .. } = Stretch::new(pages, from, to);
        let [beside, before, past] = [beside, -heading.past(from), heading.past(to)].map(limited);
        let count = self.vertices.len();
        let is_open = count == 2 || self.vertices.first() != self.vertices.last();
        let (is_first, is_last) = (is_open && index == 0, is_open && index + 2 == count);
        Segment { heading, half_width: self.half_width, beside, before, past, is_first, is_last }
    }

    fn paint_tile(&self, pages: &mut Pages<'_>, lines: Range<usize>, tile: Bounds) {
        let (mut covers, mut last) = (None, None);
        for (index, ends) in self.near(pages, lines, &tile) {
            let ends = ends.map(|end| self.locate(pages, end));
            let Some(Bounds { columns, rows }) = around(&tile, &ends, self.half_width.into())
            else {
                continue;
            };
            let segment = self.segment(pages, index, ends);
            let previous = last.replace((index + 1, segment)).filter(|(next, _)| *next == index);
            // A long slanted line misses most tiles of its bounds, and none reaches 10 dots from its middle.
            let middle = |range: &Range<i32>| (range.start + range.end) / 2;
            if segment.beside(middle(&columns), middle(&rows)).abs() > self.half_width + 10 * DOT {
                continue;
            }
            let covers = covers.get_or_insert_with(Tile::default);
            for x in columns {
                for y in rows.clone() {
                    if let Some(cover) = segment.cover(x, y, previous.as_ref().map(|it| &it.1)) {
                        covers[x as usize % TILE_COLUMNS][y as usize % TILE_ROWS].add(cover);
                    }
                }
            }
        }
        let Some(covers) = &covers else { return };
        for x in tile.columns {
            for y in tile.rows.clone() {
                let share = covers[x as usize % TILE_COLUMNS][y as usize % TILE_ROWS].share.into();
                if share > 0 {
                    pages.change_level(x, y, |under| pulled(under, self.brush.pull(under, share)));
                    pages.mark_column(x as usize, y as usize..y as usize + 1);
                }
            }
        }
    }
}

fn pieces(range: Range<i32>, length: usize) -> impl Iterator<Item = Range<i32>> {
    let end = range.end;
    range.step_by(length).map(move |start| start..end.min(start + length as i32))
}

fn paint(pages: &mut Pages<'_>, shape: &InGray<Polyline<'_>>, unit: Unit) {
    if let Some(brush) = Brush::of_stroke(&shape.style) {
        let half_width = unit.half_width(&shape.style).min((256 * DOT).into()) as i32;
        let Polyline { translate, vertices } = shape.primitive;
        let origin = unit.locate(pages, translate);
        Trace { vertices, unit, origin, half_width, brush }.paint(pages);
    }
}

impl Paint for InGray<Polyline<'_>> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint(pages, self, Unit::Dots);
    }
}

impl Paint for Sixteenths<InGray<Polyline<'_>>> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint(pages, &self.0, Unit::Sixteenths);
    }
}
