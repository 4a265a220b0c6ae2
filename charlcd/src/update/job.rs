//! What one driver call has to do.

use super::controller::Controller;
use super::writer::Writer;

/// Whether [`flush_step`](crate::CharLcd::flush_step) has finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Progress {
    /// The glass shows the screen.
    Done,
    /// Changes are left for another step.
    More,
}

pub(crate) trait Job {
    /// Queues the next few operations, no more than `Queue::CAPACITY`. Not called again after `Done`.
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress;

    /// Called once all that it queued has reached the controller.
    fn sent(&mut self, _: &mut Controller) {}
}

/// A job that queues all of its operations at once.
impl<F: FnMut(&mut Writer<'_>)> Job for F {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        self(controller);
        Progress::Done
    }
}
