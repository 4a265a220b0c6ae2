//! Triangles.

use embedded_graphics::primitives::{StrokeAlignment, Triangle};

use super::brush::Brush;
use super::figure::Figure;
use super::heading::{Fine, Heading};
use super::line::paint_line;
use super::outline::{Bounds, Edges, Outline};
use super::share::{DOT, WHOLE, product};
use super::straight::{Stretch, Unit, around, cross, edge};
use super::{InGray, Paint, Sixteenths};
use crate::draw::layout::pages::Pages;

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
        if stroke.is_some() { (middle + half_width, middle - half_width) } else { (0, 0) };
    let [a, b, c] = shape.primitive.vertices.map(|point| unit.locate(pages, point));
    let Some(bounds) = around(&Bounds::held(pages), &[a, b, c], 4 * grown) else { return };

    let twice_area = cross((b.0 - a.0, b.1 - a.1), (c.0 - a.0, c.1 - a.1));
    if twice_area == 0 {
        if let Some(stroke) = stroke {
            paint_line(pages, [a.min(b).min(c), a.max(b).max(c)], grown, stroke);
        }
        return;
    }
    let (b, c) = if twice_area > 0 { (b, c) } else { (c, b) };
    let sides = [(a, b), (b, c), (c, a)].map(|(from, to)| Stretch::new(pages, from, to));
    let triangle = Sides { corners: [a, b, c], sides };
    let (mut outer, mut inner) = (Edges::default(), Edges::default());
    let outer = stroke.map(|_| triangle.outline(grown, bounds.clone(), &mut outer));
    let inner = triangle
        .outlasts(inside, twice_area.abs())
        .then(|| triangle.outline(inside, bounds.clone(), &mut inner));
    if let Some(mut figure) = Figure::styled(outer, stroke, inner, fill) {
        figure.paint(pages, bounds.columns, None);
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
