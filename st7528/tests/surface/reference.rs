//! The calls, as plain loops over pixels.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline};

use crate::call::{Call, Label, sprite_dot, stencil};
use crate::support::{self, font::PlainFont};

/// Lumas, row by row. Its coordinates are too wide to overflow.
#[derive(Clone, PartialEq)]
pub struct Reference(Vec<Vec<u8>>);

impl Reference {
    pub fn of(frame: &(impl GetPixel<Color = Gray4> + OriginDimensions)) -> Self {
        let lumas = |row: Vec<u8>| row.into_iter().map(|level| 15 - level).collect();
        Self(support::levels(frame).into_iter().map(lumas).collect())
    }

    fn lay(&mut self, x: i64, y: i64, luma: u8, alpha: u8) {
        if let Some(dot) = self.0.get_mut(y as usize).and_then(|row| row.get_mut(x as usize)) {
            let share = f64::from(alpha) / 15.0;
            *dot = (f64::from(*dot) * (1.0 - share) + f64::from(luma) * share).round() as u8;
        }
    }

    /// The points of an area that are on the screen.
    fn within(&self, (left, top): (i64, i64), size: Size) -> Vec<(i64, i64)> {
        let columns = left.max(0)..(left + i64::from(size.width)).min(self.0[0].len() as i64);
        let rows = top.max(0)..(top + i64::from(size.height)).min(self.0.len() as i64);
        rows.flat_map(|y| columns.clone().map(move |x| (x, y))).collect()
    }

    pub fn draw(&mut self, call: &Call, font: &PlainFont) {
        let wide = |point: Point| (i64::from(point.x), i64::from(point.y));
        let area = match *call {
            Call::Text(ref label) => return self.write(label, font),
            Call::Sprite(at) | Call::Packed(at) => Rectangle::new(at, Size::new(14, 19)),
            Call::Invert(area) | Call::Tint(area, ..) => area,
            Call::Stencil(area, ..) | Call::Move(area, ..) => area,
        };
        let (old, (left, top)) = (self.0.clone(), wide(area.top_left));
        let points = self.within((left, top), area.size);
        for &(x, y) in &points {
            let (luma, alpha) = match *call {
                Call::Sprite(_) => sprite_dot(x - left, y - top),
                Call::Packed(_) => (sprite_dot(x - left, y - top).0, 15),
                Call::Invert(_) => (15 - old[y as usize][x as usize], 15),
                Call::Tint(_, ink, alpha) => (ink.luma(), alpha.luma()),
                Call::Stencil(_, ink, count) => {
                    let index =
                        i128::from(y - top) * i128::from(area.size.width) + i128::from(x - left);
                    (ink.luma(), if index < count as i128 { stencil(index as usize) } else { 0 })
                }
                Call::Move(_, by, fill) => {
                    let (from, first, last) =
                        ((x - wide(by).0, y - wide(by).1), points[0], points[points.len() - 1]);
                    let inside = (first.0..=last.0).contains(&from.0)
                        && (first.1..=last.1).contains(&from.1);
                    (if inside { old[from.1 as usize][from.0 as usize] } else { fill.luma() }, 15)
                }
                Call::Text(_) => unreachable!(),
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
            let glyphs = line.chars().filter(|c| *c != '\r').map(|c| font.glyph(c));
            let width: u32 = glyphs.clone().map(|glyph| u32::from(glyph.advance)).sum();
            let indent = match label.layout.alignment {
                Alignment::Left => 0,
                Alignment::Center => (i64::from(width) - 1) / 2,
                Alignment::Right => i64::from(width) - 1,
            };
            let mut pen = i64::from(label.at.x) - indent;
            let top = i64::from(label.at.y) - i64::from(above) + number * spacing;
            if let Some(background) = label.background {
                for (x, y) in self.within((pen, top), Size::new(width, height)) {
                    self.lay(x, y, background.luma(), 15);
                }
            }
            for glyph in glyphs {
                for (y, row) in
                    (top + i64::from(font.baseline) + i64::from(glyph.top)..).zip(&glyph.rows)
                {
                    for (x, coverage) in (pen + i64::from(glyph.left)..).zip(row) {
                        self.lay(x, y, label.ink.luma(), *coverage);
                    }
                }
                pen += i64::from(glyph.advance);
            }
        }
    }
}
