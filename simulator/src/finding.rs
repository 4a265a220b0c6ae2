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
}

impl Rule {
    /// `busy`, `bus-timing` and `overvoltage` are errors; the rest are warnings.
    pub fn severity(self) -> Severity {
        match self {
            Self::Busy | Self::BusTiming | Self::Overvoltage => Severity::Error,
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

/// The clock, and what has been seen by it.
#[derive(Clone, Default)]
pub(crate) struct Log {
    /// Nanoseconds since power-on.
    pub now: u64,
    /// How much longer than measured an interval may have been.
    pub resolution: u64,
    /// The same for two changes in one sample, where the sample rate may be unknown.
    pub sample_width: u64,
    /// Where it is unknown: the largest step that divides all times so far.
    pub common_step: Option<u64>,
    /// Traffic, in half bytes.
    pub nibbles: u64,
    findings: Vec<(&'static str, Finding)>,
}

impl Log {
    /// Findings with the same rule and `key` are folded.
    pub fn report(&mut self, rule: Rule, key: &'static str, message: impl FnOnce() -> String) {
        match self
            .findings
            .iter_mut()
            .find(|(known, finding)| finding.rule == rule && *known == key)
        {
            Some((_, finding)) => finding.count += 1,
            None => {
                let finding =
                    Finding { rule, micros: self.now / 1000, count: 1, message: message() };
                self.findings.push((key, finding));
            }
        }
    }

    /// The time since an event, if that is certainly less than `limit` nanoseconds.
    #[inline]
    pub fn sooner_than(&self, since: Option<u64>, limit: u64) -> Option<u64> {
        let seen = self.now - since?;
        // A common step is probably the sample period, but may only be a very regular signal's.
        let guess = if seen == 0 {
            self.sample_width
        } else {
            self.common_step.unwrap_or(0).min(limit / 10)
        };
        let doubt = self.resolution.max(guess);
        (seen.saturating_add(doubt) < limit).then_some(seen)
    }

    /// Reports `what` if it lasted less than `limit` nanoseconds.
    #[inline]
    pub fn require(
        &mut self,
        rule: Rule,
        what: &'static str,
        since: Option<u64>,
        limit: u64,
        cure: &str,
    ) {
        if let Some(seen) = self.sooner_than(since, limit) {
            let unsure = self.common_step.is_some() && rule == Rule::BusTiming;
            let rate = if unsure {
                " If one sample of the analyser explains it, give --sample-rate."
            } else {
                ""
            };
            self.report(rule, what, || {
                let verb = if rule.severity() == Severity::Error { "must" } else { "should" };
                format!(
                    "{what} was {}; it {verb} be at least {}. {cure}{rate}",
                    Nanos(seen),
                    Nanos(limit)
                )
            });
        }
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings.into_iter().map(|(_, finding)| finding).collect()
    }

    pub fn clear(&mut self) {
        self.findings.clear();
    }
}

/// A duration in the unit that reads best.
pub(crate) struct Nanos(pub u64);

impl fmt::Display for Nanos {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0..10_000 => write!(f, "{} ns", self.0),
            10_000..1_000_000 => write!(f, "{} us", (self.0 / 10) as f64 / 100.0),
            _ => write!(f, "{} ms", (self.0 / 1000) as f64 / 1000.0),
        }
    }
}
