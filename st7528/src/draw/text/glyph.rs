//! One character of a font.

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::draw::layout::blit::{Alphas, Bitmap};
use crate::draw::layout::word::{Ink, TOP_ROW, level_at};

/// A glyph's eight bytes in a font's table.
#[derive(Clone, Copy)]
pub struct Glyph<'a>(pub &'a [u8; 8]);

impl Glyph<'_> {
    /// Where its dots begin, among those of all glyphs.
    pub const fn start(self) -> u32 {
        u32::from_le_bytes([self.0[0], self.0[1], self.0[2], 0])
    }

    pub const fn width(self) -> u8 {
        self.0[3]
    }

    pub const fn height(self) -> u8 {
        self.0[4]
    }

    /// How far its left edge is to the right of the pen.
    pub const fn left(self) -> i8 {
        self.0[5] as i8
    }

    /// How far its top row is below the baseline.
    pub const fn top(self) -> i8 {
        self.0[6] as i8
    }

    /// How far it moves the pen.
    pub const fn advance(self) -> u8 {
        self.0[7]
    }

    pub const fn has_dots(self) -> bool {
        self.width() > 0 && self.height() > 0
    }

    /// The box around its dots.
    pub fn area(self, pen: Point) -> Rectangle {
        let corner = Point::new(pen.x + i32::from(self.left()), pen.y + i32::from(self.top()));
        Rectangle::new(corner, Size::new(self.width().into(), self.height().into()))
    }
}

/// A glyph's dots in one gray. A column of a page has `PLANES` bytes: one, or four if it is smooth.
pub struct Dots<'a, const PLANES: usize> {
    pub glyph: Glyph<'a>,
    /// The glyph's own, and those that follow them in the font.
    pub bytes: &'a [u8],
    pub grays: u32,
}

impl<const PLANES: usize> Dots<'_, PLANES> {
    /// How much of a dot the glyph covers, from 0 to 15.
    pub fn coverage(&self, x: usize, y: usize) -> u8 {
        self.page(y / 8, x).next().map_or(0, |ink| level_at(ink.alpha, y))
    }
}

impl<const PLANES: usize> Bitmap for Dots<'_, PLANES> {
    const ALPHAS: Alphas = if PLANES == 1 { Alphas::OpaqueOrClear } else { Alphas::Any };

    fn size(&self) -> Size {
        Size::new(self.glyph.width().into(), self.glyph.height().into())
    }

    fn page(&self, page: usize, column: usize) -> impl Iterator<Item = Ink> {
        let first = page * usize::from(self.glyph.width()) + column;
        let columns = self.bytes.as_chunks::<PLANES>().0.get(first..).unwrap_or_default();
        let grays = self.grays;
        columns.iter().map(move |planes| {
            let alpha = match planes[..] {
                [a, b, c, d] => u32::from_ne_bytes([a, b, c, d]),
                _ => u32::from(planes[0]) * TOP_ROW,
            };
            Ink { grays, alpha }
        })
    }
}
