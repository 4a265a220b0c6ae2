//! The HD44780 family: bus cycles, nibble phase and the busy time.

mod instructions;
mod picture;
mod rom;

pub use rom::meaning;

use crate::Rule;
use crate::log::{Log, Nanos};
use crate::module::Character;

/// What decides the picture, apart from RAM.
#[derive(Clone, Debug, Default)]
pub struct Registers {
    four_bit: bool,
    two_lines: bool,
    tall_font: bool,
    pub display_on: bool,
    cursor: bool,
    blink: bool,
    decrement: bool,
    shift_on_write: bool,
    /// How far the display is shifted to the left.
    shift: usize,
}

/// The first half of a byte on a 4-bit bus.
#[derive(Clone, Copy)]
struct Half {
    bits: u8,
    lost: bool,
}

/// How far the init sequence has come.
#[derive(Default)]
struct History {
    writes: u64,
    /// 8-bit function sets in a row, from power-on.
    wakes: u64,
    last_was_function_set: bool,
    /// Data was written since the data length last changed.
    in_use: bool,
}

pub struct Hd44780 {
    glass: Character,
    serial: bool,
    khz: u32,
    pub registers: Registers,
    address: u8,
    /// A capture began late, and has not set the address yet.
    is_address_assumed: bool,
    in_cgram: bool,
    /// What a data read returns.
    data_register: u8,
    half: Option<Half>,
    /// When the last accepted access came, how long it takes, and what it was.
    started: Option<u64>,
    execution_ns: u64,
    activity: &'static str,
    history: History,
    ddram: [u8; 128],
    cgram: [u8; 64],
    /// DDRAM that was given text which the glass has not shown yet.
    unseen: [bool; 128],
}

impl Hd44780 {
    pub fn new(glass: Character, serial: bool, khz: u32) -> Self {
        Self {
            glass,
            serial,
            khz,
            registers: Registers::default(),
            address: 0,
            is_address_assumed: false,
            in_cgram: false,
            data_register: 0,
            half: None,
            started: None,
            execution_ns: 0,
            activity: "",
            history: History::default(),
            ddram: [b' '; 128],
            cgram: [0; 64],
            unseen: [false; 128],
        }
    }

    pub fn ram_mut(&mut self) -> impl Iterator<Item = &mut u8> {
        self.ddram.iter_mut().chain(&mut self.cgram)
    }

    pub fn power_on_reset(&mut self) {
        *self = Self { cgram: self.cgram, ..Self::new(self.glass, self.serial, self.khz) };
    }

    #[cfg(feature = "replay")]
    pub fn assume_running(&mut self, four_bit: bool, half_done: bool) {
        *self = Self::new(self.glass, self.serial, self.khz);
        let two_lines = self.glass.rows > 1 || self.glass.split;
        self.registers =
            Registers { four_bit, two_lines, display_on: true, ..Registers::default() };
        self.half = half_done.then_some(Half { bits: 0, lost: true });
        self.is_address_assumed = true;
        // Past the writes whose waits are checked.
        self.history.writes = 3;
    }

    pub fn write(&mut self, rs: bool, pins: u8, log: &mut Log) {
        let (byte, lost) = match self.half.take() {
            Some(Half { bits, lost }) => (bits | pins >> 4, lost),
            None if self.registers.four_bit => {
                self.half = Some(Half { bits: pins & 0xF0, lost: self.refuses(log) });
                return;
            }
            None => (pins, self.refuses(log)),
        };
        if lost {
            return;
        }
        let function_set = !rs && byte >> 5 == 1;
        self.check_init_waits(function_set && byte & 0x10 != 0, log);
        if rs {
            self.write_data(byte, log);
            self.start("a data write", self.glass.data_ns, log);
        } else {
            self.instruction(byte, log);
            match byte {
                1 => self.start("Clear", self.glass.clear_ns, log),
                2 | 3 => self.start("Home", self.glass.clear_ns, log),
                _ => self.start("an instruction", self.glass.instruction_ns, log),
            }
        }
        self.history.last_was_function_set = function_set;
    }

