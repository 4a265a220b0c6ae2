//! The gray of a stroke or a fill.

use embedded_graphics::primitives::PrimitiveStyle;
use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};

use super::share::WHOLE;
use crate::draw::layout::word::solid;

/// A gray, as a dot's level and as a word of it.
#[derive(Clone, Copy)]
pub struct Brush {
    pub gray: Gray4,
    level: i32,
    pub grays: u32,
}

impl Brush {
    pub fn new(gray: Gray4) -> Self {
        Self { gray, level: (15 - gray.luma()).into(), grays: solid(gray) }
    }

    /// That of a style's stroke, if it has one.
    pub fn of_stroke(style: &PrimitiveStyle<Gray4>) -> Option<Self> {
        style.stroke_color.filter(|_| style.stroke_width > 0).map(Self::new)
    }

    /// How far a share of it moves a level, in 256ths.
    #[inline(always)]
    pub fn pull(self, under: u8, share: i32) -> i32 {
        (self.level - i32::from(under)) * share
    }
}

/// The level that is nearest to where it was [pulled](Brush::pull).
#[inline(always)]
pub fn pulled(under: u8, pull: i32) -> u8 {
    (i32::from(under) + ((pull + WHOLE / 2) >> 8)) as u8
}
