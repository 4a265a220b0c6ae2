//! The screen buffer: what the cells should show, and what they do.

pub(crate) mod canvas;
pub(crate) mod cell;
pub(crate) mod text_box;
pub mod widgets;

mod buffer;
mod slots;

pub(crate) use buffer::{Bookmark, Stage};
pub use buffer::{Cursor, Screen};
