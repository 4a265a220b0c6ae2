//! Glyphs from TrueType and OpenType outlines: `skrifa` scales and hints them, `zeno` fills them.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use skrifa::charmap::Charmap;
use skrifa::instance::LocationRef;
use skrifa::outline::{HintingInstance, OutlineGlyphCollection, OutlinePen, Target};
use skrifa::{FontRef, GlyphId, MetadataProvider};
use zeno::{Command, Mask, PathBuilder, Transform};

use super::one_bit::{self, Grid};
use super::{Metrics, Source};
use crate::Error;
use crate::asset::font::glyph::{Flaw, Glyph};

pub struct Outlines<'a> {
    font: FontRef<'a>,
    characters: Charmap<'a>,
    outlines: OutlineGlyphCollection<'a>,
    hinting: HintingInstance,
    metrics: Metrics,
}

/// The first font of a file, if it is whole and has outlines.
pub fn open(file: &[u8]) -> Result<FontRef<'_>, Error> {
    let font = FontRef::from_index(file, 0).map_err(|_| match file {
        [b'w', b'O', b'F', ..] => Error::new("it is a WOFF web font. Use its TTF or OTF file"),
        [0x1F, 0x8B, ..] => Error::new("it is compressed with gzip. Unpack it first"),
        [1, b'f', b'c', b'p', ..] => Error::new("it is a PCF font. Convert it with pcf2bdf"),
        _ => Error::new("it is not a TTF, OTF or BDF font"),
    })?;
    let tables = font.table_directory().table_records();
    let ends = tables.iter().map(|table| u64::from(table.offset()) + u64::from(table.length()));
    if ends.max().is_none_or(|end| end > file.len() as u64) {
        return Err(Error::new("the font is broken: the file is cut off"));
    }
    if font.outline_glyphs().format().is_none() || !font.charmap().has_map() {
        return Err(Error::new("the font is broken, or has no outlines for Unicode characters"));
    }
    Ok(font)
}

impl<'a> Outlines<'a> {
    pub fn new(file: &'a [u8], size: u32, one_bit: bool) -> Result<Self, Error> {
        let font = open(file)?;
        let (em, outlines) = (skrifa::instance::Size::new(size as f32), font.outline_glyphs());
        // Hinting for one-bit screens puts stems on whole dots both ways. Grays are then left for
        // curves and slopes, which suits dots as large as these.
        let hinting = HintingInstance::new(&outlines, em, LocationRef::default(), Target::Mono)
            .map_err(|error| Error::new(format!("the font is broken: {error}")))?;
        let line = font.metrics(em, LocationRef::default());
        let (ascent, descent) = (line.ascent.round() as i32, (-line.descent).round() as i32);
        let metrics = Metrics { size, ascent, descent, smooth: !one_bit };
        Ok(Self { characters: font.charmap(), font, outlines, hinting, metrics })
    }

    fn rasterise(&self, id: GlyphId) -> Result<Glyph, Flaw> {
        let (outline, mut path) = (self.outlines.get(id).ok_or(Flaw::Broken)?, Path::default());
        let hinted = outline.draw(&self.hinting, &mut path).map_err(|_| Flaw::Broken)?;
        let advances = self.font.glyph_metrics(self.hinting.size(), LocationRef::default());
        let advance = hinted.advance_width.or(advances.advance_width(id)).ok_or(Flaw::Broken)?;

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
            return Glyph::new(area, advance, |x, y| {
                ((u16::from(alphas.row(y)[x]) + 8) / 17) as u8
            });
        }
        let dots = one_bit::dots(&alphas);
        Glyph::new(area, advance, |x, y| 15 * u8::from(dots.row(y)[x]))
    }
}

impl Source for Outlines<'_> {
    fn metrics(&self) -> Metrics {
        self.metrics
    }

    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>> {
        let id = self.characters.map(character).filter(|id| *id != GlyphId::NOTDEF)?;
        Some(self.rasterise(id))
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
