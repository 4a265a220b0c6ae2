//! Compiles the manual's page on fonts, whose build script needs `lcdsim`'s `asset` feature.
//! `lcd-examples` has the other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/fonts-and-sprites.md")]
struct FontsAndSprites;
