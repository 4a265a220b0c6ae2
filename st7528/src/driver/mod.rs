//! The drivers: loops that send what a plan says.

pub mod asynch;
pub(crate) mod blocking;
pub(crate) mod read;
