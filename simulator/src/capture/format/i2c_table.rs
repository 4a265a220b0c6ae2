//! The tables of Saleae's I2C analyser, turned back into edges on SCL and SDA.

use std::collections::VecDeque;

use super::Source;
use super::rows::{Layout, Row, Rows};
use super::units::Timeline;
use crate::Error;
use crate::capture::channel::{Channel, Channels};
use crate::capture::sample::{Clock, Reader, Sample};

/// How many rows are read ahead, to learn the table's [`Habits`].
const LOOKAHEAD: usize = 4096;
/// The time between made-up edges: longer than a spike, yet so short that any real byte has room.
const EDGE_NS: u64 = 60;
/// From a row's time to its data byte: room for a start and an address.
const LEAD_NS: u64 = 32 * EDGE_NS;

pub fn is_i2c_table(layout: &Layout) -> bool {
    layout.column(&["address"]).is_some() && layout.column(&["ack", "ack/nak"]).is_some()
}

/// How a table writes bytes. Only an address shows whether `4` is a number or a character.
#[derive(Clone, Copy, Default, PartialEq)]
enum Radix {
    #[default]
    Number,
    Ascii,
}

impl Radix {
    fn of_address(text: &str) -> Self {
        if text.chars().count() == 1 || Self::Number.byte(text).is_none() {
            Self::Ascii
        } else {
            Self::Number
        }
    }

    fn byte(self, text: &str) -> Option<u8> {
        // As in `N (0x4E)`.
        let hex = text.rsplit_once("0x").map(|(_, digits)| digits.trim_end_matches(')'));
        if let Some(digits) = hex {
            return u8::from_str_radix(digits, 16).ok();
        }
        if let Some(digits) = text.strip_prefix("0b") {
            return u8::from_str_radix(&digits.replace(' ', ""), 2).ok();
        }
        match (self, text.as_bytes()) {
            (Self::Number, _) => text.parse().ok(),
            (_, [character]) => Some(*character),
            (_, b"' '" | b"") => Some(b' '),
            (_, b"COMMA") => Some(b','),
            (_, br#""""""#) => Some(b'"'),
            (_, br"\0") => Some(0),
            (_, br"\t") => Some(b'\t'),
            (_, br"\n") => Some(b'\n'),
            (_, br"\r") => Some(b'\r'),
            (_, [b'\\', b'x', ..]) => u8::from_str_radix(&text[2..], 16).ok(),
            _ => text.strip_prefix('\'')?.strip_suffix('\'')?.parse().ok(),
        }
    }
}

/// What a transaction begins with.
#[derive(Clone, Copy, PartialEq)]
struct Target {
    /// Of seven or eight bits.
    address: u8,
    read: bool,
}

/// What a row says.
#[derive(Default)]
struct Event {
    time: u64,
    target: Option<Target>,
    /// Its packet number and target are those of the row before.
    is_same_packet: bool,
    packet_changed: bool,
    data: Option<u8>,
    acknowledged: bool,
}

/// Reads rows of both layouts. Logic 1 has a row for each data byte, with its packet and address.
/// Logic 2 has rows of the types start, address, data and stop.
struct Parser {
    /// The column, and its unit in nanoseconds.
    time: (usize, f64),
    address: usize,
    data: usize,
    read: usize,
    ack: usize,
    kind: Option<usize>,
    packet: Option<usize>,
    timeline: Timeline,
    radix: Radix,
    /// The packet of the row before.
    previous: Option<(Vec<u8>, Target)>,
}

impl Parser {
    fn new(layout: &Layout) -> Result<Self, Error> {
        let missing = |name: &str| Error::new(format!("the I2C table has no column {name:?}"));
        let column = |names: &[&str]| layout.column(names).ok_or_else(|| missing(names[0]));
        Ok(Self {
            time: layout.time_column().ok_or_else(|| missing("time [s]"))?,
            address: column(&["address"])?,
            data: column(&["data"])?,
            read: column(&["read/write", "read"])?,
            ack: column(&["ack/nak", "ack"])?,
            kind: layout.column(&["type"]),
            packet: layout.column(&["packet id"]),
            timeline: Timeline::default(),
            radix: Radix::default(),
            previous: None,
        })
    }

