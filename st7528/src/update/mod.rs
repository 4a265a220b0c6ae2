//! Decides what to send. No I/O.
//!
//! | File | Job |
//! |---|---|
//! | `flow` | the datasheet's flow charts, as lists of stages |
//! | `stage` | the commands of each stage |
//! | `plan` | walks through a flow, one `step` after another |
//! | `chip` | what is kept between calls: `registers`, and what is known of `ram` |
//! | `pixels` | where a plan gets its pixels from: a `flush` of a frame, or `strips` |
//! | `record` | copies and digests of RAM, by which both send less |

mod chip;
mod flow;
mod flush;
mod pixels;
mod plan;
mod ram;
mod record;
mod registers;
mod stage;
mod step;
mod strips;

pub(crate) use chip::Chip;
pub(crate) use flush::Flush;
pub use flush::Progress;
pub(crate) use pixels::{NoPixels, Pixels};
pub(crate) use plan::Plan;
pub(crate) use record::Record;
pub use record::{Digests, Shadow};
pub(crate) use step::Step;
pub(crate) use strips::Strips;
