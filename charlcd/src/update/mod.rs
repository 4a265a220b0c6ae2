//! Decides what to send. Nothing here does I/O.

pub mod controller;
pub mod direct;
pub mod flush;
pub mod plan;
pub mod print;
