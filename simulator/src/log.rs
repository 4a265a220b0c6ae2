//! The clock, and what has been seen by it.

use std::fmt;

use crate::{Finding, Rule, Severity};

/// How far the clock can be trusted. By default it is exact.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Precision {
    /// How much longer than measured an interval may have been.
    pub resolution: u64,
    /// The same for two changes in one sample, where the sample rate is unknown.
    pub sample_width: u64,
    /// Where it is unknown: the largest step that divides all times.
    pub common_step: Option<u64>,
    /// Only bytes have real times.
    pub made_up_edges: bool,
}

/// A read or a write that reached the controller.
#[derive(Clone, Copy)]
#[cfg_attr(not(feature = "replay"), expect(dead_code, reason = "only a replay looks at cycles"))]
pub(crate) struct Cycle {
    pub time: u64,
    pub is_read: bool,
    /// The level of A0 or RS.
    pub is_data: bool,
    pub pins: u8,
}

/// The clock, and what has been seen by it.
#[derive(Clone, Default)]
pub(crate) struct Log {
    /// Nanoseconds since power-on.
    pub now: u64,
    pub precision: Precision,
    /// Traffic on the bus, in half bytes.
    pub nibbles: u64,
    /// The write cycles that reached the controller.
    pub writes: u64,
    /// All cycles, if they are wanted.
    pub trace: Option<Vec<Cycle>>,
    findings: Vec<(&'static str, Finding)>,
}

#[cfg(feature = "replay")]
impl Precision {
    /// No time is ever certainly too short.
    pub const NONE: Self =
        Self { resolution: u64::MAX, sample_width: 0, common_step: None, made_up_edges: false };
}

impl Log {
    pub fn cycle(&mut self, is_read: bool, is_data: bool, pins: u8) {
        self.writes += u64::from(!is_read);
        if let Some(trace) = &mut self.trace {
            trace.push(Cycle { time: self.now, is_read, is_data, pins });
        }
    }

    /// How often these rules have been broken.
    pub fn count(&self, rules: &[Rule]) -> usize {
        let broken = self.findings.iter().filter(|(_, finding)| rules.contains(&finding.rule));
        broken.map(|(_, finding)| finding.count as usize).sum()
    }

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

    /// Puts a finding about a whole capture before those that it explains.
    #[cfg(feature = "replay")]
    pub fn report_first(&mut self, rule: Rule, message: String) {
        self.findings.insert(0, ("", Finding { rule, micros: 0, count: 1, message }));
    }

    /// The time since an event, if that is certainly less than `limit` nanoseconds.
    #[inline]
    pub fn sooner_than(&self, since: Option<u64>, limit: u64) -> Option<u64> {
        let seen = self.now - since?;
        let Precision { resolution, sample_width, common_step, .. } = self.precision;
        // A common step is probably the sample period, but may only be a very regular signal's.
        let guess = if seen == 0 { sample_width } else { common_step.unwrap_or(0).min(limit / 10) };
        let doubt = resolution.max(guess);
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
            if self.precision.made_up_edges && matches!(rule, Rule::BusTiming | Rule::BusMargin) {
                return;
            }
            let unsure = self.precision.common_step.is_some() && rule == Rule::BusTiming;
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
