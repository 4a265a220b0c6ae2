//! What can be changed on a running display.

use crate::Invalid;
use crate::command::{Bias, BoosterEfficiency, FrameRate, Ratio};
use crate::gray::{Frc, Palette, Pwm};
use crate::module::Description;

/// One change to a running display, for [`St7528::set`](crate::St7528::set).
///
/// Rotation and scrolling change what coordinates mean, so they are set on the
/// [`Framebuffer`](crate::Framebuffer).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Setting {
    /// The electronic volume: higher is darker. From 0 to
    /// [`Module::max_contrast`](crate::module::Module::max_contrast).
    Contrast(u8),
    /// The coarse part of V0, for partial duty. A ratio above the module's own is refused.
    Ratio(Ratio),
    /// The LCD bias, for partial duty.
    Bias(Bias),
    /// Shows the picture or blanks the glass. RAM is kept.
    DisplayOn(bool),
    /// Stops the oscillator and the LCD supply, or wakes them. RAM is kept and can be flushed to.
    Sleep(bool),
    /// Swaps light and dark.
    Reverse(bool),
    /// Drives every dot dark. RAM is kept.
    AllOn(bool),
    /// The drive of each gray level.
    Palette(Palette),
    /// How grays are made. The palette is rescaled, so tones stay.
    GrayMode(Frc, Pwm),
    /// The frame frequency.
    FrameRate(FrameRate),
    /// The booster's efficiency level.
    BoosterEfficiency(BoosterEfficiency),
    /// Inverts the drive every 3 to 33 lines, against crosstalk; odd counts are advised.
    /// `None` inverts every frame.
    NLineInversion(Option<u8>),
    /// Scans only some lines, to save power. The picture stays in place, and gets darker unless
    /// V0 is lowered too. Lines are the picture's rows, or its columns when turned by 90 degrees.
    PartialDuty {
        /// The first line shown.
        first: u8,
        /// How many, at least 16. All lines, from 0, ends partial duty.
        lines: u8,
    },
    /// Saves bias current.
    BiasPowerSave(bool),
    /// Drives the extra line that some glass uses for icons.
    IconRow(bool),
    /// Turns one icon dark or clear.
    Icon {
        /// Its column on the upright glass.
        column: u8,
        /// Dark if true.
        on: bool,
    },
}

impl Setting {
    pub(crate) fn check(&self, glass: &Description) -> Result<(), Invalid> {
        let fits = match *self {
            // Volume and ratio are each held to the module's own ratio, so that no mix of an old
            // and a new value passes the limit either.
            Self::Contrast(volume) => return glass.check_volume(volume),
            Self::Ratio(ratio) if ratio as u8 > glass.ratio as u8 => {
                return Err(Invalid::Overvoltage);
            }
            Self::NLineInversion(Some(lines)) => matches!(lines, 3..=33),
            Self::PartialDuty { first, lines } => {
                lines >= 16 && first.saturating_add(lines) <= glass.height
            }
            Self::Icon { column, .. } => column < glass.width,
            _ => true,
        };
        if fits { Ok(()) } else { Err(Invalid::OutOfRange) }
    }
}
