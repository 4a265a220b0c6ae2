//! Finds a bus's pins among the channels, by the user's choices and by their names.

use std::collections::BTreeMap;

use super::choices::{Choices, selects};
use super::names::{Doubt, Name, split_number};
use super::{is_required, pin_option};
use crate::capture::channel::{Channel, Channels};
use crate::{Bus, Error, Pin};

/// What the names say about one bus.
pub struct Named {
    pub bus: Bus,
    /// In the bus's order.
    pub pins: Vec<(Pin, Option<Channel>)>,
    /// How unusual the names are: 0 if each is the pin's own.
    pub doubt: usize,
    /// Says that two signals could be one pin.
    pub rivalry: Option<Error>,
    /// The data lines that were found by their numbers, whether a pin took them or not.
    numbered: BTreeMap<u32, Channel>,
}

impl Named {
    pub fn find(
        bus: Bus,
        has_reset: bool,
        choices: &Choices,
        channels: &Channels<'_>,
    ) -> Result<Self, Error> {
        let pins = bus.pins(has_reset).into_iter().map(|pin| (pin, None)).collect();
        let mut named = Self { bus, pins, doubt: 0, rivalry: None, numbered: BTreeMap::new() };
        let free: Vec<_> = channels.kept.iter().filter(|channel| !choices.takes(channel)).collect();
        let absent = |signal: &str, pin| {
            Error::new(format!("no signal {signal} fits pin {pin}. {}", channels.listing()))
        };

        for pin in named.open_pins() {
            let Some((role, signal)) = choices.choice(pin) else { continue };
            let called = channels.kept.iter().filter(|channel| selects(signal, channel));
            let channel = named.choose(pin, called).ok_or_else(|| absent(signal, pin))?;
            named.connect(pin, channel);
            named.doubt += Name::new(role).as_control(pin).map_or(0, |doubt| doubt.rank);
        }
        named.find_controls(&free);
        named.find_data(&free, choices.data_bus());
        match (choices.data_bus(), named.missing().last()) {
            (Some(signal), Some(pin @ Pin::D7)) if named.numbered.len() < 4 => {
                Err(absent(signal, *pin))
            }
            _ => Ok(named),
        }
    }

    fn open_pins(&self) -> Vec<Pin> {
        self.pins.iter().filter(|(_, channel)| channel.is_none()).map(|(pin, _)| *pin).collect()
    }

    /// The pins that need a channel and have none.
    pub fn missing(&self) -> Vec<Pin> {
        self.open_pins().into_iter().filter(|pin| is_required(*pin)).collect()
    }

    pub fn connected(&self) -> impl Iterator<Item = &Channel> {
        self.pins.iter().filter_map(|(_, channel)| channel.as_ref())
    }

    /// The channels of its pins, and the numbered lines beside them.
    pub fn channels(&self) -> impl Iterator<Item = &Channel> {
        self.connected().chain(self.numbered.values().take(16))
    }

    fn connect(&mut self, pin: Pin, channel: &Channel) {
        for (_, slot) in self.pins.iter_mut().filter(|(own, _)| *own == pin) {
            *slot = Some(channel.clone());
        }
    }

