//! Decides which signal of a capture is which pin.

use crate::pin::{CS, DATA, Levels, RD, RST, RW};
use crate::{Bus, Error, Pin};

/// Names of the data bus as a vector, and prefixes of its single pins.
const DATA_NAMES: [&str; 4] = ["d", "db", "data", "databus"];
/// How many names a message lists, and how many signals are kept as possible pins.
const LISTED: usize = 40;
const MAX_CANDIDATES: usize = 512;

/// A pin's names, the most certain first.
fn names(pin: Pin) -> Vec<String> {
    let names: &[&str] = match pin {
        Pin::Cs => &["cs", "csb", "csn", "ncs", "ss", "nss"],
        Pin::Sck => &["sck", "sclk", "scl", "clk"],
        Pin::Mosi => &["mosi", "sid", "si", "sdi", "copi", "sda"],
        Pin::Dc => &["dc", "a0", "rs"],
        Pin::Rs => &["rs", "dc", "a0"],
        Pin::Scl => &["scl", "sclk", "sck"],
        Pin::Sda => &["sda"],
        Pin::Wr => &["wr", "rwwr", "wrn", "nwr"],
        Pin::Rd => &["rd", "erd", "rdn", "nrd"],
        Pin::Rw => &["rw", "rwwr"],
        Pin::E => &["e", "erd", "en"],
        Pin::Rst => &["rst", "rstb", "rstn", "nrst"],
        data => {
            return DATA_NAMES
                .iter()
                .map(|name| format!("{name}{}", data.mask().trailing_zeros()))
                .collect();
        }
    };
    names.iter().map(|name| name.to_string()).collect()
}

/// The others count as tied for writing when they are missing.
fn is_required(pin: Pin) -> bool {
    pin.mask() & (CS | RW | RD | RST) == 0
}

/// `LCD_R/W` as `rw`.
fn plain(name: &str) -> String {
    let name: String =
        name.chars().filter(char::is_ascii_alphanumeric).map(|c| c.to_ascii_lowercase()).collect();
    name.strip_prefix("lcd").unwrap_or(&name).into()
}

/// Splits `name[7:4]` or `name[3]`.
fn split_range(text: &str) -> (&str, Option<(u32, u32)>) {
    let parts =
        text.strip_suffix(']').and_then(|text| text.rsplit_once('[')).and_then(|(name, range)| {
            let (first, last) = range.split_once(':').unwrap_or((range, range));
            Some((name.trim_end(), Some((first.parse().ok()?, last.parse().ok()?))))
        });
    parts.unwrap_or((text, None))
}

pub struct Signal {
    id: String,
    name: String,
    /// The numbers of its first and last bit as a value is written.
    range: Option<(u32, u32)>,
    width: u32,
    path: String,
    depth: usize,
}

impl Signal {
    /// From the words of a `$var`.
    pub fn parse(words: &[String]) -> Option<Self> {
        let [_, width, id, reference @ ..] = words else { return None };
        let reference = reference.join(" ");
        let (name, range) = split_range(&reference);
        let width =
            width.parse().ok().filter(|width| *width > 0 && name.len() + id.len() <= 1000)?;
        Some(Self {
            id: id.clone(),
            name: name.into(),
            range,
            width,
            path: String::new(),
            depth: 0,
        })
    }

    /// How far from the right of a value a numbered bit is.
    fn place_of(&self, bit: u32) -> Option<u32> {
        let (first, last) = self.range.unwrap_or((self.width - 1, 0));
        (first.min(last)..=first.max(last)).contains(&bit).then(|| bit.abs_diff(last))
    }

    /// As a data bus, the place of a pin. Four bits on a 4-bit bus are D4 to D7 however numbered.
    fn place_of_data(&self, pin: Pin, bus: Bus) -> Option<u32> {
        let bit = (pin.mask() & DATA).checked_ilog2()?;
        let renumbered =
            (bus == Bus::Gpio4 && self.width == 4).then(|| self.place_of(bit - 4)).flatten();
        self.place_of(bit).or(renumbered).filter(|_| self.width > 1 || self.range.is_some())
    }

    fn is_called(&self, name: &str) -> bool {
        let (path, name) = (self.path.to_lowercase(), name.to_lowercase());
        path.strip_suffix(&name).is_some_and(|scopes| scopes.is_empty() || scopes.ends_with('.'))
    }
}

/// A pin, and where its level is in a signal's values.
pub struct Tap {
    pub id: Vec<u8>,
    pub place: usize,
    pub pin: Levels,
}

pub struct Signals {
    bus: Bus,
    pins: Vec<(Pin, Vec<String>)>,
    /// From `--pin`: the role, as `plain` gives it, and the signal.
    chosen: Vec<(String, String)>,
    candidates: Vec<Signal>,
    found: Vec<String>,
}

impl Signals {
    pub fn new(bus: Bus, has_reset: bool, chosen: &[(String, String)]) -> Result<Self, Error> {
        let pins: Vec<_> = bus.pins(has_reset).into_iter().map(|pin| (pin, names(pin))).collect();
        let has_data = pins.iter().any(|(pin, _)| *pin == Pin::D7);
        for (role, _) in chosen {
            let known = pins.iter().any(|(_, names)| names.contains(&plain(role)));
            if !(known || has_data && DATA_NAMES.contains(&&*plain(role))) {
                let roles: Vec<_> = pins.iter().map(|(pin, _)| pin.to_string()).collect();
                return Err(Error::new(format!(
                    "bus {bus} has no pin {role}; it has {}",
                    roles.join(", ")
                )));
            }
        }
        let chosen = chosen.iter().map(|(role, signal)| (plain(role), signal.clone())).collect();
        Ok(Self { bus, pins, chosen, candidates: Vec::new(), found: Vec::new() })
    }

