//! Targets for other crates' drawing.

pub mod coverage;
pub mod monochrome;
