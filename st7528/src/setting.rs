//! What can be changed on a running display.

use crate::Invalid;
use crate::command::{Bias, BoosterEfficiency, FrameRate, Ratio};
use crate::gray::{Frc, Palette, Pwm};
use crate::module::{Description, Module};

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
    /// Inverts the drive every 3 to 33 lines, against crosstalk. `None` inverts every frame.
    ///
    /// Choose a count that does not divide the number of scanned lines, such as 13 for 128, 100 or 64.
    /// It must not go into them an even number of times, as 16 does into 128 and 5 into 100: each line
    /// would keep one polarity. That is accepted, and `lcdsim` warns of it.
    NLineInversion(Option<u8>),
    /// Scans only some lines, to save power. The picture stays in place, but alone this turns it
    /// black: use [`Module::partial_duty`]. Lines are the picture's rows, or its columns when turned by 90 degrees.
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

impl<const W: usize, const H: usize, const PAGES: usize> Module<W, H, PAGES> {
    /// The settings that scan only some lines and keep the picture's tones: a lower V0, a narrower
    /// `palette`, and the [`Setting::PartialDuty`]. All lines, from 0, gives those that end it.
    ///
    /// They start from the module's own V0 and bias. If you trim the contrast, call this on
    /// `module.with_v0(..)`.
    ///
    /// ```
    /// use st7528::{St7528, gray::Palette, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
    /// # let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    ///
    /// for setting in AMG128128Q.partial_duty(0, 80, Palette::LINEAR)? {
    ///     display.set(setting)?;
    /// }
    /// # bench.assert_no_findings();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid::OutOfRange`] unless at least 16 lines are all on the glass.
    pub fn partial_duty(
        &self,
        first: u8,
        lines: u8,
        palette: Palette,
    ) -> Result<[Setting; 4], Invalid> {
        let (glass, window) = (self.description(), Setting::PartialDuty { first, lines });
        window.check(glass)?;
        // At bias 1/b and n lines, the square of the RMS voltage on a dot whose drive is d is
        // (V0 / b)² (clear + d (4b - 4)) / n, where clear is (b - 2)² + n - 1. V0 makes up for
        // the change in a clear dot, and the palette for that in the rest.
        let clear = |lines: u8| (glass.bias as u64 + 3).pow(2) + u64::from(lines) - 1;
        let square = u64::from(glass.ratio.v0_millivolts(glass.volume)).pow(2);
        let wanted =
            (square * u64::from(lines) * clear(H as u8) / (H as u64 * clear(lines))).isqrt();
        let narrowing = 255 * (clear(H as u8) - clear(lines)) / clear(H as u8);

        let (ratio, volume) = self.nearest_v0(wanted as u32);
        let palette = Setting::Palette(palette.blend(&Palette::CLEAR, narrowing as u8));
        Ok([Setting::Ratio(ratio), Setting::Contrast(volume), palette, window])
    }

    /// The ratio and the volume, of those that the module takes, whose V0 is nearest.
    fn nearest_v0(&self, millivolts: u32) -> (Ratio, u8) {
        use Ratio::*;
        let (glass, highest) = (self.description(), self.max_contrast());
        let error = |(ratio, volume): (Ratio, u8)| ratio.v0_millivolts(volume).abs_diff(millivolts);
        let mut nearest = (glass.ratio, glass.volume);
        for &ratio in &[X7_2, X6_5, X5_8, X5_1, X4_4, X3_7, X3_0, X2_3] {
            for volume in 0..=highest {
                if ratio as u8 <= glass.ratio as u8 && error((ratio, volume)) < error(nearest) {
                    nearest = (ratio, volume);
                }
            }
        }
        nearest
    }
}
