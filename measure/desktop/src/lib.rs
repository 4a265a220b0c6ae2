//! Compiles the manual's page on packing, whose build script needs `lcdsim`'s `asset` feature.
//! `lcd-examples` has the other pages.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/packing.md")]
struct Packing;
