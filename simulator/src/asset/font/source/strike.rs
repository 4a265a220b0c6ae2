//! Glyphs from a strike: the bitmaps of one size in a TrueType or OpenType font.

use std::collections::BTreeSet;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use skrifa::bitmap::MaskData;
use skrifa::instance::{LocationRef, Size as Em};
use skrifa::raw::TableProvider;
use skrifa::raw::tables::bitmap::{
    BitmapContent, BitmapData, BitmapDataFormat, BitmapMetrics, BitmapSize,
};
use skrifa::{FontRef, GlyphId, MetadataProvider};

use super::{Metrics, Wish};
use crate::asset::font::glyph::{Flaw, Glyph, sixteenths};

pub struct Strike<'a> {
    font: FontRef<'a>,
    index: &'a BitmapSize,
    pub metrics: Metrics,
}

fn strikes<'a>(font: &FontRef<'a>) -> impl Iterator<Item = &'a BitmapSize> + use<'a> {
    let strikes = font.ebdt().and(font.eblc()).map(|table| table.bitmap_sizes());
    strikes.unwrap_or_default().iter().filter(|strike| matches!(strike.bit_depth(), 1 | 2 | 4 | 8))
}

/// In rising order.
pub fn sizes(font: &FontRef) -> Vec<u32> {
    let sizes: BTreeSet<_> = strikes(font).map(|strike| strike.ppem_y().into()).collect();
    sizes.into_iter().collect()
}

impl<'a> Strike<'a> {
    pub fn nearest(font: &FontRef<'a>, wish: Wish) -> Option<Self> {
        let index = strikes(font).min_by_key(|strike| {
            (wish.size.abs_diff(strike.ppem_y().into()), wish.one_bit != (strike.bit_depth() == 1))
        })?;
        let size = index.ppem_y().into();
        // Fonts differ on the sign of the descender, and some leave both at zero.
        let (ascent, descent) = match (index.hori().ascender(), index.hori().descender()) {
            (0, 0) => {
                let line = font.metrics(Em::new(size as f32), LocationRef::default());
                (line.ascent.round() as i32, (-line.descent).round() as i32)
            }
            (above, below) => (above.into(), below.unsigned_abs().into()),
        };
        let metrics = Metrics { size, ascent, descent, smooth: index.bit_depth() > 1 };
        Some(Self { font: font.clone(), index, metrics })
    }

    /// `None` if this size lacks it.
    pub fn glyph(&self, id: GlyphId) -> Option<Result<Glyph, Flaw>> {
        Some(self.bitmap(id)?.and_then(|bitmap| {
            let ((area, advance), alphas) = (place(&bitmap), self.alphas(&bitmap, 2)?);
            Glyph::new(area, advance, |x, y| sixteenths(alphas[y * area.size.width as usize + x]))
        }))
    }

    /// A space may have no bitmap.
    pub fn space(&self, id: GlyphId) -> Result<Glyph, Flaw> {
        let em = Em::new(self.metrics.size as f32);
        let advance = self.font.glyph_metrics(em, LocationRef::default()).advance_width(id);
        Glyph::new(Rectangle::zero(), advance.ok_or(Flaw::Broken)?.round() as i32, |_, _| 0)
    }

    fn bitmap(&self, id: GlyphId) -> Option<Result<BitmapData<'a>, Flaw>> {
        let location = self.index.location(self.font.eblc().ok()?.offset_data(), id).ok()?;
        let data = self.font.ebdt().ok().filter(|_| !location.is_empty())?;
        Some(data.data(&location).map_err(|_| Flaw::Broken))
    }

    /// Row by row. A bitmap may be made of a few others, `nesting` deep.
    fn alphas(&self, bitmap: &BitmapData, nesting: u32) -> Result<Vec<u8>, Flaw> {
        let size @ Size { width, height } = place(bitmap).0.size;
        match bitmap.content {
            BitmapContent::Data(format, data) => {
                let is_packed = format == BitmapDataFormat::BitAligned;
                let mask = MaskData { bpp: self.index.bit_depth(), is_packed, data };
                mask.decode(width, height).map_err(|_| Flaw::Broken)
            }
            BitmapContent::Composite(parts) if nesting > 0 && parts.len() <= 16 => {
                let mut alphas = vec![0; (width * height) as usize];
                for part in parts {
                    let bitmap = self.bitmap(part.glyph_id().into()).ok_or(Flaw::Broken)??;
                    let corner = Point::new(part.x_offset().into(), part.y_offset().into());
                    let dots = Rectangle::new(corner, place(&bitmap).0.size).points();
                    for (dot, alpha) in dots.zip(self.alphas(&bitmap, nesting - 1)?) {
                        if Rectangle::new(Point::zero(), size).contains(dot) {
                            alphas[dot.y as usize * width as usize + dot.x as usize] |= alpha;
                        }
                    }
                }
                Ok(alphas)
            }
            BitmapContent::Composite(_) => Err(Flaw::Broken),
        }
    }
}

/// A bitmap's box and its advance.
fn place(bitmap: &BitmapData) -> (Rectangle, i32) {
    let (width, height, left, above, advance) = match &bitmap.metrics {
        BitmapMetrics::Small(it) => {
            (it.width(), it.height(), it.bearing_x(), it.bearing_y(), it.advance())
        }
        BitmapMetrics::Big(it) => {
            (it.width(), it.height(), it.hori_bearing_x(), it.hori_bearing_y(), it.hori_advance())
        }
    };
    let corner = Point::new(left.into(), 1 - i32::from(above));
    (Rectangle::new(corner, Size::new(width.into(), height.into())), advance.into())
}
