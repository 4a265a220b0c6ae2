//! Glyphs from TrueType and OpenType outlines: `skrifa` scales and hints them, `zeno` fills them.

use std::ops::RangeInclusive;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use skrifa::instance::{Location, Size as Em};
use skrifa::metrics::GlyphMetrics;
use skrifa::outline::{HintingInstance, OutlineGlyphCollection, OutlinePen, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use zeno::{Command, Mask, PathBuilder, Transform};

use super::one_bit::{self, Grid};
use super::{Metrics, Wish};
use crate::Error;
use crate::asset::font::glyph::{Flaw, Glyph, sixteenths};

const SIZES: RangeInclusive<u32> = 4..=128;

/// A font's outlines at one size and weight.
pub struct Outlines<'a> {
    font: FontRef<'a>,
    outlines: OutlineGlyphCollection<'a>,
    hinting: HintingInstance,
    pub metrics: Metrics,
}

/// Whether any character has an outline. Bitmap fonts mostly come with empty ones.
pub fn has_any(font: &FontRef) -> bool {
    let outlines = font.outline_glyphs();
    font.charmap().mappings().filter(|(_, id)| *id != GlyphId::NOTDEF).any(|(_, id)| {
        let mut path = Path::default();
        let drawn = outlines.get(id).map(|outline| outline.draw(Em::unscaled(), &mut path));
        matches!(drawn, Some(Ok(_))) && path.0.len() > 2
    })
}

impl<'a> Outlines<'a> {
    pub fn new(font: &FontRef<'a>, wish: Wish, location: &Location) -> Result<Self, Error> {
        let size = wish.size;
        if !SIZES.contains(&size) {
            let (least, most) = SIZES.into_inner();
            let limit = format!("the size must be from {least} to {most} pixels");
            return Err(Error::new(format!("{limit}, not {size}")));
        }
        let (em, outlines) = (Em::new(size as f32), font.outline_glyphs());
        // Hinting for one-bit screens puts stems on whole dots both ways. Grays are then left for
        // curves and slopes, which suits dots as large as these.
        let hinting = HintingInstance::new(&outlines, em, location, Target::Mono)
            .map_err(|error| Error::new(format!("the font is broken: {error}")))?;
        let line = font.metrics(em, location);
        let (ascent, descent) = (line.ascent.round() as i32, (-line.descent).round() as i32);
        let metrics = Metrics { size, ascent, descent, smooth: !wish.one_bit };
        Ok(Self { font: font.clone(), outlines, hinting, metrics })
    }

    fn glyph_metrics(&self) -> GlyphMetrics<'_> {
        self.font.glyph_metrics(self.hinting.size(), self.hinting.location())
    }

    /// Hints and rounding may take a dot from each side of the box that the font states.
    pub fn least_size(&self, id: GlyphId) -> Size {
        let bounds = self.glyph_metrics().bounds(id).unwrap_or_default();
        let side = |from: f32, to: f32| (to - from - 2.0).min(255.0) as u32;
        Size::new(side(bounds.x_min, bounds.x_max), side(bounds.y_min, bounds.y_max))
    }

    pub fn glyph(&self, id: GlyphId) -> Result<Glyph, Flaw> {
        let (outline, mut path) = (self.outlines.get(id).ok_or(Flaw::Broken)?, Path::default());
        let hinted = outline.draw(&self.hinting, &mut path).map_err(|_| Flaw::Broken)?;
        let plain = || self.glyph_metrics().advance_width(id);
        let advance = hinted.advance_width.or_else(plain).ok_or(Flaw::Broken)?;

        let bounds = zeno::bounds(&path.0, zeno::Fill::NonZero, None);
        let (first, end) = (bounds.min.floor(), bounds.max.ceil());
        let size = Size::new((end.x - first.x) as u32, (end.y - first.y) as u32);
        let area = Rectangle::new(Point::new(first.x as i32, first.y as i32), size);
        Glyph::check(area)?;
        let fine = if self.metrics.smooth { 1 } else { one_bit::FINE as u32 };
        let scale = Transform::translation(-first.x, -first.y).then_scale(fine as f32, fine as f32);
        let Size { width, height } = size * fine;
        let (values, _) = Mask::new(&path.0).size(width, height).transform(Some(scale)).render();
        let (alphas, advance) = (Grid { width: width as usize, values }, advance.round() as i32);

        if self.metrics.smooth {
            return Glyph::new(area, advance, |x, y| sixteenths(alphas.row(y)[x]));
        }
        let dots = one_bit::dots(&alphas);
        Glyph::new(area, advance, |x, y| 15 * u8::from(dots.row(y)[x]))
    }
}

/// An outline in a glyph's coordinates.
#[derive(Default)]
struct Path(Vec<Command>);

/// Fonts count upwards, from the lower edge of the pen's row.
fn point(x: f32, y: f32) -> [f32; 2] {
    [x, 1.0 - y]
}

impl OutlinePen for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to(point(x, y));
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to(point(x, y));
    }

    fn quad_to(&mut self, cx: f32, cy: f32, x: f32, y: f32) {
        self.0.quad_to(point(cx, cy), point(x, y));
    }

    fn curve_to(&mut self, cx0: f32, cy0: f32, cx1: f32, cy1: f32, x: f32, y: f32) {
        self.0.curve_to(point(cx0, cy0), point(cx1, cy1), point(x, y));
    }

    fn close(&mut self) {
        self.0.close();
    }
}
