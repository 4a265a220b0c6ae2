//! The port expanders of the backpacks.

use super::{Change, Parallel};
use crate::log::Log;
use crate::model::Model;
use crate::module::ParallelLimits;
use crate::pin::{DATA, DC, E, Levels, RW};
use crate::{Bus, PinMap, Rule};

/// MCP23008 registers.
const IODIR: usize = 0x00;
const IOCON: usize = 0x05;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
const SEQOP: u8 = 0x20;

const D4_TO_D7: [u8; 4] = [0x10, 0x20, 0x40, 0x80];

fn is_high(port: u8, pin: u8) -> bool {
    port >> pin & 1 == 1
}

pub struct Expander {
    bus: Bus,
    pins: PinMap,
    display: Parallel,
    port: u8,
    registers: [u8; 11],
    pointer: usize,
    /// IOCON was set before a capture began, surely so that a burst stays on the port.
    is_mode_assumed: bool,
}

impl Expander {
    /// A PCF8574 starts with all pins high. An MCP23008's start as inputs, which count as low.
    pub fn new(bus: Bus, pins: PinMap) -> Self {
        let mut registers = [0; 11];
        registers[IODIR] = 0xFF;
        let port = if bus == Bus::Pcf8574 { 0xFF } else { 0 };
        Self {
            bus,
            pins,
            display: Parallel::new(bus, ParallelLimits::NONE),
            port,
            registers,
            pointer: 0,
            is_mode_assumed: false,
        }
    }

    /// Takes it as set up for the display, for a capture that begins late.
    #[cfg(feature = "replay")]
    pub fn assume_ready(&mut self) {
        let light = self.pins.backlight.map_or(0, |(pin, on)| u8::from(on) << pin);
        (self.port, self.registers[OLAT], self.registers[IODIR]) = (light, light, 0);
        self.is_mode_assumed = true;
    }

    pub fn backlight(&self) -> bool {
        self.pins.backlight.is_none_or(|(pin, on)| is_high(self.port, pin) == on)
    }

    /// The display's pins when the port is at `port`. D0 to D3 are not wired, and read as high.
    fn display_pins(&self, port: u8) -> Levels {
        let PinMap { rs, rw, e, data, .. } = self.pins;
        let control = [(rs, DC), (e, E)].into_iter().chain(rw.map(|rw| (rw, RW)));
        let wires = control.chain(data.into_iter().zip(D4_TO_D7.map(Levels::from)));
        wires.filter(|(pin, _)| is_high(port, *pin)).fold(0x0F, |levels, (_, mask)| levels | mask)
    }

    /// The byte at `index` of an I2C write.
    pub fn write(&mut self, index: u64, byte: u8, model: &mut Model, log: &mut Log) {
        if self.bus == Bus::Pcf8574 {
            self.set_port(byte, model, log);
        } else if index == 0 {
            self.pointer = byte.into();
        } else {
            self.is_mode_assumed &= self.pointer != IOCON;
            if let Some(register) = self.register() {
                *register = byte;
            }
            self.advance();
            self.set_port(self.registers[OLAT] & !self.registers[IODIR], model, log);
        }
    }

    /// The next byte of an I2C read.
    pub fn read(&mut self, model: &Model, now: u64) -> u8 {
        if self.bus == Bus::Pcf8574 {
            let driven = self.display.output(self.display_pins(self.port), model, now);
            let wires = self.pins.data.into_iter().zip(D4_TO_D7);
            let low = wires.filter(|(_, mask)| driven.is_some_and(|byte| byte & mask == 0));
            return low.fold(self.port, |port, (pin, _)| port & !(1 << pin));
        }
        let byte = self.register().map_or(0, |register| *register);
        self.advance();
        byte
    }

    /// A byte of an I2C read, as it was on the wire.
    pub fn observe(&self, port: u8, model: &mut Model) {
        let pins = self.display_pins(self.port);
        if pins & (E | RW) == E | RW && is_high(self.port, self.pins.data[3]) {
            model.observe(pins & DC != 0, self.display_pins(port) as u8);
        }
    }

    fn register(&mut self) -> Option<&mut u8> {
        self.registers.get_mut(if self.pointer == GPIO { OLAT } else { self.pointer })
    }

    fn advance(&mut self) {
        let stays = self.is_mode_assumed && matches!(self.pointer, GPIO | OLAT);
        if self.registers[IOCON] & SEQOP == 0 && !stays {
            self.pointer = (self.pointer + 1) % self.registers.len();
        }
    }

    fn set_port(&mut self, port: u8, model: &mut Model, log: &mut Log) {
        let before = self.display_pins(self.port);
        self.port = port;
        let change = Change { before, after: self.display_pins(port) };
        let ends_write = change.fell(E) && before & RW == 0;
        if change.rose(E) && change.changed(DC | RW) || ends_write && change.changed(DC | RW | DATA)
        {
            log.report(Rule::ExpanderEdge, "", || {
                "E changed in the same expander write as RS, R/W or (when falling) the data, which leaves no set-up or hold \
                 time. It usually works; a write of its own for E is safer."
                    .into()
            });
        }
        self.display.sample(change, model, log);
    }
}
