//! An ST7528 that was running before a capture began.

/// What is only assumed, as the capture has not set it yet. After a reset, nothing is.
#[derive(Default)]
pub struct Assumed {
    /// The next command byte is the argument of an unknown command.
    pub argument: bool,
    pub page: bool,
    pub ratio: bool,
    pub volume: bool,
    duty: bool,
    oscillator: bool,
    power: bool,
}

impl Assumed {
    /// Takes note of an opcode of the basic table.
    pub fn learn(&mut self, opcode: u8) {
        match opcode {
            0xA3 | 0xB0..=0xBF => self.page = false,
            0x20..=0x27 => self.ratio = false,
            0x81 => self.volume = false,
            0xE2 => (self.page, self.ratio, self.volume) = (false, false, false),
            0x48..=0x4B => self.duty = false,
            0xAB => self.oscillator = false,
            0x2C..=0x2F => self.power = false,
            _ => {}
        }
    }
}

#[cfg(feature = "replay")]
impl super::St7528 {
    /// Upright, at the glass's own V0, with even grays and blank RAM.
    pub fn assume_running(&mut self, argument: bool, extended: bool) {
        let glass = self.glass;
        *self = Self::new(glass, self.three_line);
        self.window_sent = (glass.offset.1, glass.height);
        let volume = glass.volts * 1000.0 / f32::from(23 + 7 * glass.ratio) - 147.0;
        self.registers = super::Registers {
            extended,
            display_on: true,
            oscillator: true,
            com0: glass.offset.1,
            duty: glass.height,
            adc: glass.scan.0,
            shl: glass.scan.1,
            power: super::supply::ALL,
            booster: 6,
            ratio: glass.ratio,
            volume: volume.round() as u8,
            bias: glass.bias as u8,
            steps: 60,
            palette: std::array::from_fn(|index| Some(index as u8 / 4 * 4)),
            ..super::Registers::after_reset()
        };
        self.assumed = Assumed {
            argument,
            page: true,
            ratio: true,
            volume: true,
            duty: true,
            oscillator: true,
            power: true,
        };
    }

    /// Whether it has been reset since, or been given two of the three things that most inits set.
    pub fn has_seen_init(&self) -> bool {
        let Assumed { duty, oscillator, power, .. } = self.assumed;
        [duty, oscillator, power].iter().filter(|assumed| **assumed).count() <= 1
    }
}
