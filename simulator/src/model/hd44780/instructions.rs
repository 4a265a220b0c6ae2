//! The HD44780's instruction table and address counter.

use super::Hd44780;
use crate::Rule;
use crate::log::Log;

impl Hd44780 {
    pub(super) fn instruction(&mut self, byte: u8, log: &mut Log) {
        let bit = |number: u8| byte >> number & 1 == 1;
        self.is_address_assumed &= !matches!(byte, 0x01..=0x03 | 0x40..);
        let registers = &mut self.registers;
        match byte {
            0x80.. => self.select_ddram(byte & 0x7F, log),
            0x40.. => {
                (self.address, self.in_cgram) = (byte & 0x3F, true);
                self.fetch();
            }
            0x20.. => self.function_set(!bit(4), bit(3), bit(2), log),
            0x18.. => self.shift_display(!bit(2)),
            0x10.. => {
                self.step(bit(2));
                if !self.in_cgram {
                    self.fetch();
                }
            }
            0x08.. => (registers.display_on, registers.cursor, registers.blink) = (bit(2), bit(1), bit(0)),
            0x04.. => (registers.decrement, registers.shift_on_write) = (!bit(1), bit(0)),
            0x01.. => {
                if byte != 1 || !self.glass.clear_keeps_address {
                    (self.address, self.in_cgram) = (0, false);
                }
                registers.shift = 0;
                if byte == 1 {
                    (self.ddram, self.unseen, registers.decrement) = ([b' '; 128], [false; 128], false);
                }
                self.mark_seen();
            }
            0 if !registers.four_bit && !self.serial && !self.history.in_use => {
                log.report(Rule::StrayByte, "padding", || {
                    "00 is no instruction. It does no harm in a 4-bit init that is sent as whole bytes, such as 03 03 03 02. Otherwise check RS and the data pins.".into()
                });
            }
            0 => log.report(Rule::StrayByte, "zero", || {
                "00 is no instruction. Check RS and the data pins; on a 4-bit bus, the nibbles may be out of step.".into()
            }),
        }
    }

    fn function_set(&mut self, four_bit: bool, two_lines: bool, tall_font: bool, log: &mut Log) {
        if four_bit && self.serial {
            log.report(Rule::FunctionSet, "serial", || {
                "a function set has DL=0; on SPI and I2C it must be 1. Send 38, not 28.".into()
            });
        }
        let (four_bit, tall_font) = (four_bit && !self.serial, tall_font && !two_lines);
        let registers = &mut self.registers;
        if four_bit != registers.four_bit {
            self.history.in_use = false;
        } else if (two_lines, tall_font) != (registers.two_lines, registers.tall_font)
            && self.history.in_use
            && !self.history.last_was_function_set
        {
            log.report(Rule::FunctionSet, "late", || {
                "the lines or font changed after text was written, which Hitachi's sheet forbids but modules accept. Set them during init.".into()
            });
        }
        (registers.four_bit, registers.two_lines, registers.tall_font) =
            (four_bit, two_lines, tall_font);
    }

    /// What an address outside DDRAM does is undocumented. Folding it matches a real capture.
    fn select_ddram(&mut self, address: u8, log: &mut Log) {
        self.address = match (self.registers.two_lines, address) {
            (true, 0x28..=0x3F) => address - 0x28 + 0x40,
            (true, 0x68..) => address - 0x68,
            (false, 0x50..) => address - 0x50,
            _ => address,
        };
        self.in_cgram = false;
        self.fetch();
        if self.address != address {
            log.report(Rule::InvalidAddress, "", || {
                let valid = if self.registers.two_lines { "00 to 27 and 40 to 67" } else { "00 to 4F in one-line mode" };
                format!(
                    "DDRAM address {address:02X} does not exist, and is taken as {:02X}; there are {valid}. The second row starts at 40.",
                    self.address
                )
            });
        }
    }

    pub(super) fn write_data(&mut self, byte: u8, log: &mut Log) {
        let address = usize::from(self.address);
        self.history.in_use = true;
        self.data_register = byte;
        if self.in_cgram {
            self.cgram[address] = byte;
            if byte.is_ascii_graphic() {
                log.report(Rule::TextInCgram, "", || {
                    format!(
                        "{:?} went to CGRAM, where it damages a glyph instead of showing. After loading a glyph, set a DDRAM address (the cursor).",
                        char::from(byte)
                    )
                });
            }
        } else {
            self.ddram[address] = byte;
            self.unseen[address] = byte != b' '
                && !self.is_address_assumed
                && !self.shown_addresses().any(|shown| shown == address);
            if self.registers.shift_on_write {
                self.shift_display(!self.registers.decrement);
            }
        }
        self.step(!self.registers.decrement);
    }

    pub(super) fn fetch(&mut self) {
        let ram: &[u8] = if self.in_cgram { &self.cgram } else { &self.ddram };
        self.data_register = ram[usize::from(self.address)];
    }

    pub(super) fn step(&mut self, up: bool) {
        let next = if up { self.address + 1 } else { self.address.wrapping_sub(1) };
        self.address = match (self.registers.two_lines, next) {
            _ if self.in_cgram => next & 0x3F,
            (true, 0x28) if up => 0x40,
            (true, 0x3F) if !up => 0x27,
            (true, 0xFF) => 0x67,
            (false, 0xFF) => 0x4F,
            (true, 0x68..) | (false, 0x50..) => 0,
            _ => next,
        };
    }

    fn shift_display(&mut self, left: bool) {
        let ring = if self.registers.two_lines { 40 } else { 80 };
        self.registers.shift = (self.registers.shift + if left { 1 } else { ring - 1 }) % ring;
        self.mark_seen();
    }

    fn mark_seen(&mut self) {
        for address in self.shown_addresses().collect::<Vec<_>>() {
            self.unseen[address] = false;
        }
    }
}
