//! Text in packed fonts.

mod extent;
mod fast;
mod font;
mod glyph;
mod one_bit;
mod style;
mod unicode;

pub(super) use fast::draw;
pub use font::Font;
pub use style::FontStyle;