    /// Of several channels that are equally fit for a pin, the one in the outermost scope.
    fn choose<'a>(
        &mut self,
        pin: Pin,
        mut fit: impl Iterator<Item = &'a Channel> + Clone,
    ) -> Option<&'a Channel> {
        let depth = |channel: &Channel| channel.signal.scopes.len();
        let best = fit.clone().min_by_key(|channel| depth(channel))?;
        if let Some(rival) = fit.find(|other| depth(other) == depth(best) && *other != best) {
            let (a, b) = (best.full_name(), rival.full_name());
            let option = pin_option(&pin.to_string(), &a);
            let message = format!("both {a} and {b} could be {pin}. Choose one, as in {option}");
            self.rivalry.get_or_insert(Error::new(message));
        }
        Some(best)
    }

    /// `flash_cs` or `sys_rst` is not the display's, so a pin that may be missing takes a name with a
    /// prefix only if the required pins have the same.
    fn find_controls(&mut self, free: &[&Channel]) {
        let wires = free.iter().filter(|channel| channel.is_whole_signal());
        let names: Vec<_> =
            wires.map(|channel| (Name::new(&channel.signal.name), *channel)).collect();
        let mut open = self.open_pins();
        open.sort_by_key(|pin| !is_required(*pin));
        for pin in open {
            let prefixes: Vec<_> =
                self.connected().map(|channel| Name::new(&channel.signal.name).prefix).collect();
            let fit = names.iter().filter_map(|(name, channel)| {
                let doubt = name.as_control(pin)?;
                let is_ours =
                    !doubt.is_partial || is_required(pin) || prefixes.contains(&name.prefix);
                is_ours.then_some((doubt, *channel))
            });
            let Some(least) = fit.clone().map(|(doubt, _)| doubt).min() else { continue };
            let best = fit.filter(|(doubt, _)| *doubt == least).map(|(_, channel)| channel);
            if let Some(channel) = self.choose(pin, best) {
                self.connect(pin, channel);
                self.doubt += least.rank;
            }
        }
    }

    /// As many numbered lines as the bus has data pins are those pins, however they are numbered.
    /// Otherwise each pin takes the line with its own number.
    fn find_data(&mut self, free: &[&Channel], vector: Option<&str>) {
        let open: Vec<_> =
            self.open_pins().into_iter().filter(|pin| Pin::DATA.contains(pin)).collect();
        let lines = match vector {
            Some(name) => {
                let bits = free.iter().filter(|channel| channel.is_called(name));
                bits.filter_map(|channel| Some((channel.bit?, *channel))).collect()
            }
            None => data_lines(free),
        };
        let Some(first) = open.first() else { return };
        for (number, _) in &lines {
            let pin = Pin::DATA.get(*number as usize).unwrap_or(first);
            let same =
                lines.iter().filter(|(other, _)| other == number).map(|(_, channel)| *channel);
            if !self.numbered.contains_key(number) {
                let channel = self.choose(*pin, same);
                self.numbered.extend(channel.map(|channel| (*number, channel.clone())));
            }
        }
        let numbers: Vec<_> = self.numbered.keys().copied().collect();
        let is_run = numbers.windows(2).all(|pair| pair[0] + 1 == pair[1]);
        let is_renumbered = is_run && numbers.len() == open.len() && matches!(open.len(), 4 | 8);
        for (index, pin) in open.into_iter().enumerate() {
            let number = if is_renumbered { numbers[index] } else { pin.mask().trailing_zeros() };
            if let Some(channel) = self.numbered.get(&number).cloned() {
                self.connect(pin, &channel);
            }
        }
    }

    /// Whether the way that the numbered lines move suggests that their numbers are the analyser's
    /// own, not the display's. `rest` gives the level of a line that never changes.
    pub fn has_doubtful_numbers(&self, rest: impl Fn(&Channel) -> Option<bool>) -> bool {
        let is_whole_bus = (0..8).all(|number| self.numbered.contains_key(&number));
        let moving: Vec<_> =
            self.numbered.iter().filter(|(_, channel)| rest(channel).is_none()).collect();
        // D0 to D3 of a whole bus only tell 4 bits from 8, and a vector may be wider than the display.
        let has_stray = moving.iter().any(|(number, channel)| {
            let is_used = self.connected().any(|used| used == *channel);
            !(is_used || is_whole_bus && (**number < 4 || !channel.is_whole_signal()))
        });
        // Open inputs of an analyser all rest at one level, unlike the high half of some digits.
        let high: Vec<_> = self.numbered.range(4..8).map(|(_, channel)| rest(channel)).collect();
        let is_high_open = high == [Some(false); 4] || high == [Some(true); 4];
        let is_high_dead = is_high_open || self.bus.is_four_bit() && !high.contains(&None);
        has_stray || is_whole_bus && is_high_dead && !moving.is_empty()
    }

    pub fn disconnect_numbered_lines(&mut self) {
        for (_, slot) in &mut self.pins {
            slot.take_if(|channel| self.numbered.values().any(|numbered| numbered == channel));
        }
    }
}

/// The numbered channels whose name is most surely that of the data bus.
fn data_lines<'a>(free: &[&'a Channel]) -> Vec<(u32, &'a Channel)> {
    let line = |channel: &&'a Channel| {
        let name = &*channel.signal.name;
        let (stem, number) = channel.bit.map(|bit| (name, bit)).or_else(|| split_number(name))?;
        Some((Name::new(stem).as_data()?, number, *channel))
    };
    let lines: Vec<(Doubt, _, _)> = free.iter().filter_map(line).collect();
    let count = |doubt| lines.iter().filter(|(other, ..)| *other == doubt).count();
    let best = lines.iter().map(|(doubt, ..)| *doubt).filter(|doubt| count(*doubt) >= 4).min();
    // Failing four with one stem, names such as D4 and DB5 may be mixed.
    let is_best = |doubt: Doubt| best.map_or(!doubt.is_partial, |best| doubt == best);
    lines
        .iter()
        .filter(|(doubt, ..)| is_best(*doubt))
        .map(|(_, number, channel)| (*number, *channel))
        .collect()
}
