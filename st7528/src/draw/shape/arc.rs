//! Arcs: a circle's stroke, cut off along two radii.
//!
//! In the upper and in the lower half of a ring, the angle grows steadily from one side to the
//! other. So each column of a half is all kept or all left out, but for those around an end.

use core::ops::Range;

use embedded_graphics::primitives::{Arc, Circle};

use super::brush::Brush;
use super::edge::Edge;
use super::figure::{Figure, Wedge};
use super::heading::{Fine, Heading, turns};
use super::outline::{Bounds, Edges};
use super::round::{RoundBox, growths};
use super::share::DOT_BITS;
use super::{InGray, Paint, quick};
use crate::draw::layout::pages::Pages;

const HALF_TURN: u32 = 1 << 31;

/// One of the two radii.
struct End {
    turn: u32,
    heading: Heading,
    /// Those that it could cut.
    columns: Range<i32>,
    /// It lies along the row that parts the halves.
    is_level: bool,
}

/// The part of a ring from one end clockwise to another, in columns and rows.
struct Sweep {
    centre: Fine,
    ends: [End; 2],
}

impl Sweep {
    /// `None` if it goes all the way round.
    fn of(arc: &InGray<Arc>, pages: &Pages<'_>, corner: (i64, i64)) -> Option<Self> {
        let sweep = turns(arc.primitive.angle_sweep);
        let start = (turns(arc.primitive.angle_start) + sweep.min(0)) as u32;
        let end = start.wrapping_add(u32::try_from(sweep.unsigned_abs()).ok()?);
        // Exchanging columns and rows mirrors the angles.
        let mirrored = [end, start].map(|turn| (HALF_TURN / 2).wrapping_sub(turn));
        let turns = if pages.swapped { mirrored } else { [start, end] };

        let (diameter, (outside, inside)) =
            (i64::from(arc.primitive.diameter), growths(&arc.style));
        let centre = (16 * corner.0 + 8 * (diameter - 1), 16 * corner.1 + 8 * (diameter - 1));
        let radii = [inside, outside].map(|by| (8 * diameter + 16 * by).max(0));
        let end = |turn| {
            let heading = Heading::at(turn);
            let [near, far] = radii.map(|radius| (radius * i64::from(heading.0)) >> DOT_BITS);
            let column = |at: i64| ((centre.0 + at) >> 4).clamp(-1, 256) as i32;
            let columns = column(near.min(far))..column(near.max(far)) + 2;
            let is_level = radii[0] * i64::from(heading.1.abs()) < 16 << DOT_BITS;
            End { turn, heading, columns, is_level }
        };
        Some(Self { centre, ends: turns.map(end) })
    }

    fn angle(&self) -> u32 {
        self.ends[1].turn.wrapping_sub(self.ends[0].turn)
    }

    /// What it keeps, or what it leaves out if that is less, as only the lesser is convex.
    fn wedge<'a>(&self, bounds: Bounds, edges: &'a mut Edges) -> Wedge<'a> {
        let is_left_out = self.angle() > HALF_TURN;
        let [first, last] = self.ends.each_ref().map(|end| end.heading.turned());
        let (first, last) =
            if is_left_out { (last, first.reversed()) } else { (first, last.reversed()) };
        for (normal, turn) in [(first, Some(first.cosine(last))), (last, None)] {
            let depth = normal.past(self.centre);
            let mut edge = Edge::straight(normal, depth, bounds.columns.clone(), &bounds.rows);
            edge.turn = turn;
            edges.push(edge);
        }
        Wedge { outline: edges.within(bounds), is_left_out }
    }

    /// Paints half a ring from the left, where the lower half ends and the upper one begins.
    fn paint_half(&self, pages: &mut Pages<'_>, mut ring: Figure<'_>, is_lower: bool) {
        let bounds = ring.outer.bounds.clone();
        let mut is_kept = (HALF_TURN - 1).wrapping_sub(self.ends[0].turn) < self.angle();
        let [a, b] = &self.ends;
        let (mut x, mut edges) = (bounds.columns.start, None);
        for end in if a.columns.start < b.columns.start { [a, b] } else { [b, a] } {
            let is_in_half = (end.turn < HALF_TURN) == is_lower;
            if !is_in_half && !end.is_level {
                continue;
            }
            if is_kept {
                quick::paint(pages, &ring.outer, x..end.columns.start, ring.brush);
            }
            let columns = x.max(end.columns.start)..end.columns.end.min(bounds.columns.end);
            if !columns.is_empty() {
                let mut wedge = self.wedge(bounds.clone(), edges.insert(Edges::default()));
                ring.paint(pages, columns, Some(&mut wedge));
            }
            (x, is_kept) = (x.max(end.columns.end), is_kept != is_in_half);
        }
        if is_kept {
            quick::paint(pages, &ring.outer, x..bounds.columns.end, ring.brush);
        }
    }
}

impl Paint for InGray<Arc> {
    fn paint(&self, pages: &mut Pages<'_>) {
        let Arc { top_left, diameter, .. } = self.primitive;
        let circle = RoundBox::of_circle(pages, Circle::new(top_left, diameter));
        let (outside, inside) = growths(&self.style);
        let outer = circle.grown(outside);
        let Some(bounds) = outer.within(&Bounds::held(pages)) else { return };
        let Some(brush) = Brush::of_stroke(&self.style) else { return };
        let sweep = Sweep::of(self, pages, circle.corner);
        outer.ring(&circle.grown(inside), &bounds, &mut |half, is_lower| match &sweep {
            Some(sweep) => sweep.paint_half(pages, Figure::solid(half, brush), is_lower),
            None => quick::paint(pages, &half, bounds.columns.clone(), brush),
        });
    }
}
