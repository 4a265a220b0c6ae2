//! Captures as people have them. Every file is made here, from a recording of the drivers.
#![cfg(feature = "replay")]

mod archives;
#[path = "../support/effort.rs"]
mod effort;
mod inits;
mod late;
mod recording;
#[path = "../support/mod.rs"]
mod support;
mod tables;
mod vcd;
mod wiring;
