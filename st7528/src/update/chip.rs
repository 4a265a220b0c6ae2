//! What the chip should hold, and which parts of that it still has to be told.

use core::num::NonZeroU8;
use core::sync::atomic::{AtomicU8, Ordering};

use crate::command::{Bias, BoosterEfficiency, FrameRate, Ratio};
use crate::gray::{Frc, Palette, Pwm};
use crate::module::Description;
use crate::{Invalid, Orientation, Setting};

/// Groups of commands, as bits of [`Chip::owed`]. They are sent lowest bit first.
pub(crate) mod stage {
    pub const RESYNC: u16 = 1 << 0;
    pub const MODE: u16 = 1 << 1;
    pub const SHUT_OFF: u16 = 1 << 2;
    pub const WINDOW: u16 = 1 << 3;
    pub const VOLTAGE: u16 = 1 << 4;
    pub const WAVEFORM: u16 = 1 << 5;
    pub const RAMP_UP: u16 = 1 << 6;
    pub const SUPPLY: u16 = 1 << 7;
    pub const GRAY: u16 = 1 << 8;
    pub const CLEAR: u16 = 1 << 9;
    pub const ICONS: u16 = 1 << 10;
    // A flush sends its pixels here.
    pub const START_LINE: u16 = 1 << 11;
    pub const OUTPUT: u16 = 1 << 12;
    pub const DISCHARGE: u16 = 1 << 13;

    /// Every register, and nothing that blanks a healthy display.
    pub const RESTORE: u16 =
        RESYNC | MODE | WINDOW | VOLTAGE | WAVEFORM | SUPPLY | GRAY | ICONS | START_LINE | OUTPUT;
}

pub(crate) const ALL_ICONS: u8 = u8::MAX;

/// Stamps below this have never been given to a buffer.
const FIRST_STAMP: u32 = 1 << 24;

/// Counts drivers, so that each has stamps of its own. Every target can load and store a byte.
static DRIVERS: AtomicU8 = AtomicU8::new(0);

// In this order, the small fields are within the short offsets of a Cortex-M0.
#[repr(C)]
pub(crate) struct Chip {
    pub owed: u16,
    /// A plan began and did not end, so the chip may have got any part of its last step.
    pub interrupted: bool,
    pub powered: bool,
    /// RAM holds zeros only.
    pub blank: bool,
    /// Where the next flush starts, so that bounded steps reach every page in turn.
    pub next_page: u8,
    pub next_column: u8,

    pub lines: u8,
    pub orientation: Orientation,
    pub volume: u8,
    pub start_line: u8,
    pub first_line: u8,
    pub ratio: Ratio,
    pub bias: Bias,
    pub bias_power_save: bool,
    pub n_line: Option<NonZeroU8>,
    pub frame_rate: FrameRate,
    pub efficiency: BoosterEfficiency,
    pub frc: Frc,
    pub pwm: Pwm,
    pub display_on: bool,
    pub asleep: bool,
    pub reverse: bool,
    pub all_on: bool,
    pub icon_row: bool,
    /// The one icon that is owed, or [`ALL_ICONS`].
    pub changed_icon: u8,
    pub glass: Description,
    /// Names RAM's content. A buffer with the same stamp knows what the chip holds.
    pub stamp: u32,
    // Until these two are set they are `None`, which spares `init` a `memcpy` of 700 bytes.
    pub icons: Option<[u32; 5]>,
    pub palette: Option<Palette>,
}

impl Chip {
    /// With the module's settings: `powered` and blank as after init, or else not known.
    #[inline(always)]
    pub fn new(glass: &Description, powered: bool) -> Self {
        Self {
            owed: 0,
            interrupted: false,
            powered,
            blank: powered,
            stamp: 1,
            next_page: 0,
            next_column: 0,
            glass: *glass,
            orientation: Orientation::default(),
            start_line: 0,
            first_line: 0,
            lines: glass.height,
            ratio: glass.ratio,
            volume: glass.volume,
            bias: glass.bias,
            bias_power_save: false,
            n_line: None,
            frame_rate: glass.frame_rate,
            efficiency: BoosterEfficiency::Level2,
            frc: glass.frc,
            pwm: Pwm::Steps60,
            display_on: true,
            asleep: false,
            reverse: false,
            all_on: false,
            icon_row: false,
            changed_icon: ALL_ICONS,
            icons: None,
            palette: None,
        }
    }

