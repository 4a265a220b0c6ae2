//! Waits of less than a microsecond, which few real delays can make.

use embedded_hal::delay::DelayNs;

/// How a parallel bus times its pulses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pacing {
    /// Right with any HAL's delay, at 6 us or four ticks of its timer for each byte.
    #[default]
    AnyDelay,
    /// The datasheet's 240 ns a byte, which hold at 3.3 V. Only for a delay that never waits less
    /// than it is asked, even below a microsecond. One that rounds up to microseconds, such as
    /// `cortex_m::delay::Delay`, takes 2 us a byte.
    ExactDelay,
    /// No waits. Only where a pin takes 140 ns or more to change (220 ns at 2.7 V), as on Linux or
    /// a port expander.
    SlowPins,
}

impl Pacing {
    /// Lets at least `ns` pass, which is a microsecond at most.
    pub(super) fn wait(self, delay: &mut impl DelayNs, ns: u32) {
        match self {
            Self::AnyDelay => {
                // A timer's first tick has already begun, so this may end at once, but on a tick.
                delay.delay_us(1);
                // Some delays always drop one microsecond.
                delay.delay_us(2);
            }
            Self::ExactDelay => delay.delay_ns(ns),
            Self::SlowPins => {}
        }
    }
}
