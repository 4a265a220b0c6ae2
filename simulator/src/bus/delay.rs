//! The virtual delay.

use super::{Shared, awaited, spi};
use crate::hal::DelayHabits;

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

    /// Waits for `count` units of `unit_ns`, as each bench's HAL would.
    fn wait(&self, count: u32, unit_ns: u64) {
        for board in &self.0 {
            let mut board = board.lock();
            let habits = board.hal.delay;
            let unit_ns = if habits.nanos_as_micros { unit_ns.max(1000) } else { unit_ns };
            let end = end_of_wait(habits, board.log.now, u64::from(count) * unit_ns);
            spi::send_queue_until(&mut board, end);
            board.log.now = board.log.now.max(end);
        }
    }
}

fn end_of_wait(habits: DelayHabits, now: u64, asked_ns: u64) -> u64 {
    let ns = if habits.rounds_down { asked_ns / 1000 * 1000 } else { asked_ns };
    assert!(ns > 0 || !habits.hangs_on_zero, "on this HAL, a delay of {asked_ns} ns never ends");
    let ns = ns.saturating_sub(habits.short_by_ns.into()).max(habits.least_ns.into());
    let tick = if ns < habits.ticks_from_ns.into() { 1 } else { u64::from(habits.tick_ns.max(1)) };
    (now / tick).saturating_add(ns.div_ceil(tick)).saturating_mul(tick)
}

impl embedded_hal::delay::DelayNs for Delay {
    fn delay_ns(&mut self, ns: u32) {
        self.wait(ns, 1);
    }

    fn delay_us(&mut self, us: u32) {
        self.wait(us, 1000);
    }

    fn delay_ms(&mut self, ms: u32) {
        self.wait(ms, 1_000_000);
    }
}

impl embedded_hal_async::delay::DelayNs for Delay {
    async fn delay_ns(&mut self, ns: u32) {
        awaited(|| self.wait(ns, 1)).await;
    }

    async fn delay_us(&mut self, us: u32) {
        awaited(|| self.wait(us, 1000)).await;
    }

    async fn delay_ms(&mut self, ms: u32) {
        awaited(|| self.wait(ms, 1_000_000)).await;
    }
}
