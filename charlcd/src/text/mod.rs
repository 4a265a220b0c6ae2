//! From Unicode to what cells show.

pub mod alphabet;
pub mod font;
pub mod glyph;
pub mod rom;
pub mod typesetter;

mod dots;
mod table;
pub mod unicode;
