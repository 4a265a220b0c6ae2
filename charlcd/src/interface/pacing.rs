//! Waits that are long enough on any HAL's delay.

/// How a [`Gpio`](super::Gpio) bus times its strobes.
///
/// ```
/// use charlcd::interface::{Gpio, Pacing};
/// # use lcdsim::Pin;
/// # let bench = lcdsim::Bench::new(&charlcd::module::LCD_16X2, lcdsim::Bus::Gpio4);
/// # let [rs, e, d4, d5, d6, d7] = [Pin::Rs, Pin::E, Pin::D4, Pin::D5, Pin::D6, Pin::D7].map(|pin| bench.pin(pin));
///
/// // cortex-m's `Delay` is never short.
/// let bus = Gpio::new(rs, e, [d4, d5, d6, d7]).with_pacing(Pacing::ExactDelay);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Pacing {
    /// Right on any delay, also one that counts whole microseconds, is a tick short or hangs on
    /// zero. A strobe takes about 9 us.
    #[default]
    AnyDelay,
    /// For a delay that is never short, even by nanoseconds. A strobe takes 1.2 us, or 3 us if the
    /// delay rounds up to microseconds.
    ExactDelay,
    /// For pins that take 500 ns or more to change, as under Linux or behind an expander. A strobe
    /// has no waits, and the controller still gets its execution times.
    SlowPins,
}

impl Pacing {
    /// The wait between two changes of pins, which is less than a microsecond.
    pub(super) const fn between_edges(self, ns: u32) -> Wait {
        match self {
            Self::AnyDelay => Wait::AtLeastUs(1),
            Self::ExactDelay => Wait::Ns(ns),
            Self::SlowPins => Wait::None,
        }
    }

    /// The wait for the controller to execute a write.
    pub(crate) const fn execution(self, us: u32) -> Wait {
        match self {
            _ if us == 0 => Wait::None,
            Self::ExactDelay => Wait::Us(us),
            Self::AnyDelay | Self::SlowPins => Wait::AtLeastUs(us),
        }
    }
}

/// The only way in which the driver uses a delay. No number is ever zero.
#[derive(Clone, Copy)]
pub(crate) enum Wait {
    None,
    Ns(u32),
    Us(u32),
    /// Never short, by way of [`two_calls`].
    AtLeastUs(u32),
}

/// The microseconds of two calls of a delay that together last `us` or more.
///
/// A timer's first tick may be almost over, so the first call runs it out, however long a tick is.
/// The second asks for one more microsecond, which some delays leave out.
const fn two_calls(us: u32) -> [u32; 2] {
    // A long wait may count the ticks of a scheduler, so its first call must be a long one too.
    // Many short calls would not do: a millisecond timer can skip them all.
    const FIRST: u32 = Wait::SLEEPS_FROM_US + Wait::LONGEST_TICK_US + 1;
    match us.saturating_add(1) {
        us @ ..Wait::SLEEPS_FROM_US => [1, us],
        // Clear is frequent, so here the first call counts. On ticks of 1 ms or of 10 ms, two calls
        // of more than a millisecond last 3 ms.
        ..=2001 => [FIRST, Wait::SLEEPS_FROM_US + 1],
        us @ ..=3001 => [FIRST, us - Wait::SLEEPS_FROM_US],
        us => [FIRST, us],
    }
}

impl Wait {
    /// The longest tick of a known delay's short waits: embassy-time's, at 32,768 Hz.
    pub const LONGEST_TICK_US: u32 = 31;
    /// From here on, esp-idf-hal's `Delay` sleeps for ticks of FreeRTOS, and can end at once.
    pub const SLEEPS_FROM_US: u32 = 1000;

    pub fn block(self, delay: &mut impl embedded_hal::delay::DelayNs) {
        match self {
            Self::None => {}
            Self::Ns(ns) => delay.delay_ns(ns),
            Self::Us(us) => delay.delay_us(us),
            Self::AtLeastUs(us) => {
                let [first, second] = two_calls(us);
                delay.delay_us(first);
                delay.delay_us(second);
            }
        }
    }

    pub async fn sleep(self, delay: &mut impl embedded_hal_async::delay::DelayNs) {
        match self {
            Self::None => {}
            Self::Ns(ns) => delay.delay_ns(ns).await,
            Self::Us(us) => delay.delay_us(us).await,
            Self::AtLeastUs(us) => {
                let [first, second] = two_calls(us);
                delay.delay_us(first).await;
                delay.delay_us(second).await;
            }
        }
    }
}
