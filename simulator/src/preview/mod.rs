//! The glass in a window.

mod window;

pub use window::{Key, Window};
