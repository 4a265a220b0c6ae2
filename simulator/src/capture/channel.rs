//! The signals that a capture declares.

use std::fmt;
use std::rc::Rc;

/// How many names a message lists, and how many signals are kept whatever their names.
const LISTED: usize = 40;
/// How many signals are kept in all, and how many bits of each.
const MAX_SIGNALS: usize = 512;
const MAX_BITS: usize = 256;

/// A wire or a vector.
#[derive(Default)]
pub struct Signal {
    /// Its code in a VCD.
    pub id: String,
    pub name: String,
    /// From the outermost in.
    pub scopes: Vec<String>,
    /// The numbers of a vector's first and last bit, as a value is written.
    pub range: Option<(u32, u32)>,
}

/// One bit of a signal. It displays as its name, such as `E` or `DB[4]`.
#[derive(Clone)]
pub struct Channel {
    pub signal: Rc<Signal>,
    pub bit: Option<u32>,
    /// Where a reader finds it: how far from the right of a VCD's value, or in which column or probe.
    pub place: usize,
}

impl Channel {
    pub fn is_whole_signal(&self) -> bool {
        self.signal.range.is_none_or(|(first, last)| first == last)
    }

    /// The signal's name with its scopes, as in `top.lcd.E`.
    fn path(&self) -> String {
        self.signal
            .scopes
            .iter()
            .flat_map(|scope| [scope, "."])
            .chain([&*self.signal.name])
            .collect()
    }

    /// The same with its bit, as in `top.lcd.DB[4]`.
    pub fn full_name(&self) -> String {
        self.bit.map_or_else(|| self.path(), |bit| format!("{}[{bit}]", self.path()))
    }

    /// Whether `name` is the signal's, with or without scopes, in any letter case.
    pub fn is_called(&self, name: &str) -> bool {
        let path = self.path().to_lowercase();
        let scopes = path.strip_suffix(&name.to_lowercase());
        scopes.is_some_and(|scopes| scopes.is_empty() || scopes.ends_with('.'))
    }
}

/// A simulation gives one wire a name in every scope that it passes through.
impl PartialEq for Channel {
    fn eq(&self, other: &Self) -> bool {
        (self.place, &self.signal.id) == (other.place, &other.signal.id)
    }
}

impl fmt::Display for Channel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.signal.name)?;
        self.bit.map_or(Ok(()), |bit| write!(f, "[{bit}]"))
    }
}

/// The channels of a capture. Of a huge header, it keeps only the first and those with wanted names.
pub struct Channels<'a> {
    is_wanted: &'a dyn Fn(&str) -> bool,
    names: Vec<String>,
    pub kept: Vec<Channel>,
}

impl<'a> Channels<'a> {
    pub fn new(is_wanted: &'a dyn Fn(&str) -> bool) -> Self {
        Self { is_wanted, names: Vec::new(), kept: Vec::new() }
    }

    fn admit(&mut self, name: &str) -> bool {
        let count = self.names.len();
        let admitted = count <= LISTED || count < MAX_SIGNALS && (self.is_wanted)(name);
        self.names.extend(admitted.then(|| name.into()));
        admitted
    }

    /// Declares a column or a probe.
    pub fn add_at(&mut self, place: usize, name: &str) {
        if self.admit(name) {
            let signal = Rc::new(Signal { name: name.into(), ..Signal::default() });
            self.kept.push(Channel { signal, bit: None, place });
        }
    }

    /// Declares a VCD's variable, which is in `scopes`.
    pub fn add(&mut self, signal: Signal, scopes: &[String]) {
        if !self.admit(&signal.name) {
            return;
        }
        let signal = Rc::new(Signal { scopes: scopes.to_vec(), ..signal });
        let Some((first, last)) = signal.range else {
            return self.kept.push(Channel { signal, bit: None, place: 0 });
        };
        for bit in (first.min(last)..=first.max(last)).take(MAX_BITS) {
            let place = bit.abs_diff(last) as usize;
            self.kept.push(Channel { signal: signal.clone(), bit: Some(bit), place });
        }
    }

    /// A sentence that lists the signals.
    pub fn listing(&self) -> String {
        let more = if self.names.len() > LISTED { " and more" } else { "" };
        match &self.names[..self.names.len().min(LISTED)] {
            [] => "It declares no signals.".into(),
            names => format!("Its signals are {}{more}.", names.join(", ")),
        }
    }
}

/// Splits `name[7:4]` or `name[3]`.
pub fn split_range(text: &str) -> (&str, Option<(u32, u32)>) {
    let parts =
        text.strip_suffix(']').and_then(|text| text.rsplit_once('[')).and_then(|(name, range)| {
            let (first, last) = range.split_once(':').unwrap_or((range, range));
            Some((name.trim_end(), Some((first.parse().ok()?, last.parse().ok()?))))
        });
    parts.unwrap_or((text, None))
}
