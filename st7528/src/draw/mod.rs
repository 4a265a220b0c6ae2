//! What is drawn on, and what is drawn. No I/O.
//!
//! | Files | Job |
//! |---|---|
//! | `framebuffer`, `strip` | the two buffers, and `surface`, the calls that both have |
//! | `packed`, `sprite`, `text/`, `test_card` | what is drawn |
//! | `monochrome`, `coverage` | adapters for other crates' drawing |
//! | `raster/` | a buffer's storage, and embedded-graphics' pixels and fills |
//! | `pages`, `blit` | work on whole areas, and on pictures in the chip's layout |
//! | `word`, `clip`, `header` | that layout, clipping, and how files begin |

mod blit;
mod clip;
mod coverage;
mod framebuffer;
mod header;
mod monochrome;
mod packed;
mod pages;
mod raster;
mod sprite;
mod strip;
mod surface;
mod test_card;
mod text;
mod word;

pub use coverage::Coverage;
pub use framebuffer::Framebuffer;
pub use monochrome::Monochrome;
pub use packed::PackedImage;
pub use sprite::Sprite;
pub use strip::Strip;
pub use surface::Surface;
pub use test_card::TestCard;
pub use text::{Font, FontStyle};
