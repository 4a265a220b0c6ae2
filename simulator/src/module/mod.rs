//! The modules, with the figures of their own datasheets. Nothing here comes from the drivers.

mod limits;
pub(crate) mod pin_map;

use std::fmt;
use std::str::FromStr;

use charlcd::Rom;
pub(crate) use limits::{ParallelLimits, SpiLimits};
pub use pin_map::PinMap;

use crate::glass::Look;
use crate::{Bus, Error};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Graphic {
    pub width: usize,
    pub height: usize,
    /// The chip's SEG and COM outputs.
    pub outputs: (usize, usize),
    /// The column, COM0, ADC and SHL that give an upright picture.
    pub offset: (usize, usize),
    pub scan: (bool, bool),
    /// The V0 and bias that the liquid crystal is made for.
    pub volts: f32,
    pub bias: f32,
    /// The code of the regulator ratio that firmware uses for that V0.
    pub ratio: u8,
    /// How far V0 may be from that, and its absolute maximum.
    pub tolerance: f32,
    pub max_millivolts: u32,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Character {
    pub columns: usize,
    pub rows: usize,
    pub split: bool,
    pub rom: Rom,
    /// The oscillator that the three times are given for.
    pub khz: u32,
    pub instruction_ns: u64,
    pub data_ns: u64,
    pub clear_ns: u64,
    pub limits: ParallelLimits,
    pub clear_keeps_address: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Graphic(Graphic),
    Character(Character),
}

/// A display to simulate.
///
/// It parses from its name on the command line, and converts from a reference to either driver's
/// `Module`, for glass of your own.
///
/// ```
/// use lcdsim::Module;
///
/// assert_eq!("ENH0802C".parse(), Ok(Module::ENH0802C));
/// assert_eq!("LCD_20X4".parse(), Ok(Module::from(&charlcd::module::LCD_20X4)));
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Module {
    name: Option<&'static str>,
    buses: &'static [Bus],
    pub(crate) kind: Kind,
    pub(crate) look: Look,
}

const SPI_FIRST: &[Bus] = &[Bus::Spi, Bus::Spi3, Bus::I2c, Bus::Parallel8080, Bus::Parallel6800];
const I2C_FIRST: &[Bus] = &[Bus::I2c, Bus::Spi, Bus::Spi3, Bus::Parallel8080, Bus::Parallel6800];
const PARALLEL: &[Bus] = &[Bus::Gpio4, Bus::Gpio8, Bus::Pcf8574, Bus::Mcp23008];
const PLAIN: &[Bus] = &[Bus::Gpio4, Bus::Gpio8, Bus::Pcf8574, Bus::Mcp23008, Bus::I2c];
const RW1063: &[Bus] = &[Bus::Gpio4, Bus::Gpio8, Bus::Pcf8574, Bus::Mcp23008, Bus::I2c, Bus::Spi];

const AMG: Graphic = Graphic {
    width: 128,
    height: 128,
    outputs: (132, 128),
    offset: (0, 0),
    scan: (false, true),
    volts: 13.5,
    bias: 12.0,
    ratio: 7,
    tolerance: 0.2,
    max_millivolts: 15_000,
};

/// For glass whose sheet was not available: the vendor's V0, within an assumed 5 %.
const fn unspecified(width: usize, height: usize, volts: f32, bias: f32) -> Graphic {
    let outputs = if width > 132 { (160, 100) } else { (132, 128) };
    Graphic { width, height, outputs, volts, bias, tolerance: volts * 0.05, ..AMG }
}

const HD44780U: Character = Character {
    columns: 8,
    rows: 2,
    split: false,
    rom: Rom::A00,
    khz: 270,
    instruction_ns: 37_000,
    data_ns: 37_000,
    clear_ns: 1_520_000,
    limits: ParallelLimits::character(500, 230, 40, 80, 160),
    clear_keeps_address: false,
};

const ORIENT: Character = Character {
    rom: Rom::RW1063_0A,
    khz: 210,
    instruction_ns: 48_000,
    data_ns: 48_000,
    clear_ns: 1_980_000,
    ..HD44780U
};

impl Module {
    /// Orient Display AMG128128Q.
    pub const AMG128128Q: Self = Self::graphic("amg128128q", SPI_FIRST, AMG, Look::FSTN);
    /// Newhaven NHD-C128128BZ.
    pub const NHD_C128128BZ: Self =
        Self::graphic("nhd-c128128bz", SPI_FIRST, unspecified(128, 128, 13.82, 12.0), Look::FSTN);
    /// Newhaven NHD-C160100DiZ.
    pub const NHD_C160100DIZ: Self = Self::graphic(
        "nhd-c160100diz",
        I2C_FIRST,
        Graphic { ratio: 6, ..unspecified(160, 100, 10.92, 11.0) },
        Look::FSTN,
    );
    /// EastRising ERC16064.
    pub const ERC16064: Self = Self::graphic(
        "erc16064",
        SPI_FIRST,
        Graphic { offset: (0, 18), ratio: 6, ..unspecified(160, 64, 10.27, 9.0) },
        Look::FSTN,
    );

    /// Orient Display AMC0802BR.
    pub const AMC0802BR_SPI: Self =
        Self::character("amc0802br-spi", &[Bus::Spi], ORIENT, Look::ORIENT_BLUE);
    /// Orient Display AMC0802B.
    pub const AMC0802B_I2C: Self =
        Self::character("amc0802b-i2c", &[Bus::I2c], ORIENT, Look::ORIENT_GREEN);
    /// Midas MC20803A6W.
    pub const MC20803A6W: Self = Self::character(
        "mc20803a6w",
        PARALLEL,
        Character {
            rom: Rom::A00_1985,
            instruction_ns: 39_000,
            data_ns: 43_000,
            clear_ns: 1_530_000,
            limits: ParallelLimits::character(1200, 140, 0, 40, 100),
            ..HD44780U
        },
        Look::MIDAS,
    );
    /// Enrich ENH0802C.
    pub const ENH0802C: Self = Self::character(
        "enh0802c",
        PARALLEL,
        Character {
            rom: Rom::A00_1985,
            instruction_ns: 38_000,
            data_ns: 38_000,
            limits: ParallelLimits::character(400, 150, 30, 40, 100),
            ..HD44780U
        },
        Look::ENRICH,
    );

    /// The modules that have a name.
    pub const NAMED: &[Self] = &[
        Self::AMG128128Q,
        Self::NHD_C128128BZ,
        Self::NHD_C160100DIZ,
        Self::ERC16064,
        Self::AMC0802BR_SPI,
        Self::AMC0802B_I2C,
        Self::MC20803A6W,
        Self::ENH0802C,
    ];

    const fn graphic(
        name: &'static str,
        buses: &'static [Bus],
        glass: Graphic,
        look: Look,
    ) -> Self {
        Self { name: Some(name), buses, kind: Kind::Graphic(glass), look }
    }

    const fn character(
        name: &'static str,
        buses: &'static [Bus],
        glass: Character,
        look: Look,
    ) -> Self {
        Self { name: Some(name), buses, kind: Kind::Character(glass), look }
    }

    fn plain(columns: usize, rows: usize, split: bool, rom: Rom) -> Self {
        let glass = Character { columns, rows, split, rom, ..HD44780U };
        let look = if rows == 1 && !split { Look::ONE_LINE } else { Look::ORIENT_GREEN };
        Self { name: None, buses: PLAIN, kind: Kind::Character(glass), look }
    }

    /// With another character ROM. A graphic module has none, and stays as it is.
    #[must_use]
    pub fn with_rom(mut self, rom: Rom) -> Self {
        if let Kind::Character(glass) = &mut self.kind {
            glass.rom = rom;
        }
        self
    }

    /// The buses that it can be on. The first is its default.
    pub fn buses(&self) -> &'static [Bus] {
        self.buses
    }

    /// Whether it has an ST7528.
    pub fn is_graphic(&self) -> bool {
        matches!(self.kind, Kind::Graphic(_))
    }

    /// Its dots if it is graphic, else its columns and rows.
    pub fn size(&self) -> (usize, usize) {
        match self.kind {
            Kind::Graphic(glass) => (glass.width, glass.height),
            Kind::Character(glass) => (glass.columns, glass.rows),
        }
    }

    /// The `charlcd` description of a character module, with room for any size.
    pub fn to_charlcd(&self) -> Option<charlcd::module::Module<80>> {
        let Kind::Character(glass) = self.kind else { return None };
        let module =
            charlcd::module::Module::new(glass.columns as u8, glass.rows as u8).with_rom(glass.rom);
        Some(if glass.split { module.split() } else { module })
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        match self.kind {
            Kind::Graphic(Graphic { width, height, outputs, offset, .. })
                if offset.0 + width > outputs.0 || offset.1 + height > outputs.1 =>
            {
                Err(Error::new("the glass does not fit on the chip's outputs"))
            }
            Kind::Character(Character { columns, rows, split, .. })
                if !matches!((columns, rows), (1..=80, 1) | (1..=40, 2) | (1..=20, 3 | 4))
                    || split && (rows > 1 || columns % 2 == 1) =>
            {
                Err(Error::new(
                    "one controller drives up to 80x1, 40x2 or 20x4, and only an even single row splits",
                ))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn spi_limits(&self) -> SpiLimits {
        if self.is_graphic() { SpiLimits::ST7528 } else { SpiLimits::RW1063 }
    }
}

impl fmt::Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (across, down) = self.size();
        let split = matches!(self.kind, Kind::Character(Character { split: true, .. }));
        let size = format!("{across}x{down}{}", if split { "-split" } else { "" });
        f.pad(self.name.unwrap_or(&size))
    }
}

impl FromStr for Module {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        // The names of the drivers' constants work too.
        let text = text.to_ascii_lowercase().replace("lcd_", "").replace('_', "-");
        // The sheet's cover has this name.
        let name = if text == "amc128128q" { "amg128128q" } else { &text };
        if let Some(module) = Self::NAMED.iter().find(|module| module.name == Some(name)) {
            return Ok(*module);
        }
        let size = name.strip_suffix("-split").unwrap_or(name);
        let numbers = size
            .split_once('x')
            .and_then(|(columns, rows)| columns.parse().ok().zip(rows.parse().ok()));
        let Some((columns, rows)) = numbers else {
            let names: Vec<_> = Self::NAMED.iter().filter_map(|module| module.name).collect();
            return Err(Error::new(format!(
                "the modules are {}, or a size such as 16x2 or 16x1-split",
                names.join(", ")
            )));
        };
        let module = Self::plain(columns, rows, size != name, Rom::A00);
        module.check().map(|()| module)
    }
}

