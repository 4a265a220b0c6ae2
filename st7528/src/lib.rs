#![doc = include_str!("../README.md")]
#![no_std]
#![deny(clippy::float_arithmetic, clippy::panic, clippy::unwrap_used)]

pub mod command;
pub mod gray;
pub mod interface;
pub mod module;

mod draw;
mod driver;
mod error;
mod name;
mod orientation;
mod setting;
mod update;

pub use draw::{
    Align, Coverage, Font, FontStyle, Framebuffer, Icon, Monochrome, PackedImage, Sixteenths,
    SmoothShape, Sprite, Strip, Surface, TestCard, TextBox, View,
};
pub use driver::asynch;
pub use driver::blocking::{St7528, reset};
pub use driver::read::Status;
pub use error::{Error, InitError, Invalid};
pub use orientation::{Orientation, Rotation};
pub use setting::Setting;
pub use update::{Digests, Progress, Shadow};
