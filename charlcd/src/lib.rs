#![doc = include_str!("../README.md")]
#![no_std]
#![deny(clippy::float_arithmetic, clippy::panic, clippy::unwrap_used)]

pub mod alphabet;
pub mod asynch;
pub mod instruction;
pub mod interface;
pub mod module;
pub mod widgets;

mod canvas;
mod controller;
mod direct;
mod driver;
mod error;
mod geometry;
mod glyph;
mod plan;
mod print;
mod rom;
mod screen;
mod text;

pub use canvas::Canvas;
pub use driver::CharLcd;
pub use error::{Error, InitError, Invalid};
pub use geometry::Region;
pub use glyph::Glyph;
pub use rom::Rom;
pub use screen::{Cursor, Flushed, Screen};
