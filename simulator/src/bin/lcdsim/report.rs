//! The report, as JSON and as text.

use lcdsim::{Bench, Finding, Pin, Severity};
use serde_json::{Value, json};

pub struct Cost {
    pub bytes: u64,
    pub micros: u64,
}

/// A finding of the model, or of the command itself.
pub struct Note {
    pub rule: String,
    pub severity: Severity,
    pub micros: u64,
    pub count: u64,
    pub message: String,
}

impl From<Finding> for Note {
    fn from(finding: Finding) -> Self {
        let Finding { rule, micros, count, message, .. } = finding;
        Self { rule: rule.to_string(), severity: rule.severity(), micros, count, message }
    }
}

impl Note {
    fn counted_message(&self) -> String {
        if self.count > 1 {
            format!("{} ({} times)", self.message, self.count)
        } else {
            self.message.clone()
        }
    }
}

#[derive(Default)]
pub struct Report {
    pub frames: Vec<Cost>,
    /// In a replay, the signal of each pin.
    pub pins: Vec<(Pin, String)>,
    notes: Vec<Note>,
}

impl Report {
    pub fn add(&mut self, note: Note) {
        match self
            .notes
            .iter_mut()
            .find(|known| known.rule == note.rule && known.message == note.message)
        {
            Some(known) => known.count += note.count,
            None => self.notes.push(note),
        }
    }

    pub fn has_error(&self) -> bool {
        self.notes.iter().any(|note| note.severity == Severity::Error)
    }

    pub fn to_text(&self) -> String {
        let frames = (1..).zip(&self.frames).map(|(number, cost)| {
            format!("frame {number}: {} bytes, {} us\n", cost.bytes, cost.micros)
        });
        let notes = self.notes.iter().map(|note| {
            format!(
                "{}[{}] at {} us: {}\n",
                note.severity,
                note.rule,
                note.micros,
                note.counted_message()
            )
        });
        let pins: Vec<_> =
            self.pins.iter().map(|(pin, signal)| format!("{pin}={signal}")).collect();
        let pins = (!pins.is_empty()).then(|| format!("pins: {}\n", pins.join(", ")));
        pins.into_iter().chain(frames).chain(notes).collect()
    }

    pub fn to_json(&self, bench: &Bench) -> Value {
        let note = |note: &Note| {
            json!({
                "rule": note.rule,
                "severity": note.severity.to_string(),
                "micros": note.micros,
                "count": note.count,
                "message": note.counted_message(),
            })
        };
        let mut report = json!({
            "module": bench.module().to_string(),
            "bus": bench.bus().to_string(),
            "findings": self.notes.iter().map(note).collect::<Value>(),
            "display_on": bench.display_on(),
        });
        if !self.frames.is_empty() {
            report["frames"] = self
                .frames
                .iter()
                .map(|cost| json!({"bytes": cost.bytes, "micros": cost.micros}))
                .collect();
        }
        if !self.pins.is_empty() {
            let pairs = self.pins.iter().map(|(pin, signal)| (pin.to_string(), signal.as_str()));
            report["pins"] = pairs.collect();
        }
        if bench.module().is_graphic() {
            report["levels"] = bench.art().into();
        } else {
            let hex = |row: &Vec<u8>| {
                row.iter().map(|code| format!("{code:02x}")).collect::<Vec<_>>().join(" ")
            };
            report["codes"] = bench.codes().iter().map(hex).collect();
            report["text"] = bench.text().into();
            report["dots"] = bench.art().into();
        }
        report
    }
}
