//! Circles and rounded rectangles: both are boxes with round corners.

use core::ops::Range;

use embedded_graphics::primitives::{
    Circle, CornerRadii, PrimitiveStyle, RoundedRectangle, StrokeAlignment,
};
use embedded_graphics_core::pixelcolor::Gray4;

use super::brush::Brush;
use super::edge::{Edge, common};
use super::figure::Figure;
use super::outline::{Bounds, Edges, Outline};
use super::{InGray, Paint, quick};
use crate::draw::layout::pages::Pages;

/// A box in columns and rows.
#[derive(Clone, Copy)]
pub struct RoundBox {
    pub corner: (i64, i64),
    size: (i64, i64),
    /// Clockwise from the first column and row. A circle has none.
    radii: Option<[u32; 4]>,
}

impl RoundBox {
    pub fn of_circle(pages: &Pages<'_>, Circle { top_left, diameter }: Circle) -> Self {
        Self {
            corner: pages.locate(top_left),
            size: (diameter.into(), diameter.into()),
            radii: None,
        }
    }

    /// With so many more dots on all sides.
    pub fn grown(&self, by: i64) -> Self {
        let size = (self.size.0 + 2 * by, self.size.1 + 2 * by);
        let radii = self.radii.map(|radii| fitted(radii, by, size));
        Self { corner: (self.corner.0 - by, self.corner.1 - by), size, radii }
    }

    fn columns(&self) -> Range<i64> {
        self.corner.0..self.corner.0 + self.size.0
    }

    fn rows(&self) -> Range<i64> {
        self.corner.1..self.corner.1 + self.size.1
    }

    /// The part of some bounds that it lies in, if any.
    pub fn within(&self, bounds: &Bounds) -> Option<Bounds> {
        bounds.cut_to(self.columns(), self.rows())
    }

    /// Adds the corners of its upper or lower half. Returns the columns that they leave level.
    fn add_corners(
        &self,
        is_lower: bool,
        is_hole: bool,
        bounds: &Bounds,
        edges: &mut Edges,
    ) -> Range<i32> {
        let [left, right] = match self.radii {
            Some([left, right, _, _]) if !is_lower => [2 * left, 2 * right].map(i64::from),
            Some([_, _, right, left]) => [2 * left, 2 * right].map(i64::from),
            None => [self.size.0; 2],
        };
        let mut level = bounds.columns.clone();
        for (diameter, is_right) in [(left, false), (right, true)] {
            let (x, columns) = quarter(self.columns(), diameter, is_right);
            let (y, rows) = quarter(self.rows(), diameter, is_lower);
            let Bounds { columns, rows } = bounds.clamp(columns, rows);
            // A hole's corner that is out of sight still tells where the hole is.
            if rows.is_empty() && !is_hole {
                continue;
            }
            level = if is_right { level.start..columns.start } else { columns.end..level.end };
            if !columns.is_empty() {
                let edge = Edge::over(columns, &rows, is_lower != is_hole);
                edges.push(if rows.is_empty() {
                    edge
                } else {
                    edge.round((x, y), diameter, is_hole)
                });
            }
        }
        level
    }

