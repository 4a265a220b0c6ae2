#![doc = include_str!("../README.md")]
#![no_std]
#![deny(clippy::float_arithmetic, clippy::panic, clippy::unwrap_used)]

pub mod asynch;
pub mod command;
pub mod gray;
pub mod interface;
pub mod module;

mod chip;
mod driver;
mod error;
mod flush;
mod framebuffer;
mod monochrome;
mod orientation;
mod packed;
mod plan;
mod raster;
mod read;
mod setting;
mod strip;
mod test_card;

pub use driver::{St7528, reset};
pub use error::{Error, InitError, Invalid};
pub use flush::Progress;
pub use framebuffer::{Framebuffer, Shadow};
pub use monochrome::Monochrome;
pub use orientation::{Orientation, Rotation};
pub use packed::PackedImage;
pub use read::Status;
pub use setting::Setting;
pub use strip::Strip;
pub use test_card::TestCard;
