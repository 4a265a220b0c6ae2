//! Where real HALs depart from embedded-hal's contract, as plain data.

/// One way in which a real HAL departs from embedded-hal's contract.
///
/// Where the real one would panic, refuse or hang, the virtual device panics and says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Quirk {
    /// The writes of an I2C transaction have a repeated start between them.
    I2cRestartsBetweenWrites,
    /// The operations of an I2C transaction have a stop and a start between them.
    I2cStopsBetweenWrites,
    /// An I2C write gets a repeated start after each so many bytes.
    I2cRestartsAfter(usize),
    /// An I2C write may have from one to so many bytes.
    I2cWritesAtMost(usize),
    /// `I2c::transaction` is not implemented. `write`, `read` and `write_read` are.
    I2cNoTransaction,
    /// A delay is rounded down to whole microseconds.
    DelayRoundsDown,
    /// A delay that comes to zero never ends.
    DelayHangsOnZero,
    /// A delay is rounded up to ticks of so many nanoseconds, of a timer that runs freely. The
    /// first tick has already begun, so a wait can be almost a whole tick short.
    DelayTicks(u32),
    /// A delay of less than a millisecond spins, and is exact. A longer one sleeps for ticks of so
    /// many nanoseconds, as with [`DelayTicks`](Self::DelayTicks).
    DelaySleepsForTicks(u32),
    /// A delay is always so many nanoseconds short.
    DelayShortBy(u32),
    /// A delay lasts at least so many nanoseconds, as a sleep does.
    DelayAtLeast(u32),
    /// `delay_ns` takes its number for microseconds. `delay_us` and `delay_ms` are right.
    DelayNanosAsMicros,
    /// A dropped async SPI write leaves so many bytes in a FIFO, which `flush` does not drain.
    /// They go out during the next delay, or ahead of the next write.
    SpiFifo(usize),
    /// A dropped async SPI write is finished by DMA, during the next delay. Another write does not
    /// wait for that, and must not begin earlier.
    SpiDmaRunsOn,
}

/// How a bench's devices behave, for [`BenchBuilder::hal`](crate::BenchBuilder::hal).
///
/// The named ones follow those crates' sources. None was compared with a board.
///
/// ```
/// use lcdsim::{Bench, Bus, Hal, Quirk};
/// use st7528::{St7528, module::AMG128128Q};
///
/// let my_own = Hal::IDEAL.with(Quirk::I2cWritesAtMost(200)).with(Quirk::DelayRoundsDown);
/// for hal in [Hal::NRF_HAL, my_own] {
///     let bench = Bench::builder(&AMG128128Q).bus(Bus::I2c).hal(hal).build()?;
///     St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
///     bench.assert_no_findings();
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hal {
    name: &'static str,
    pub(crate) i2c: I2cHabits,
    pub(crate) delay: DelayHabits,
    pub(crate) spi: SpiHabits,
}

