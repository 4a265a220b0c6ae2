//! The virtual delay.

use super::{Shared, awaited};

/// Advances the bench's clock, and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Shared);

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.0.lock().wait(ns.into());
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        awaited(|| self.0.lock().wait(ns.into())).await;
    }
}
