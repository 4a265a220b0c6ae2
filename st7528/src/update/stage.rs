//! The commands of each stage of a flow.

use super::registers::Registers;
use super::step::Step;
use crate::command::Booster;
use crate::command::Command::{self, *};
use crate::gray::Pwm;

/// A group of commands that are sent together. The first few take several steps.
///
/// A step holds at most [`Step::MAX_COMMAND_BYTES`] of commands: start another stage for more.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The plan's own [`Pixels`](super::Pixels).
    Pixels,
    /// Ends whatever command or burst was cut short.
    Resync,
    /// FRC, PWM and the palette.
    Grays,
    ClearRam,
    /// The icon row and all of its icons.
    Icons,

    /// The icon that was set last.
    LastIcon,
    Mode,
    /// Display and supply off, out of sleep, and the oscillator on.
    ShutOff,
    /// COM0, duty and the directions of the scan.
    Window,
    /// The same, without a flicker if the chip has them already.
    SameWindow,
    Voltage,
    /// N-line inversion and bias power save.
    Waveform,
    LowestStepUp,
    ConverterOn,
    RegulatorOn,
    /// With the oscillator and the step-up once more, for a chip that has lost them.
    SupplyOn,
    StartLine,
    /// Reverse, all on, sleep and display on.
    Output,
    Discharge,
    WaitMs(u8),
}

const fn supply(converter: bool, regulator: bool, follower: bool) -> Command {
    PowerControl { converter, regulator, follower }
}

const SUPPLY_OFF: Command = supply(false, false, false);

impl Stage {
    /// Whether its commands depend on the picture's orientation or scroll.
    pub fn needs_layout(self) -> bool {
        use Stage::*;
        matches!(self, Icons | LastIcon | Window | SameWindow | StartLine)
    }

    /// Fills in the stage's step of that number. False if it has not so many.
    pub fn fill(self, step: &mut Step<'_>, number: usize, chip: &Registers, padding: u16) -> bool {
        let booster = chip.glass.booster;
        match self {
            Self::Pixels => return false,
            Self::Resync => return resync(step, number, padding),
            Self::Grays => return grays(step, number, chip),
            Self::ClearRam => return clear_ram(step, number, chip),
            Self::Icons => return icons(step, number, chip),
            _ if number > 0 => return false,

            Self::LastIcon => icon(step, chip.icons.last, chip),
            Self::Mode => step.push(mode_set(chip, false)).push(ModifyRead(false)),
            Self::ShutOff => step
                .push(DisplayOn(false))
                .push(SUPPLY_OFF)
                .push(ReleasePowerSave)
                .push(OscillatorOn),
            // The chip may ignore a COM0 and a duty that do not fit together. Any duty fits at 0.
            Self::Window => {
                scan(step.push(Com0(0)).push(Duty(chip.lines)).push(Com0(chip.com0())), chip)
            }
            // If the first duty does not fit, then COM0 is falling, which always does.
            Self::SameWindow => scan(
                step.push(Duty(chip.lines)).push(Com0(chip.com0())).push(Duty(chip.lines)),
                chip,
            ),
            // After a reset the ratio is low and the volume is not, so the volume goes first.
            Self::Voltage => step
                .push(ElectronicVolume(chip.volume))
                .push(RegulatorRatio(chip.ratio))
                .push(Bias(chip.bias)),
            Self::Waveform => step
                .push(
                    chip.inversion.map_or(ReleaseNLineInversion, |lines| NLineInversion(lines - 2)),
                )
                .push(BiasPowerSave(chip.bias_power_save)),
            Self::LowestStepUp => step.push(StepUp(Booster::Times3)),
            Self::ConverterOn => step.push(supply(true, false, false)).push(StepUp(booster)),
            Self::RegulatorOn => step.push(supply(true, true, false)),
            Self::SupplyOn => {
                step.push(OscillatorOn).push(StepUp(booster)).push(supply(true, true, true))
            }
            Self::StartLine => step.push(StartLine(chip.start_line())),
            Self::Output => step
                .push(Reverse(chip.reverse))
                .push(AllOn(chip.all_on))
                .push(PowerSave(chip.asleep))
                .push(DisplayOn(chip.display_on)),
            Self::Discharge => step.push(DisplayOn(false)).push(SUPPLY_OFF).push(PowerSave(true)),
            Self::WaitMs(ms) => step.wait(ms),
        };
        true
    }
}

fn mode_set(chip: &Registers, extended: bool) -> Command {
    ModeSet { frame_rate: chip.frame_rate, efficiency: chip.efficiency, extended }
}

fn scan<'s, 'a>(step: &'s mut Step<'a>, chip: &Registers) -> &'s mut Step<'a> {
    step.push(Adc(chip.glass.adc != chip.orientation.flip_columns))
        .push(Shl(chip.glass.shl != chip.orientation.flip_rows))
}

/// Feeds whatever argument or burst the chip still waits for. Zero is a harmless command and the
/// safest argument: as an electronic volume it is the lowest V0.
fn resync(step: &mut Step<'_>, number: usize, padding: u16) -> bool {
    let left = usize::from(padding).saturating_sub(number * Step::MAX_COMMAND_BYTES);
    step.zeros(left);
    left > 0
}

/// Enters the extended table, loads a level a step, and leaves. No width may be beyond full scale
/// at any time, so the scale grows before the load and shrinks after it.
fn grays(step: &mut Step<'_>, number: usize, chip: &Registers) -> bool {
    let scale = GrayMode(chip.frc, chip.pwm);
    match number {
        0 => {
            if chip.pwm == Pwm::Steps60 {
                step.push(scale);
            }
            step.push(mode_set(chip, true));
        }
        1..=16 => {
            let level = number as u8 - 1;
            for (frame, width) in (0..4).zip(chip.palette.widths(level, chip.frc, chip.pwm)) {
                step.push(PulseWidth { level, frame, width });
            }
        }
        17 => {
            step.push(mode_set(chip, false));
            if chip.pwm == Pwm::Steps45 {
                step.push(scale);
            }
        }
        _ => return false,
    }
    true
}

/// Clears all of the chip's columns, as a flipped picture may use others than an upright one.
fn clear_ram(step: &mut Step<'_>, number: usize, chip: &Registers) -> bool {
    // Four columns a step, as far as a column address reaches. Both modes have a multiple of four.
    let (page, column) = ((number / 64) as u8, (number % 64 * 4) as u8);
    if page >= chip.glass.height.div_ceil(8) {
        return false;
    }
    if column == 0 {
        step.push(Page(page)).push_column(0);
    }
    if column < chip.glass.outputs.columns() {
        step.data = &[0; 16];
    }
    true
}

fn icons(step: &mut Step<'_>, number: usize, chip: &Registers) -> bool {
    let steps = if chip.icon_row { chip.glass.width } else { 1 };
    if number >= steps.into() {
        return false;
    }
    icon(step, number as u8, chip);
    true
}

fn icon<'s, 'a>(step: &'s mut Step<'a>, column: u8, chip: &Registers) -> &'s mut Step<'a> {
    // Turning the icon row on also selects its page.
    step.push(IconRow(chip.icon_row));
    if chip.icon_row {
        let last = chip.glass.width - 1;
        let turned = if chip.orientation.flip_columns { last - column } else { column };
        step.push_column(chip.ram_column(turned));
        step.data = if chip.icons.get(column) { &[1; 4] } else { &[0; 4] };
    }
    step
}
