//! Compiles the manual's pages on fonts, as their build script needs `lcdsim`'s `asset` feature.
//! `lcd-examples` has the other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/fonts-and-sprites.md")]
struct FontsAndSprites;

#[cfg(doctest)]
#[doc = include_str!("../../../docs/packing.md")]
struct Packing;
