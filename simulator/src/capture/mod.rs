//! Waveforms as VCD files.

mod header;
mod replay;
mod signals;
mod tokens;

pub use replay::Replay;
