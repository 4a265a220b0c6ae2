//! The ST7528's booster and regulator.

use super::St7528;
use super::waveform::Waveform;
use crate::Rule;
use crate::log::Log;

const CONVERTER: u8 = 4;
const REGULATOR: u8 = 2;
const FOLLOWER: u8 = 1;
pub const ALL: u8 = CONVERTER | REGULATOR | FOLLOWER;

/// The typical supply.
const VDD_MILLIVOLTS: u32 = 3000;

const RAMP: &str = "The safest order is 64, 200 ms, 2C and the final step-up, 200 ms, 2E, 10 ms, 2F; vendors get away with less.";

impl St7528 {
    fn requested_millivolts(&self) -> u32 {
        (23 + 7 * u32::from(self.registers.ratio)) * (147 + u32::from(self.registers.volume))
    }

    fn boosted_millivolts(&self) -> u32 {
        u32::from(self.registers.booster) * VDD_MILLIVOLTS
    }

    /// V0 on the glass, if the chip drives it at all.
    pub fn v0_millivolts(&self) -> Option<u32> {
        let registers = &self.registers;
        let driving = registers.power == ALL && registers.oscillator && !registers.asleep;
        driving.then(|| self.requested_millivolts().min(self.boosted_millivolts()))
    }

    pub(super) fn waveform(&self, millivolts: u32) -> Waveform {
        Waveform { v0: volts(millivolts), bias: self.registers.bias.into(), lines: self.lines() }
    }

    pub(super) fn step_up(&mut self, factor: u8, log: &Log) {
        self.registers.booster = factor;
        if self.registers.power == 0 {
            self.last_power_step = Some(log.now);
        }
    }

    pub(super) fn switch_power(&mut self, power: u8, log: &mut Log) {
        let started = power & !self.registers.power;
        self.registers.power = power;
        let steps = [
            (CONVERTER, "the wait before the booster started", 200_000_000),
            (REGULATOR, "the wait between the booster and the regulator", 200_000_000),
            (FOLLOWER, "the wait between the regulator and the follower", 10_000_000),
        ];
        for (circuit, what, limit) in steps {
            // Sitronix's own example switches all three on at once.
            if started & circuit != 0 && started != ALL {
                log.require(Rule::ShortWait, what, self.last_power_step, limit, RAMP);
                self.last_power_step = Some(log.now);
            }
        }
        self.check_voltage(log);
    }

    pub(super) fn check_voltage(&self, log: &mut Log) {
        let (millivolts, max) = (self.requested_millivolts(), self.glass.max_millivolts);
        let is_known = !self.assumed.ratio && !self.assumed.volume;
        if is_known && self.registers.power & REGULATOR != 0 && millivolts > max {
            log.report(Rule::Overvoltage, "", || {
                format!(
                    "V0 is set to {:.2} V; the module's absolute maximum is {:.2} V. Lower the electronic volume \
                     (81 {:02X}) or the ratio ({:02X}).",
                    volts(millivolts),
                    volts(max),
                    self.registers.volume,
                    0x20 | self.registers.ratio
                )
            });
        }
    }

    pub(super) fn diagnose_supply(&self, log: &mut Log) {
        if !self.registers.oscillator {
            log.report(Rule::BoosterOff, "oscillator", || {
                "the glass is blank: the oscillator is off. Send AB.".into()
            });
        }
        if self.registers.power != ALL {
            return log.report(Rule::BoosterOff, "power", || {
                format!(
                    "the glass is blank: power control is {:02X}, and must end at 2F. {RAMP}",
                    0x28 | self.registers.power
                )
            });
        }
        let (requested, boosted) =
            (volts(self.requested_millivolts()), volts(self.boosted_millivolts()));
        let (low, high) =
            (self.glass.volts - self.glass.tolerance, self.glass.volts + self.glass.tolerance);
        if requested > boosted {
            log.report(Rule::V0Range, "booster", || {
                format!("V0 is set to {requested:.2} V, but the booster gives at most {boosted:.0} V from 3 V. Select a higher step-up (64 to 67).")
            });
        } else if !(low..=high).contains(&requested) && self.duty() >= self.glass.height {
            log.report(Rule::V0Range, "range", || {
                let effect = if requested < low { "faint" } else { "dark" };
                format!("V0 is {requested:.2} V; the glass is made for {low:.2} to {high:.2} V, so it may look {effect}. Adjust the electronic volume (81).")
            });
        }
        self.diagnose_contrast(log);
    }

    /// With the glass's own duty and bias, the range of V0 says it all.
    fn diagnose_contrast(&self, log: &mut Log) {
        let Some(millivolts) = self.v0_millivolts() else { return };
        let (nominal, actual) = (Waveform::nominal(&self.glass), self.waveform(millivolts));
        // No palette reaches beyond these two.
        let [clearest, darkest] = [0.0, 1.0].map(|drive| nominal.tone(actual.rms(drive)));
        let effect = match (self.duty(), actual.bias) {
            scan if scan == (nominal.lines, nominal.bias) => return,
            _ if clearest > 0.5 => "dark: even a clear dot is darker than mid gray",
            _ if darkest < 0.5 => "faint: even a black dot is lighter than mid gray",
            _ => return,
        };
        log.report(Rule::Contrast, "", || {
            let Waveform { v0, bias, lines } = actual;
            let best = actual.with_bias_like(nominal).with_v0_like(nominal);
            let mut message = format!(
                "V0 of {v0:.2} V with {lines} lines and 1/{bias} bias drives the glass far too {effect}. \
                 {:.2} V with 1/{} bias would keep the tones",
                best.v0, best.bias
            );
            if best.bias != bias {
                message += &format!(", and {:.2} V with 1/{bias} the middle ones", actual.with_v0_like(nominal).v0);
            }
            message + ". Set V0 with the ratio (20 to 27) and the electronic volume (81); in the st7528 crate, send the settings of Module::partial_duty."
        });
    }
}

fn volts(millivolts: u32) -> f32 {
    millivolts as f32 / 1000.0
}
