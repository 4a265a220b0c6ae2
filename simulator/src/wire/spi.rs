//! SPI: MSB first, sampled on the rising edge.

use super::Change;
use crate::Rule::{self, BusTiming};
use crate::log::Log;
use crate::model::Model;
use crate::module::SpiLimits;
use crate::pin::{CS, DC, MOSI, RST, SCK};

const SLOWER: &str = "Lower the SPI clock.";
const MODE: &str = "Use SPI mode 3 or 0, or lower the clock.";

/// When each thing last happened.
#[derive(Default)]
struct Times {
    rise: Option<u64>,
    fall: Option<u64>,
    byte: Option<u64>,
    data: Option<u64>,
    address: Option<u64>,
    select: Option<u64>,
}

pub struct Spi {
    limits: SpiLimits,
    last: Times,
    byte: u8,
    bits: u8,
    /// The rest of a byte or burst that began before a capture did.
    pub clocks_to_ignore: usize,
}

impl Spi {
    pub fn new(limits: SpiLimits) -> Self {
        Self { limits, last: Times::default(), byte: 0, bits: 0, clocks_to_ignore: 0 }
    }

    /// What changes in the same sample as the clock counts as set up before it.
    pub fn sample(&mut self, change: Change, model: &mut Model, log: &mut Log) {
        let (now, limits) = (Some(log.now), self.limits);
        let selected = change.before & change.after & CS == 0;
        if change.changed(MOSI) {
            log.require(BusTiming, "the hold time of MOSI", self.last.rise, limits.data.1, MODE);
            self.last.data = now;
        }
        if change.changed(DC) {
            let cure = "Let the transfer finish before changing the pin.";
            log.require(
                BusTiming,
                "the hold time of DC (A0, RS)",
                self.last.byte,
                limits.address.1,
                cure,
            );
            self.last.address = now;
        }
        if change.rose(RST) {
            self.bits = 0;
        }
        if change.fell(CS) {
            self.last.select = now;
        }
        if selected && change.fell(SCK) {
            log.require(BusTiming, "the high time of SCK", self.last.rise, limits.pulse, SLOWER);
            self.last.fall = now;
        }
        if selected && change.rose(SCK) {
            self.clock_in(change, model, log);
        }
        if change.rose(CS) {
            log.require(
                BusTiming,
                "the hold time of CS",
                self.last.rise,
                limits.select.1,
                "Wait before raising CS.",
            );
            let bits = std::mem::take(&mut self.bits);
            if bits > 0 {
                log.report(Rule::StrayByte, "bits", || {
                    format!("CS rose after {bits} bits of a byte, which is lost. Send 8-bit words, and let the transfer finish before raising CS.")
                });
            }
            (self.last.rise, self.last.fall) = (None, None);
            model.deselect(log);
        }
    }

    fn clock_in(&mut self, change: Change, model: &mut Model, log: &mut Log) {
        let (last, limits) = (&mut self.last, self.limits);
        log.require(BusTiming, "the period of SCK", last.rise, limits.period, SLOWER);
        log.require(BusTiming, "the low time of SCK", last.fall, limits.pulse, SLOWER);
        log.require(BusTiming, "the set-up time of MOSI", last.data, limits.data.0, MODE);
        log.require(
            BusTiming,
            "the set-up time of CS",
            last.select,
            limits.select.0,
            "Wait after lowering CS.",
        );
        last.rise = Some(log.now);
        if self.clocks_to_ignore > 0 {
            self.clocks_to_ignore -= 1;
            return;
        }
        self.byte = self.byte << 1 | u8::from(change.after & MOSI != 0);
        self.bits = (self.bits + 1) % 8;
        if self.bits == 0 {
            log.require(
                BusTiming,
                "the set-up time of DC (A0, RS)",
                last.address,
                limits.address.0,
                "Set the pin before the transfer.",
            );
            last.byte = last.rise;
            log.nibbles += 2;
            model.write(change.after & DC != 0, self.byte, log);
        }
    }
}
