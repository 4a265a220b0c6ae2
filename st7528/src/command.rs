//! The chip's instruction table, as types.
//!
//! The driver sends these for you. To send one yourself, [encode](Command::encode) it and hand
//! it to [`St7528::interface_mut`](crate::St7528::interface_mut).
//!
//! The table's RAM and status rows are not commands but [interface](crate::interface) calls.
//! Its test instruction is left out: the datasheet forbids it.

use crate::Invalid;
use crate::gray::{Frc, Pwm};

/// The frame frequency: within 5 % at 77 Hz, else within 20 %.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum FrameRate {
    /// 51 Hz.
    Hz51 = 1,
    /// 55 Hz.
    Hz55 = 2,
    /// 58 Hz.
    Hz58 = 3,
    /// 63 Hz.
    Hz63 = 4,
    /// 67 Hz.
    Hz67 = 5,
    /// 68 Hz.
    Hz68 = 6,
    /// 70 Hz.
    Hz70 = 7,
    /// 73 Hz.
    Hz73 = 8,
    /// 75 Hz.
    Hz75 = 9,
    /// 77 Hz.
    Hz77 = 0,
    /// 80 Hz.
    Hz80 = 10,
    /// 85 Hz.
    Hz85 = 11,
    /// 91 Hz.
    Hz91 = 12,
    /// 102 Hz.
    Hz102 = 13,
    /// 113 Hz.
    Hz113 = 14,
    /// 123 Hz.
    Hz123 = 15,
}

/// The booster's efficiency level (BE).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BoosterEfficiency {
    /// Level 1.
    Level1 = 0,
    /// Level 2, which the module vendors use.
    Level2 = 1,
}

/// The step-up factor of the DC-DC converter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Booster {
    /// 3 x VDD.
    Times3 = 0,
    /// 4 x VDD.
    Times4 = 1,
    /// 5 x VDD.
    Times5 = 2,
    /// 6 x VDD.
    Times6 = 3,
}

/// The LCD bias.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Bias {
    /// 1/5.
    OneFifth = 0,
    /// 1/6.
    OneSixth = 1,
    /// 1/7.
    OneSeventh = 2,
    /// 1/8.
    OneEighth = 3,
    /// 1/9.
    OneNinth = 4,
    /// 1/10.
    OneTenth = 5,
    /// 1/11.
    OneEleventh = 6,
    /// 1/12.
    OneTwelfth = 7,
}

/// The regulator's resistor ratio: the coarse part of V0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Ratio {
    /// 2.3.
    X2_3 = 0,
    /// 3.0.
    X3_0 = 1,
    /// 3.7.
    X3_7 = 2,
    /// 4.4.
    X4_4 = 3,
    /// 5.1.
    X5_1 = 4,
    /// 5.8.
    X5_8 = 5,
    /// 6.5.
    X6_5 = 6,
    /// 7.2.
    X7_2 = 7,
}

impl Ratio {
    /// V0 at this ratio and an electronic volume of 0 to 63.
    ///
    /// ```
    /// assert_eq!(st7528::command::Ratio::X7_2.v0_millivolts(40), 13_464);
    /// ```
    pub const fn v0_millivolts(self, volume: u8) -> u32 {
        (23 + 7 * self as u32) * (147 + volume as u32)
    }
}

/// One row of the instruction table.
///
/// ```
/// use st7528::{Invalid, command::Command};
///
/// assert_eq!(*Command::ElectronicVolume(40).encode()?, [0x81, 0x28]);
/// assert_eq!(Command::Page(16).encode(), Err(Invalid::OutOfRange));
/// # Ok::<(), Invalid>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Command {
    /// Mode set. The only command that both instruction tables have.
    ModeSet {
        /// FR.
        frame_rate: FrameRate,
        /// BE.
        efficiency: BoosterEfficiency,
        /// EXT: selects the table that has [`Command::PulseWidth`].
        extended: bool,
    },
    /// Shows or hides the icon row. Showing it also selects page 16.
    IconRow(bool),
    /// Selects page 0 to 15.
    Page(u8),
    /// The upper four bits of the column, 0 to 15.
    ColumnHigh(u8),
    /// The lower four bits of the column, 0 to 15.
    ColumnLow(u8),
    /// Enters or leaves modify-read, in which reads do not move the address.
    ModifyRead(bool),
    /// Turns the display on or off.
    DisplayOn(bool),
    /// The RAM row, 0 to 127, on the first scanned line.
    StartLine(u8),
    /// The first scanned COM output, 0 to 127.
    Com0(u8),
    /// The number of scanned lines, 16 to 128.
    Duty(u8),
    /// Inverts the drive every `n + 2` lines, `n` from 1 to 31; with 0, every frame.
    NLineInversion(u8),
    /// Returns to inverting the drive every frame.
    ReleaseNLineInversion,
    /// Swaps light and dark.
    Reverse(bool),
    /// Drives every dot dark, whatever RAM holds.
    AllOn(bool),
    /// Switches the three power circuits.
    PowerControl {
        /// VC.
        converter: bool,
        /// VR.
        regulator: bool,
        /// VF.
        follower: bool,
    },
    /// Selects the DC-DC step-up.
    StepUp(Booster),
    /// Selects the coarse part of V0.
    RegulatorRatio(Ratio),
    /// Selects the fine part of V0, 0 to 63.
    ElectronicVolume(u8),
    /// Selects the LCD bias.
    Bias(Bias),
    /// Sets or releases bias power save.
    BiasPowerSave(bool),
    /// SHL: scans the COM outputs in reverse.
    Shl(bool),
    /// ADC: maps columns to SEG outputs in reverse.
    Adc(bool),
    /// Starts the oscillator.
    OscillatorOn,
    /// Enters or leaves sleep.
    PowerSave(bool),
    /// Leaves sleep.
    ReleasePowerSave,
    /// The software reset. It does not replace the reset pin.
    Reset,
    /// On 3-line SPI, announces 1 to 256 data bytes. The count is sent less one.
    DataLength(u16),
    /// Selects how grays are made.
    GrayMode(Frc, Pwm),
    /// Does nothing.
    Nop,
    /// Sets one pulse width of the palette. Send it only under EXT=1: otherwise its bytes are
    /// other commands, and one of them sets V0.
    PulseWidth {
        /// 0 (white) to 15 (dark).
        level: u8,
        /// 0 to 3.
        frame: u8,
        /// 0 to 60.
        width: u8,
    },
}

