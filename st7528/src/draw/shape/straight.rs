//! Lines and triangles: shapes with straight edges, whose points can lie between dots.

use core::ops::Range;

use embedded_graphics::primitives::{Line, PrimitiveStyle, StrokeAlignment, Triangle};
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;

use super::brush::Brush;
use super::edge::{DOT, DOT_BITS, Edge, WHOLE, product};
use super::figure::Figure;
use super::heading::{Fine, Heading};
use super::outline::{Bounds, Edges, Outline};
use super::{InGray, Paint, Sixteenths, quick};
use crate::draw::layout::pages::Pages;

/// A sixteenth of a [`DOT`] is 2 to this power.
const SIXTEENTH_BITS: u32 = DOT_BITS - 4;

/// What a shape's numbers count.
#[derive(Clone, Copy)]
pub enum Unit {
    Dots,
    Sixteenths,
}

impl Unit {
    pub fn sixteenths(self, count: i64) -> i64 {
        match self {
            Self::Dots => 16 * count,
            Self::Sixteenths => count,
        }
    }

    /// The other way round, rounded down.
    pub fn count(self, sixteenths: i64) -> i64 {
        match self {
            Self::Dots => sixteenths >> 4,
            Self::Sixteenths => sixteenths,
        }
    }

    pub fn locate(self, pages: &Pages<'_>, point: Point) -> Fine {
        let (column, row) = pages.turn(point.x, point.y);
        // Only dozens of views, each shifted by billions, reach this limit.
        let fine = |origin: i64, at: i32| {
            16 * origin.clamp(-1 << 36, 1 << 36) + self.sixteenths(at.into())
        };
        (fine(pages.origin.0, column), fine(pages.origin.1, row))
    }

    /// Half of a stroke's width, in [`DOT`]s.
    pub fn half_width(self, style: &PrimitiveStyle<Gray4>) -> i64 {
        self.sixteenths(style.stroke_width.into()) * i64::from(DOT / 32)
    }
}

/// The visible dots that something could touch, which reaches so many [`DOT`]s from its points.
pub fn around(held: &Bounds, points: &[Fine], reach: i64) -> Option<Bounds> {
    let margin = (reach >> SIXTEENTH_BITS) + 16;
    let (&first, others) = points.split_first()?;
    let (least, most) = others.iter().fold((first, first), |(least, most), &(x, y)| {
        ((least.0.min(x), least.1.min(y)), (most.0.max(x), most.1.max(y)))
    });
    let dots = |least: i64, most: i64| ((least - margin) >> 4) + 1..((most + margin) >> 4) + 1;
    held.cut_to(dots(least.0, most.0), dots(least.1, most.1))
}

/// The straight way from one point to another.
#[derive(Clone, Copy)]
pub struct Stretch {
    pub heading: Heading,
    /// In sixteenths of a dot.
    length: i64,
    /// How many [`DOT`]s the screen's first dot lies beside it, on the side that it
    /// [turns](Heading::turned) to.
    pub beside: i64,
}

impl Stretch {
    /// One of no length heads to the user's right.
    pub fn new(pages: &Pages<'_>, from: Fine, to: Fine) -> Self {
        let way = if from == to { pages.turn(1, 0) } else { (to.0 - from.0, to.1 - from.1) };
        let (heading, length) = Heading::of(way);
        // A heading is too coarse to aim from afar.
        let is_near = (from.0.unsigned_abs() | from.1.unsigned_abs()) < 1 << 13;
        let beside = if is_near || length < 1 << 13 {
            heading.turned().past(from)
        } else {
            // Twice the area of the triangle that it makes with that dot, over its base.
            let reciprocal = (1_u64 << 60).checked_div(length.unsigned_abs()).unwrap_or(0);
            (((cross(from, to) >> 4) * i128::from(reciprocal)) >> 39) as i64
        };
        Self { heading, length, beside }
    }
}

fn cross(a: Fine, b: Fine) -> i128 {
    product(a.0, b.1) - product(a.1, b.0)
}

fn edge(normal: Heading, depth: i64, next: Heading, columns: Range<i32>, bounds: &Bounds) -> Edge {
    let mut edge = Edge::straight(normal, depth, columns, &bounds.rows);
    edge.turn = Some(normal.cosine(next));
    edge
}

fn paint_line(pages: &mut Pages<'_>, [a, b]: [Fine; 2], half_width: i64, brush: Brush) {
    let (left, right, half_dot) = (a.min(b), a.max(b), i64::from(DOT / 2));
    let Some(mut bounds) = around(&Bounds::held(pages), &[a, b], half_width + half_dot) else {
        return;
    };
    let Stretch { heading, beside, .. } = Stretch::new(pages, left, right);
    // In sixteenths, how far the corners of an end reach across, and how far past the end is clear.
    let corner =
        (((half_width + half_dot) >> SIXTEENTH_BITS) * i64::from(heading.1.abs())) >> DOT_BITS;
    let clear = corner + i64::from(heading.0 >> SIXTEENTH_BITS);
    let columns = |from: i64, to: i64| bounds.clamp((from + 15) >> 4..(to >> 4) + 1, 0..0).columns;
    let first = columns(left.0 - clear, left.0 + corner);
    let last = columns(right.0 - corner, right.0 + clear);
    bounds.columns = first.start..last.end;
    // Between its ends, a line of at least a dot has no dot that two edges cut.
    let middle =
        first.end..if half_width < half_dot { first.end } else { last.start.max(first.end) };

    let (mut edges, mut normal, all) = (Edges::default(), heading, bounds.columns.clone());
    for (depth, columns) in [
        (half_dot + heading.past(left), first),
        (half_width + beside, all.clone()),
        (half_dot - heading.past(right), last),
        (half_width - beside, all.clone()),
    ] {
        edges.push(edge(normal, depth, normal.turned(), columns, &bounds));
        normal = normal.turned();
    }
    let mut figure = Figure::solid(edges.within(bounds), brush);
    figure.paint(pages, all.start..middle.start, None);
    figure.paint(pages, middle.end..all.end, None);
    quick::paint(pages, &figure.outer, middle, brush);
}

