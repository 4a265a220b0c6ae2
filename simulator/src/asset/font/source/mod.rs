//! The kinds of font that glyphs come from.

pub mod bdf;
pub mod mono;
mod one_bit;
pub mod outline;

use super::glyph::{Flaw, Glyph};

/// A font at one size.
pub trait Source {
    fn metrics(&self) -> Metrics;

    /// `None` if the font lacks the character.
    fn glyph(&self, character: char) -> Option<Result<Glyph, Flaw>>;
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
