//! The port expanders of the two backpacks.

use super::{Change, Parallel};
use crate::finding::Log;
use crate::model::Model;
use crate::module::ParallelLimits;
use crate::pin::{DATA, DC, E, Levels, RW};
use crate::{Bus, Rule};

/// MCP23008 registers.
const IODIR: usize = 0x00;
const IOCON: usize = 0x05;
const GPIO: usize = 0x09;
const OLAT: usize = 0x0A;
const SEQOP: u8 = 0x20;

pub struct Expander {
    bus: Bus,
    display: Parallel,
    port: u8,
    registers: [u8; 11],
    pointer: usize,
}

impl Expander {
    /// A PCF8574 starts with all pins high. An MCP23008's start as inputs, which count as low.
    pub fn new(bus: Bus) -> Self {
        let mut registers = [0; 11];
        registers[IODIR] = 0xFF;
        let port = if bus == Bus::Pcf8574 { 0xFF } else { 0 };
        Self { bus, display: Parallel::new(bus, ParallelLimits::NONE), port, registers, pointer: 0 }
    }

    pub fn backlight(&self) -> bool {
        self.port & if self.bus == Bus::Pcf8574 { 0x08 } else { 0x80 } != 0
    }

    fn display_pins(&self) -> Levels {
        let pin = |bit: u8, pin: Levels| if self.port >> bit & 1 == 1 { pin } else { 0 };
        let (control, data) = match self.bus {
            Bus::Pcf8574 => (pin(0, DC) | pin(1, RW), self.port),
            _ => (pin(1, DC), self.port << 1),
        };
        control | pin(2, E) | Levels::from(data | 0x0F)
    }

    /// The byte at `index` of an I2C write.
    pub fn write(&mut self, index: u64, byte: u8, model: &mut Model, log: &mut Log) {
        if self.bus == Bus::Pcf8574 {
            self.set_port(byte, model, log);
        } else if index == 0 {
            self.pointer = byte.into();
        } else {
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
            return self.port
                & self
                    .display
                    .output(self.display_pins(), model, now)
                    .map_or(0xFF, |byte| byte | 0x0F);
        }
        let byte = self.register().map_or(0, |register| *register);
        self.advance();
        byte
    }

    /// A byte of an I2C read, as it was on the wire.
    pub fn observe(&self, port: u8, model: &mut Model) {
        let pins = self.display_pins();
        if pins & (E | RW) == E | RW && self.port & 0x80 != 0 {
            model.observe(pins & DC != 0, port);
        }
    }

    fn register(&mut self) -> Option<&mut u8> {
        self.registers.get_mut(if self.pointer == GPIO { OLAT } else { self.pointer })
    }

    fn advance(&mut self) {
        if self.registers[IOCON] & SEQOP == 0 {
            self.pointer = (self.pointer + 1) % self.registers.len();
        }
    }

    fn set_port(&mut self, port: u8, model: &mut Model, log: &mut Log) {
        let before = self.display_pins();
        self.port = port;
        let change = Change { before, after: self.display_pins() };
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
