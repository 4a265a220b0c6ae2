//! Glyphs from a file in the Glyph Bitmap Distribution Format.

use std::collections::BTreeMap;

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::{Metrics, Source};
use crate::Error;
use crate::asset::font::glyph::{Flaw, Glyph};

#[derive(Clone, Debug, Default)]
pub struct Bdf {
    bounds: Rectangle,
    size: Option<u32>,
    ascent: Option<i32>,
    descent: Option<i32>,
    /// As in `ISO8859-1`.
    charset: [String; 2],
    glyphs: BTreeMap<char, Result<Glyph, Flaw>>,
}

/// What has been read of a glyph. Before the first, it holds the font's defaults.
#[derive(Clone, Default)]
struct Draft {
    character: Option<char>,
    area: Rectangle,
    advance: Option<i32>,
    /// A hex digit an item. `None` before `BITMAP`.
    rows: Option<Vec<Vec<u32>>>,
}

impl Bdf {
    /// `None` if it is another kind of file.
    pub fn parse(file: &[u8]) -> Option<Result<Self, Error>> {
        let file = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file).trim_ascii_start();
        (file.starts_with(b"STARTFONT") || file.starts_with(b"COMMENT"))
            .then(|| Self::from_text(&String::from_utf8_lossy(file)))
    }

    fn from_text(text: &str) -> Result<Self, Error> {
        let (mut font, mut defaults, mut glyph) = (Self::default(), Draft::default(), None);
        for (line, number) in text.lines().map(str::trim).zip(1..) {
            let (keyword, values) = line.split_once([' ', '\t']).unwrap_or((line, ""));
            let understood = match (keyword, &mut glyph) {
                ("" | "COMMENT", _) => Some(()),
                ("ENDFONT", None) => return Ok(font),
                ("STARTCHAR", None) => {
                    glyph = Some(Draft { area: font.bounds, ..defaults.clone() });
                    Some(())
                }
                ("ENDCHAR", _) => glyph.take().and_then(|draft| font.add(draft)),
                (_, Some(draft)) => draft.take(keyword, values),
                ("DWIDTH", None) => defaults.take(keyword, values),
                (_, None) => font.take(keyword, values),
            };
            understood.ok_or_else(|| {
                Error::new(format!("the font is broken at line {number}, {keyword:.20}"))
            })?;
        }
        Err(Error::new("the font is broken: the file is cut off before ENDFONT"))
    }

    /// A line outside the glyphs.
    fn take(&mut self, keyword: &str, values: &str) -> Option<()> {
        match keyword {
            "FONTBOUNDINGBOX" => self.bounds = area(values)?,
            "CHARSET_REGISTRY" => self.charset[0] = values.replace('"', "").trim().to_uppercase(),
            "CHARSET_ENCODING" => self.charset[1] = values.replace('"', "").trim().into(),
            "PIXEL_SIZE" => self.size = values.trim().parse().ok(),
            "FONT_ASCENT" => self.ascent = values.trim().parse().ok(),
            "FONT_DESCENT" => self.descent = values.trim().parse().ok(),
            _ => {}
        }
        Some(())
    }

    fn add(&mut self, Draft { character, area, advance, rows }: Draft) -> Option<()> {
        let (rows, Size { width, height }) = (rows.unwrap_or_default(), area.size);
        let whole =
            rows.len() == height as usize && rows.iter().all(|row| 4 * row.len() >= width as usize);
        if !whole && width > 0 {
            return None;
        }
        let coverage = |x: usize, y: usize| 15 * (rows[y][x / 4] >> (3 - x % 4) & 1) as u8;
        let glyph = Glyph::new(area, advance.unwrap_or(width as i32), coverage);
        self.glyphs.extend(character.map(|character| (character, glyph)));
        Some(())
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
            (_, "ENCODING") => self.character = char::from_u32(*numbers(values)?.first()? as u32),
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

impl Source for Bdf {
    fn metrics(&self) -> Metrics {
        let (top, height) = (self.bounds.top_left.y, self.bounds.size.height);
        Metrics {
            size: self.size.unwrap_or(height),
            ascent: self.ascent.unwrap_or(1 - top),
            descent: self.descent.unwrap_or(top + height as i32 - 1),
            smooth: false,
        }
    }

    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>> {
        // Other character sets share only ASCII with Unicode.
        let is_unicode = matches!(
            self.charset.each_ref().map(String::as_str),
            ["" | "ISO10646" | "UNICODE" | "FONTSPECIFIC", _] | ["ISO8859", "1"]
        );
        self.glyphs.get(&character).filter(|_| is_unicode || character.is_ascii()).cloned()
    }
}
