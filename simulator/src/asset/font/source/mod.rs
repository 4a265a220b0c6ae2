//! The kinds of font that glyphs come from.

mod bdf;
mod charset;
mod container;
mod mono;
mod one_bit;
mod opentype;
mod outline;
mod strike;

use std::io::Read;
use std::ops::RangeInclusive;

use embedded_graphics::geometry::Size;

use super::glyph::{Flaw, Glyph};
use crate::Error;

/// A font as it was read.
#[derive(Clone, Debug)]
pub enum Kind {
    OpenType(Vec<u8>),
    Bdf(Box<bdf::Bdf>),
    Mono(mono::Mono),
}

impl Kind {
    pub fn read(stream: impl Read) -> Result<Self, Error> {
        let file = container::unpack(stream)?;
        if let Some(bdf) = bdf::Bdf::parse(&file) {
            return Ok(Self::Bdf(Box::new(bdf?)));
        }
        opentype::face(&file, 0)?;
        Ok(Self::OpenType(file))
    }

    pub fn mono(name: &str) -> Result<Self, Error> {
        mono::Mono::named(name).map(Self::Mono)
    }

    pub fn source(&self, wish: Wish) -> Result<Box<dyn Source + '_>, Error> {
        Ok(match self {
            Self::OpenType(file) => Box::new(opentype::OpenType::new(file, wish)?),
            Self::Bdf(bdf) => Box::new(&**bdf),
            Self::Mono(mono) => Box::new(*mono),
        })
    }
}

/// What is asked of a font. It comes as near as it can.
#[derive(Clone, Copy)]
pub struct Wish {
    pub size: u32,
    pub one_bit: bool,
    pub weight: Option<u32>,
    pub face: u32,
}

/// A font at one size.
pub trait Source {
    fn metrics(&self) -> Metrics;

    fn about(&self) -> About;

    /// All that it has, in rising order.
    fn characters(&self) -> Vec<char>;

    /// `None` if the font lacks the character.
    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>>;

    /// A size that the glyph has at least, found without drawing it. `None` as for `glyph`.
    fn least_size(&self, character: char) -> Option<Size> {
        self.glyph(character).map(|_| Size::zero())
    }
}

/// In pixels.
#[derive(Clone, Copy, Debug)]
pub struct Metrics {
    /// The em.
    pub size: u32,
    /// The rows of a line down to the lowest of an `H`.
    pub ascent: i32,
    /// The rows below that.
    pub descent: i32,
    pub smooth: bool,
}

/// What a user is told of a font.
#[derive(Clone, Debug, Default)]
pub struct About {
    /// With its face and weight, where there is a choice.
    pub title: String,
    /// Empty if it can be scaled.
    pub sizes: Vec<u32>,
    /// Those of a variable font.
    pub weights: Option<RangeInclusive<u32>>,
    pub is_collection: bool,
    /// Why a character may be missing or blank.
    pub advice: Option<String>,
    pub warnings: Vec<String>,
}

impl About {
    fn bitmaps(name: &str, sizes: Vec<u32>) -> Self {
        Self { title: printable(name), sizes, ..Self::default() }
    }
}

/// A name out of a file, fit for one line of a terminal.
fn printable(name: &str) -> String {
    name.chars().filter(|character| !character.is_control()).take(80).collect()
}