    fn parse(&mut self, row: Row<'_>) -> Result<Event, String> {
        let is = |column, words: &[&str]| {
            let field = row.bytes(column)?;
            Ok::<_, String>(words.iter().any(|word| field.eq_ignore_ascii_case(word.as_bytes())))
        };
        let (has_address, has_data) = match self.kind {
            Some(kind) => (is(kind, &["address"])?, is(kind, &["data"])?),
            None => (!is(self.address, &[""])?, !is(self.data, &[""])?),
        };
        let mut event = Event::default();
        if !has_address && !has_data {
            return Ok(event);
        }
        event.time = self.timeline.place(row.time(self.time.0, self.time.1)?)?;
        event.acknowledged = row.parse(self.ack, "ACK or NAK", |text| truth(text, "ack", "nak"))?;
        if has_address {
            self.radix =
                row.parse(self.address, "an address", |text| Some(Radix::of_address(text)))?;
            let target = Target {
                address: row.parse(self.address, "an address", |text| self.radix.byte(text))?,
                read: row.parse(self.read, "Read or Write", |text| truth(text, "read", "write"))?,
            };
            let packet = self.packet.map(|column| row.bytes(column)).transpose()?;
            let current = packet.map(|packet| (packet.to_vec(), target));
            event.target = Some(target);
            event.is_same_packet = has_data && current.is_some() && current == self.previous;
            event.packet_changed = current
                .as_ref()
                .zip(self.previous.as_ref())
                .is_some_and(|(now, before)| now.0 != before.0);
            self.previous = current;
        }
        if has_data {
            event.data = Some(row.parse(self.data, "a byte", |text| self.radix.byte(text))?);
        }
        Ok(event)
    }
}

fn truth(text: &str, yes: &str, no: &str) -> Option<bool> {
    let text = text.to_ascii_lowercase();
    let is = |words: [&str; 2]| words.iter().any(|word| text.contains(word));
    if is([no, "false"]) || text.contains("missing") {
        Some(false)
    } else {
        is([yes, "true"]).then_some(true)
    }
}

/// What a table does not say about itself, and its first rows show.
struct Habits {
    /// Addresses include the direction bit.
    eight_bit_addresses: bool,
    /// If all rows have one packet number: the pause that has room for an address, and so ends a packet.
    packet_gap: Option<u64>,
}

impl Habits {
    fn of(events: &[Event]) -> Self {
        let targets = || events.iter().filter_map(|event| event.target);
        let to_display = |shift: u8| {
            targets().filter(|to| matches!(to.address >> shift, 0x20..=0x27 | 0x38..=0x3F)).count()
        };
        let has_odd_write = targets().any(|to| to.address % 2 == 1 && !to.read);
        let has_high_address = targets().any(|to| to.address > 0x7F);

        let neighbours = events.windows(2).filter(|pair| pair[1].is_same_packet);
        let byte_ns = neighbours.map(|pair| pair[1].time - pair[0].time).min();
        let is_numbered = events.iter().any(|event| event.packet_changed);
        Self {
            eight_bit_addresses: has_high_address
                || !has_odd_write && to_display(1) > to_display(0),
            packet_gap: byte_ns.filter(|ns| *ns > 0 && !is_numbered).map(|ns| ns.saturating_mul(2)),
        }
    }
}

/// Made-up levels of SCL and SDA, each with its time.
#[derive(Default)]
struct Edges {
    queue: VecDeque<(u64, [bool; 2])>,
    now: u64,
}

impl Edges {
    fn push(&mut self, scl: bool, sda: bool) {
        self.queue.push_back((self.now, [scl, sda]));
        self.now += EDGE_NS;
    }

    fn start(&mut self) {
        for (scl, sda) in [(false, true), (true, true), (true, false), (false, false)] {
            self.push(scl, sda);
        }
    }

    fn byte(&mut self, byte: u8, acknowledged: bool) {
        for sda in (0..8).rev().map(|bit| byte >> bit & 1 == 1).chain([!acknowledged]) {
            for scl in [false, true, false] {
                self.push(scl, sda);
            }
        }
    }
}

pub struct I2cTable<'a> {
    rows: Rows<'a>,
    parser: Parser,
    habits: Habits,
    read_ahead: std::vec::IntoIter<Event>,
    /// The time of the last byte that was drawn.
    last_byte: u64,
    edges: Edges,
}

impl<'a> I2cTable<'a> {
    pub fn open(
        text: Source<'a>,
        layout: &Layout,
        channels: &mut Channels<'_>,
    ) -> Result<Self, Error> {
        channels.add_at(0, "SCL");
        channels.add_at(1, "SDA");
        let mut parser = Parser::new(layout)?;
        // Logic 1 writes the byte 22 as a lone quote.
        let mut rows = Rows::new(text, layout, !layout.is_bare || parser.kind.is_some())?;
        let events = std::iter::from_fn(|| rows.next(|row| parser.parse(row)).transpose());
        let first: Vec<_> = events.take(LOOKAHEAD).collect::<Result<_, _>>()?;
        let (habits, read_ahead) = (Habits::of(&first), first.into_iter());
        Ok(Self { rows, parser, habits, read_ahead, last_byte: 0, edges: Edges::default() })
    }

    fn draw(&mut self, Event { time, target, is_same_packet, data, acknowledged, .. }: Event) {
        let Self { edges, habits, last_byte, .. } = self;
        let goes_on = is_same_packet && habits.packet_gap.is_none_or(|gap| time - *last_byte < gap);
        if let Some(Target { address, read }) = target.filter(|_| !goes_on) {
            let address = if habits.eight_bit_addresses { address & 0xFE } else { address << 1 };
            edges.now = edges.now.max(time);
            edges.start();
            edges.byte(address | u8::from(read), acknowledged || data.is_some());
        }
        if let Some(byte) = data {
            (*last_byte, edges.now) = (time, edges.now.max(time + LEAD_NS));
            edges.byte(byte, acknowledged);
        }
    }
}

impl Reader for I2cTable<'_> {
    fn clock(&self) -> Clock {
        Clock::Bytes
    }

    fn sample_rate(&self) -> Option<f64> {
        None
    }

    fn next(&mut self, lines: &[Channel]) -> Result<Option<Sample>, Error> {
        loop {
            if let Some((time, levels)) = self.edges.queue.pop_front() {
                let mut sample = Sample::default().at(time);
                for (line, channel) in lines.iter().enumerate() {
                    sample.set(line, levels[channel.place].into());
                }
                return Ok(Some(sample));
            }
            let event = match self.read_ahead.next() {
                None => self.rows.next(|row| self.parser.parse(row))?,
                event => event,
            };
            let Some(event) = event else { return Ok(None) };
            self.draw(event);
        }
    }
}
