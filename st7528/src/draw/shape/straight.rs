//! What shapes with straight edges share. Their points can lie between dots.

use core::ops::Range;

use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;

use super::edge::Edge;
use super::heading::{Fine, Heading};
use super::outline::Bounds;
use super::share::{DOT, DOT_BITS, product};
use crate::draw::layout::pages::Pages;

/// A sixteenth of a [`DOT`] is 2 to this power.
pub const SIXTEENTH_BITS: u32 = DOT_BITS - 4;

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

/// In sixteenths, how far from its points something can touch dots, if it reaches so many [`DOT`]s.
pub fn margin(reach: i64) -> i64 {
    (reach >> SIXTEENTH_BITS) + 16
}

/// The visible dots that something could touch, which reaches so many [`DOT`]s from its points.
pub fn around(held: &Bounds, points: &[Fine], reach: i64) -> Option<Bounds> {
    let margin = margin(reach);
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
    pub length: i64,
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

pub fn cross(a: Fine, b: Fine) -> i128 {
    product(a.0, b.1) - product(a.1, b.0)
}

/// A straight edge, with the normal of the one that follows it.
pub fn edge(
    normal: Heading,
    depth: i64,
    next: Heading,
    columns: Range<i32>,
    bounds: &Bounds,
) -> Edge {
    let mut edge = Edge::straight(normal, depth, columns, &bounds.rows);
    edge.turn = Some(normal.cosine(next));
    edge
}
