//! Sets a bench up.

use st7528::Orientation;

use crate::board::{Board, Shared};
use crate::glass::Mounting;
use crate::log::Log;
use crate::model::Model;
use crate::module::Kind;
use crate::pin::{CS, SCK};
use crate::wire::Wire;
use crate::{Bench, Bus, Error, Hal, Module, PinMap};

/// The options of a [`Bench`].
///
/// ```
/// use charlcd::module::ENH0802C;
/// use lcdsim::{Bench, Bus};
///
/// let slowest = Bench::builder(&ENH0802C).bus(Bus::Gpio8).oscillator_khz(190).build()?;
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct BenchBuilder {
    pub(crate) module: Module,
    mounting: Mounting,
    bus: Option<Bus>,
    pub(crate) pin_map: Option<PinMap>,
    clock_hz: Option<u32>,
    oscillator_khz: Option<u32>,
    clear_keeps_address: bool,
    address: Option<u8>,
    pin_ns: u32,
    hal: Hal,
    seed: u64,
}

impl BenchBuilder {
    pub(super) fn new(module: Module) -> Self {
        Self {
            module,
            mounting: Mounting::default(),
            bus: None,
            pin_map: None,
            clock_hz: None,
            oscillator_khz: None,
            clear_keeps_address: false,
            address: None,
            pin_ns: 10,
            hal: Hal::IDEAL,
            seed: 1,
        }
    }

    /// The default is the module's first.
    pub fn bus(self, bus: Bus) -> Self {
        Self { bus: Some(bus), ..self }
    }

    /// Mounts a graphic module for a GUI that has this orientation, which the bus does not tell.
    /// The glass, its levels and art, snapshots and the preview's pointer are then as the GUI has them.
    ///
    /// ```
    /// use embedded_graphics::{pixelcolor::Gray4, prelude::*};
    /// use lcdsim::Bench;
    /// use st7528::{Framebuffer, Rotation, St7528, module::AMG128128Q};
    ///
    /// let bench = Bench::builder(&AMG128128Q).orientation(Rotation::Deg90).build()?;
    /// let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    /// let mut frame = Framebuffer::new(&AMG128128Q);
    /// frame.set_orientation(Rotation::Deg90);
    /// Pixel(Point::new(2, 0), Gray4::BLACK).draw(&mut frame)?;
    /// display.flush(&mut frame)?;
    /// bench.assert_art(0, 0, &["..#."]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn orientation(self, orientation: impl Into<Orientation>) -> Self {
        Self { mounting: orientation.into().into(), ..self }
    }

    /// A backpack that is wired like this. The bus then defaults to that board's, or else `pcf8574`.
    pub fn backpack(self, pins: PinMap) -> Self {
        Self { pin_map: Some(pins), ..self }
    }

    /// The serial clock. The defaults are 8 MHz and 400 kHz for the ST7528's SPI and I2C, and
    /// 2 MHz and 100 kHz for a character module's.
    pub fn clock_hz(self, hz: u32) -> Self {
        Self { clock_hz: Some(hz), ..self }
    }

    /// A character controller's oscillator. The default is its sheet's nominal one.
    pub fn oscillator_khz(self, khz: u32) -> Self {
        Self { oscillator_khz: Some(khz), ..self }
    }

    /// A character controller whose Clear leaves the address where it was, as the NHD-0220DZW's does.
    pub fn clear_keeps_address(self) -> Self {
        Self { clear_keeps_address: true, ..self }
    }

    /// The only 7-bit I2C address to answer to. By default, the first possible one that is used.
    pub fn i2c_address(self, address: u8) -> Self {
        Self { address: Some(address), ..self }
    }

    /// How long the MCU takes to change a pin or start a transfer. The default is 10 ns.
    pub fn pin_nanos(self, pin_ns: u32) -> Self {
        Self { pin_ns, ..self }
    }

    /// Makes the devices behave like those of a real HAL. The default is [`Hal::IDEAL`].
    pub fn hal(self, hal: Hal) -> Self {
        Self { hal, ..self }
    }

    /// Chooses the garbage in RAM at power-on.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Powers the module.
    ///
    /// # Errors
    /// If it does not have the bus, a frequency is out of range, or a character module is turned.
    pub fn build(self) -> Result<Bench, Error> {
        self.check()?;
        Ok(Bench {
            board: Shared::new(self.board(self.possible_buses()[0], self.pin_map)),
            #[cfg(feature = "replay")]
            options: self,
        })
    }

    /// The buses that the options leave open, the default first.
    pub(crate) fn possible_buses(&self) -> Vec<Bus> {
        match (self.bus, self.pin_map.map(PinMap::expander)) {
            (Some(bus), _) => vec![bus],
            (None, None) => self.module.buses().to_vec(),
            (None, Some(Some(Bus::Mcp23008))) => vec![Bus::Mcp23008, Bus::Pcf8574],
            (None, Some(_)) => vec![Bus::Pcf8574, Bus::Mcp23008],
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        let (module, bus) = (self.module, self.possible_buses()[0]);
        module.check()?;
        if !module.buses().contains(&bus) {
            let buses: Vec<_> = module.buses().iter().map(Bus::to_string).collect();
            return Err(Error::new(format!(
                "{module} has no bus {bus}; it has {}",
                buses.join(", ")
            )));
        }
        if self.pin_map.is_some() && !bus.is_backpack() {
            return Err(Error::new(format!("bus {bus} has no backpack; use pcf8574 or mcp23008")));
        }
        if self.mounting != Mounting::default() && !module.is_graphic() {
            return Err(Error::new(format!("{module} shows characters, which cannot be turned")));
        }
        if self.clock_hz.is_some_and(|hz| !(1..=100_000_000).contains(&hz)) {
            return Err(Error::new("the clock must be from 1 Hz to 100 MHz"));
        }
        if self.oscillator_khz.is_some_and(|khz| !(1..=10_000).contains(&khz)) {
            return Err(Error::new("the oscillator is in kHz, from 1 to 10000"));
        }
        Ok(())
    }

    /// A powered board on one of the module's buses.
    pub(crate) fn board(&self, bus: Bus, pin_map: Option<PinMap>) -> Board {
        let module = self.module;
        let clock_hz = self.clock_hz.unwrap_or(match (module.is_graphic(), bus.is_i2c()) {
            (true, false) => 8_000_000,
            (true, true) => 400_000,
            (false, false) => 2_000_000,
            (false, true) => 100_000,
        });
        let spi_rest = match bus {
            Bus::Spi | Bus::Spi3 if module.is_graphic() => CS,
            Bus::Spi => CS | SCK,
            _ => 0,
        };
        let mut kind = module.kind;
        if let Kind::Character(glass) = &mut kind {
            glass.clear_keeps_address = self.clear_keeps_address;
        }
        Board {
            module,
            mounting: self.mounting,
            bus,
            pin_map,
            model: Model::new(kind, bus, self.oscillator_khz, self.seed),
            wire: Wire::new(&module, bus, self.address, pin_map),
            log: Log::default(),
            levels: bus.idle() | spi_rest,
            wired: bus.pins(module.is_graphic()).iter().fold(0, |wired, pin| wired | pin.mask()),
            floating: true,
            clock_hz,
            pin_ns: self.pin_ns.into(),
            hal: self.hal,
            spi_queue: Default::default(),
            operations: 0,
            fault: None,
            recorder: None,
        }
    }
}
