//! Circles, arcs and rounded rectangles: all are boxes with round corners.

use embedded_graphics::primitives::{
    Arc, Circle, CornerRadii, PrimitiveStyle, RoundedRectangle, StrokeAlignment,
};
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;

use super::edge::Edge;
use super::heading::{Heading, turns};
use super::outline::{Bounds, Edges, Outline};
use super::paint::{Brush, Figure};
use super::{InGray, Paint};
use crate::draw::layout::pages::Pages;

/// A box in columns and rows.
struct RoundBox {
    corner: (i64, i64),
    size: (i64, i64),
    /// Clockwise from the first column and row. A circle has none.
    radii: Option<[u32; 4]>,
}

impl RoundBox {
    fn of_circle(pages: &Pages<'_>, top_left: Point, diameter: u32) -> Self {
        Self {
            corner: pages.locate(top_left),
            size: (diameter.into(), diameter.into()),
            radii: None,
        }
    }

    /// What is visible of it, when it has grown on all sides.
    fn bounds(&self, by: i64, held: &Bounds) -> Option<Bounds> {
        let ((left, top), (width, height)) = (self.corner, self.size);
        held.cut_to(left - by..left + width + by, top - by..top + height + by)
    }

    /// Its outline when it has grown so.
    fn outline<'a>(&self, by: i64, bounds: Bounds, edges: &'a mut Edges) -> Outline<'a> {
        let (left, top) = (self.corner.0 - by, self.corner.1 - by);
        let (width, height) = (self.size.0 + 2 * by, self.size.1 + 2 * by);
        let diameters = self.radii.map_or([width; 4], |radii| diameters(radii, by, width, height));
        let sides = [(false, false), (true, false), (true, true), (false, true)];
        for (diameter, (is_right, is_lower)) in diameters.into_iter().zip(sides) {
            // The centre in half dots, and the dots between it and the side. The first corners get
            // the middle dot of an odd diameter.
            let reach = |start: i64, length: i64, is_far: bool| {
                if is_far {
                    (2 * (start + length) - diameter, start + length - diameter / 2..start + length)
                } else {
                    (2 * start + diameter, start..start + (diameter + 1) / 2)
                }
            };
            let ((x, columns), (y, rows)) =
                (reach(left, width, is_right), reach(top, height, is_lower));
            if let Some(Bounds { columns, rows }) = bounds.cut_to(columns, rows) {
                edges.push(Edge::round((x, y), diameter, columns, &rows, is_lower));
            }
        }
        edges.within(bounds)
    }

    /// Paints it with a style, and perhaps only within a sweep.
    fn paint(&self, pages: &mut Pages<'_>, style: &PrimitiveStyle<Gray4>, arc: Option<&Arc>) {
        let width = i64::from(style.stroke_width);
        let outside = match style.stroke_alignment {
            StrokeAlignment::Inside => 0,
            StrokeAlignment::Center => width / 2,
            StrokeAlignment::Outside => width,
        };
        let (stroke, inside) = (Brush::of_stroke(style), outside - width);
        let grown = if stroke.is_some() { outside } else { inside };
        let Some(bounds) = self.bounds(grown, &Bounds::held(pages)) else { return };
        let fill = style.fill_color.filter(|_| arc.is_none()).map(Brush::new);
        let Some(brush) = stroke.or(fill) else { return };

        let (mut outer, mut inner, mut wedge) = (Edges::default(), None, None);
        let mut figure = Figure::solid(self.outline(grown, bounds.clone(), &mut outer), brush);
        if stroke.is_some()
            && let Some(bounds) = self.bounds(inside, &bounds)
        {
            figure.inner = Some(self.outline(inside, bounds, inner.insert(Edges::default())));
            figure.fill = fill;
        }
        if let Some(arc) = arc {
            let edges = wedge.insert(Edges::default());
            if let Some(is_left_out) = self.wedge(pages, arc, &bounds, edges) {
                (figure.wedge, figure.without_wedge) = (Some(edges.within(bounds)), is_left_out);
            }
        }
        figure.paint(pages);
    }

    /// Gives the two edges of an arc's sweep, or of what it leaves out if that is smaller, as only
    /// the smaller is convex. Tells which, unless it sweeps the whole circle.
    fn wedge(
        &self,
        pages: &Pages<'_>,
        arc: &Arc,
        bounds: &Bounds,
        edges: &mut Edges,
    ) -> Option<bool> {
        let sweep = turns(arc.angle_sweep);
        let start = (turns(arc.angle_start) + sweep.min(0)) as u32;
        let sweep = u32::try_from(sweep.unsigned_abs()).ok()?;
        let (end, is_left_out) = (start.wrapping_add(sweep), sweep > 1 << 31);
        let (start, end) = if is_left_out { (end, start) } else { (start, end) };

        let middle = |start: i64| 16 * start + 8 * (self.size.0 - 1);
        let centre = (middle(self.corner.0), middle(self.corner.1));
        let normals = [Heading::at(start).turned(), Heading::at(end).turned().reversed()];
        for (Heading(x, y), turn) in
            normals.into_iter().zip([Some(normals[0].cosine(normals[1])), None])
        {
            let (across, down) = pages.turn(x, y);
            let normal = Heading(across, down);
            let mut edge =
                Edge::straight(normal, normal.past(centre), bounds.columns.clone(), &bounds.rows);
            edge.turn = turn;
            edges.push(edge);
        }
        Some(is_left_out)
    }
}

/// The corners of a box that has grown. If two do not fit their side, all shrink alike.
fn diameters(radii: [u32; 4], by: i64, width: i64, height: i64) -> [i64; 4] {
    // Within 30 bits, no product below overflows.
    let mut radii = radii.map(|radius| (i64::from(radius) + by).clamp(0, 1 << 29));
    let [a, b, c, d] = radii;
    let (across, down) = ((a + b).max(c + d), (a + d).max(b + c));
    if across > width || down > height {
        let (side, needed) =
            if width * down < height * across { (width, across) } else { (height, down) };
        let shrunk =
            |radius: i64| (radius * side).unsigned_abs().checked_div(needed.unsigned_abs());
        radii = radii.map(|radius| shrunk(radius).unwrap_or(0) as i64);
    }
    radii.map(|radius| 2 * radius)
}

impl Paint for InGray<Circle> {
    fn paint(&self, pages: &mut Pages<'_>) {
        let Circle { top_left, diameter } = self.primitive;
        RoundBox::of_circle(pages, top_left, diameter).paint(pages, &self.style, None);
    }
}

impl Paint for InGray<Arc> {
    fn paint(&self, pages: &mut Pages<'_>) {
        let arc = &self.primitive;
        RoundBox::of_circle(pages, arc.top_left, arc.diameter).paint(pages, &self.style, Some(arc));
    }
}

impl Paint for InGray<RoundedRectangle> {
    fn paint(&self, pages: &mut Pages<'_>) {
        let RoundedRectangle { rectangle, corners } = self.primitive;
        let CornerRadii { top_left, top_right, bottom_right, bottom_left } = corners;
        let (second, fourth) = pages.turn(top_right, bottom_left);
        let radii =
            [top_left, second, bottom_right, fourth].map(|size| size.width.min(size.height));
        let size = pages.turn(rectangle.size.width.into(), rectangle.size.height.into());
        let shape = RoundBox { corner: pages.locate(rectangle.top_left), size, radii: Some(radii) };
        shape.paint(pages, &self.style, None);
    }
}
