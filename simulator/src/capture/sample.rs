//! What every format is read into.

use super::channel::Channel;
use crate::Error;

/// How many channels a [`Sample`] holds.
pub const MAX_LINES: usize = 32;

/// A set of the watched channels, which are called lines: bit n is line n.
pub type Lines = u32;

#[derive(Clone, Copy, PartialEq)]
pub enum Level {
    Low,
    High,
    Floating,
    Unknown,
}

impl From<bool> for Level {
    fn from(high: bool) -> Self {
        if high { Self::High } else { Self::Low }
    }
}

/// The levels of the lines at one time. All are unknown by default.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    /// In nanoseconds.
    pub time: u64,
    driven: Lines,
    /// High, or where not driven, floating.
    up: Lines,
}

impl Sample {
    /// The same levels at another time.
    pub fn at(self, time: u64) -> Self {
        Self { time, ..self }
    }

    pub fn set(&mut self, line: usize, level: Level) {
        let put = |lines: Lines, on: bool| lines & !(1 << line) | Lines::from(on) << line;
        self.driven = put(self.driven, matches!(level, Level::Low | Level::High));
        self.up = put(self.up, matches!(level, Level::High | Level::Floating));
    }

    pub fn level(&self, line: usize) -> Level {
        match (self.driven >> line & 1 == 1, self.up >> line & 1 == 1) {
            (true, high) => high.into(),
            (false, true) => Level::Floating,
            (false, false) => Level::Unknown,
        }
    }

    pub fn low(&self) -> Lines {
        self.driven & !self.up
    }

    /// The lines that a pull-up would leave high.
    pub fn up(&self) -> Lines {
        self.up
    }

    pub fn has_levels_of(&self, other: &Self) -> bool {
        (self.driven, self.up) == (other.driven, other.up)
    }
}

/// Where a file's times come from.
#[derive(Clone, Copy, PartialEq)]
pub enum Clock {
    /// An analyser or a simulation, counted in ticks of this many nanoseconds.
    Ticks(u64),
    /// An analyser's samples, rounded to nanoseconds.
    Sampled,
    /// Only bytes have times, and the edges within them are made up.
    Bytes,
}

/// A file whose header has been read.
pub trait Reader {
    fn clock(&self) -> Clock;

    /// In hertz, if the file gives it.
    fn sample_rate(&self) -> Option<f64>;

    /// The next sample of `lines`, which are the same in every call. It may repeat the levels before it.
    fn next(&mut self, lines: &[Channel]) -> Result<Option<Sample>, Error>;
}
