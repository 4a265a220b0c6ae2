//! What is drawn on.

pub mod framebuffer;
mod raster;
pub mod strip;
pub mod view;
