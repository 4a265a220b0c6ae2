//! Waveforms as VCD files.

#[cfg(feature = "replay")]
mod header;
mod recorder;
#[cfg(feature = "replay")]
mod replay;
#[cfg(feature = "replay")]
mod signals;
#[cfg(feature = "replay")]
mod tokens;

pub(crate) use recorder::Recorder;
#[cfg(feature = "replay")]
pub use replay::Replay;
