//! What is drawn on, and what is drawn. No I/O.
//!
//! | Part | Job |
//! |---|---|
//! | `buffer/` | what is drawn on: the two buffers, and views of them |
//! | `surface` | the calls that all of those have |
//! | `image/`, `text/`, `shape/` | what is drawn |
//! | `adapter/` | targets for other crates' drawing |
//! | `layout/` | beneath them all, the chip's layout of dots |

mod adapter;
mod buffer;
mod image;
mod layout;
mod shape;
mod surface;
mod text;

pub use adapter::coverage::Coverage;
pub use adapter::monochrome::Monochrome;
pub use buffer::framebuffer::Framebuffer;
pub use buffer::strip::Strip;
pub use buffer::view::View;
pub use image::icon::Icon;
pub use image::packed::PackedImage;
pub use image::sprite::Sprite;
pub use image::test_card::TestCard;
pub use shape::{Sixteenths, SmoothShape};
pub use surface::Surface;
pub use text::{Align, Font, FontStyle, TextBox};
