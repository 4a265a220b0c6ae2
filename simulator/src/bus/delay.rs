//! The virtual delay.

use super::{Shared, awaited};

/// Advances the bench's clock, and returns at once.
#[derive(Clone, Debug)]
pub struct Delay(pub(crate) Vec<Shared>);

impl Delay {
    /// One delay for two benches, for firmware that has one timer for two displays.
    ///
    /// ```
    /// use embedded_hal::delay::DelayNs;
    /// use lcdsim::{Bench, Bus, Module};
    ///
    /// let (graphic, text) = (Bench::new(Module::AMG128128Q, Bus::Spi), Bench::new(Module::ENH0802C, Bus::Gpio4));
    /// graphic.delay().and(text.delay()).delay_ms(5);
    /// assert_eq!((graphic.elapsed().as_millis(), text.elapsed().as_millis()), (5, 5));
    /// ```
    #[must_use]
    pub fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    fn wait(&self, ns: u32) {
        self.0.iter().for_each(|board| board.lock().wait(ns.into()));
    }
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        awaited(|| self.wait(ns)).await;
    }
}
