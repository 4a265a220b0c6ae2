//! I2C, to a controller's own port or to an expander.

use super::Change;
use super::expander::Expander;
use crate::Rule::{self, BusMargin, BusTiming};
use crate::log::Log;
use crate::model::Model;
use crate::pin::{SCL, SDA};
use crate::{Bus, PinMap};

const SLOWER: &str = "Lower the I2C clock.";

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    /// No transaction, or one for another chip.
    #[default]
    Idle,
    Address,
    /// With the number of bytes so far.
    Write(u64),
    Read,
}

/// When each thing last happened.
#[derive(Default)]
struct Times {
    rise: Option<u64>,
    fall: Option<u64>,
    data: Option<u64>,
    start: Option<u64>,
    stop: Option<u64>,
}

pub struct I2c {
    bus: Bus,
    /// Fixed, or else the first possible one that is acknowledged.
    pub address: Option<u8>,
    pub expander: Option<Expander>,
    state: State,
    last: Times,
    byte: u8,
    bits: u8,
    /// The control byte that applies to the next byte.
    control: Option<u8>,
    /// A bit for each address that has been sent.
    pub called: u128,
    /// The bytes that came under something which is no control byte.
    pub unframed_bytes: usize,
}

impl I2c {
    pub fn new(bus: Bus, address: Option<u8>, pins: PinMap) -> Self {
        let expander = bus.is_backpack().then(|| Expander::new(bus, pins));
        Self {
            bus,
            address,
            expander,
            state: State::Idle,
            last: Times::default(),
            byte: 0,
            bits: 0,
            control: None,
            called: 0,
            unframed_bytes: 0,
        }
    }

    fn answers_to(&self, address: u8) -> bool {
        self.address.map_or_else(
            || match self.bus {
                Bus::Pcf8574 => matches!(address, 0x20..=0x27 | 0x38..=0x3F),
                Bus::Mcp23008 => matches!(address, 0x20..=0x27),
                _ => matches!(address, 0x3C..=0x3F),
            },
            |own| own == address,
        )
    }

    /// Whether the module acknowledges the byte that was just clocked in. The controllers cannot be read.
    pub fn acknowledges(&self) -> bool {
        match self.state {
            State::Address => {
                self.answers_to(self.byte >> 1) && (self.byte & 1 == 0 || self.expander.is_some())
            }
            state => state != State::Idle,
        }
    }

    /// Checks a limit of the controllers' 400 kHz table. For the expanders only the clock is known.
    fn require(&self, what: &'static str, since: Option<u64>, limit: u64, log: &mut Log) {
        if self.expander.is_none() && self.state != State::Idle {
            log.require(BusTiming, what, since, limit, SLOWER);
        }
    }

    /// SDA changing in the same sample as SCL is data, not a start or a stop.
    pub fn sample(&mut self, change: Change, model: &mut Model, log: &mut Log) {
        let now = Some(log.now);
        if change.changed(SDA) && change.before & change.after & SCL != 0 {
            return self.start_or_stop(change.fell(SDA), log);
        }
        if change.changed(SDA) {
            self.last.data = now;
        }
        if change.fell(SCL) {
            self.require("the high time of SCL", self.last.rise, 600, log);
            self.require("the hold time of a start", self.last.start, 600, log);
            self.last.fall = now;
        }
        if change.rose(SCL) && self.state != State::Idle {
            self.check_clock(log);
            self.last.rise = now;
            let high = change.after & SDA != 0;
            self.bits = (self.bits + 1) % 9;
            if self.bits > 0 {
                self.byte = self.byte << 1 | u8::from(high);
            } else {
                self.receive(!high, model, log);
            }
        }
    }

    fn start_or_stop(&mut self, start: bool, log: &mut Log) {
        let what =
            if start { "the set-up time of a repeated start" } else { "the set-up time of a stop" };
        self.require(what, self.last.rise, 600, log);
        if start && self.expander.is_none() {
            log.require(
                BusMargin,
                "the free time between a stop and a start",
                self.last.stop,
                1300,
                "Pause between transactions.",
            );
        }
        let now = Some(log.now);
        self.last = if start {
            Times { start: now, ..Times::default() }
        } else {
            Times { stop: now, ..Times::default() }
        };
        self.state = if start { State::Address } else { State::Idle };
        (self.bits, self.control) = (0, None);
    }

    fn check_clock(&self, log: &mut Log) {
        let period = if self.bus == Bus::Mcp23008 { 588 } else { 2500 };
        log.require(BusTiming, "the period of SCL", self.last.rise, period, SLOWER);
        if self.bus == Bus::Pcf8574 {
            let cure = "The PCF8574 is rated for 100 kHz, though often run at 400.";
            log.require(BusMargin, "the period of SCL", self.last.rise, 10_000, cure);
        }
        self.require("the low time of SCL", self.last.fall, 1300, log);
        self.require("the set-up time of SDA", self.last.data, 100, log);
    }

    fn receive(&mut self, acknowledged: bool, model: &mut Model, log: &mut Log) {
        let byte = self.byte;
        log.nibbles += 2;
        if self.state == State::Address {
            self.called |= 1 << (byte >> 1);
        }
        self.state = match self.state {
            State::Address if !acknowledged => {
                log.report(Rule::NoAcknowledge, "", || {
                    format!("nothing acknowledged address {:#04X} (7-bit). Unless this is a bus scan, check the address straps, the pull-ups and the supply.", byte >> 1)
                });
                State::Idle
            }
            State::Address if !self.answers_to(byte >> 1) => State::Idle,
            State::Address => {
                self.address = Some(byte >> 1);
                if byte & 1 == 0 { State::Write(0) } else { State::Read }
            }
            State::Write(index) => {
                match &mut self.expander {
                    Some(expander) => expander.write(index, byte, model, log),
                    None => self.write_controller(byte, model, log),
                }
                State::Write(index + 1)
            }
            State::Read => {
                self.expander.iter().for_each(|expander| expander.observe(byte, model));
                State::Read
            }
            State::Idle => State::Idle,
        };
    }

    /// In a control byte, bit 7 says that another follows after one byte, and bit 6 is A0.
    fn write_controller(&mut self, byte: u8, model: &mut Model, log: &mut Log) {
        if let Some(control) = self.control {
            self.unframed_bytes += usize::from(control & 0x3F != 0);
            model.write(control & 0x40 != 0, byte, log);
            self.control = (control & 0x80 == 0).then_some(control);
            return;
        }
        if byte & 0x3F != 0 {
            log.report(Rule::StrayByte, "control", || {
                format!("{byte:02X} came where a control byte belongs. After each start and address, send 00 for commands or 40 for data.")
            });
        }
        self.control = Some(byte);
    }
}
