//! Text in packed fonts.

mod fast;
mod font;
mod glyph;
mod one_bit;
mod style;

pub(super) use fast::draw;
pub use font::Font;
pub use style::FontStyle;
