//! Polylines. Their lines overlap, so these are gathered in a small tile, which is painted once.

use core::ops::Range;

use embedded_graphics::primitives::Polyline;

use super::edge::{DOT, DOT_BITS, WHOLE, limited, overlap, share};
use super::heading::{Fine, Heading, root};
use super::outline::Bounds;
use super::paint::{Brush, pulled};
use super::straight::{Stretch, Unit, around};
use super::{InGray, Paint, Sixteenths};
use crate::draw::layout::pages::Pages;

const TILE_COLUMNS: usize = 16;
const TILE_ROWS: usize = 8;

/// How much of a dot the lines so far cover, and from which side.
#[derive(Clone, Copy, Default)]
struct Cover {
    /// In 255ths.
    share: u8,
    /// The heading from the dot to the line that covers most, in 64ths.
    side: (i8, i8),
    /// Whether that line's nearest point is a joint.
    is_joint: bool,
}

impl Cover {
    /// Lines that come from the same side cover the same part, and others add up.
    fn add(&mut self, other: Self) {
        let (mine, theirs) = (i32::from(self.share), i32::from(other.share));
        let mut both = mine.min(theirs);
        if both > 0 {
            let product = |a: i8, b: i8| i32::from(a) * i32::from(b);
            let cosine = product(self.side.0, other.side.0) + product(self.side.1, other.side.1);
            // A joint is a part of both its lines, so on their side it has nothing to add.
            if cosine < 0 || !(self.is_joint || other.is_joint) {
                both = overlap(mine, theirs, (cosine / 16).clamp(-WHOLE, WHOLE));
            }
        }
        let most = if theirs > mine { other } else { *self };
        *self = Self { share: (mine + theirs - both).min(255) as u8, ..most };
    }
}

/// One line of a polyline.
struct Segment {
    heading: Heading,
    half_width: i32,
    /// How far the screen's first dot is beside it, before its start and past its end.
    beside: i32,
    before: i32,
    past: i32,
    /// Whether its start and its end are joints.
    joints: (bool, bool),
}

impl Segment {
    fn new([from, to]: [Fine; 2], half_width: i32, joints: (bool, bool)) -> Self {
        let Stretch { heading, beside, .. } = Stretch::new(from, to);
        let [beside, before, past] = [beside, -heading.past(from), heading.past(to)].map(limited);
        Self { heading, half_width, beside, before, past, joints }
    }

    fn beside(&self, x: i32, y: i32) -> i32 {
        self.beside - self.heading.1 * x + self.heading.0 * y
    }

    fn cover(&self, x: i32, y: i32) -> Option<Cover> {
        let (beside, reach) = (self.beside(x, y), self.half_width + DOT / 2);
        let along = self.heading.0 * x + self.heading.1 * y;
        let (before, past) = (self.before - along, self.past + along);
        let beyond = before.max(past).max(0);
        if beside.abs() >= reach || beyond >= reach.max(DOT) {
            return None;
        }
        let is_joint = beyond > 0 && if before > past { self.joints.0 } else { self.joints.1 };
        // The way to the nearest point, along the line and across it.
        let (mut distance, mut way, mut length) = (beside.abs(), (0, -64 * beside.signum()), WHOLE);
        if is_joint {
            let short = |side: i32| side >> (DOT_BITS - 7);
            let (forth, across) =
                (short(if before > past { beyond } else { -beyond }), short(-beside));
            let radius = root(forth.unsigned_abs().pow(2) + across.unsigned_abs().pow(2)) as i32;
            let factor = (1_u32 << 22).checked_div(radius.unsigned_abs()).unwrap_or(0) as i32;
            distance = radius << (DOT_BITS - 7);
            way = ((forth * factor) >> 16, (across * factor) >> 16);
        } else {
            length = share(DOT / 2 - beyond);
        }
        let width = share(self.half_width - distance) + share(self.half_width + distance) - WHOLE;
        let Heading(x, y) = self.heading;
        let side = [way.0 * x - way.1 * y, way.0 * y + way.1 * x].map(|it| (it >> DOT_BITS) as i8);
        Some(Cover { share: ((width * length) >> 8).min(255) as u8, side: side.into(), is_joint })
    }
}

