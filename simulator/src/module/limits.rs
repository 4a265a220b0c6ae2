//! The datasheets' bus timing tables.

/// Least times in nanoseconds. Pairs are set-up and hold.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ParallelLimits {
    pub cycle: u64,
    pub write_pulse: u64,
    pub read_pulse: u64,
    pub rest: u64,
    pub address: (u64, u64),
    pub data: (u64, u64),
    pub access: u64,
}

impl ParallelLimits {
    pub const ST7528: Self = Self {
        cycle: 240,
        write_pulse: 80,
        read_pulse: 140,
        rest: 80,
        address: (0, 0),
        data: (40, 10),
        access: 70,
    };
    /// Behind an expander, whose pins change either together or microseconds apart.
    pub const NONE: Self = Self {
        cycle: 0,
        write_pulse: 0,
        read_pulse: 0,
        rest: 0,
        address: (0, 0),
        data: (0, 0),
        access: 0,
    };

    pub const fn character(
        cycle: u64,
        pulse: u64,
        address_setup: u64,
        data_setup: u64,
        access: u64,
    ) -> Self {
        let (address, data) = ((address_setup, 10), (data_setup, 10));
        Self { cycle, write_pulse: pulse, read_pulse: pulse, rest: 0, address, data, access }
    }
}

/// Least times in nanoseconds. Pairs are set-up and hold.
#[derive(Clone, Copy)]
pub struct SpiLimits {
    pub period: u64,
    pub pulse: u64,
    pub data: (u64, u64),
    pub address: (u64, u64),
    pub select: (u64, u64),
}

impl SpiLimits {
    pub const ST7528: Self =
        Self { period: 50, pulse: 25, data: (20, 10), address: (20, 10), select: (20, 40) };
    /// At 5 V. Its pulse widths and data times are not known.
    pub const RW1063: Self =
        Self { period: 480, pulse: 0, data: (0, 0), address: (80, 40), select: (20, 160) };
}
