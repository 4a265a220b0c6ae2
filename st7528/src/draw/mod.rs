//! What is drawn on, and what is drawn. No I/O.

pub(crate) mod framebuffer;
pub(crate) mod monochrome;
pub(crate) mod packed;
pub(crate) mod raster;
pub(crate) mod strip;
pub(crate) mod test_card;
