#![doc = include_str!("../README.md")]
#![no_std]
#![deny(clippy::float_arithmetic, clippy::panic, clippy::unwrap_used)]

// Each module imports only from those below it.
mod driver;

mod update;

mod screen;

pub mod interface;
pub mod module;

mod text;

mod geometry;
mod name;
mod set;

pub mod instruction;

mod error;

pub use driver::asynch;
pub use driver::blocking::CharLcd;
pub use error::{Error, InitError, Invalid};
pub use geometry::Region;
pub use screen::canvas::Canvas;
pub use screen::text_box::{Align, Pen, TextBox};
pub use screen::{Cursor, Screen, widgets};
pub use text::alphabet;
pub use text::glyph::Glyph;
pub use text::rom::Rom;
pub use update::flush::Flushed;
pub use update::job::Progress;