/// A triangle whose sides have its inside on the side that they turn to.
struct Sides {
    corners: [Fine; 3],
    sides: [Stretch; 3],
}

impl Sides {
    /// A corner whose edges turn further than this would be over four times as long as it has grown.
    const SHARPEST: i32 = -WHOLE * 7 / 8;

    /// Its outline when it has grown by so many [`DOT`]s.
    fn outline<'a>(&self, by: i64, bounds: Bounds, edges: &'a mut Edges) -> Outline<'a> {
        let [a, b, c] = self.sides;
        let [first, second, third] = self.corners;
        let mut push = |normal, depth, next| {
            edges.push(edge(normal, depth, next, bounds.columns.clone(), &bounds));
        };
        for (side, corner, next) in [(a, second, b), (b, third, c), (c, first, a)] {
            let (normal, next_normal) = (side.heading.turned(), next.heading.turned());
            if by > 0 && normal.cosine(next_normal) < Self::SHARPEST {
                let back = (next.heading.0 - side.heading.0, next.heading.1 - side.heading.1);
                let (blunt, _) = Heading::of((back.0.into(), back.1.into()));
                push(normal, side.beside + by, blunt);
                push(blunt, blunt.past(corner) + by, next_normal);
            } else {
                push(normal, side.beside + by, next_normal);
            }
        }
        edges.within(bounds)
    }

    /// Whether anything is left when it has grown by a negative amount.
    fn outlasts(&self, by: i64, twice_area: i128) -> bool {
        let perimeter: i64 = self.sides.iter().map(|side| side.length).sum();
        twice_area * i128::from(DOT / 16) + product(by, perimeter) > 0
    }
}

fn paint_triangle(pages: &mut Pages<'_>, shape: &InGray<Triangle>, unit: Unit) {
    let style = &shape.style;
    let (half_width, half_dot) = (unit.half_width(style), i64::from(DOT / 2));
    // As in `draw`, a stroke to one side begins with the dots that the edge runs through.
    let aside = (half_width - half_dot).max(0);
    let middle = match style.stroke_alignment {
        StrokeAlignment::Inside => -aside,
        StrokeAlignment::Center => 0,
        StrokeAlignment::Outside => aside,
    };
    let (stroke, fill) = (Brush::of_stroke(style), style.fill_color.map(Brush::new));
    let (grown, inside) =
        (if stroke.is_some() { middle + half_width } else { 0 }, middle - half_width);
    let [a, b, c] = shape.primitive.vertices.map(|point| unit.locate(pages, point));
    let Some(bounds) = around(&Bounds::held(pages), &[a, b, c], 4 * grown) else { return };
    let Some(brush) = stroke.or(fill) else { return };

    let twice_area = cross((b.0 - a.0, b.1 - a.1), (c.0 - a.0, c.1 - a.1));
    if twice_area == 0 {
        if let Some(stroke) = stroke {
            paint_line(pages, [a.min(b).min(c), a.max(b).max(c)], half_width, stroke);
        }
        return;
    }
    let (b, c) = if twice_area > 0 { (b, c) } else { (c, b) };
    let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| Stretch::new(pages, from, to));
    let triangle = Sides { corners: [a, b, c], sides };
    let (mut outer, mut inner) = (Edges::default(), Edges::default());
    let mut figure = Figure::solid(triangle.outline(grown, bounds.clone(), &mut outer), brush);
    if stroke.is_some() && triangle.outlasts(inside, twice_area.abs()) {
        (figure.inner, figure.fill) =
            (Some(triangle.outline(inside, bounds.clone(), &mut inner)), fill);
    }
    figure.paint(pages, bounds.columns, None);
}

fn paint_styled_line(pages: &mut Pages<'_>, shape: &InGray<Line>, unit: Unit) {
    if let Some(brush) = Brush::of_stroke(&shape.style) {
        let ends = [shape.primitive.start, shape.primitive.end].map(|end| unit.locate(pages, end));
        paint_line(pages, ends, unit.half_width(&shape.style), brush);
    }
}

impl Paint for InGray<Line> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint_styled_line(pages, self, Unit::Dots);
    }
}

impl Paint for Sixteenths<InGray<Line>> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint_styled_line(pages, &self.0, Unit::Sixteenths);
    }
}

impl Paint for InGray<Triangle> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint_triangle(pages, self, Unit::Dots);
    }
}

impl Paint for Sixteenths<InGray<Triangle>> {
    fn paint(&self, pages: &mut Pages<'_>) {
        paint_triangle(pages, &self.0, Unit::Sixteenths);
    }
}
