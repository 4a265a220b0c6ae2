//! The two drivers. Each is one loop over a plan, and the calls that start one.

pub mod asynch;
pub mod blocking;
