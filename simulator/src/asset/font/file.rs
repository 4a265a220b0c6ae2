//! Writes font format 1, which `st7528::Font` describes.

use std::collections::BTreeMap;

use embedded_graphics::geometry::Size;

use super::glyph::Glyph;
use super::line::Line;
use crate::Error;

/// One more glyph is the stand-in.
const MAX_CHARACTERS: usize = u16::MAX as usize - 1;
const MAX_DOT_BYTES: usize = (1 << 24) - 1;

/// A font's file in the making. It holds glyphs as they are written, so the format's limits bound
/// its memory.
pub struct File {
    planes: u8,
    stand_in: Entry,
    glyphs: BTreeMap<char, Entry>,
    dot_bytes: usize,
}

struct Entry {
    fields: [u8; 5],
    dots: Vec<u8>,
}

impl Entry {
    fn new(glyph: &Glyph, planes: u8) -> Self {
        let Glyph { width, height, left, top, advance, .. } = *glyph;
        let fields = [width, height, left as u8, top as u8, advance];
        Self { fields, dots: pages(glyph, planes).collect() }
    }
}

impl File {
    pub fn new(smooth: bool, stand_in: &Glyph) -> Self {
        let planes = if smooth { 4 } else { 1 };
        let stand_in = Entry::new(stand_in, planes);
        Self { planes, dot_bytes: stand_in.dots.len(), stand_in, glyphs: BTreeMap::new() }
    }

    /// Refuses glyphs of these sizes before they are drawn, if they are too much.
    pub fn check_room(&self, sizes: impl Iterator<Item = Size>) -> Result<(), Error> {
        let bytes = |size: Size| (size.width * size.height.div_ceil(8)) as usize;
        let mut sum = 0;
        for size in sizes {
            sum += bytes(size) * usize::from(self.planes);
            check_limits(0, sum)?;
        }
        Ok(())
    }

    pub fn add(&mut self, character: char, glyph: &Glyph) -> Result<(), Error> {
        let entry = Entry::new(glyph, self.planes);
        self.dot_bytes += entry.dots.len();
        self.glyphs.insert(character, entry);
        check_limits(self.glyphs.len(), self.dot_bytes)
    }

    pub fn has(&self, character: char) -> bool {
        self.glyphs.contains_key(&character)
    }

    /// In rising order.
    pub fn characters(&self) -> Vec<char> {
        self.glyphs.keys().copied().collect()
    }

    pub fn finish(self, line: Line) -> Result<Vec<u8>, Error> {
        let height = u8::try_from(line.height()).map_err(|_| {
            Error::new(format!("a line is {} dots high, and the limit is 255", line.height()))
        })?;
        let characters: Vec<_> = self.glyphs.keys().copied().map(u32::from).collect();
        let ranges: Vec<_> = characters.chunk_by(|a, b| a + 1 == *b).collect();

        let mut file = b"ST7F\x01".to_vec();
        file.extend([self.planes, height, line.ascent as u8 - 1]);
        file.extend((ranges.len() as u16).to_le_bytes());
        file.extend((characters.len() as u16 + 1).to_le_bytes());

        let mut first_glyph = 1u16;
        for range in ranges {
            file.extend(range[0].to_le_bytes());
            file.extend((range.len() as u16).to_le_bytes());
            file.extend(first_glyph.to_le_bytes());
            first_glyph += range.len() as u16;
        }

        let entries = || [&self.stand_in].into_iter().chain(self.glyphs.values());
        let mut start = 0usize;
        for Entry { fields, dots } in entries() {
            file.extend(start.to_le_bytes()[..3].iter().chain(fields));
            start += dots.len();
        }
        entries().for_each(|entry| file.extend(&entry.dots));
        Ok(file)
    }
}

fn check_limits(characters: usize, dot_bytes: usize) -> Result<(), Error> {
    if characters > MAX_CHARACTERS || dot_bytes > MAX_DOT_BYTES {
        let limits = "the limits are 65,534 glyphs and 16 MiB";
        return Err(Error::new(format!("{limits}. Take fewer characters, or a smaller size")));
    }
    Ok(())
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
