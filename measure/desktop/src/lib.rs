//! Compiles the manual's pages on drawing and packing. Each is alone on its item, so that its paths
//! start from the page, and the build script needs `lcdsim`'s `asset` feature. `lcd-examples` has the
//! other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/drawing.md")]
struct Drawing;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/packing.md")]
struct Packing;
