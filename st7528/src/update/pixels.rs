//! Where a plan gets its pixels from.

use super::ram::{Ram, Run};
use crate::Orientation;
use crate::name::Name;

/// The RAM writes of a plan.
pub trait Pixels {
    /// How the picture lies in RAM: its orientation, and the row that holds its first line.
    fn layout(&self) -> (Orientation, u8);

    /// Finds out what must be sent if RAM is as `ram` says. RAM has the name `now` from here on.
    fn take_stock(&mut self, ram: Ram, now: Name);

    /// The next columns to send, looking from the end of `last` on.
    fn next_run(&mut self, last: &mut Run) -> Option<Run>;

    /// The words of that run.
    fn words(&self, run: Run) -> &[u32];

    /// That run has arrived: notes it, also in `ram`.
    fn sent(&mut self, run: Run, ram: &mut Ram);
}

/// For a plan that only sets registers.
pub struct NoPixels;

impl Pixels for NoPixels {
    fn layout(&self) -> (Orientation, u8) {
        Default::default()
    }

    fn take_stock(&mut self, _: Ram, _: Name) {}

    fn next_run(&mut self, _: &mut Run) -> Option<Run> {
        None
    }

    fn words(&self, _: Run) -> &[u32] {
        &[]
    }

    fn sent(&mut self, _: Run, _: &mut Ram) {}
}
