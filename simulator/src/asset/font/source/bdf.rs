//! Glyphs from a file in the Glyph Bitmap Distribution Format.

use std::collections::BTreeMap;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::charset::Charset;
use super::{About, Metrics, Source};
use crate::Error;
use crate::asset::font::glyph::{Flaw, Glyph, sixteenths};

#[derive(Clone, Debug)]
pub struct Bdf {
    metrics: Metrics,
    about: About,
    glyphs: BTreeMap<char, Result<Glyph, Flaw>>,
}

/// What has been read of a font.
#[derive(Default)]
struct Reader {
    name: String,
    bounds: Rectangle,
    size: Option<u32>,
    ascent: Option<i32>,
    descent: Option<i32>,
    /// Bits a dot, if that is not 1.
    depth: Option<usize>,
    /// As in `ISO8859-1`.
    charset: [String; 2],
    announced: usize,
    glyphs: Vec<(Option<u32>, Result<Glyph, Flaw>)>,
}

/// What has been read of a glyph. Before the first, it holds the font's defaults.
#[derive(Clone, Default)]
struct Draft {
    code: Option<u32>,
    area: Rectangle,
    advance: Option<i32>,
    /// A hex digit an item. `None` before `BITMAP`.
    rows: Option<Vec<Vec<u32>>>,
}

impl Bdf {
    /// `None` if it is another kind of file.
    pub fn parse(file: &[u8]) -> Option<Result<Self, Error>> {
        // This follows a byte order mark, also to UTF-16.
        let text = |bytes| encoding_rs::UTF_8.decode(bytes).0;
        let start = text(&file[..file.len().min(4096)]);
        let is_bdf =
            ["STARTFONT", "COMMENT"].iter().any(|word| start.trim_start().starts_with(word));
        is_bdf.then(|| Self::from_text(&text(file)))
    }

    fn from_text(text: &str) -> Result<Self, Error> {
        let (mut font, mut defaults, mut glyph) = (Reader::default(), Draft::default(), None);
        let lines = text.lines().flat_map(|line| line.trim_end().split('\r'));
        for (line, number) in lines.map(str::trim).zip(1..) {
            let (keyword, values) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            let understood = match (keyword, &mut glyph) {
                ("" | "COMMENT", _) => Some(()),
                ("ENDFONT", None) => return Ok(font.finish()),
                ("STARTCHAR", None) => {
                    glyph = Some(Draft { area: font.bounds, ..defaults.clone() });
                    Some(())
                }
                ("ENDCHAR", _) => glyph.take().and_then(|draft| font.add(draft)),
                (_, Some(draft)) => draft.take(keyword, values),
                ("DWIDTH", None) => defaults.take(keyword, values),
                (_, None) => font.take(keyword, values.trim()),
            };
            understood.ok_or_else(|| {
                Error::new(format!("the font is broken at line {number}, {keyword:.20}"))
            })?;
        }
        let (found, announced) = (font.glyphs.len(), font.announced);
        if glyph.is_some() || found == 0 {
            return Err(Error::new("the font is broken: the file is cut off"));
        }
        // Many whole fonts have no ENDFONT.
        let mut font = font.finish();
        if found < announced {
            let warning =
                format!("the file may be cut off: it has {found} of its {announced} glyphs");
            font.about.warnings.push(warning);
        }
        Ok(font)
    }
}

impl Reader {
    /// A line outside the glyphs.
    fn take(&mut self, keyword: &str, values: &str) -> Option<()> {
        let text = || values.trim_matches('"').trim().to_owned();
        match keyword {
            "FONT" => self.name = text(),
            // In quotes, it is a property that only has the same name.
            "FONTBOUNDINGBOX" if !values.starts_with('"') => self.bounds = area(values)?,
            "SIZE" => self.take_depth(values.split_whitespace().nth(3))?,
            "BITS_PER_PIXEL" => self.take_depth(Some(&text()))?,
            "CHARSET_REGISTRY" => self.charset[0] = text(),
            "CHARSET_ENCODING" => self.charset[1] = text(),
            "PIXEL_SIZE" => self.size = values.parse().ok(),
            "FONT_ASCENT" => self.ascent = values.parse().ok(),
            "FONT_DESCENT" => self.descent = values.parse().ok(),
            "CHARS" => self.announced = values.parse().unwrap_or(0),
            _ => {}
        }
        Some(())
    }

