//! The commands of each stage of a flow.

use super::registers::Registers;
use super::step::Step;
use crate::command::Booster;
use crate::command::Command::{self, *};
use crate::gray::Pwm;

/// A group of commands that are sent together. The first few take several steps.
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
    ShutOff,
    /// COM0, duty and the directions of the scan.
    Window,
    /// The same, without a flicker if the chip has them already.
    SameWindow,
    Voltage,
    Waveform,
    LowestStepUp,
    ConverterOn,
    RegulatorOn,
    SupplyOn,
    StartLine,
    Output,
    Discharge,
    WaitMs(u8),
}

const fn supply(converter: bool, regulator: bool, follower: bool) -> Command {
    PowerControl { converter, regulator, follower }
}

const SUPPLY_OFF: Command = supply(false, false, false);

impl Stage {
    /// The stage's step of that number, if it has so many.
    pub fn step(self, number: usize, chip: &Registers, padding: u16) -> Option<Step<'static>> {
        let (duty, com0) = (Duty(chip.lines), Com0(chip.com0()));
        let adc = Adc(chip.glass.adc != chip.orientation.flip_columns);
        let shl = Shl(chip.glass.shl != chip.orientation.flip_rows);
        let booster = chip.glass.booster;
        Some(match self {
            Self::Pixels => return None,
            Self::Resync => return resync(number, padding),
            Self::Grays => return grays(number, chip),
            Self::ClearRam => return clear_ram(number, chip),
            Self::Icons => return icons(number, chip),
            _ if number > 0 => return None,

            Self::LastIcon => icon(chip.icons.last, chip),
            Self::Mode => Step::new(&[mode_set(chip, false), ModifyRead(false)]),
            Self::ShutOff => {
                Step::new(&[DisplayOn(false), SUPPLY_OFF, ReleasePowerSave, OscillatorOn])
            }
            // The chip may ignore a COM0 and a duty that do not fit together. Any duty fits at 0.
            Self::Window => Step::new(&[Com0(0), duty, com0, adc, shl]),
            // If the first duty does not fit, then COM0 is falling, which always does.
            Self::SameWindow => Step::new(&[duty, com0, duty, adc, shl]),
            // After a reset the ratio is low and the volume is not, so the volume goes first.
            Self::Voltage => Step::new(&[
                ElectronicVolume(chip.volume),
                RegulatorRatio(chip.ratio),
                Bias(chip.bias),
            ]),
            Self::Waveform => Step::new(&[
                chip.inversion.map_or(ReleaseNLineInversion, |lines| NLineInversion(lines - 2)),
                BiasPowerSave(chip.bias_power_save),
            ]),
            Self::LowestStepUp => Step::new(&[StepUp(Booster::Times3)]),
            Self::ConverterOn => Step::new(&[supply(true, false, false), StepUp(booster)]),
            Self::RegulatorOn => Step::new(&[supply(true, true, false)]),
            Self::SupplyOn => Step::new(&[OscillatorOn, StepUp(booster), supply(true, true, true)]),
            Self::StartLine => Step::new(&[StartLine(chip.start_line())]),
            Self::Output => Step::new(&[
                Reverse(chip.reverse),
                AllOn(chip.all_on),
                PowerSave(chip.asleep),
                DisplayOn(chip.display_on),
            ]),
            Self::Discharge => Step::new(&[DisplayOn(false), SUPPLY_OFF, PowerSave(true)]),
            Self::WaitMs(ms) => Step::wait(ms),
        })
    }
}

fn mode_set(chip: &Registers, extended: bool) -> Command {
    ModeSet { frame_rate: chip.frame_rate, efficiency: chip.efficiency, extended }
}

/// Feeds whatever argument or burst the chip still waits for. Zero is a harmless command and the
/// safest argument: as an electronic volume it is the lowest V0.
fn resync(number: usize, padding: u16) -> Option<Step<'static>> {
    let left = usize::from(padding).saturating_sub(number * Step::MAX_COMMAND_BYTES);
    (left > 0).then(|| Step::zeros(left))
}

/// Enters the extended table, loads a level a step, and leaves. No width may be beyond full scale
/// at any time, so the scale grows before the load and shrinks after it.
fn grays(number: usize, chip: &Registers) -> Option<Step<'static>> {
    let scale = GrayMode(chip.frc, chip.pwm);
    Some(match (number, chip.pwm) {
        (0, Pwm::Steps60) => Step::new(&[scale, mode_set(chip, true)]),
        (0, Pwm::Steps45) => Step::new(&[mode_set(chip, true)]),
        (1..=16, _) => {
            let level = number as u8 - 1;
            let [first, second, third, fourth] = chip.palette.widths(level, chip.frc, chip.pwm);
            let pulse = |frame, width| PulseWidth { level, frame, width };
            Step::new(&[pulse(0, first), pulse(1, second), pulse(2, third), pulse(3, fourth)])
        }
        (17, Pwm::Steps60) => Step::new(&[mode_set(chip, false)]),
        (17, Pwm::Steps45) => Step::new(&[mode_set(chip, false), scale]),
        _ => return None,
    })
}

/// Clears all of the chip's columns, as a flipped picture may use others than an upright one.
fn clear_ram(number: usize, chip: &Registers) -> Option<Step<'static>> {
    /// Both of the chip's modes have a multiple of four columns.
    const FOUR_COLUMNS: &[u8] = &[0; 16];
    let columns = usize::from(chip.glass.outputs.columns());
    let (page, column) = ((4 * number / columns) as u8, 4 * number % columns);
    let step = if column == 0 { Step::address(page, 0) } else { Step::default() };
    (page < chip.glass.height.div_ceil(8)).then_some(step.with_data(FOUR_COLUMNS))
}

fn icons(number: usize, chip: &Registers) -> Option<Step<'static>> {
    let steps = if chip.icon_row { chip.glass.width } else { 1 };
    (number < steps.into()).then(|| icon(number as u8, chip))
}

/// Turning the icon row on also selects its page.
fn icon(column: u8, chip: &Registers) -> Step<'static> {
    if !chip.icon_row {
        return Step::new(&[IconRow(false)]);
    }
    let turned = if chip.orientation.flip_columns { chip.glass.width - 1 - column } else { column };
    let [high, low] = Command::column(chip.ram_column(turned));
    let planes = if chip.icons.get(column) { &[1; 4] } else { &[0; 4] };
    Step::new(&[IconRow(true), high, low]).with_data(planes)
}