/// What comes between two writes of one transaction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Between {
    Nothing,
    Restart,
    Stop,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct I2cHabits {
    pub between_writes: Between,
    pub restart_after: usize,
    pub longest_write: Option<usize>,
    pub has_transaction: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct DelayHabits {
    pub rounds_down: bool,
    pub hangs_on_zero: bool,
    pub tick_ns: u32,
    /// Shorter delays do not count ticks.
    pub ticks_from_ns: u32,
    pub short_by_ns: u32,
    pub least_ns: u32,
    pub nanos_as_micros: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SpiHabits {
    /// How many bytes of an async write are still to go when it can be dropped.
    pub queue: usize,
    pub write_waits_for_queue: bool,
}

/// A tick of embassy-time at 32,768 Hz.
const WATCH_CRYSTAL_NS: u32 = 30_518;

impl Hal {
    /// Keeps the contract to the nanosecond. The default.
    pub const IDEAL: Self = Self::named("ideal");
    /// linux-embedded-hal 0.5.
    pub const LINUX: Self = Self::named("linux-embedded-hal")
        .with(Quirk::I2cRestartsBetweenWrites)
        .with(Quirk::DelayAtLeast(85_000));
    /// rppal 0.22.
    pub const RPPAL: Self = Self::named("rppal").with(Quirk::I2cStopsBetweenWrites);
    /// embassy-nrf 0.11 on an nRF52832.
    pub const EMBASSY_NRF: Self = Self::named("embassy-nrf")
        .with(Quirk::I2cRestartsBetweenWrites)
        .with(Quirk::I2cWritesAtMost(255))
        .with(Quirk::DelayTicks(WATCH_CRYSTAL_NS))
        .with(Quirk::SpiDmaRunsOn);
    /// embassy-rp 0.10.
    pub const EMBASSY_RP: Self =
        Self::named("embassy-rp").with(Quirk::DelayTicks(1000)).with(Quirk::SpiFifo(8));
    /// embassy-stm32 0.4 on a chip with I2C v2, with ticks of 32,768 Hz.
    pub const EMBASSY_STM32: Self = Self::named("embassy-stm32")
        .with(Quirk::I2cNoTransaction)
        .with(Quirk::DelayTicks(WATCH_CRYSTAL_NS))
        .with(Quirk::SpiFifo(4));
    /// nrf-hal 0.19 on an nRF52832, with its `Timer` as the delay.
    pub const NRF_HAL: Self = Self::named("nrf-hal")
        .with(Quirk::I2cRestartsAfter(255))
        .with(Quirk::DelayRoundsDown)
        .with(Quirk::DelayHangsOnZero);
    /// stm32f1xx-hal 0.11, with a microsecond `Delay<TIM>`, which does not wait for a single tick.
    pub const STM32F1XX_HAL: Self = Self::named("stm32f1xx-hal")
        .with(Quirk::I2cNoTransaction)
        .with(Quirk::DelayNanosAsMicros)
        .with(Quirk::DelayShortBy(1000));
    /// atsamd-hal 0.23, with DMA.
    pub const ATSAMD_HAL: Self =
        Self::named("atsamd-hal").with(Quirk::I2cWritesAtMost(255)).with(Quirk::DelayRoundsDown);
    /// rp2040-hal 0.12, with its `Timer` as the delay. esp-hal behaves alike.
    pub const RP2040_HAL: Self = Self::named("rp2040-hal").with(Quirk::DelayTicks(1000));
    /// esp-idf-hal 0.47, with `Delay::new_default()` and FreeRTOS's default tick of 10 ms.
    pub const ESP_IDF_HAL: Self =
        Self::named("esp-idf-hal").with(Quirk::DelaySleepsForTicks(10_000_000));

    /// All of the named real HALs.
    pub const KNOWN: &[Self] = &[
        Self::LINUX,
        Self::RPPAL,
        Self::EMBASSY_NRF,
        Self::EMBASSY_RP,
        Self::EMBASSY_STM32,
        Self::NRF_HAL,
        Self::STM32F1XX_HAL,
        Self::ATSAMD_HAL,
        Self::RP2040_HAL,
        Self::ESP_IDF_HAL,
    ];

    const fn named(name: &'static str) -> Self {
        Self {
            name,
            i2c: I2cHabits {
                between_writes: Between::Nothing,
                restart_after: usize::MAX,
                longest_write: None,
                has_transaction: true,
            },
            delay: DelayHabits {
                rounds_down: false,
                hangs_on_zero: false,
                tick_ns: 1,
                ticks_from_ns: 0,
                short_by_ns: 0,
                least_ns: 0,
                nanos_as_micros: false,
            },
            spi: SpiHabits { queue: 0, write_waits_for_queue: true },
        }
    }

    /// The same, with one quirk more.
    #[must_use]
    pub const fn with(mut self, quirk: Quirk) -> Self {
        match quirk {
            Quirk::I2cRestartsBetweenWrites => self.i2c.between_writes = Between::Restart,
            Quirk::I2cStopsBetweenWrites => self.i2c.between_writes = Between::Stop,
            Quirk::I2cRestartsAfter(bytes) => self.i2c.restart_after = bytes,
            Quirk::I2cWritesAtMost(bytes) => self.i2c.longest_write = Some(bytes),
            Quirk::I2cNoTransaction => self.i2c.has_transaction = false,
            Quirk::DelayRoundsDown => self.delay.rounds_down = true,
            Quirk::DelayHangsOnZero => self.delay.hangs_on_zero = true,
            Quirk::DelayTicks(ns) => (self.delay.tick_ns, self.delay.ticks_from_ns) = (ns, 0),
            Quirk::DelaySleepsForTicks(ns) => {
                (self.delay.tick_ns, self.delay.ticks_from_ns) = (ns, 1_000_000);
            }
            Quirk::DelayShortBy(ns) => self.delay.short_by_ns = ns,
            Quirk::DelayAtLeast(ns) => self.delay.least_ns = ns,
            Quirk::DelayNanosAsMicros => self.delay.nanos_as_micros = true,
            Quirk::SpiFifo(queue) => self.spi = SpiHabits { queue, write_waits_for_queue: true },
            Quirk::SpiDmaRunsOn => {
                self.spi = SpiHabits { queue: usize::MAX, write_waits_for_queue: false };
            }
        }
        self
    }
}

/// The name of the crate that it follows.
impl std::fmt::Display for Hal {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name)
    }
}
