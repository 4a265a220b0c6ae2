//! A virtual module on a desk: its devices, its clock and its faults.

mod assertions;
mod builder;
mod observe;
mod snapshot;
mod text;

use std::path::Path;
use std::time::Duration;

pub use builder::BenchBuilder;

use crate::board::Shared;
use crate::bus::{
    CharacterInterface, Delay, GraphicInterface, I2c, OutputPin, Port, SpiBus, SpiDevice,
};
use crate::recorder::Recorder;
use crate::wire::Wire;
use crate::{Bus, Error, Fault, Module, Pin};

/// A powered module in its reset state, with garbage in its RAM, on a clock that only its devices
/// advance. Clones are the same bench.
///
/// ```
/// use charlcd::{CharLcd, interface::Spi, module::AMC0802BR_SPI};
/// use lcdsim::{Bench, Bus, Pin};
///
/// let bench = Bench::new(&AMC0802BR_SPI, Bus::Spi);
/// let mut lcd = CharLcd::init(Spi::new(bench.spi(), bench.pin(Pin::Rs)), &AMC0802BR_SPI, bench.delay())?;
/// lcd.print("Hello, world")?;
/// bench.assert_text(&["Hello, w", "orld"]);
/// bench.assert_no_findings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bench {
    pub(crate) board: Shared,
    /// What it was built with, for the spare boards of a replay.
    #[cfg(feature = "replay")]
    pub(crate) options: BenchBuilder,
}

impl Bench {
    /// A bench with the defaults of [`Bench::builder`].
    ///
    /// # Panics
    /// If the module does not have that bus.
    #[track_caller]
    pub fn new(module: impl Into<Module>, bus: Bus) -> Self {
        match Self::builder(module).bus(bus).build() {
            Ok(bench) => bench,
            Err(error) => panic!("{error}"),
        }
    }

    /// For choosing the clock, the oscillator and more.
    pub fn builder(module: impl Into<Module>) -> BenchBuilder {
        BenchBuilder::new(module.into())
    }

    /// The module.
    pub fn module(&self) -> Module {
        self.board.lock().module
    }

    /// The bus that it is on.
    pub fn bus(&self) -> Bus {
        self.board.lock().bus
    }

    /// An `SpiDevice` on CS, SCK and MOSI.
    pub fn spi(&self) -> SpiDevice {
        SpiDevice(self.board.clone())
    }

    /// An `SpiBus` on SCK and MOSI.
    pub fn spi_bus(&self) -> SpiBus {
        SpiBus(self.board.clone())
    }

    /// An `I2c` bus on SCL and SDA.
    pub fn i2c(&self) -> I2c {
        I2c(self.board.clone())
    }

    /// An `OutputPin`. On the parallel buses, CS, R/W and RD are tied for writing until driven.
    pub fn pin(&self, pin: Pin) -> OutputPin {
        OutputPin { board: self.board.clone(), mask: pin.mask() }
    }

    /// The data pins as one readable port.
    pub fn port(&self) -> Port {
        Port::new(self.board.clone())
    }

    /// A `DelayNs`. For one that serves two benches, see [`Delay::and`].
    pub fn delay(&self) -> Delay {
        Delay(vec![self.board.clone()])
    }

    /// A write-only `st7528` interface, ready for `init`.
    pub fn graphic_interface(&self) -> GraphicInterface {
        GraphicInterface::new(&self.board)
    }

    /// A write-only `charlcd` interface, ready for `init`, that has been told the bench's clock.
    pub fn character_interface(&self) -> CharacterInterface {
        CharacterInterface::new(&self.board)
    }

    /// Lets time pass.
    pub fn wait(&self, duration: Duration) {
        self.board.lock().wait(duration.as_nanos().try_into().unwrap_or(u64::MAX));
    }

    /// The time since power-on.
    pub fn elapsed(&self) -> Duration {
        Duration::from_nanos(self.board.lock().log.now)
    }

    /// The bytes on the bus so far, I2C addresses and control bytes included.
    pub fn bytes(&self) -> u64 {
        self.board.lock().log.nibbles / 2
    }

    /// The calls so far to pins, the port, SPI and I2C.
    pub fn operations(&self) -> u64 {
        self.board.lock().operations
    }

    /// Makes one operation fail: with 0 the next, with 1 the one after it. Replaces any fault that
    /// is still waiting.
    ///
    /// ```
    /// # use charlcd::{CharLcd, Screen, module::ENH0802C};
    /// use lcdsim::{Bench, Bus, Fault};
    ///
    /// let bench = Bench::new(&ENH0802C, Bus::Gpio4);
    /// let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// let mut screen = Screen::new(&ENH0802C);
    /// screen.print("Hello");
    /// bench.fail_operation(5, Fault::Before);
    /// assert!(lcd.flush(&mut screen).is_err());
    /// lcd.flush(&mut screen)?;
    /// bench.assert_text(&["Hello"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn fail_operation(&self, after: u64, fault: Fault) {
        let mut board = self.board.lock();
        board.fault = Some((board.operations.saturating_add(after), fault));
    }

    /// Inverts a pin for 2 us, as noise might.
    pub fn glitch(&self, pin: Pin) {
        let mut board = self.board.lock();
        for _ in 0..2 {
            board.wait(2000);
            let inverted = !board.levels;
            board.drive(pin.mask(), inverted);
        }
        board.wait(2000);
    }

    /// Cuts the supply for a moment: the module and any backpack are as after power-on.
    pub fn brown_out(&self) {
        let board = &mut *self.board.lock();
        board.model.power_on(board.log.now);
        if let Wire::I2c(i2c) = &board.wire {
            board.wire = Wire::new(&board.module, board.bus, i2c.address, board.pin_map);
        }
    }

    /// Fills all of the controller's RAM with garbage.
    pub fn scramble_ram(&self, seed: u64) {
        self.board.lock().model.scramble_ram(seed);
    }

    /// Writes every edge from now on to a VCD file, until [`finish_vcd`](Self::finish_vcd).
    pub fn record_vcd(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let mut board = self.board.lock();
        let pins = board.bus.pins(board.module.is_graphic());
        board.recorder = Some(Recorder::create(path.as_ref(), pins, board.log.now, board.levels)?);
        Ok(())
    }

    /// Completes the VCD file, and says whether all of it could be written.
    pub fn finish_vcd(&self) -> Result<(), Error> {
        let mut board = self.board.lock();
        board.recorder.take().map_or(Ok(()), |recorder| recorder.finish(board.log.now))
    }
}
