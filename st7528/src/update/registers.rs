//! What the chip's registers should hold.

use crate::command::{Bias, BoosterEfficiency, FrameRate, Ratio};
use crate::gray::{Frc, Palette, Pwm};
use crate::module::Description;
use crate::{Invalid, Orientation, Setting};

pub struct Registers {
    pub glass: Description,
    pub orientation: Orientation,
    /// The RAM row that holds the picture's first line.
    pub scroll: u8,
    /// The lines that are scanned.
    pub first_line: u8,
    pub lines: u8,
    pub volume: u8,
    pub ratio: Ratio,
    pub bias: Bias,
    pub bias_power_save: bool,
    /// How many lines pass between two inversions of the drive, unless a whole frame does.
    pub inversion: Option<u8>,
    pub frame_rate: FrameRate,
    pub efficiency: BoosterEfficiency,
    pub frc: Frc,
    pub pwm: Pwm,
    pub display_on: bool,
    pub asleep: bool,
    pub reverse: bool,
    pub all_on: bool,
    pub icon_row: bool,
    pub icons: Icons,
    pub palette: Palette,
}

impl Registers {
    /// As `init` leaves them.
    pub fn new(glass: &Description) -> Self {
        Self {
            glass: *glass,
            orientation: Orientation::default(),
            scroll: 0,
            first_line: 0,
            lines: glass.height,
            volume: glass.volume,
            ratio: glass.ratio,
            bias: glass.bias,
            bias_power_save: false,
            inversion: None,
            frame_rate: glass.frame_rate,
            efficiency: BoosterEfficiency::Level2,
            frc: glass.frc,
            pwm: Pwm::Steps60,
            display_on: true,
            asleep: false,
            reverse: false,
            all_on: false,
            icon_row: false,
            icons: Icons::default(),
            palette: Palette::LINEAR,
        }
    }

    /// Stores a setting, unless the module cannot take it.
    pub fn apply(&mut self, setting: &Setting) -> Result<(), Invalid> {
        setting.check(&self.glass)?;
        match *setting {
            Setting::Contrast(volume) => self.volume = volume,
            Setting::Ratio(ratio) => self.ratio = ratio,
            Setting::Bias(bias) => self.bias = bias,
            Setting::DisplayOn(on) => self.display_on = on,
            Setting::Sleep(on) => self.asleep = on,
            Setting::Reverse(on) => self.reverse = on,
            Setting::AllOn(on) => self.all_on = on,
            Setting::Palette(palette) => self.palette = palette,
            Setting::GrayMode(frc, pwm) => (self.frc, self.pwm) = (frc, pwm),
            Setting::FrameRate(rate) => self.frame_rate = rate,
            Setting::BoosterEfficiency(level) => self.efficiency = level,
            Setting::NLineInversion(lines) => self.inversion = lines,
            Setting::PartialDuty { first, lines } => (self.first_line, self.lines) = (first, lines),
            Setting::BiasPowerSave(on) => self.bias_power_save = on,
            Setting::IconRow(on) => self.icon_row = on,
            Setting::Icon { column, on } => self.icons.set(column, on),
        }
        Ok(())
    }

    /// The RAM column of a buffer's column.
    pub fn ram_column(&self, column: u8) -> u8 {
        let Description { outputs, width, column_offset, .. } = self.glass;
        offset(column_offset, width, outputs.columns(), self.orientation.flip_columns) + column
    }

    /// The first COM output that is scanned.
    pub fn com0(&self) -> u8 {
        let Description { outputs, height, com0, .. } = self.glass;
        offset(com0, height, outputs.lines(), self.orientation.flip_rows) + self.first_line
    }

    /// The RAM row on that output.
    pub fn start_line(&self) -> u8 {
        (self.scroll + self.first_line) % 128
    }
}

/// Where glass starts on the chip's outputs, counted from the other end when flipped.
fn offset(upright: u8, size: u8, outputs: u8, flipped: bool) -> u8 {
    if flipped { outputs - size - upright } else { upright }
}

/// The set of dark icons, by their column on the upright glass.
#[derive(Default)]
pub struct Icons {
    dark: [u8; 160 / 8],
    /// The column that was set last.
    pub last: u8,
}

impl Icons {
    pub fn get(&self, column: u8) -> bool {
        self.dark.get(usize::from(column / 8)).is_some_and(|byte| byte & 1 << (column % 8) != 0)
    }

    fn set(&mut self, column: u8, on: bool) {
        self.last = column;
        if let Some(byte) = self.dark.get_mut(usize::from(column / 8)) {
            let bit = 1 << (column % 8);
            *byte = if on { *byte | bit } else { *byte & !bit };
        }
    }
}
