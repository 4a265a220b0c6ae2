//! The calls, as plain loops over pixels.

use std::ops::Range;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline};
use st7528::Align;

use crate::call::{Call, Label, View, sprite_dot, stencil};
use crate::support::font::{Glyph, PlainFont};
use crate::support::levels;

/// Lumas, row by row.
#[derive(Clone, PartialEq)]
pub struct Reference(pub Vec<Vec<u8>>);

impl Reference {
    pub fn of(frame: &(impl GetPixel<Color = Gray4> + OriginDimensions)) -> Self {
        let lumas = |row: Vec<u8>| row.into_iter().map(|level| 15 - level).collect();
        Self(levels(frame).into_iter().map(lumas).collect())
    }

    pub fn draw_in(&mut self, views: &[View], call: &Call, font: &PlainFont) {
        let (columns, rows) = (0..self.0[0].len() as i64, 0..self.0.len() as i64);
        let mut canvas = Canvas { lumas: &mut self.0, origin: (0, 0), columns, rows };
        for view in views {
            match *view {
                View::Within(area) => canvas.cut_to(&area),
                View::Shifted(by) => canvas.shift(wide(by)),
            }
        }
        canvas.draw(call, font);
    }
}

fn wide(point: Point) -> (i64, i64) {
    (point.x.into(), point.y.into())
}

fn common(visible: &Range<i64>, start: i64, length: u32) -> Range<i64> {
    start.max(visible.start)..(start + i64::from(length)).min(visible.end)
}

/// Its coordinates are the user's, and too wide to overflow.
struct Canvas<'a> {
    lumas: &'a mut Vec<Vec<u8>>,
    origin: (i64, i64),
    columns: Range<i64>,
    rows: Range<i64>,
}

