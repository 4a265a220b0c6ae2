//! Descriptions of glass: the known modules, and how to describe another.

use crate::geometry::{Geometry, Size, Wiring};
use crate::text::rom::Rom;

/// Orient Display AMC0802BR: 8x2, SPI.
pub const AMC0802BR_SPI: Module<16> = Module::new(8, 2).with_rom(Rom::RW1063_0A);
/// Orient Display AMC0802B: 8x2, I2C.
pub const AMC0802B_I2C: Module<16> = Module::new(8, 2).with_rom(Rom::RW1063_0A);
/// Midas MC20803A6W: 8x2, parallel. By its dimensions, the glass has no eighth row of dots.
pub const MC20803A6W: Module<16> = Module::new(8, 2).with_rom(Rom::A00_1985);
/// Enrich ENH0802C: 8x2, parallel.
pub const ENH0802C: Module<16> = Module::new(8, 2).with_rom(Rom::A00_1985);

/// A plain 16x2.
pub const LCD_16X2: Module<32> = Module::new(16, 2);
/// A plain 16x4.
pub const LCD_16X4: Module<64> = Module::new(16, 4);
/// A plain 20x4.
pub const LCD_20X4: Module<80> = Module::new(20, 4);
/// A 16x1 wired as one line.
pub const LCD_16X1: Module<16> = Module::new(16, 1);
/// A 16x1 wired as 8x2, as most are. Try it if the right half stays blank.
pub const LCD_16X1_SPLIT: Module<16> = Module::new(16, 1).split();

/// How long the controller needs for a write.
///
/// ```
/// use charlcd::module::{LCD_16X2, Module, Timing};
///
/// // This one loses letters: its oscillator is out of specification.
/// const SLOW: Module<32> = LCD_16X2.with_timing(Timing::for_oscillator_khz(120));
/// assert_eq!(Timing::for_oscillator_khz(190), Timing::DEFAULT);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timing {
    pub(crate) short_us: u16,
    pub(crate) long_us: u16,
}

impl Timing {
    /// 62 us and 2.2 ms: safe for all four modules down to 190 kHz, the slowest that a sheet allows.
    pub const DEFAULT: Self = Self::new(62, 2200);

    /// `long_us` for Clear and Home, `short_us` for every other write.
    pub const fn new(short_us: u16, long_us: u16) -> Self {
        Self { short_us, long_us }
    }

    /// Safe for an oscillator of `khz` or faster. Below 7 kHz counts as 7.
    pub const fn for_oscillator_khz(khz: u16) -> Self {
        let khz = if khz < 7 { 7 } else { khz as u32 };
        // The slowest of the sheets' tables, in oscillator clocks x 1000.
        Self::new(11_610u32.div_ceil(khz) as u16, 418_000u32.div_ceil(khz) as u16)
    }
}

/// A character display of up to `CELLS` cells, which sizes its [`Screen`](crate::Screen).
///
/// One controller drives up to 80x1, 40x2 or 20x4. `init` refuses anything else.
///
/// ```
/// use charlcd::{Rom, module::Module};
///
/// const MY_LCD: Module<48> = Module::new(24, 2).with_rom(Rom::A02);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Module<const CELLS: usize> {
    pub(crate) geometry: Geometry,
    pub(crate) rom: Rom,
    pub(crate) timing: Timing,
    pub(crate) setup: &'static [(u8, u32)],
}

impl<const CELLS: usize> Module<CELLS> {
    /// Glass with [`Rom::A00`] and [`Timing::DEFAULT`].
    pub const fn new(columns: u8, rows: u8) -> Self {
        Self {
            geometry: Geometry { size: Size { columns, rows }, wiring: Wiring::Usual, slots: 8 },
            rom: Rom::A00,
            timing: Timing::DEFAULT,
            setup: &[],
        }
    }

    /// For a single row whose right half is wired as the controller's second line.
    #[must_use]
    pub const fn split(mut self) -> Self {
        self.geometry.wiring = Wiring::Split;
        self
    }

    /// With another character ROM.
    #[must_use]
    pub const fn with_rom(mut self, rom: Rom) -> Self {
        self.rom = rom;
        self
    }

    /// With other execution times.
    #[must_use]
    pub const fn with_timing(mut self, timing: Timing) -> Self {
        self.timing = timing;
        self
    }

    /// With instructions that another controller needs, each with the microseconds to wait after it.
    ///
    /// They are sent after the function set, which is then sent again to leave any extended table.
    /// `resume`, `refresh` and the first call after an error repeat them, with their waits.
    ///
    /// ```
    /// use charlcd::module::Module;
    ///
    /// // An ST7032: extended table, oscillator, contrast, booster, follower.
    /// const AQM0802: Module<16> =
    ///     Module::new(8, 2).with_setup(&[(0x39, 0), (0x14, 0), (0x70, 0), (0x56, 0), (0x6C, 200_000)]);
    /// ```
    #[must_use]
    pub const fn with_setup(mut self, instructions: &'static [(u8, u32)]) -> Self {
        self.setup = instructions;
        self
    }

    /// With the DDRAM address of each row's first cell. Those of rows that it lacks are ignored.
    ///
    /// ```
    /// use charlcd::module::{LCD_20X4, Module};
    ///
    /// // A KS0073 on four data pins: extended table, four lines.
    /// const KS0073: Module<80> =
    ///     LCD_20X4.with_setup(&[(0x2C, 0), (0x09, 0)]).with_row_addresses([0x00, 0x20, 0x40, 0x60]);
    /// ```
    #[must_use]
    pub const fn with_row_addresses(mut self, addresses: [u8; 4]) -> Self {
        let mut row = 0;
        while row < addresses.len() && row < self.geometry.size.rows as usize {
            if addresses[row] != self.geometry.row_addresses()[row] {
                self.geometry.wiring = Wiring::Own(addresses);
            }
            row += 1;
        }
        self
    }

    /// For a controller with fewer than eight CGRAM slots. The codes from `count` on are not used.
    ///
    /// ```
    /// use charlcd::module::Module;
    ///
    /// const SIX_SLOTS: Module<16> = Module::new(8, 2).with_slots(6);
    /// ```
    #[must_use]
    pub const fn with_slots(mut self, count: u8) -> Self {
        self.geometry.slots = count;
        self
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.geometry.size.columns, self.geometry.size.rows)
    }

    /// Whether it was made with [`split`](Self::split).
    pub const fn is_split(&self) -> bool {
        matches!(self.geometry.wiring, Wiring::Split)
    }

    /// The character ROM.
    pub const fn rom(&self) -> Rom {
        self.rom
    }
}