/// The one or two bytes of a [`Command`]. Dereferences to a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Encoded {
    bytes: [u8; 2],
    has_argument: bool,
}

impl core::ops::Deref for Encoded {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.bytes[..1 + usize::from(self.has_argument)]
    }
}

impl Command {
    /// The bytes to send with A0 low.
    ///
    /// # Errors
    /// [`Invalid::OutOfRange`] or [`Invalid::PulseWidth`] if a number is not in its stated range.
    pub const fn encode(self) -> Result<Encoded, Invalid> {
        let in_range = match self {
            Self::Page(n) | Self::ColumnHigh(n) | Self::ColumnLow(n) => n < 16,
            Self::StartLine(n) | Self::Com0(n) => n < 128,
            Self::Duty(n) => matches!(n, 16..=128),
            Self::NLineInversion(n) => n < 32,
            Self::ElectronicVolume(n) => n < 64,
            Self::DataLength(n) => matches!(n, 1..=256),
            Self::PulseWidth { width: 61.., .. } => return Err(Invalid::PulseWidth),
            Self::PulseWidth { level, frame, .. } => level < 16 && frame < 4,
            _ => true,
        };
        if in_range { Ok(self.encode_in_range()) } else { Err(Invalid::OutOfRange) }
    }

    pub(crate) const fn encode_in_range(self) -> Encoded {
        const fn one(opcode: u8) -> Encoded {
            Encoded { bytes: [opcode, 0], has_argument: false }
        }
        const fn two(opcode: u8, argument: u8) -> Encoded {
            Encoded { bytes: [opcode, argument], has_argument: true }
        }
        match self {
            Self::ModeSet { frame_rate, efficiency, extended } => {
                two(0x38, (frame_rate as u8) << 4 | (efficiency as u8) << 2 | extended as u8)
            }
            Self::IconRow(on) => one(0xA2 | on as u8),
            Self::Page(page) => one(0xB0 | page),
            Self::ColumnHigh(bits) => one(0x10 | bits),
            Self::ColumnLow(bits) => one(bits),
            Self::ModifyRead(on) => one(if on { 0xE0 } else { 0xEE }),
            Self::DisplayOn(on) => one(0xAE | on as u8),
            Self::StartLine(line) => two(0x40, line),
            Self::Com0(com) => two(0x44, com),
            Self::Duty(lines) => two(0x48, lines),
            Self::NLineInversion(n) => two(0x4C, n),
            Self::ReleaseNLineInversion => one(0xE4),
            Self::Reverse(on) => one(0xA6 | on as u8),
            Self::AllOn(on) => one(0xA4 | on as u8),
            Self::PowerControl { converter, regulator, follower } => {
                one(0x28 | (converter as u8) << 2 | (regulator as u8) << 1 | follower as u8)
            }
            Self::StepUp(booster) => one(0x64 | booster as u8),
            Self::RegulatorRatio(ratio) => one(0x20 | ratio as u8),
            Self::ElectronicVolume(volume) => two(0x81, volume),
            Self::Bias(bias) => one(0x50 | bias as u8),
            Self::BiasPowerSave(on) => two(0xF3, if on { 0x00 } else { 0x04 }),
            Self::Shl(reversed) => one(0xC0 | (reversed as u8) << 3),
            Self::Adc(reversed) => one(0xA0 | reversed as u8),
            Self::OscillatorOn => one(0xAB),
            Self::PowerSave(on) => one(0xA8 | on as u8),
            Self::ReleasePowerSave => one(0xE1),
            Self::Reset => one(0xE2),
            Self::DataLength(count) => two(0xE8, count.wrapping_sub(1) as u8),
            Self::GrayMode(frc, pwm) => one(0x90 | (frc as u8) << 2 | pwm as u8),
            Self::Nop => one(0xE3),
            Self::PulseWidth { level, frame, width } => two(0x80 | level << 2 | frame, width),
        }
    }
}