impl Canvas<'_> {
    fn cut_to(&mut self, area: &Rectangle) {
        self.columns = common(&self.columns, area.top_left.x.into(), area.size.width);
        self.rows = common(&self.rows, area.top_left.y.into(), area.size.height);
    }

    fn shift(&mut self, (x, y): (i64, i64)) {
        self.origin = (self.origin.0 + x, self.origin.1 + y);
        self.columns = self.columns.start - x..self.columns.end - x;
        self.rows = self.rows.start - y..self.rows.end - y;
    }

    fn lay(&mut self, x: i64, y: i64, luma: u8, alpha: u8) {
        if self.columns.contains(&x) && self.rows.contains(&y) {
            let dot = &mut self.lumas[(y + self.origin.1) as usize][(x + self.origin.0) as usize];
            let share = f64::from(alpha) / 15.0;
            *dot = (f64::from(*dot) * (1.0 - share) + f64::from(luma) * share).round() as u8;
        }
    }

    /// The points of an area that are visible.
    fn points(&self, (left, top): (i64, i64), size: Size) -> Vec<(i64, i64)> {
        let columns = common(&self.columns, left, size.width);
        let rows = common(&self.rows, top, size.height);
        rows.flat_map(|y| columns.clone().map(move |x| (x, y))).collect()
    }

    fn fill(&mut self, corner: (i64, i64), size: Size, gray: Gray4) {
        for (x, y) in self.points(corner, size) {
            self.lay(x, y, gray.luma(), 15);
        }
    }

    fn draw(&mut self, call: &Call, font: &PlainFont) {
        let area = match *call {
            Call::Text(ref label) => return self.write(label, font),
            Call::Boxed(area, ref label, aligns) => {
                return self.write_in(area, label, aligns, font);
            }
            Call::Clear(gray) => {
                return self.fill((self.columns.start, self.rows.start), Size::new(160, 160), gray);
            }
            Call::Fill(area, gray) => return self.fill(wide(area.top_left), area.size, gray),
            Call::Sprite(at) | Call::Packed(at) | Call::Icon(at, _) => {
                Rectangle::new(at, Size::new(14, 19))
            }
            Call::Dot(at, _) => Rectangle::new(at, Size::new(1, 1)),
            Call::Invert(area) | Call::Tint(area, ..) | Call::Contiguous(area, _) => area,
            Call::Stencil(area, ..) | Call::Move(area, ..) => area,
        };
        let (lumas, origin, (left, top)) = (self.lumas.clone(), self.origin, wide(area.top_left));
        let old = |(x, y): (i64, i64)| lumas[(y + origin.1) as usize][(x + origin.0) as usize];
        let points = self.points((left, top), area.size);
        for &(x, y) in &points {
            let nth_of = |count: usize| {
                let index =
                    i128::from(y - top) * i128::from(area.size.width) + i128::from(x - left);
                (index < count as i128).then(|| stencil(index as usize))
            };
            let (luma, alpha) = match *call {
                Call::Sprite(_) | Call::Icon(_, None) => sprite_dot(x - left, y - top),
                Call::Icon(_, Some(tint)) => (tint.luma(), sprite_dot(x - left, y - top).1),
                Call::Packed(_) => (sprite_dot(x - left, y - top).0, 15),
                Call::Invert(_) => (15 - old((x, y)), 15),
                Call::Tint(_, ink, alpha) => (ink.luma(), alpha.luma()),
                Call::Stencil(_, ink, count) => (ink.luma(), nth_of(count).unwrap_or(0)),
                Call::Contiguous(_, count) => nth_of(count).map_or((0, 0), |luma| (luma, 15)),
                Call::Dot(_, ink) => ink.map_or((5, 15), |ink| (ink.luma(), 5)),
                Call::Move(_, by, fill) => {
                    let (from, first, last) =
                        ((x - wide(by).0, y - wide(by).1), points[0], points[points.len() - 1]);
                    let inside = (first.0..=last.0).contains(&from.0)
                        && (first.1..=last.1).contains(&from.1);
                    (if inside { old(from) } else { fill.luma() }, 15)
                }
                _ => unreachable!(),
            };
            self.lay(x, y, luma, alpha);
        }
    }

    fn write(&mut self, label: &Label, font: &PlainFont) {
        let height = u32::from(font.line_height);
        let above = match label.layout.baseline {
            Baseline::Top => 0,
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Bottom => height.saturating_sub(1),
            Baseline::Alphabetic => font.baseline.into(),
        };
        let spacing = i64::from(label.layout.line_height.to_absolute(height));
        for (number, line) in (0..).zip(label.text.split('\n')) {
            let width: u32 = glyphs(line, font).map(|glyph| u32::from(glyph.advance)).sum();
            let indent = match label.layout.alignment {
                Alignment::Left => 0,
                Alignment::Center => (i64::from(width) - 1) / 2,
                Alignment::Right => i64::from(width) - 1,
            };
            let pen = i64::from(label.at.x) - indent;
            let top = i64::from(label.at.y) - i64::from(above) + number * spacing;
            if let Some(background) = label.background {
                self.fill((pen, top), Size::new(width, height), background);
            }
            self.set(line, (pen, top), label.ink, font);
        }
    }

    fn write_in(&mut self, area: Rectangle, label: &Label, aligns: [Align; 2], font: &PlainFont) {
        self.cut_to(&area);
        if let Some(background) = label.background {
            self.fill(wide(area.top_left), area.size, background);
        }
        let indent = |align, spare: i64| match align {
            Align::Center | Align::Middle => spare.div_euclid(2),
            Align::Right | Align::Bottom => spare,
            _ => 0,
        };
        let (pitch, room) = (i64::from(font.line_height), i64::from(area.size.height));
        let lines = label.text.split_terminator('\n');
        let height = (lines.clone().count() as i64 * pitch).min(room.max(pitch));
        let mut top = indent(aligns[1], room - height);
        for line in lines {
            let (mut pen, mut left, mut right) = (0, 0, 0);
            for glyph in glyphs(line, font) {
                if glyph.width > 0 && !glyph.rows.is_empty() {
                    left = left.min(pen + i64::from(glyph.left));
                    right = right.max(pen + i64::from(glyph.left) + glyph.width as i64);
                }
                pen += i64::from(glyph.advance);
            }
            let spare = (i64::from(area.size.width) - (right.max(pen) - left)).max(0);
            let (x, y) = wide(area.top_left);
            self.set(line, (x + indent(aligns[0], spare) - left, y + top), label.ink, font);
            top += pitch;
            if top >= room {
                return;
            }
        }
    }

    fn set(&mut self, line: &str, (mut pen, top): (i64, i64), ink: Gray4, font: &PlainFont) {
        for glyph in glyphs(line, font) {
            let first = top + i64::from(font.baseline) + i64::from(glyph.top);
            for (y, row) in (first..).zip(&glyph.rows) {
                for (x, coverage) in (pen + i64::from(glyph.left)..).zip(row) {
                    self.lay(x, y, ink.luma(), *coverage);
                }
            }
            pen += i64::from(glyph.advance);
        }
    }
}

fn glyphs<'a>(line: &'a str, font: &'a PlainFont) -> impl Iterator<Item = &'a Glyph> {
    line.chars().filter(|c| *c != '\r').map(|c| font.glyph(c))
}
