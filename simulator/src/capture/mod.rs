//! Replays a logic analyser's capture.
//!
//! A reader from `format` turns the file into one stream of `sample`s. `wiring` says which of its
//! channels is which pin, going by their names. `survey` tries the `opening` of the stream on spare
//! boards, to learn what names cannot tell: the bus, and the state that the module was in. The
//! `player` then feeds the whole stream to the bench, and the `verdict` is on the capture as a whole.

mod channel;
mod entry;
mod format;
mod opening;
mod playback;
mod player;
mod replay;
mod sample;
mod survey;
mod verdict;
mod wiring;

pub use entry::Start;
pub use playback::Playback;
pub use replay::Replay;
