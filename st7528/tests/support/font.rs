//! A font as plain data, and its file as the documentation of `Font` describes it.

use std::collections::BTreeMap;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use proptest::prelude::*;

#[derive(Clone, Debug)]
pub struct Glyph {
    pub left: i8,
    pub top: i8,
    pub advance: u8,
    pub width: usize,
    /// Coverage from 0 to 15, row by row.
    pub rows: Vec<Vec<u8>>,
}

#[derive(Clone, Debug)]
pub struct PlainFont {
    pub smooth: bool,
    pub line_height: u8,
    pub baseline: u8,
    pub stand_in: Glyph,
    pub glyphs: BTreeMap<char, Glyph>,
}

impl PlainFont {
    pub fn glyph(&self, character: char) -> &Glyph {
        self.glyphs.get(&character).unwrap_or(&self.stand_in)
    }

    pub fn file(&self) -> Vec<u8> {
        let planes = if self.smooth { 4 } else { 1 };
        let characters: Vec<_> = self.glyphs.keys().map(|c| u32::from(*c)).collect();
        let ranges: Vec<_> = characters.chunk_by(|a, b| a + 1 == *b).collect();
        let mut file = b"ST7F\x01".to_vec();
        file.extend([planes, self.line_height, self.baseline]);
        file.extend([ranges.len() as u8, 0, characters.len() as u8 + 1, 0]);
        let mut first_glyph = 1;
        for range in ranges {
            file.extend(range[0].to_le_bytes());
            file.extend([range.len() as u8, 0, first_glyph, 0]);
            first_glyph += range.len() as u8;
        }
        let mut dots = Vec::new();
        for glyph in [&self.stand_in].into_iter().chain(self.glyphs.values()) {
            file.extend(&dots.len().to_le_bytes()[..3]);
            file.extend([glyph.width as u8, glyph.rows.len() as u8]);
            file.extend([glyph.left as u8, glyph.top as u8, glyph.advance]);
            for page in glyph.rows.chunks(8) {
                for (x, plane) in (0..glyph.width).flat_map(|x| (0..planes).map(move |p| (x, p))) {
                    let bits = page.iter().map(|row| row[x] >> (3 - plane) & 1);
                    dots.push(bits.rev().fold(0, |byte, bit| byte << 1 | bit));
                }
            }
        }
        file.extend(dots);
        file
    }
}

/// Glyphs may overlap each other, and reach out of their line.
fn glyph(smooth: bool, tallest: usize) -> impl Strategy<Value = Glyph> {
    let place = (-3..4i8, -(tallest as i8)..3, 0..13u8);
    (0..12usize, 0..=tallest, place, any::<u32>()).prop_map(move |(width, height, place, seed)| {
        let coverage = |x: usize, y: usize| match ((seed ^ (x * 31 + y * 577) as u32)
            .wrapping_mul(0x9E37_79B1)
            >> 27) as u8
        {
            soft @ 0..16 if smooth => soft,
            hard => hard % 2 * 15,
        };
        let rows = (0..height).map(|y| (0..width).map(|x| coverage(x, y)).collect()).collect();
        Glyph { left: place.0, top: place.1, advance: place.2, width, rows }
    })
}

/// It has the characters `abc é語😀`.
pub fn font() -> impl Strategy<Value = PlainFont> {
    let shape = (any::<bool>(), prop_oneof![Just(4usize), Just(9), Just(27)]);
    shape.prop_flat_map(|(smooth, tallest)| {
        let glyphs = prop::collection::vec(glyph(smooth, tallest), 8);
        (glyphs, 0..=tallest as u8 + 2, 0..=tallest as u8).prop_map(
            move |(mut glyphs, line_height, baseline)| {
                let stand_in = glyphs.remove(0);
                let glyphs = "abc é語😀".chars().zip(glyphs).collect();
                PlainFont { smooth, line_height, baseline, stand_in, glyphs }
            },
        )
    })
}

/// The advance and the line height of [`blocks`].
pub const BLOCK: Size = Size::new(5, 4);

/// A smooth font of ASCII that can be read back: a glyph's first two dots are its code's digits.
pub fn blocks() -> PlainFont {
    let glyph = |character: char| {
        let first_row = vec![character as u8 >> 4, character as u8 & 15, 15, 15];
        let rows = if character == ' ' { vec![] } else { vec![first_row, vec![6; 4], vec![15; 4]] };
        Glyph { left: 0, top: -2, advance: 5, width: 4, rows }
    };
    let glyphs = (' '..='~').map(|character| (character, glyph(character))).collect();
    PlainFont { smooth: true, line_height: 4, baseline: 2, stand_in: glyph('?'), glyphs }
}

/// The character of [`blocks`] that was drawn at a corner, in black on white.
pub fn read_block(picture: &impl GetPixel<Color = Gray4>, corner: Point) -> char {
    let digit = |x| 15 - picture.pixel(corner + Point::new(x, 0)).unwrap().luma();
    char::from(digit(0) << 4 | digit(1)).max(' ')
}
