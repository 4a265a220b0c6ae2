//! How a backpack's expander is wired to the display.

use super::link::Register;
use crate::error::Invalid;

/// Which pin of an expander, 0 to 7, goes where. The others, R/W among them, are held low.
///
/// ```
/// use charlcd::interface::PinMap;
///
/// let mjkdz = PinMap::new(6, 4, [0, 1, 2, 3])?.with_backlight(7, false)?;
/// assert_eq!(mjkdz, PinMap::MJKDZ);
/// # Ok::<(), charlcd::Invalid>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct PinMap {
    // Each is a mask.
    rs: u8,
    pub(super) e: u8,
    data: [u8; 4],
    backlight: u8,
    active_high: bool,
}

impl PinMap {
    /// Most PCF8574 boards (YwRobot, DFRobot, SainSmart): RS 0, R/W 1, E 2, backlight 3, data 4 to 7.
    pub const COMMON: Self = Self::wired(0, 2, [4, 5, 6, 7]).lit(3, true);
    /// The mjkdz and GY-I2CLCD boards: data 0 to 3, E 4, R/W 5, RS 6, backlight 7 and active low.
    pub const MJKDZ: Self = Self::wired(6, 4, [0, 1, 2, 3]).lit(7, false);
    /// Adafruit's MCP23008 board: RS 1, E 2, data 3 to 6, backlight 7.
    pub const ADAFRUIT: Self = Self::wired(1, 2, [3, 4, 5, 6]).lit(7, true);

    /// A map without a backlight. `data` is DB4 to DB7.
    ///
    /// # Errors
    /// [`Invalid::PinMap`].
    pub const fn new(rs: u8, e: u8, data: [u8; 4]) -> Result<Self, Invalid> {
        Self::wired(rs, e, data).with_pins_used(6)
    }

    /// The same with a backlight, which is on when its pin is high, or else when it is low.
    ///
    /// # Errors
    /// [`Invalid::PinMap`].
    pub const fn with_backlight(self, pin: u8, active_high: bool) -> Result<Self, Invalid> {
        self.lit(pin, active_high).with_pins_used(7)
    }

    const fn wired(rs: u8, e: u8, [d4, d5, d6, d7]: [u8; 4]) -> Self {
        let data = [mask(d4), mask(d5), mask(d6), mask(d7)];
        Self { rs: mask(rs), e: mask(e), data, backlight: 0, active_high: true }
    }

    const fn lit(self, pin: u8, active_high: bool) -> Self {
        Self { backlight: mask(pin), active_high, ..self }
    }

    const fn with_pins_used(self, count: u32) -> Result<Self, Invalid> {
        let [d4, d5, d6, d7] = self.data;
        let used = self.rs | self.e | d4 | d5 | d6 | d7 | self.backlight;
        if used.count_ones() == count { Ok(self) } else { Err(Invalid::PinMap) }
    }

    /// The port's value with E low.
    pub(super) fn port(&self, register: Register, nibble: u8, backlight: bool) -> u8 {
        let mut port = if register == Register::Data { self.rs } else { 0 };
        if backlight == self.active_high {
            port |= self.backlight;
        }
        for (bit, mask) in self.data.into_iter().enumerate() {
            port |= mask * (nibble >> bit & 1);
        }
        port
    }
}

const fn mask(pin: u8) -> u8 {
    if pin < 8 { 1 << pin } else { 0 }
}
