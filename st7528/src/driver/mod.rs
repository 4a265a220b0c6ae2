//! The drivers: loops that send what a plan says. They decide nothing.

pub mod asynch;
pub(crate) mod blocking;
pub(crate) mod read;

/// How long RST is held low, and then high. The chip needs 2 us. This also covers a slow edge on the
/// line, and a timer of 1 kHz.
/// The calls of a delay during a reset pulse, and again after it. A millisecond timer can skip the
/// short one, and a scheduler's tick can end the long one at once.
const RESET_US: [u32; 2] = [2000, 10];
