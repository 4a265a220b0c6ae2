//! A glyph, between the font that it came from and the packed file.

use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;

use super::characters::describe;
use super::line::Line;
use crate::Error;

/// Why a glyph cannot be packed.
#[derive(Clone, Copy, Debug)]
pub enum Flaw {
    Broken,
    TooLarge,
}

impl Flaw {
    pub fn of(self, character: char) -> Error {
        let why = match self {
            Self::Broken => "is broken",
            Self::TooLarge => {
                "is too large: the limits are 255 dots a side, and 127 from the pen to its corner"
            }
        };
        Error::new(format!("the glyph of {} {why}", describe(character)))
    }
}

/// The coverage that is nearest to an alpha.
pub fn sixteenths(alpha: u8) -> u8 {
    ((u16::from(alpha) + 8) / 17) as u8
}

/// The dots of a character, cut to the box around those that have ink. It fits the file's fields.
#[derive(Clone, Debug)]
pub struct Glyph {
    /// From the pen, which is in the lowest row of an `H`.
    pub left: i8,
    pub top: i8,
    pub width: u8,
    pub height: u8,
    pub advance: u8,
    /// Row by row, from 0 for none to 15.
    coverage: Vec<u8>,
}

impl Glyph {
    /// Asks for the coverage of each dot of an area, counted from that area's corner.
    pub fn new(
        area: Rectangle,
        advance: i32,
        coverage: impl Fn(usize, usize) -> u8,
    ) -> Result<Self, Flaw> {
        Self::check(area)?;
        let at = |point: Point| {
            let Point { x, y } = point - area.top_left;
            coverage(x as usize, y as usize)
        };
        let inked = || area.points().filter(|point| at(*point) > 0);
        let corners =
            inked().reduce(Point::component_min).zip(inked().reduce(Point::component_max));
        let inked = corners.map(|(first, last)| Rectangle::with_corners(first, last));
        let inked @ Rectangle { top_left, size } = inked.unwrap_or_default();
        Ok(Self {
            left: field(top_left.x)?,
            top: field(top_left.y)?,
            width: field(size.width)?,
            height: field(size.height)?,
            advance: field(advance)?,
            coverage: inked.points().map(at).collect(),
        })
    }

    /// Refuses an area so large that it should not even be looked at.
    pub fn check(Rectangle { top_left, size }: Rectangle) -> Result<(), Flaw> {
        let extents =
            [top_left.x.unsigned_abs(), top_left.y.unsigned_abs(), size.width, size.height];
        if extents.iter().all(|extent| *extent <= 512) { Ok(()) } else { Err(Flaw::TooLarge) }
    }

    /// A hollow box in the place of a digit, so that a fixed font stays fixed.
    pub fn stand_in(digit: Option<Self>, em: u32) -> Self {
        let em = em.clamp(4, 128) as u8;
        let (advance, height) = digit.map_or((em / 2 + 2, em / 4 * 3), |digit| {
            (digit.advance.max(2), digit.height.min(127))
        });
        let margin = advance / 8;
        let width = advance - margin - margin.max(1);
        let on_edge = |x, y| x == 0 || y == 0 || x == width - 1 || y == height - 1;
        let coverage =
            (0..height).flat_map(|y| (0..width).map(move |x| 15 * u8::from(on_edge(x, y))));
        let (left, top) = (margin as i8, 1 - height as i8);
        Self { left, top, width, height, advance, coverage: coverage.collect() }
    }

    pub fn is_blank(&self) -> bool {
        self.coverage.is_empty()
    }

    /// How far it reaches above and below the baseline.
    pub fn line(&self) -> Line {
        let top = i32::from(self.top);
        Line { ascent: 1 - top, descent: top + i32::from(self.height) - 1 }
    }

    /// With those dots in full that are at least half as dark as its darkest, and no others.
    pub fn without_grays(self) -> Result<Self, Flaw> {
        let half = self.coverage.iter().max().map_or(0, |darkest| darkest.div_ceil(2));
        let size = Size::new(self.width.into(), self.height.into());
        let area = Rectangle::new(Point::new(self.left.into(), self.top.into()), size);
        Self::new(area, self.advance.into(), |x, y| 15 * u8::from(self.coverage(x, y) >= half))
    }

    /// In the middle of another advance.
    pub fn centred_in(self, advance: u8) -> Result<Self, Flaw> {
        let margin = (i32::from(advance) - i32::from(self.advance)) / 2;
        Ok(Self { left: field(i32::from(self.left) + margin)?, advance, ..self })
    }

    /// The coverage of a dot of its box. Rows below the box have none.
    pub fn coverage(&self, x: usize, y: usize) -> u8 {
        self.coverage.get(y * usize::from(self.width) + x).copied().unwrap_or(0)
    }
}

fn field<T>(value: impl TryInto<T>) -> Result<T, Flaw> {
    value.try_into().map_err(|_| Flaw::TooLarge)
}