/// A plain HD44780U, on the parallel buses, a backpack or I2C of its own, and with an RW1063's ROM
/// also on SPI. The constants of the four 8x2 modules have their own sheets' glass and times.
impl<const CELLS: usize> From<&charlcd::module::Module<CELLS>> for Module {
    fn from(module: &charlcd::module::Module<CELLS>) -> Self {
        let (columns, rows) = module.size();
        let buses = if module.rom() == Rom::RW1063_0A { RW1063 } else { PLAIN };
        Self { buses, ..Self::plain(columns.into(), rows.into(), module.is_split(), module.rom()) }
    }
}

/// Glass that is just as the description says, so a mistake in the description goes unseen.
impl<const W: usize, const H: usize, const PAGES: usize> From<&st7528::module::Module<W, H, PAGES>>
    for Module
{
    fn from(module: &st7528::module::Module<W, H, PAGES>) -> Self {
        let glass = module.description();
        let volts = glass.ratio.v0_millivolts(glass.volume) as f32 / 1000.0;
        let wide = glass.outputs == st7528::module::Outputs::Seg160Com100;
        let glass = Graphic {
            outputs: if wide { (160, 100) } else { (132, 128) },
            offset: (glass.column_offset.into(), glass.com0.into()),
            scan: (glass.adc, glass.shl),
            ratio: glass.ratio as u8,
            max_millivolts: glass.max_millivolts.into(),
            ..unspecified(W, H, volts, f32::from(5 + glass.bias as u8))
        };
        Self { name: None, buses: SPI_FIRST, kind: Kind::Graphic(glass), look: Look::FSTN }
    }
}
