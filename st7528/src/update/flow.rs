//! What is sent in which order. `stage.rs` has the commands of each stage.

use super::stage::Stage::{self, *};
use crate::Setting;

/// A list of stages.
pub type Flow = &'static [Stage];

/// "Initializing with the built-in power supply circuits". The supply's steps and waits are those of
/// Sitronix's flow chart for the sibling ST7541.
///
/// That chart starts from a reset, and this from any state. So it first shuts the chip off, and
/// writes every register, also those of `Waveform` and `Output`, which the chart leaves as reset.
pub const POWER_UP: Flow = &[
    // Whatever the chip was doing, it now takes commands and drives nothing.
    Resync,
    Mode,
    ShutOff,
    // "User application setup": duty, COM0, ADC and SHL.
    Window,
    // "User LCD power setup": volume, regulator ratio and bias, and then the supply, step by step.
    Voltage,
    Waveform,
    LowestStepUp,
    WaitMs(200),
    ConverterOn,
    WaitMs(200),
    RegulatorOn,
    WaitMs(10),
    SupplyOn,
    // "Data displaying": nothing shows until RAM is white.
    Grays,
    ClearRam,
    Icons,
    StartLine,
    Output,
];

/// The chart has only power save. The supply is switched off as well, so that no stray command can
/// wake it. No source gives the time in which V0 discharges. This waits as long as it takes to charge.
pub const POWER_DOWN: Flow = &[Resync, Mode, Discharge, WaitMs(200)];

/// Every register and the pixels, and nothing that blanks a healthy display.
pub const RESTORE: Flow = &[
    Resync, Mode, SameWindow, Voltage, Waveform, SupplyOn, Grays, Icons, Pixels, StartLine, Output,
];

/// The stages that hold a setting.
pub const fn setting(setting: &Setting) -> Flow {
    match setting {
        Setting::Contrast(_) | Setting::Ratio(_) | Setting::Bias(_) => &[Voltage],
        Setting::DisplayOn(_) | Setting::Sleep(_) | Setting::Reverse(_) | Setting::AllOn(_) => {
            &[Output]
        }
        Setting::Palette(_) | Setting::GrayMode(..) => &[Grays],
        Setting::FrameRate(_) | Setting::BoosterEfficiency(_) => &[Mode],
        Setting::NLineInversion(_) | Setting::BiasPowerSave(_) => &[Waveform],
        Setting::PartialDuty { .. } => &[Window, StartLine],
        Setting::IconRow(_) => &[Icons],
        Setting::Icon { .. } => &[LastIcon],
    }
}

/// New pixels. The start line follows them, so that a whole flush fills a scrolled-in gap before it shows.
pub const fn pixels(turned: bool, scrolled: bool) -> Flow {
    match (turned, scrolled) {
        (false, false) => &[Pixels],
        (false, true) => &[Pixels, StartLine],
        (true, false) => &[Window, Icons, Pixels],
        (true, true) => &[Window, Icons, Pixels, StartLine],
    }
}
