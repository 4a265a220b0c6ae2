//! Turns what the chip is owed into steps of "send these bytes, wait this long". No I/O.

use crate::Error;
use crate::command::{Booster, Command};
use crate::gray::{Palette, Pwm};
use crate::update::chip::{ALL_ICONS, Chip, stage};

/// The four widths of a gray level, the longest step.
const STEP_BYTES: usize = 8;
/// Four columns: both modes have a multiple of that.
static ZEROS: [u8; 16] = [0; 16];

/// Commands, then RAM data, then a wait. Each may be empty.
#[derive(Default)]
pub(crate) struct Step<'a> {
    buffer: [u8; STEP_BYTES],
    length: u8,
    pub data: &'a [u8],
    pub wait_ms: u8,
}

impl Step<'_> {
    pub fn commands(&self) -> &[u8] {
        self.buffer.get(..self.length.into()).unwrap_or_default()
    }

    #[inline(always)]
    pub fn push(&mut self, command: Command) {
        let encoded = command.encode_in_range();
        if encoded.has_argument {
            self.push_pair(encoded.bytes[0], encoded.bytes[1]);
        } else {
            self.push_byte(encoded.bytes[0]);
        }
    }

    #[inline(never)]
    fn push_byte(&mut self, byte: u8) {
        if let Some(slot) = self.buffer.get_mut(usize::from(self.length)) {
            *slot = byte;
            self.length += 1;
        }
    }

    #[inline(never)]
    fn push_pair(&mut self, opcode: u8, argument: u8) {
        self.push_byte(opcode);
        self.push_byte(argument);
    }

    pub fn push_address(&mut self, page: u8, column: u8) {
        self.push(Command::Page(page));
        self.push_column(column);
    }

    fn push_column(&mut self, column: u8) {
        self.push(Command::ColumnHigh(column >> 4));
        self.push(Command::ColumnLow(column & 15));
    }

    fn push_power(&mut self, converter: bool, regulator: bool, follower: bool) {
        self.push(Command::PowerControl { converter, regulator, follower });
    }

    #[inline(never)]
    fn push_mode(&mut self, chip: &Chip, extended: bool) {
        let Chip { frame_rate, efficiency, .. } = *chip;
        self.push(Command::ModeSet { frame_rate, efficiency, extended });
    }
}

/// The RAM writes of a plan.
pub(crate) trait Pixels {
    /// Fills in the next write, if there is one. Being called again means that it was sent.
    fn next<'a>(&'a mut self, chip: &mut Chip, step: &mut Step<'a>) -> bool;
}

/// A plan that only sets registers.
pub(crate) struct NoPixels;

impl Pixels for NoPixels {
    fn next(&mut self, _: &mut Chip, _: &mut Step<'_>) -> bool {
        false
    }
}

/// Yields steps until the chip is up to date. Asking for a step says that the one before was sent,
/// so a plan that is dropped early, by an error or a cancelled future, leaves its debts in place.
pub(crate) struct Plan<'a> {
    chip: &'a mut Chip,
    padding: u16,
    /// The stage of the last step, if that was its final one.
    finished: u16,
    /// How many steps the current stage has had.
    index: u16,
    pixels_done: bool,
}

impl<'a> Plan<'a> {
    /// `padding` is how many bytes the chip may still expect after a cut on this interface.
    fn new(chip: &'a mut Chip, padding: u16) -> Self {
        if chip.interrupted {
            chip.changed_icon = ALL_ICONS;
            chip.owed |= stage::RESTORE;
        }
        chip.interrupted = true;
        Self { chip, padding, finished: 0, index: 0, pixels_done: false }
    }

    pub fn update<E>(chip: &'a mut Chip, padding: u16) -> Result<Self, Error<E>> {
        if chip.powered { Ok(Self::new(chip, padding)) } else { Err(Error::PoweredDown) }
    }

    pub fn power_up(chip: &'a mut Chip, padding: u16) -> Self {
        chip.powered = false;
        chip.interrupted = true;
        chip.owed = stage::SHUT_OFF | stage::RAMP_UP | stage::CLEAR;
        Self::new(chip, padding)
    }

    pub fn power_down(chip: &'a mut Chip, padding: u16) -> Self {
        chip.powered = false;
        chip.interrupted = false;
        chip.owed = stage::RESYNC | stage::MODE | stage::DISCHARGE;
        Self::new(chip, padding)
    }

