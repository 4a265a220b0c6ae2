//! From Unicode to what cells show.

pub mod alphabet;
pub mod dots;
pub mod font;
pub mod glyph;
pub mod rom;
