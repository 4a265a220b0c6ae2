//! From the ST7528's RAM to the glass.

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
    ///
    /// No sheet gives the crystal's curve. Darkness is taken as linear in the RMS voltage, from
    /// that of a clear dot to that of a dark one under the module's nominal drive.
    pub fn darkness(&self) -> Vec<f32> {
        let (glass, registers) = (&self.glass, &self.registers);
        let Some(millivolts) = self.v0_millivolts().filter(|_| registers.display_on) else {
            return vec![0.0; glass.width * glass.height];
        };
        let [clear, dark] =
            [0.0, 1.0].map(|drive| rms(glass.volts, glass.bias, glass.height, drive));
        let lines = self.duty() + usize::from(registers.icon_row);
        let tones: [f32; 16] = std::array::from_fn(|level| {
            let volts = rms(
                millivolts as f32 / 1000.0,
                registers.bias.into(),
                lines,
                self.drive(level as u8),
            );
            ((volts - clear) / (dark - clear)).clamp(0.0, 1.0)
        });
        let rows = self.levels().into_iter().enumerate();
        rows.flat_map(|(y, row)| {
            let scanned = self.ram_row(y).is_some();
            row.into_iter().map(move |level| if scanned { tones[usize::from(level)] } else { 0.0 })
        })
        .collect()
    }
}

/// The RMS voltage on a dot of a passive matrix.
fn rms(v0: f32, bias: f32, lines: usize, drive: f32) -> f32 {
    let selected = drive * bias.powi(2) + (1.0 - drive) * (bias - 2.0).powi(2);
    v0 / bias * ((selected + lines as f32 - 1.0) / lines as f32).sqrt()
}