    /// Its outline, if it is within some bounds.
    fn outline<'a>(&self, bounds: &Bounds, edges: &'a mut Edges) -> Option<Outline<'a>> {
        let bounds = self.within(bounds)?;
        let upper = self.add_corners(false, false, &bounds, edges);
        let lower = self.add_corners(true, false, &bounds, edges);
        Some(Outline { level: common(&upper, &lower), ..edges.within(bounds) })
    }

    /// Hands out the upper and the lower half of what lies between it and a hole with its middle.
    /// In a half, each column has one run of rows.
    pub fn ring(&self, hole: &Self, bounds: &Bounds, paint: &mut dyn FnMut(Outline<'_>, bool)) {
        let Range { start, end } = self.rows();
        let middle = start + (self.size.1 + 1) / 2;
        for (is_lower, rows) in [(false, start..middle), (true, middle..end)] {
            let Some(half) = bounds.cut_to(self.columns(), rows) else { continue };
            let mut edges = Edges::default();
            let mut level = self.add_corners(is_lower, false, &half, &mut edges);
            if hole.within(&half).is_some() {
                let columns = hole.add_corners(is_lower, true, &half, &mut edges);
                let side = if is_lower { hole.rows().end } else { hole.rows().start };
                level = common(&level, &columns);
                edges.push(Edge::over(columns, &half.clamp(0..0, side..side).rows, !is_lower));
            }
            paint(Outline { level, ..edges.within(half) }, is_lower);
        }
    }

    #[inline(never)]
    pub fn paint(&self, pages: &mut Pages<'_>, style: &PrimitiveStyle<Gray4>) {
        let ((outside, inside), held) = (growths(style), Bounds::held(pages));
        let (columns, rows) = (self.columns(), self.rows());
        if held
            .cut_to(
                columns.start - outside..columns.end + outside,
                rows.start - outside..rows.end + outside,
            )
            .is_none()
        {
            return;
        }
        let (stroke, fill) = (Brush::of_stroke(style), style.fill_color.map(Brush::new));
        // Unequal corners can come near each other, and near those across the stroke.
        if self.radii.is_some_and(|[a, b, c, d]| a != b || b != c || c != d) {
            let (mut outer, mut inner) = (Edges::default(), Edges::default());
            let outer = self.grown(outside).outline(&held, &mut outer);
            let inner = self.grown(inside).outline(&held, &mut inner);
            if let Some(mut figure) = Figure::styled(outer, stroke, inner, fill) {
                figure.paint(pages, held.columns, None);
            }
        } else if let (Some(brush), None) = (stroke, fill) {
            self.grown(outside).ring(&self.grown(inside), &held, &mut |half, _| {
                quick::paint(pages, &half, held.columns.clone(), brush);
            });
        } else {
            // The fill goes over the stroke, which leaves no seam.
            for (by, brush) in [(outside, stroke), (inside, fill)] {
                if let Some(brush) = brush
                    && let Some(outline) = self.grown(by).outline(&held, &mut Edges::default())
                {
                    quick::paint(pages, &outline, held.columns.clone(), brush);
                }
            }
        }
    }
}

/// Along one axis, the centre of a corner in half dots, and the dots between that and the side. The
/// first corner gets the middle dot of an odd diameter.
fn quarter(Range { start, end }: Range<i64>, diameter: i64, is_last: bool) -> (i64, Range<i64>) {
    if is_last {
        (2 * end - diameter, end - (diameter >> 1)..end)
    } else {
        (2 * start + diameter, start..start + ((diameter + 1) >> 1))
    }
}

/// How far a shape grows to the outside of its stroke, and to the inside of that.
pub fn growths(style: &PrimitiveStyle<Gray4>) -> (i64, i64) {
    let width = i64::from(style.stroke_width);
    let outside = match style.stroke_alignment {
        StrokeAlignment::Inside => 0,
        StrokeAlignment::Center => width / 2,
        StrokeAlignment::Outside => width,
    };
    (outside, outside - width)
}

/// The radii of a box that has grown. If two corners do not fit their side, all shrink alike.
fn fitted(mut radii: [u32; 4], by: i64, (width, height): (i64, i64)) -> [u32; 4] {
    // With these limits, no product below overflows.
    let [width, height] = [width, height].map(|side| side.clamp(0, 0xFFFF) as u32);
    for radius in &mut radii {
        *radius = (i64::from(*radius) + by).clamp(0, 0x7FFF) as u32;
    }
    let [a, b, c, d] = radii;
    let (across, down) = ((a + b).max(c + d), (a + d).max(b + c));
    if across > width || down > height {
        let (side, needed) =
            if width * down < height * across { (width, across) } else { (height, down) };
        for radius in &mut radii {
            *radius = (*radius * side).checked_div(needed).unwrap_or(0);
        }
    }
    radii
}

impl Paint for InGray<Circle> {
    fn paint(&self, pages: &mut Pages<'_>) {
        RoundBox::of_circle(pages, self.primitive).paint(pages, &self.style);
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
        shape.paint(pages, &self.style);
    }
}
