//! The voltage that a passive matrix puts on a dot, and the tone that it gives.

use crate::module::Graphic;

/// The drive of mid gray.
const MID_GRAY: f32 = 0.5;

/// How the glass is scanned.
#[derive(Clone, Copy)]
pub struct Waveform {
    pub v0: f32,
    /// 12 for a bias of 1/12.
    pub bias: f32,
    pub lines: usize,
}

impl Waveform {
    /// What the liquid crystal is made for.
    pub fn nominal(glass: &Graphic) -> Self {
        Self { v0: glass.volts, bias: glass.bias, lines: glass.height }
    }

    /// The RMS voltage on a dot that is on for the share `drive` of its line's time.
    pub fn rms(self, drive: f32) -> f32 {
        let (bias, lines) = (self.bias, self.lines as f32);
        let selected = drive * bias.powi(2) + (1.0 - drive) * (bias - 2.0).powi(2);
        self.v0 / bias * ((selected + lines - 1.0) / lines).sqrt()
    }

    /// The tone of an RMS voltage on glass that is made for this waveform: 0 is clear and 1 is dark.
    /// No sheet gives the crystal's curve, so it is taken as a straight line.
    pub fn tone(self, rms: f32) -> f32 {
        (rms - self.rms(0.0)) / (self.rms(1.0) - self.rms(0.0))
    }

    /// This waveform with the V0 that makes mid gray look as it does under `nominal`.
    pub fn with_v0_like(self, nominal: Self) -> Self {
        Self { v0: self.v0 * nominal.rms(MID_GRAY) / self.rms(MID_GRAY), ..self }
    }

    /// This waveform with the bias that sets dark and clear most nearly as far apart as `nominal` does.
    pub fn with_bias_like(self, nominal: Self) -> Self {
        let spread = |waveform: Self| waveform.rms(1.0) / waveform.rms(0.0);
        let miss = |waveform: &Self| (spread(*waveform) - spread(nominal)).abs();
        let choices = (5..=12u8).map(|bias| Self { bias: bias.into(), ..self });
        choices.min_by(|a, b| miss(a).total_cmp(&miss(b))).unwrap_or(self)
    }
}