    fn start(&mut self, activity: &'static str, nominal_ns: u64, log: &Log) {
        self.execution_ns = nominal_ns * u64::from(self.glass.khz) / u64::from(self.khz);
        (self.started, self.activity) = (Some(log.now), activity);
    }

    /// Whether an access comes too early, which is reported.
    fn refuses(&self, log: &mut Log) -> bool {
        let Some(seen) = log.sooner_than(self.started, self.execution_ns) else { return false };
        log.report(Rule::Busy, self.activity, || {
            let cure = if self.serial {
                "Wait longer between bytes; on I2C, lower the clock or send one byte a transaction."
            } else {
                "Wait longer, or poll the busy flag."
            };
            format!(
                "an access came {} after {}, which takes {} at {} kHz, and is lost. {cure}",
                Nanos(seen),
                self.activity,
                Nanos(self.execution_ns),
                self.khz
            )
        });
        true
    }

    fn check_init_waits(&mut self, wake: bool, log: &mut Log) {
        const WAKE: &str =
            "Without it, a module whose own power-on reset failed stays out of step.";
        let History { writes, wakes, .. } = self.history;
        match writes {
            0 => {
                let limit = if self.serial { 40_000_000 } else { 15_000_000 };
                let cure = "If time 0 is power-on, wait 50 ms before the first write.";
                log.require(
                    Rule::ShortWait,
                    "the time before the first write",
                    Some(0),
                    limit,
                    cure,
                );
            }
            _ if wakes != writes => {}
            1 if self.serial => log.require(
                Rule::ShortWait,
                "the wait after the function set",
                self.started,
                100_000,
                WAKE,
            ),
            1 if wake => log.require(
                Rule::ShortWait,
                "the wait after the first function set",
                self.started,
                4_100_000,
                WAKE,
            ),
            2 if wake => log.require(
                Rule::ShortWait,
                "the wait after the second function set",
                self.started,
                100_000,
                WAKE,
            ),
            _ => {}
        }
        self.history.wakes += u64::from(wake && wakes == writes);
        self.history.writes += 1;
    }

    pub fn output(&self, rs: bool, now: u64) -> u8 {
        let busy = self.started.is_some_and(|started| now - started < self.execution_ns);
        let byte = if rs { self.data_register } else { u8::from(busy) << 7 | self.address };
        if self.half.is_some() { byte << 4 } else { byte }
    }

    /// A capture's own busy flag counts for more than the nominal oscillator.
    pub fn observe_status(&mut self, pins: u8) {
        if self.half.is_none() && pins & 0x80 == 0 {
            self.execution_ns = 0;
        }
    }

    pub fn end_read(&mut self, rs: bool, log: &mut Log) {
        if self.registers.four_bit && self.half.take().is_none() {
            self.half = Some(Half { bits: 0, lost: false });
        } else if rs && self.history.writes > 0 && !self.refuses(log) {
            self.step(!self.registers.decrement);
            self.fetch();
            self.start("a data read", self.glass.data_ns, log);
        }
    }

    pub fn diagnose(&self, log: &mut Log) {
        if !self.registers.display_on {
            log.report(Rule::DisplayOff, "", || {
                "the glass is blank: the display is off. Send 0C.".into()
            });
        }
        if let Some(first) = self.unseen.iter().position(|unseen| *unseen) {
            log.report(Rule::OffScreen, "", || {
                let count = self.unseen.iter().filter(|unseen| **unseen).count();
                format!(
                    "{count} character(s) went to DDRAM that the glass does not show, the first to {first:02X}. \
                     The controller does not wrap after {} columns: set the address (C0 for the second row).",
                    self.glass.columns
                )
            });
        }
        if self.half.is_some() {
            log.report(Rule::StrayByte, "half", || {
                "the traffic ends after half a byte. If the text is garbage, a strobe was lost: send nibbles 3, 3, 3, 2 and init again.".into()
            });
        }
    }
}
