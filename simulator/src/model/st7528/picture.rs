//! From the ST7528's RAM to the glass.

use super::waveform::Waveform;
use super::{ICON_PAGE, St7528};

impl St7528 {
    fn level(&self, page: usize, bit: usize, x: usize) -> u8 {
        let (outputs, upright) = (self.glass.outputs.0, self.glass.offset.0 + x);
        let column =
            if self.registers.adc == self.glass.scan.0 { upright } else { outputs - 1 - upright };
        self.ram[page][4 * column..][..4]
            .iter()
            .fold(0, |level, plane| level << 1 | plane >> bit & 1)
    }

    /// The RAM row on a row of the upright glass, if that is scanned.
    fn ram_row(&self, y: usize) -> Option<usize> {
        let (registers, outputs, upright) =
            (&self.registers, self.glass.outputs.1, self.glass.offset.1 + y);
        let com = if registers.shl == self.glass.scan.1 { upright } else { outputs - 1 - upright };
        let line = com.checked_sub(registers.com0).filter(|line| *line < self.duty())?;
        // Where 100-line mode wraps is unknown.
        Some((registers.start_line + line) % outputs)
    }

    pub fn levels(&self) -> Vec<Vec<u8>> {
        let row = |y| {
            let row = self.ram_row(y);
            (0..self.glass.width)
                .map(|x| row.map_or(0, |row| self.level(row / 8, row % 8, x)))
                .collect()
        };
        (0..self.glass.height).map(row).collect()
    }

    pub fn icons(&self) -> Option<Vec<u8>> {
        self.registers
            .icon_row
            .then(|| (0..self.glass.width).map(|x| self.level(ICON_PAGE, 0, x)).collect())
    }

    /// The share of the time for which a level is driven.
    fn drive(&self, level: u8) -> f32 {
        let registers = &self.registers;
        let level = match (registers.all_on, registers.reverse) {
            (true, _) => 15,
            (false, true) => 15 - level,
            (false, false) => level,
        };
        let widths =
            registers.palette[4 * usize::from(level)..][..registers.frames].iter().flatten();
        let sum: u8 = widths.filter(|width| **width <= registers.steps).sum();
        f32::from(sum) / (registers.frames as f32 * f32::from(registers.steps))
    }

    /// How dark each dot is, row by row, from 0 to 1.
    pub fn darkness(&self) -> Vec<f32> {
        let (glass, registers) = (&self.glass, &self.registers);
        let Some(millivolts) = self.v0_millivolts().filter(|_| registers.display_on) else {
            return vec![0.0; glass.width * glass.height];
        };
        let (nominal, actual) = (Waveform::nominal(glass), self.waveform(millivolts));
        let tones: [f32; 16] = std::array::from_fn(|level| {
            nominal.tone(actual.rms(self.drive(level as u8))).clamp(0.0, 1.0)
        });
        let rows = self.levels().into_iter().enumerate();
        rows.flat_map(|(y, row)| {
            let scanned = self.ram_row(y).is_some();
            row.into_iter().map(move |level| if scanned { tones[usize::from(level)] } else { 0.0 })
        })
        .collect()
    }
}