    pub fn apply(&mut self, setting: Setting) -> Result<(), Invalid> {
        fn store<T>(register: &mut T, value: T, stages: u16) -> u16 {
            *register = value;
            stages
        }
        use stage::{GRAY, ICONS, MODE, OUTPUT, START_LINE, VOLTAGE, WAVEFORM, WINDOW};
        self.owed |= match setting {
            // Volume and ratio are each held to the module's own ratio, so that no mix of an old
            // and a new value passes the limit either.
            Setting::Contrast(volume) => {
                self.glass.check_volume(volume)?;
                store(&mut self.volume, volume, VOLTAGE)
            }
            Setting::Ratio(ratio) if ratio as u8 > self.glass.ratio as u8 => {
                return Err(Invalid::Overvoltage);
            }
            Setting::Ratio(ratio) => store(&mut self.ratio, ratio, VOLTAGE),
            Setting::Bias(bias) => store(&mut self.bias, bias, VOLTAGE),
            Setting::DisplayOn(on) => store(&mut self.display_on, on, OUTPUT),
            Setting::Sleep(on) => store(&mut self.asleep, on, OUTPUT),
            Setting::Reverse(on) => store(&mut self.reverse, on, OUTPUT),
            Setting::AllOn(on) => store(&mut self.all_on, on, OUTPUT),
            Setting::Palette(palette) => store(&mut self.palette, Some(palette), GRAY),
            Setting::GrayMode(frc, pwm) => {
                self.frc = frc;
                store(&mut self.pwm, pwm, GRAY)
            }
            Setting::FrameRate(rate) => store(&mut self.frame_rate, rate, MODE),
            Setting::BoosterEfficiency(level) => store(&mut self.efficiency, level, MODE),
            Setting::NLineInversion(lines @ (None | Some(3..=33))) => {
                store(&mut self.n_line, lines.and_then(|lines| NonZeroU8::new(lines - 2)), WAVEFORM)
            }
            Setting::BiasPowerSave(on) => store(&mut self.bias_power_save, on, WAVEFORM),
            Setting::PartialDuty { first, lines: lines @ 16.. }
                if first.saturating_add(lines) <= self.glass.height =>
            {
                self.first_line = first;
                store(&mut self.lines, lines, WINDOW | START_LINE)
            }
            Setting::IconRow(on) => {
                self.changed_icon = ALL_ICONS;
                store(&mut self.icon_row, on, ICONS)
            }
            Setting::Icon { column, on } if column < self.glass.width => {
                if let Some(bits) =
                    self.icons.get_or_insert_default().get_mut(usize::from(column / 32))
                {
                    *bits = *bits & !(1 << (column % 32)) | u32::from(on) << (column % 32);
                }
                self.changed_icon = if self.owed & ICONS == 0 { column } else { ALL_ICONS };
                ICONS
            }
            Setting::NLineInversion(_) | Setting::PartialDuty { .. } | Setting::Icon { .. } => {
                return Err(Invalid::OutOfRange);
            }
        };
        Ok(())
    }

    /// Takes over how a buffer is laid out in RAM.
    pub fn adopt(&mut self, orientation: Orientation, start_line: u8) {
        if orientation != self.orientation {
            self.orientation = orientation;
            self.owed |= stage::WINDOW | stage::ICONS;
            self.changed_icon = ALL_ICONS;
            // Whether ADC acts when RAM is written or when it is scanned is unknown.
            self.restamp();
        }
        if start_line != self.start_line {
            self.start_line = start_line;
            self.owed |= stage::START_LINE;
        }
    }

    /// Before a buffer gets the stamp: moves to a range that no other driver is in.
    pub fn claim_stamps(&mut self) {
        if self.stamp < FIRST_STAMP {
            let number = DRIVERS.load(Ordering::Relaxed).checked_add(1).unwrap_or(1);
            DRIVERS.store(number, Ordering::Relaxed);
            self.stamp = u32::from(number) * FIRST_STAMP + 1;
        }
    }

    /// Makes every buffer's idea of RAM stale. Stamps stay odd: a new buffer has 0.
    pub fn restamp(&mut self) {
        self.stamp = self.stamp.wrapping_add(2);
    }

    pub fn forget_ram(&mut self) {
        self.blank = false;
        self.restamp();
    }

    /// Assumes nothing about the chip any more.
    pub fn forget_everything(&mut self) {
        self.forget_ram();
        self.interrupted = true;
    }

    /// The RAM column of a buffer's first column.
    pub fn column_offset(&self) -> u8 {
        let Description { outputs, width, column_offset, .. } = self.glass;
        offset(column_offset, width, outputs.columns(), self.orientation.flip_columns)
    }

    pub fn com0(&self) -> u8 {
        let Description { outputs, height, com0, .. } = self.glass;
        offset(com0, height, outputs.lines(), self.orientation.flip_rows) + self.first_line
    }
}

/// Where glass starts on the chip's outputs, counted from the other end when flipped.
fn offset(upright: u8, size: u8, outputs: u8, flipped: bool) -> u8 {
    if flipped { outputs - size - upright } else { upright }
}