    fn take_depth(&mut self, bits: Option<&str>) -> Option<()> {
        match bits.and_then(|bits| bits.parse().ok()) {
            None | Some(0 | 1) => {}
            Some(bits @ (2 | 4 | 8)) => self.depth = Some(bits),
            Some(_) => return None,
        }
        Some(())
    }

    fn add(&mut self, Draft { code, area, advance, rows }: Draft) -> Option<()> {
        let (rows, Size { width, height }) = (rows.unwrap_or_default(), area.size);
        let depth = self.depth.unwrap_or(1);
        let is_long = |row: &Vec<_>| 4 * row.len() >= depth * width as usize;
        if width > 0 && !(rows.len() == height as usize && rows.iter().all(is_long)) {
            return None;
        }
        let coverage = |x: usize, y: usize| {
            let bits =
                (x * depth..(x + 1) * depth).map(|bit| rows[y][bit / 4] >> (3 - bit % 4) & 1);
            let (value, full) = (bits.fold(0, |value, bit| value << 1 | bit), (1 << depth) - 1);
            sixteenths((value * 255 / full) as u8)
        };
        self.glyphs.push((code, Glyph::new(area, advance.unwrap_or(width as i32), coverage)));
        Some(())
    }

    /// From its properties, or else from the last two fields of a name in X11's form.
    fn charset(&self) -> (String, Charset) {
        if !self.charset[0].is_empty() {
            let name = self.charset.join("-");
            return (name.clone(), Charset::named(&name));
        }
        let name = self.name.splitn(14, '-').nth(13).unwrap_or_default();
        match Charset::named(name) {
            Charset::Unknown => (String::new(), Charset::Unicode),
            known => (name.into(), known),
        }
    }

    fn finish(self) -> Bdf {
        let (top, height) = (self.bounds.top_left.y, self.bounds.size.height);
        let metrics = Metrics {
            size: self.size.unwrap_or(height),
            ascent: self.ascent.unwrap_or(1 - top),
            descent: self.descent.unwrap_or(top + height as i32 - 1),
            smooth: self.depth.is_some(),
        };
        let ((name, charset), mut glyphs, mut unmapped) = (self.charset(), BTreeMap::new(), 0);
        for (code, glyph) in self.glyphs {
            let Some(code) = code else { continue };
            let mut characters = charset.characters(code).peekable();
            unmapped += usize::from(characters.peek().is_none());
            glyphs.extend(characters.map(|character| (character, glyph.clone())));
        }
        let mut about = About::bitmaps(&self.name, vec![metrics.size]);
        if unmapped > 0 && !matches!(charset, Charset::Unicode) {
            let cause =
                format!("{unmapped} of its glyphs cannot be mapped from {name:?} to Unicode");
            let cure = "To take their codes as they are, make its CHARSET_REGISTRY FontSpecific";
            about.advice = Some(format!("{cause}. {cure}"));
            about.warnings.extend(matches!(charset, Charset::Unknown).then_some(cause));
        }
        Bdf { metrics, about, glyphs }
    }
}

impl Draft {
    /// A line within a glyph.
    fn take(&mut self, keyword: &str, values: &str) -> Option<()> {
        match (&mut self.rows, keyword) {
            (Some(rows), row) => {
                rows.push(row.chars().map(|c| c.to_digit(16)).collect::<Option<_>>()?)
            }
            (_, "BITMAP") => self.rows = Some(Vec::new()),
            (_, "BBX") => self.area = area(values)?,
            (_, "DWIDTH") => self.advance = Some(*numbers(values)?.first()?),
            // A glyph that has no code has -1.
            (_, "ENCODING") => self.code = u32::try_from(*numbers(values)?.first()?).ok(),
            _ => {}
        }
        Some(())
    }
}

fn numbers(values: &str) -> Option<Vec<i32>> {
    values.split_whitespace().map(|value| value.parse().ok()).collect()
}

/// BDF gives a box's size and its lower left corner, and counts upwards.
fn area(values: &str) -> Option<Rectangle> {
    let [width, height, left, bottom] = numbers(values)?[..] else { return None };
    let size = Size::new(u16::try_from(width).ok()?.into(), u16::try_from(height).ok()?.into());
    let top = 1 - i32::from(i16::try_from(bottom).ok()?) - height;
    Some(Rectangle::new(Point::new(left, top), size))
}

impl Source for &Bdf {
    fn metrics(&self) -> Metrics {
        self.metrics
    }

    fn about(&self) -> About {
        self.about.clone()
    }

    fn characters(&self) -> Vec<char> {
        self.glyphs.keys().copied().collect()
    }

    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>> {
        self.glyphs.get(&character).cloned()
    }
}
