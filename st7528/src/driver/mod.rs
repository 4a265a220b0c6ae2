//! The drivers: loops that send what a plan says. They decide nothing.

pub mod asynch;
pub(crate) mod blocking;
pub(crate) mod read;

/// The calls of a delay while RST is low, and again after it. The chip needs 2 us. A millisecond
/// timer can skip the short call, and a scheduler's tick can end the long one at once.
const RESET_US: [u32; 2] = [2000, 10];
