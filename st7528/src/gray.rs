//! How the chip makes grays: a pulse width for each of 16 levels in each of 3 or 4 frames.
//!
//! Levels here are the chip's: 0 is clear glass ([`Gray4::WHITE`]) and 15 is dark.
//!
//! [`Gray4::WHITE`]: embedded_graphics_core::pixelcolor::GrayColor::WHITE

use crate::Invalid;

/// Frame rate control: how many frames make one picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Frc {
    /// Three frames: less flicker.
    Three = 1,
    /// Four frames: finer tones.
    Four = 0,
}

/// Pulse width modulation: how many steps make a full pulse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Pwm {
    /// 45 steps.
    Steps45 = 0,
    /// 60 steps.
    Steps60 = 2,
}

impl Pwm {
    /// One step, in the palette's units.
    const fn step(self) -> u8 {
        match self {
            Self::Steps45 => FULL / 45,
            Self::Steps60 => FULL / 60,
        }
    }
}

/// A full pulse in the palette's units, which hold the steps of both PWM modes exactly.
const FULL: u8 = 180;

/// The drive of each gray level.
///
/// A palette holds fractions of a full pulse, so the picture keeps its tones when the PWM mode
/// changes.
///
/// ```
/// use st7528::gray::{Frc, Palette, Pwm};
///
/// const SOFT: Palette = Palette::from_gamma(80).spread();
/// assert_eq!(SOFT.widths(5, Frc::Four, Pwm::Steps60), [25, 25, 25, 25]);
/// assert_eq!(Palette::LINEAR.widths(15, Frc::Four, Pwm::Steps45), [45; 4]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Palette {
    /// By level, the four frames from the low byte up.
    pulses: [u32; 16],
    spread: bool,
}

/// The same pulse in all four frames.
const fn each_frame(pulse: u8) -> u32 {
    u32::from_le_bytes([pulse; 4])
}

impl Palette {
    /// Equal steps of drive. The default.
    pub const LINEAR: Self = Self::from_gamma(100);

    /// The curve of Newhaven's examples, with darker mid-tones.
    pub const VENDOR: Self = {
        const WIDTHS: [u8; 16] = [0, 6, 11, 16, 21, 26, 30, 35, 39, 43, 47, 50, 53, 56, 58, 60];
        let mut palette = Self::CLEAR;
        let mut level = 0;
        while level < 16 {
            palette.pulses[level] = each_frame(WIDTHS[level] * Pwm::Steps60.step());
            level += 1;
        }
        palette
    };

    /// Every level clear: the end of a fade to white.
    pub const CLEAR: Self = Self { pulses: [0; 16], spread: false };

    /// Every level dark: the end of a fade to black.
    pub const DARK: Self = Self { pulses: [each_frame(FULL); 16], spread: false };

    /// Drive of `(level / 15) ^ (hundredths / 100)`. Below 100, mid-tones get darker.
    pub const fn from_gamma(hundredths: u16) -> Self {
        let mut palette = Self::CLEAR;
        let mut level = 1;
        while level < 16 {
            let drive = power(level as u32 * ONE / 15, hundredths);
            palette.pulses[level] = each_frame(((drive * FULL as u32 + ONE / 2) / ONE) as u8);
            level += 1;
        }
        palette
    }

    /// All 64 widths, by level and frame, in steps of `scale`. 3FRC ignores the fourth frame.
    ///
    /// # Errors
    /// [`Invalid::PulseWidth`] if a width is beyond 45 or 60.
    pub const fn from_widths(widths: &[[u8; 4]; 16], scale: Pwm) -> Result<Self, Invalid> {
        let mut palette = Self::CLEAR;
        let mut i = 0;
        while i < 64 {
            match widths[i / 4][i % 4].checked_mul(scale.step()) {
                Some(pulse @ 0..=FULL) => palette.pulses[i / 4] |= (pulse as u32) << (8 * (i % 4)),
                _ => return Err(Invalid::PulseWidth),
            }
            i += 1;
        }
        Ok(palette)
    }

    /// Lets a level's frames differ by one step, for the tones between two widths.
    ///
    /// Off by default: it may flicker, and every other driver for this chip keeps them equal.
    #[must_use]
    pub const fn spread(mut self) -> Self {
        self.spread = true;
        self
    }

    /// The palette `amount / 255` of the way to `other`. Load one after another to fade the
    /// picture without touching RAM.
    ///
    /// ```
    /// use st7528::gray::{Frc, Palette, Pwm};
    ///
    /// let half = Palette::LINEAR.blend(&Palette::CLEAR, 128);
    /// assert_eq!(half.widths(15, Frc::Four, Pwm::Steps60), [30; 4]);
    /// ```
    #[must_use]
    pub const fn blend(mut self, other: &Self, amount: u8) -> Self {
        let mut level = 0;
        while level < 16 {
            let (mut from, to) =
                (self.pulses[level].to_le_bytes(), other.pulses[level].to_le_bytes());
            let mut frame = 0;
            while frame < 4 {
                let sum =
                    from[frame] as u16 * (255 - amount) as u16 + to[frame] as u16 * amount as u16;
                from[frame] = ((sum + 127) / 255) as u8;
                frame += 1;
            }
            self.pulses[level] = u32::from_le_bytes(from);
            level += 1;
        }
        self
    }

    /// The four widths that the chip gets for a level. Levels past 15 count as 15.
    pub fn widths(&self, level: u8, frc: Frc, pwm: Pwm) -> [u8; 4] {
        // 16.16 fixed point, as small cores have no divide instruction.
        let per_unit: u32 = match pwm {
            Pwm::Steps45 => 0x4000,
            Pwm::Steps60 => 0x5556,
        };
        // Where each frame rounds up, in 256ths. Wide and narrow frames alternate.
        let thresholds: [u8; 4] = match (self.spread, frc) {
            (false, _) => [128; 4],
            (true, Frc::Three) => [213, 43, 128, 128],
            (true, Frc::Four) => [224, 96, 160, 32],
        };
        let mut widths = self.pulses[usize::from(level.min(15))].to_le_bytes();
        for (width, threshold) in widths.iter_mut().zip(thresholds) {
            *width = ((u32::from(*width) * per_unit + (u32::from(threshold) << 8)) >> 16) as u8;
        }
        widths
    }
}

impl Default for Palette {
    fn default() -> Self {
        Self::LINEAR
    }
}

/// 1.0 for [`power`].
const ONE: u32 = 1 << 15;

/// `base ^ (hundredths / 100)` for a base up to 1.0, by repeated square roots.
const fn power(base: u32, hundredths: u16) -> u32 {
    let mut result = ONE;
    let mut rest = hundredths;
    while rest >= 100 {
        result = result * base / ONE;
        rest -= 100;
    }
    let mut root = base;
    let mut bits = 0;
    while bits < 12 {
        root = (root * ONE).isqrt();
        rest *= 2;
        if rest >= 100 {
            result = result * root / ONE;
            rest -= 100;
        }
        bits += 1;
    }
    result
}
