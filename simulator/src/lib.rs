#![doc = include_str!("../README.md")]

#[cfg(feature = "asset")]
pub mod asset;
pub mod bus;

mod bench;
mod board;
#[cfg(feature = "replay")]
mod capture;
mod error;
mod fault;
mod finding;
mod glass;
mod hal;
mod log;
mod model;
mod module;
mod pin;
#[cfg(feature = "window")]
mod preview;
mod recorder;
mod wire;

pub use bench::{Bench, BenchBuilder};
pub use bus::block_on;
#[cfg(feature = "replay")]
pub use capture::{Playback, Replay, Start};
/// The simulator crate whose `SimulatorDisplay` the glass is rendered into.
pub use embedded_graphics_simulator;
pub use error::Error;
pub use fault::Fault;
pub use finding::{Finding, Rule, Severity};
#[cfg(feature = "gif")]
pub use glass::Gif;
pub use glass::{Glass, Picture, save_png};
pub use hal::{Hal, Quirk};
pub use module::{Module, PinMap};
pub use pin::{Bus, Pin};
#[cfg(feature = "window")]
pub use preview::{Event, Input, Key, Preview, Window};