    /// Keeps a declared signal only if it could be a pin, so that a huge header costs no memory.
    pub fn offer(&mut self, signal: Option<Signal>, scopes: &[String]) {
        let Some(mut signal) = signal else { return };
        if self.found.len() <= LISTED {
            self.found.push(signal.name.clone());
        }
        let (name, lowercase) = (plain(&signal.name), signal.name.to_lowercase());
        let possible = DATA_NAMES.contains(&&*name)
            || self.pins.iter().any(|(_, names)| names.contains(&name))
            || self
                .chosen
                .iter()
                .any(|(_, chosen)| split_range(chosen).0.to_lowercase().ends_with(&lowercase));
        if possible && self.candidates.len() < MAX_CANDIDATES {
            signal.path =
                scopes.iter().flat_map(|scope| [scope, "."]).chain([&*signal.name]).collect();
            signal.depth = scopes.len();
            self.candidates.push(signal);
        }
    }

    /// The signals that could be a pin, each with its place and how uncertain it is.
    fn matches(&self, pin: Pin, names: &[String]) -> Result<Vec<(usize, &Signal, u32)>, Error> {
        let is_data = pin.mask() & DATA != 0;
        let single = self.chosen.iter().rfind(|(role, _)| names.contains(role));
        let whole = self.chosen.iter().rfind(|(role, _)| is_data && DATA_NAMES.contains(&&**role));
        if let Some((_, wanted)) = single.or(whole) {
            let (name, range) = split_range(wanted);
            let place = |signal: &Signal| match (single, range) {
                (None, _) => signal.place_of_data(pin, self.bus),
                (_, Some((bit, _))) => signal.place_of(bit),
                _ => (signal.width == 1).then_some(0),
            };
            let called = self.candidates.iter().filter(|signal| signal.is_called(name));
            let matches: Vec<_> =
                called.filter_map(|signal| Some((0, signal, place(signal)?))).collect();
            if matches.is_empty() {
                return Err(Error::new(format!(
                    "no signal {wanted} fits pin {pin}. {}",
                    self.listing()
                )));
            }
            return Ok(matches);
        }
        let taken =
            |signal: &&Signal| self.chosen.iter().any(|(_, chosen)| signal.is_called(chosen));
        let rank = |signal: &Signal| {
            let name = plain(&signal.name);
            match names.iter().position(|known| *known == name) {
                Some(rank) => (signal.width == 1).then_some((rank, 0)),
                None => {
                    let rank = names.len() + DATA_NAMES.iter().position(|known| *known == name)?;
                    Some((rank, signal.place_of_data(pin, self.bus)?))
                }
            }
        };
        let free = self.candidates.iter().filter(|signal| !taken(signal));
        Ok(free
            .filter_map(|signal| rank(signal).map(|(rank, place)| (rank, signal, place)))
            .collect())
    }

    fn listing(&self) -> String {
        let more = if self.found.len() > LISTED { " and more" } else { "" };
        match &self.found[..self.found.len().min(LISTED)] {
            [] => "It declares no signals.".into(),
            found => format!("Its signals are {}{more}.", found.join(", ")),
        }
    }

    /// Of several signals with a pin's name, the one in the outermost scope is taken.
    /// `buses` are those that the module could also be on.
    pub fn taps(&self, buses: &[Bus]) -> Result<Vec<Tap>, Error> {
        let (mut taps, mut missing) = (Vec::new(), Vec::new());
        for (pin, names) in &self.pins {
            let mut matches = self.matches(*pin, names)?;
            matches.sort_by_key(|(rank, signal, _)| (*rank, signal.depth));
            let Some((rank, best, place)) = matches.first() else {
                missing.extend(is_required(*pin).then(|| pin.to_string()));
                continue;
            };
            let rival = matches.iter().find(|(other_rank, other, _)| {
                (other_rank, other.depth) == (rank, best.depth) && other.id != best.id
            });
            if let Some((_, rival, _)) = rival {
                let (a, b) = (&best.path, &rival.path);
                return Err(Error::new(format!(
                    "both {a} and {b} could be {pin}. Choose one, as in --pin {pin}={a}"
                )));
            }
            taps.push(Tap {
                id: best.id.clone().into_bytes(),
                place: *place as usize,
                pin: pin.mask(),
            });
        }
        let Some(first) = missing.first() else { return Ok(taps) };
        let has = |pin: Pin| {
            !is_required(pin) || self.found.iter().any(|name| plain(name) == names(pin)[0])
        };
        let fitting: Vec<_> = buses
            .iter()
            .filter(|bus| bus.pins(false).into_iter().all(has))
            .map(|bus| format!("--bus {bus}"))
            .collect();
        let other_bus = if fitting.is_empty() {
            String::new()
        } else {
            format!(" They fit {}.", fitting.join(" or "))
        };
        let unused = self
            .found
            .iter()
            .find(|name| !self.candidates.iter().any(|signal| signal.name == **name));
        Err(Error::new(format!(
            "bus {} needs {}, and no signal has that name. {}{other_bus} To say which signal is which pin, write --pin {first}={:?}.",
            self.bus,
            missing.join(", "),
            self.listing(),
            unused.map_or("SIGNAL", String::as_str),
        )))
    }
}
