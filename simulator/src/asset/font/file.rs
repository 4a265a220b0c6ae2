//! Writes font format 1, which `st7528::Font` describes.

use std::collections::BTreeMap;

use super::glyph::Glyph;
use super::source::Metrics;
use crate::Error;

pub fn write(
    metrics: Metrics,
    stand_in: &Glyph,
    glyphs: &BTreeMap<char, Glyph>,
) -> Result<Vec<u8>, Error> {
    let all: Vec<_> = [stand_in].into_iter().chain(glyphs.values()).collect();
    let too_much = || Error::new("the limits are 65,534 glyphs and 16 MiB. Take fewer characters");
    let count = u16::try_from(all.len()).map_err(|_| too_much())?;
    let characters: Vec<_> = glyphs.keys().copied().map(u32::from).collect();
    let ranges: Vec<_> = characters.chunk_by(|a, b| a + 1 == *b).collect();
    let planes = if metrics.smooth { 4 } else { 1 };

    let mut file = b"ST7F\x01".to_vec();
    file.push(planes);
    file.extend(line(metrics, &all)?);
    file.extend((ranges.len() as u16).to_le_bytes());
    file.extend(count.to_le_bytes());

    let mut first_glyph = 1u16;
    for range in ranges {
        file.extend(range[0].to_le_bytes());
        file.extend((range.len() as u16).to_le_bytes());
        file.extend(first_glyph.to_le_bytes());
        first_glyph += range.len() as u16;
    }

    let mut dots = Vec::new();
    for glyph in all {
        let [a, b, c, 0] = (dots.len() as u32).to_le_bytes() else { return Err(too_much()) };
        let Glyph { width, height, left, top, advance, .. } = *glyph;
        file.extend([a, b, c, width, height, left as u8, top as u8, advance]);
        dots.extend(pages(glyph, planes));
    }
    file.extend(dots);
    Ok(file)
}

/// The height of a line, and its baseline's row. It holds every glyph, so that a background wipes
/// all of the old text out.
fn line(metrics: Metrics, glyphs: &[&Glyph]) -> Result<[u8; 2], Error> {
    let above = glyphs.iter().map(|glyph| 1 - i32::from(glyph.top));
    let below = glyphs.iter().map(|glyph| i32::from(glyph.top) + i32::from(glyph.height) - 1);
    let (ascent, descent) =
        (above.fold(metrics.ascent.max(1), i32::max), below.fold(metrics.descent.max(0), i32::max));
    let height = ascent.saturating_add(descent);
    match u8::try_from(height) {
        Ok(height) => Ok([height, ascent as u8 - 1]),
        Err(_) => Err(Error::new(format!("a line is {height} dots high, and the limit is 255"))),
    }
}

fn pages(glyph: &Glyph, planes: u8) -> impl Iterator<Item = u8> {
    let tops = (0..usize::from(glyph.height)).step_by(8);
    let columns = tops.flat_map(|top| (0..usize::from(glyph.width)).map(move |x| (x, top)));
    columns.flat_map(move |(x, top)| {
        (0..planes).map(move |plane| {
            (0..8).map(|row| (glyph.coverage(x, top + row) >> (3 - plane) & 1) << row).sum()
        })
    })
}
