//! Descriptions of glass: the known modules, and how to describe another.

use crate::Invalid;
use crate::command::{Bias, Booster, FrameRate, Ratio};
use crate::gray::Frc;

/// Orient Display AMG128128Q: 128x128, 1/12 bias, V0 13.46 V.
pub const AMG128128Q: Module<128, 128, 16> = Module::new(Outputs::Seg132Com128);

/// Newhaven NHD-C128128BZ: 128x128, 1/12 bias, V0 13.82 V.
pub const NHD_C128128BZ: Module<128, 128, 16> = Module::new(Outputs::Seg132Com128)
    .with_v0(Ratio::X7_2, 45)
    .with_frames(FrameRate::Hz70, Frc::Four);

/// Newhaven NHD-C160100DiZ up to revision 1B: 160x100, 1/11 bias, V0 10.92 V.
///
/// Revision 1C has another controller under the same part number, and shows garbage.
pub const NHD_C160100DIZ: Module<160, 100, 13> = Module::new(Outputs::Seg160Com100)
    .with_supply(Bias::OneEleventh, Booster::Times5)
    .with_v0(Ratio::X6_5, 21)
    .with_frames(FrameRate::Hz70, Frc::Three);

/// EastRising ERC16064: 160x64, 1/9 bias, V0 10.27 V.
pub const ERC16064: Module<160, 64, 8> = Module::new(Outputs::Seg160Com100)
    .with_offsets(0, 18)
    .with_supply(Bias::OneNinth, Booster::Times5)
    .with_v0(Ratio::X6_5, 11)
    .with_frames(FrameRate::Hz68, Frc::Four);

/// How the module straps the chip's outputs. No instruction changes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Outputs {
    /// Mode 0: 132 columns and 128 lines.
    Seg132Com128,
    /// Mode 1: 160 columns and 100 lines.
    Seg160Com100,
}

impl Outputs {
    pub(crate) const fn columns(self) -> u8 {
        match self {
            Self::Seg132Com128 => 132,
            Self::Seg160Com100 => 160,
        }
    }

    pub(crate) const fn lines(self) -> u8 {
        match self {
            Self::Seg132Com128 => 128,
            Self::Seg160Com100 => 100,
        }
    }
}

/// Everything that a [`Module`] says about its glass.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Description {
    /// Dots across.
    pub width: u8,
    /// Dots down.
    pub height: u8,
    /// The chip's mode.
    pub outputs: Outputs,
    /// The RAM column of the upright picture's left edge.
    pub column_offset: u8,
    /// COM0 for the upright picture.
    pub com0: u8,
    /// ADC for the upright picture.
    pub adc: bool,
    /// SHL for the upright picture.
    pub shl: bool,
    /// The LCD bias.
    pub bias: Bias,
    /// The final step-up.
    pub booster: Booster,
    /// The coarse part of V0.
    pub ratio: Ratio,
    /// The fine part of V0: the contrast after `init`.
    pub volume: u8,
    /// The absolute maximum of V0.
    pub max_millivolts: u16,
    /// The frame rate after `init`.
    pub frame_rate: FrameRate,
    /// The FRC mode after `init`.
    pub frc: Frc,
}

impl Description {
    pub(crate) const fn check_volume(&self, volume: u8) -> Result<(), Invalid> {
        if volume > 63 {
            Err(Invalid::OutOfRange)
        } else if self.ratio.v0_millivolts(volume) > self.max_millivolts as u32 {
            Err(Invalid::Overvoltage)
        } else {
            Ok(())
        }
    }

    pub(crate) const fn check(&self) -> Result<(), Invalid> {
        if self.column_offset.saturating_add(self.width) > self.outputs.columns()
            || self.com0.saturating_add(self.height) > self.outputs.lines()
        {
            return Err(Invalid::Layout);
        }
        self.check_volume(self.volume)
    }
}

/// Glass of `W` x `H` dots on an ST7528. `PAGES` is `H / 8`, rounded up; another value does not
/// compile. Buffers take their size from the module, so they cannot mismatch.
///
/// Copy the values from the vendor's init sequence. `init` refuses a description that does not
/// fit the chip or passes its own voltage limit.
///
/// ```
/// use st7528::command::{Bias, Booster, Ratio};
/// use st7528::module::{Module, Outputs};
///
/// const MY_GLASS: Module<128, 64, 8> = Module::new(Outputs::Seg132Com128)
///     .with_offsets(2, 32)
///     .with_supply(Bias::OneNinth, Booster::Times4)
///     .with_v0(Ratio::X5_8, 25)
///     .with_max_millivolts(11_000);
/// assert_eq!(MY_GLASS.max_contrast(), 42);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module<const W: usize, const H: usize, const PAGES: usize>(Description);

impl<const W: usize, const H: usize, const PAGES: usize> Module<W, H, PAGES> {
    /// Glass at offset 0, upright with ADC=0 and SHL=1, with the AMG128128Q's voltages.
    pub const fn new(outputs: Outputs) -> Self {
        const {
            assert!(W >= 1 && W <= 160, "the ST7528 drives 1 to 160 columns");
            assert!(H >= 16 && H <= 128, "the ST7528 drives 16 to 128 lines");
            assert!(PAGES == H.div_ceil(8), "PAGES must be the height / 8, rounded up");
        }
        Self(Description {
            width: W as u8,
            height: H as u8,
            outputs,
            column_offset: 0,
            com0: 0,
            adc: false,
            shl: true,
            bias: Bias::OneTwelfth,
            booster: Booster::Times6,
            ratio: Ratio::X7_2,
            volume: 40,
            max_millivolts: 15_000,
            frame_rate: FrameRate::Hz77,
            frc: Frc::Four,
        })
    }

    /// The first RAM column and the COM0 of the upright picture.
    #[must_use]
    pub const fn with_offsets(mut self, column: u8, com0: u8) -> Self {
        self.0.column_offset = column;
        self.0.com0 = com0;
        self
    }

    /// The ADC and SHL bits that give an upright picture.
    #[must_use]
    pub const fn with_scan(mut self, adc: bool, shl: bool) -> Self {
        self.0.adc = adc;
        self.0.shl = shl;
        self
    }

    /// The bias and the booster's final step-up.
    #[must_use]
    pub const fn with_supply(mut self, bias: Bias, booster: Booster) -> Self {
        self.0.bias = bias;
        self.0.booster = booster;
        self
    }

    /// V0, as the regulator's ratio and an electronic volume of 0 to 63.
    #[must_use]
    pub const fn with_v0(mut self, ratio: Ratio, volume: u8) -> Self {
        self.0.ratio = ratio;
        self.0.volume = volume;
        self
    }

    /// The absolute maximum of V0, which no setting can pass.
    #[must_use]
    pub const fn with_max_millivolts(mut self, millivolts: u16) -> Self {
        self.0.max_millivolts = millivolts;
        self
    }

    /// The frame rate and FRC mode to start with.
    #[must_use]
    pub const fn with_frames(mut self, frame_rate: FrameRate, frc: Frc) -> Self {
        self.0.frame_rate = frame_rate;
        self.0.frc = frc;
        self
    }

    /// The values that describe this module.
    pub const fn description(&self) -> &Description {
        &self.0
    }

    /// The highest [`Setting::Contrast`](crate::Setting::Contrast) within the voltage limit.
    pub const fn max_contrast(&self) -> u8 {
        let mut volume = 63;
        while volume > 0 && self.0.check_volume(volume).is_err() {
            volume -= 1;
        }
        volume
    }
}
