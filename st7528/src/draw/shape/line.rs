//! Lines: boxes that are turned any way.

use embedded_graphics::primitives::Line;

use super::brush::Brush;
use super::figure::Figure;
use super::heading::Fine;
use super::outline::{Bounds, Edges};
use super::share::{DOT, DOT_BITS};
use super::straight::{SIXTEENTH_BITS, Stretch, Unit, around, edge};
use super::{InGray, Paint, Sixteenths, quick};
use crate::draw::layout::pages::Pages;

pub fn paint_line(pages: &mut Pages<'_>, [a, b]: [Fine; 2], half_width: i64, brush: Brush) {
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
