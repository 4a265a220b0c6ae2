//! Decides what to send. No I/O.

pub(crate) mod chip;
pub(crate) mod flush;
pub(crate) mod plan;