    /// Fills in the next step; false at the end.
    pub fn next<'p>(
        &mut self,
        pixels: &'p mut (impl Pixels + ?Sized),
        step: &mut Step<'p>,
    ) -> bool {
        self.chip.owed &= !self.finished;
        let stage = self.chip.owed & self.chip.owed.wrapping_neg();
        if !self.pixels_done && (stage == 0 || stage >= stage::START_LINE) {
            if pixels.next(self.chip, step) {
                return true;
            }
            self.pixels_done = true;
        }
        if stage == 0 {
            self.chip.interrupted = false;
            return false;
        }
        let more = self.fill(stage, step);
        (self.finished, self.index) = if more { (0, self.index + 1) } else { (stage, 0) };
        true
    }

    /// One step of a stage. True if the stage has more.
    // Not inlined: in the loop, its constants would all be kept on the stack.
    #[inline(never)]
    fn fill(&mut self, stage: u16, step: &mut Step<'_>) -> bool {
        let chip = &*self.chip;
        match stage {
            stage::RESYNC => return self.resync(step),
            stage::MODE => {
                step.push_mode(chip, false);
                step.push(Command::ModifyRead(false));
            }
            stage::SHUT_OFF => {
                step.push(Command::DisplayOn(false));
                step.push_power(false, false, false);
                step.push(Command::ReleasePowerSave);
                step.push(Command::OscillatorOn);
            }
            stage::WINDOW => {
                step.push(Command::Duty(chip.lines));
                step.push(Command::Com0(chip.com0()));
                step.push(Command::Adc(chip.glass.adc != chip.orientation.flip_columns));
                step.push(Command::Shl(chip.glass.shl != chip.orientation.flip_rows));
            }
            stage::VOLTAGE => {
                // After a reset the ratio is low and the volume is not, so the volume goes first.
                step.push(Command::ElectronicVolume(chip.volume));
                step.push(Command::RegulatorRatio(chip.ratio));
                step.push(Command::Bias(chip.bias));
            }
            stage::WAVEFORM => {
                match chip.n_line {
                    Some(n) => step.push(Command::NLineInversion(n.get())),
                    None => step.push(Command::ReleaseNLineInversion),
                }
                step.push(Command::BiasPowerSave(chip.bias_power_save));
            }
            stage::RAMP_UP => return self.ramp_up(step),
            stage::SUPPLY => {
                step.push(Command::OscillatorOn);
                step.push(Command::StepUp(chip.glass.booster));
                step.push_power(true, true, true);
            }
            stage::GRAY => return self.load_palette(step),
            stage::CLEAR => return self.clear_ram(step),
            stage::ICONS => return self.write_icons(step),
            stage::START_LINE => {
                step.push(Command::StartLine((chip.start_line + chip.first_line) % 128));
            }
            stage::OUTPUT => {
                step.push(Command::Reverse(chip.reverse));
                step.push(Command::AllOn(chip.all_on));
                step.push(Command::PowerSave(chip.asleep));
                step.push(Command::DisplayOn(chip.display_on));
            }
            _ => {
                step.push(Command::DisplayOn(false));
                step.push_power(false, false, false);
                step.push(Command::PowerSave(true));
                // No source gives the discharge time of V0; this is as long as its charge.
                step.wait_ms = 200;
            }
        }
        false
    }

    /// Feeds whatever argument or burst the chip still waits for. Zero is a harmless command and
    /// the safest argument: as an electronic volume it is the lowest V0.
    fn resync(&self, step: &mut Step<'_>) -> bool {
        let left = usize::from(self.padding).saturating_sub(usize::from(self.index) * STEP_BYTES);
        step.length = left.min(STEP_BYTES) as u8;
        left > STEP_BYTES
    }

    /// The order and waits that two independent drivers for real modules share.
    fn ramp_up(&self, step: &mut Step<'_>) -> bool {
        step.wait_ms = 200;
        match self.index {
            0 => step.push(Command::StepUp(Booster::Times3)),
            1 => {
                step.push_power(true, false, false);
                step.push(Command::StepUp(self.chip.glass.booster));
            }
            _ => {
                step.push_power(true, true, false);
                step.wait_ms = 10;
            }
        }
        self.index < 2
    }

    /// No width may be beyond full scale at any time, so the scale grows before the load and
    /// shrinks after it.
    fn load_palette(&self, step: &mut Step<'_>) -> bool {
        let chip = &*self.chip;
        let mode = Command::GrayMode(chip.frc, chip.pwm);
        match self.index {
            0 => {
                if chip.pwm == Pwm::Steps60 {
                    step.push(mode);
                }
                step.push_mode(chip, true);
            }
            index @ 1..=16 => {
                let (level, palette) =
                    (index as u8 - 1, chip.palette.as_ref().unwrap_or(&Palette::LINEAR));
                for (frame, width) in (0..4).zip(palette.widths(level, chip.frc, chip.pwm)) {
                    step.push(Command::PulseWidth { level, frame, width });
                }
            }
            _ => {
                step.push_mode(chip, false);
                if chip.pwm == Pwm::Steps45 {
                    step.push(mode);
                }
            }
        }
        self.index <= 16
    }

    /// Clears all columns, as a flipped picture may use others. The index is page and chunk.
    fn clear_ram(&mut self, step: &mut Step<'_>) -> bool {
        let [page, chunk] = self.index.to_be_bytes();
        if chunk == 0 {
            step.push_address(page, 0);
        }
        step.data = &ZEROS;
        if (chunk + 1) * (ZEROS.len() as u8 / 4) < self.chip.glass.outputs.columns() {
            return true;
        }
        self.index |= 0xFF;
        self.chip.blank = true;
        (page + 1) * 8 < self.chip.glass.height
    }

    fn write_icons(&self, step: &mut Step<'_>) -> bool {
        let chip = &*self.chip;
        step.push(Command::IconRow(chip.icon_row));
        if !chip.icon_row {
            return false;
        }
        let all = chip.changed_icon == ALL_ICONS;
        let column = if all { self.index as u8 } else { chip.changed_icon };
        let last = chip.glass.width - 1;
        let turned = if chip.orientation.flip_columns { last - column } else { column };
        step.push_column(chip.column_offset() + turned);
        let bits = chip
            .icons
            .as_ref()
            .and_then(|icons| icons.get(usize::from(column / 32)))
            .copied()
            .unwrap_or(0);
        step.data = if bits >> (column % 32) & 1 == 1 { &[1; 4] } else { &[0; 4] };
        all && column < last
    }
}
