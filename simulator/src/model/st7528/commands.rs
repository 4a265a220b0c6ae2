//! The ST7528's instruction table.

use super::{ICON_PAGE, St7528};
use crate::Rule;
use crate::log::Log;

impl St7528 {
    pub(super) fn command(&mut self, byte: u8, log: &mut Log) {
        if let Some(opcode) = self.cursor.opcode.take() {
            return self.argument(opcode, byte, log);
        }
        if std::mem::take(&mut self.assumed.argument) {
            return;
        }
        if !self.registers.extended {
            self.assumed.learn(byte);
        }
        let (registers, cursor) = (&mut self.registers, &mut self.cursor);
        let bit0 = byte & 1 == 1;
        match byte {
            0x38 | 0xE8 => cursor.opcode = Some(byte),
            0x80..=0xBF if registers.extended => cursor.opcode = Some(byte),
            _ if registers.extended => log.report(Rule::StrayByte, "extended", || {
                format!("command {byte:02X} came under EXT=1, which has only 38 and 80 to BF. Leave it with 38 and an even argument first.")
            }),
            0x40..=0x4F | 0x81 | 0xF3 => cursor.opcode = Some(byte),
            0x00..=0x0F => cursor.go_to(cursor.address & 0x3C0 | usize::from(byte) << 2),
            0x10..=0x1F => cursor.go_to(cursor.address & 0x03C | usize::from(byte & 15) << 6),
            0x20..=0x27 => {
                registers.ratio = byte & 7;
                self.check_voltage(log);
            }
            0x28..=0x2F => self.switch_power(byte & 7, log),
            0x50..=0x57 => registers.bias = 5 + (byte & 7),
            0x64..=0x67 => self.step_up(3 + (byte & 3), log),
            0x90..=0x97 if byte & 3 != 3 => {
                registers.frames = if byte & 4 == 0 { 4 } else { 3 };
                registers.steps = if byte & 2 == 0 { 45 } else { 60 };
                self.check_widths(log);
            }
            0xA0 | 0xA1 => registers.adc = bit0,
            0xA2 => registers.icon_row = false,
            0xA3 => (registers.icon_row, cursor.page) = (true, ICON_PAGE),
            0xA4 | 0xA5 => registers.all_on = bit0,
            0xA6 | 0xA7 => registers.reverse = bit0,
            0xA8 | 0xA9 => registers.asleep = bit0,
            0xAB => registers.oscillator = true,
            0xAE | 0xAF => {
                registers.display_on = bit0;
                self.check_widths(log);
            }
            0xB0..=0xBF => (cursor.page, cursor.wrapped) = (usize::from(byte & 15), false),
            0xC0..=0xCF => registers.shl = byte & 8 != 0,
            0xE0 => cursor.modify_from = Some(cursor.address),
            0xEE => {
                if let Some(address) = cursor.modify_from.take() {
                    cursor.go_to(address);
                }
            }
            0xE1 => registers.asleep = false,
            0xE2 => self.software_reset(),
            0xE3 => {}
            0xE4 => registers.n_line = 0,
            _ => log.report(Rule::StrayByte, "undefined", || {
                format!("{byte:02X} is no command. Check the level of A0, and that each two-byte command has its argument.")
            }),
        }
    }

    fn argument(&mut self, opcode: u8, value: u8, log: &mut Log) {
        let registers = &mut self.registers;
        let lines = self.glass.outputs.1;
        let (number, line) = (usize::from(value), usize::from(value & 0x7F));
        match opcode {
            0x38 => {
                registers.frame_rate_and_efficiency = value & 0xF4;
                registers.extended = value & 1 == 1;
            }
            0xE8 if self.three_line => self.cursor.burst = number + 1,
            0x80..=0xBF if registers.extended => {
                registers.palette[usize::from(opcode - 0x80)] = Some(value & 0x3F);
                if value & 0x3F > registers.steps {
                    self.check_widths(log);
                }
            }
            0x40..=0x43 if line < lines => registers.start_line = line,
            0x44..=0x47 if line < lines => {
                self.window_sent.0 = line;
                if line + registers.duty <= lines {
                    registers.com0 = line;
                }
            }
            0x48..=0x4B if (16..=lines).contains(&number) => {
                self.window_sent.1 = number;
                if registers.com0 + number <= lines {
                    registers.duty = number;
                }
            }
            0x4C..=0x4F => registers.n_line = value & 0x1F,
            0x81 => {
                registers.volume = value & 0x3F;
                self.check_voltage(log);
            }
            0xF3 if value & !4 == 0 => registers.bias_power_save = value == 0,
            _ => log.report(Rule::StrayByte, "argument", || {
                format!(
                    "command {opcode:02X} {value:02X} is ignored. The start line and COM0 are below {lines}, the duty is \
                     16 to {lines}, F3 takes 00 or 04, and E8 is for 3-line SPI."
                )
            }),
        }
    }

    /// A width matters only while it is shown.
    fn check_widths(&self, log: &mut Log) {
        let steps = self.registers.steps;
        let widest = self.registers.palette.iter().flatten().max().filter(|width| **width > steps);
        if let Some(width) = widest.filter(|_| self.registers.display_on) {
            log.report(Rule::PulseWidth, "", || {
                format!("a pulse width of {width} is beyond the full scale of {steps}, and shows as clear. Select 60 PWM (92), or scale the palette.")
            });
        }
    }
}
