//! What the datasheets forbid, as it was seen.

use std::fmt;

/// How bad a [`Finding`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// Firmware often gets away with it.
    Warning,
    /// It loses data, or harms the module.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::Error { "error" } else { "warning" })
    }
}

/// The kind of a [`Finding`]. It displays as its name in the report, such as `bus-timing`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// Error: a write came before the last one's execution time had passed, and is lost.
    Busy,
    /// Error: a clock, pulse, set-up or hold limit is broken.
    BusTiming,
    /// Error: V0 is past the module's absolute maximum.
    Overvoltage,
    /// A wait of the init or power-up sequence is short.
    ShortWait,
    /// V0 is outside the recommended range, or beyond what the booster can give.
    V0Range,
    /// An address that the RAM does not have.
    InvalidAddress,
    /// A byte that means nothing, is out of range or is incomplete.
    StrayByte,
    /// A pulse width beyond full scale.
    PulseWidth,
    /// Pins of a port expander changed in one write that should take two.
    ExpanderEdge,
    /// Bus use that is out of specification but known to work.
    BusMargin,
    /// An I2C address was not acknowledged.
    NoAcknowledge,
    /// The MCU and the module drove the data pins at once.
    Contention,
    /// The lines or font changed after init, or a serial controller was put in 4-bit mode.
    FunctionSet,
    /// The glass is blank because the display is off or asleep.
    DisplayOff,
    /// The glass is blank because the LCD supply or the oscillator is off.
    BoosterOff,
    /// The glass is blank because no palette was loaded.
    NoPalette,
    /// Text went to DDRAM that the glass never showed.
    OffScreen,
    /// Text went to CGRAM.
    TextInCgram,
    /// Duty, bias and V0 together drive the glass far too dark or too faint.
    Contrast,
    /// Error: no byte of a capture reached the module.
    NoTraffic,
    /// A capture has no init: it began late, or the firmware never initialises.
    NoInit,
    /// A capture makes more sense with other pins, another bus or another backpack.
    Wiring,
    /// The count of N-line inversion goes into the scanned lines an even number of times.
    NLineInversion,
}

impl Rule {
    /// `busy`, `bus-timing`, `overvoltage` and `no-traffic` are errors; the rest are warnings.
    pub fn severity(self) -> Severity {
        match self {
            Self::Busy | Self::BusTiming | Self::Overvoltage | Self::NoTraffic => Severity::Error,
            _ => Severity::Warning,
        }
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, letter) in format!("{self:?}").char_indices() {
            let hyphen = if index > 0 && letter.is_uppercase() { "-" } else { "" };
            write!(f, "{hyphen}{}", letter.to_ascii_lowercase())?;
        }
        Ok(())
    }
}

/// One broken rule, with its repeats folded in.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// Which rule.
    pub rule: Rule,
    /// When it was first broken.
    pub micros: u64,
    /// How often.
    pub count: u64,
    /// What was seen the first time, the limit, and the usual cure.
    pub message: String,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rule, micros, count, message } = self;
        write!(f, "{}[{rule}] at {micros} us: {message}", rule.severity())?;
        if *count > 1 { write!(f, " ({count} times)") } else { Ok(()) }
    }
}
