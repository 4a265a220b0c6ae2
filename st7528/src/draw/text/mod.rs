//! Text in packed fonts.
//!
//! | File | Job |
//! |---|---|
//! | `font`, `glyph`, `unicode` | from a character to its dots |
//! | `style` | a font in a gray, on any target |
//! | `fast`, `one_bit` | the same on our own buffers |
//! | `text_box` | text in a rectangle |
//! | `source`, `lines`, `extent` | reading, breaking and measuring that |

mod extent;
mod fast;
mod font;
mod glyph;
mod lines;
mod one_bit;
mod source;
mod style;
mod text_box;
mod unicode;

pub(super) use fast::draw;
pub use font::Font;
pub use style::FontStyle;
pub use text_box::{Align, TextBox};