/// A polyline on the screen.
struct Trace<'a> {
    polyline: &'a Polyline<'a>,
    unit: Unit,
    half_width: i32,
}

impl Trace<'_> {
    /// The ends of one of its lines, and the part of `bounds` that this could touch.
    fn line(
        &self,
        pages: &Pages<'_>,
        index: usize,
        bounds: &Bounds,
    ) -> Option<([Fine; 2], Bounds)> {
        let by = self.polyline.translate;
        let by = pages.turn(self.unit.sixteenths(by.x.into()), self.unit.sixteenths(by.y.into()));
        let ends = self.polyline.vertices.get(index..)?.first_chunk::<2>()?.map(|point| {
            let (x, y) = self.unit.locate(pages, point);
            (x + by.0, y + by.1)
        });
        Some((ends, around(bounds, &ends, (self.half_width + DOT / 2).into())?))
    }

    /// Narrows some of its lines and some bounds to what they have to do with each other.
    fn meet(
        &self,
        pages: &Pages<'_>,
        lines: Range<usize>,
        bounds: &Bounds,
    ) -> Option<(Range<usize>, Bounds)> {
        let join = |a: Range<i32>, b: Range<i32>| a.start.min(b.start)..a.end.max(b.end);
        lines
            .filter_map(|index| Some((index..index + 1, self.line(pages, index, bounds)?.1)))
            .reduce(|(first, a), (last, b)| {
                let bounds =
                    Bounds { columns: join(a.columns, b.columns), rows: join(a.rows, b.rows) };
                (first.start..last.end, bounds)
            })
    }

    fn paint(&self, pages: &mut Pages<'_>, brush: Brush) -> Option<()> {
        let (lines, all) =
            self.meet(pages, 0..self.polyline.vertices.len(), &Bounds::held(pages))?;
        for columns in pieces(all.columns, TILE_COLUMNS) {
            let band = Bounds { columns, rows: all.rows.clone() };
            let Some((lines, band)) = self.meet(pages, lines.clone(), &band) else { continue };
            for rows in pieces(band.rows, TILE_ROWS) {
                let tile = Bounds { columns: band.columns.clone(), rows };
                self.paint_tile(pages, lines.clone(), tile, brush);
            }
        }
        Some(())
    }

    fn paint_tile(&self, pages: &mut Pages<'_>, lines: Range<usize>, tile: Bounds, brush: Brush) {
        let vertices = self.polyline.vertices;
        let is_closed = vertices.len() > 2 && vertices.first() == vertices.last();
        let mut covers = None;
        for index in lines {
            let Some((ends, Bounds { columns, rows })) = self.line(pages, index, &tile) else {
                continue;
            };
            let joints = (is_closed || index > 0, is_closed || index + 2 < vertices.len());
            let segment = Segment::new(ends, self.half_width, joints);
            // A long slanted line misses most tiles of its bounds, and none reaches 10 dots from its middle.
            let middle = |range: &Range<i32>| (range.start + range.end) / 2;
            if segment.beside(middle(&columns), middle(&rows)).abs() > self.half_width + 10 * DOT {
                continue;
            }
            let covers = covers.get_or_insert([[Cover::default(); TILE_ROWS]; TILE_COLUMNS]);
            let skipped = |range: &Range<i32>, all: &Range<i32>| (range.start - all.start) as usize;
            for (x, covers) in
                columns.clone().zip(covers.iter_mut().skip(skipped(&columns, &tile.columns)))
            {
                for (y, so_far) in
                    rows.clone().zip(covers.iter_mut().skip(skipped(&rows, &tile.rows)))
                {
                    if let Some(cover) = segment.cover(x, y) {
                        so_far.add(cover);
                    }
                }
            }
        }
        for (x, covers) in tile.columns.zip(covers.iter().flatten()) {
            for (y, cover) in tile.rows.clone().zip(covers).filter(|(_, cover)| cover.share > 0) {
                let lay = |under| pulled(under, brush.pull(under, cover.share.into()));
                pages.change_level(x as usize, y as usize, lay);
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
        Trace { polyline: &shape.primitive, unit, half_width }.paint(pages, brush);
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
