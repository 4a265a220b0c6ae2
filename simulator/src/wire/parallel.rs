//! The strobed buses: 8080, 6800 and the HD44780's.

use super::Change;
use crate::Bus;
use crate::Rule::{self, BusTiming};
use crate::log::Log;
use crate::model::Model;
use crate::module::ParallelLimits;
use crate::pin::{CS, DATA, DC, E, Levels, RD, RW, WR};

const BETWEEN: &str = "Add a delay between strobes.";

#[derive(Clone, Copy, PartialEq)]
enum Cycle {
    Write,
    Read,
}

/// When each thing last happened.
#[derive(Default)]
struct Times {
    start: Option<u64>,
    end: Option<u64>,
    write_end: Option<u64>,
    address: Option<u64>,
    data: Option<u64>,
}

pub struct Parallel {
    bus: Bus,
    limits: ParallelLimits,
    last: Times,
}

impl Parallel {
    pub fn new(bus: Bus, limits: ParallelLimits) -> Self {
        Self { bus, limits, last: Times::default() }
    }

    fn cycle(&self, levels: Levels) -> Option<Cycle> {
        let (active, read) = match self.bus {
            Bus::Parallel8080 => (!levels & (WR | RD) != 0, levels & RD == 0),
            _ => (levels & E != 0, levels & RW != 0),
        };
        (active && levels & CS == 0).then_some(if read { Cycle::Read } else { Cycle::Write })
    }

    /// What the controller drives, if it does.
    pub fn output(&self, levels: Levels, model: &Model, now: u64) -> Option<u8> {
        (self.cycle(levels) == Some(Cycle::Read)).then(|| model.output(levels & DC != 0, now))
    }

    /// The MCU samples the data pins now.
    pub fn check_access_time(&self, log: &mut Log) {
        let cure = "Wait after starting the strobe, and read before ending it.";
        log.require(
            BusTiming,
            "the time from strobe to read",
            self.last.start,
            self.limits.access,
            cure,
        );
    }

    /// What changes in the same sample as the end of a strobe counts as changed after it.
    pub fn sample(&mut self, change: Change, model: &mut Model, log: &mut Log) {
        let (now, limits) = (Some(log.now), self.limits);
        let (before, after) = (self.cycle(change.before), self.cycle(change.after));
        if let (Some(cycle), None) = (before, after) {
            self.finish(cycle, change.before, model, log);
        }
        if change.changed(DATA) {
            let cure = "Wait after the strobe before changing the data.";
            log.require(
                BusTiming,
                "the hold time of the data",
                self.last.write_end,
                limits.data.1,
                cure,
            );
            self.last.data = now;
        }
        if change.changed(DC | RW) {
            let cure = "Wait after the strobe before changing RS or R/W.";
            log.require(
                BusTiming,
                "the hold time of RS or R/W",
                self.last.end,
                limits.address.1,
                cure,
            );
            self.last.address = now;
            // Before the first strobe has ended, the MCU is still setting its pins up.
            if before.is_some() && after.is_some() && self.last.end.is_some() {
                log.report(Rule::BusMargin, "address in pulse", || {
                    "RS (A0) or R/W changed during a strobe; they must be steady from before it until after it. Set them first.".into()
                });
            }
        }
        if before.is_none() && after.is_some() {
            let cure = "Wait after setting RS and R/W, before the strobe.";
            log.require(
                BusTiming,
                "the set-up time of RS or R/W",
                self.last.address,
                limits.address.0,
                cure,
            );
            log.require(
                BusTiming,
                "the cycle time of the strobe",
                self.last.start,
                limits.cycle,
                BETWEEN,
            );
            log.require(
                BusTiming,
                "the pause between strobes",
                self.last.end,
                limits.rest,
                BETWEEN,
            );
            self.last.start = now;
        }
    }

    fn finish(&mut self, cycle: Cycle, levels: Levels, model: &mut Model, log: &mut Log) {
        const LONGER: &str = "Add a delay within the strobe.";
        let (last, limits) = (&mut self.last, self.limits);
        last.end = Some(log.now);
        log.nibbles += match self.bus {
            Bus::Gpio4 => 1,
            // An expander's traffic is its I2C bytes.
            bus if bus.is_i2c() => 0,
            _ => 2,
        };
        if cycle == Cycle::Read {
            log.require(
                BusTiming,
                "the width of a read strobe",
                last.start,
                limits.read_pulse,
                LONGER,
            );
            // Behind an expander, the data pins are only known from an I2C read.
            if !self.bus.is_i2c() {
                model.observe(levels & DC != 0, levels as u8);
            }
            model.end_read(levels & DC != 0, log);
        } else {
            log.require(
                BusTiming,
                "the width of a write strobe",
                last.start,
                limits.write_pulse,
                LONGER,
            );
            log.require(
                BusTiming,
                "the set-up time of the data",
                last.data,
                limits.data.0,
                "Set the data before the strobe.",
            );
            last.write_end = last.end;
            model.write(levels & DC != 0, levels as u8, log);
        }
    }
}
