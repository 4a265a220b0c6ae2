//! The drivers' own interfaces, wired to whichever bus the bench has.

use charlcd::interface::{self as character, Link, Transfer};
use st7528::interface as graphic;

use super::{Delay, HalError, I2c, OutputPin, Port, SpiDevice};
use crate::board::{Board, Shared};
use crate::wire::Wire;
use crate::{Bus, Hal, Pin, PinMap};

impl From<graphic::HalError<Self, Self>> for HalError {
    fn from(error: graphic::HalError<Self, Self>) -> Self {
        let (graphic::HalError::Bus(error) | graphic::HalError::Pin(error)) = error;
        error
    }
}

impl From<character::HalError<Self, Self>> for HalError {
    fn from(error: character::HalError<Self, Self>) -> Self {
        let (character::HalError::Bus(error) | character::HalError::Pin(error)) = error;
        error
    }
}

/// One of each of a driver's four interfaces.
#[derive(Debug)]
enum OneOf<A, B, C, D> {
    A(A),
    B(B),
    C(C),
    D(D),
}

/// Evaluates `$call` with `$inner` bound to the interface in a [`OneOf`].
macro_rules! with {
    ($inner:ident in $one_of:expr => $call:expr) => {
        match $one_of {
            OneOf::A($inner) => $call,
            OneOf::B($inner) => $call,
            OneOf::C($inner) => $call,
            OneOf::D($inner) => $call,
        }
    };
}

type GraphicBuses = OneOf<
    graphic::Spi<SpiDevice, OutputPin>,
    graphic::Spi3<SpiDevice>,
    graphic::I2c<I2c>,
    graphic::Parallel<Port, OutputPin, Delay>,
>;

type CharacterBuses = OneOf<
    character::Spi<SpiDevice, OutputPin>,
    character::I2c<I2c>,
    character::Backpack<I2c>,
    character::Gpio<Port, OutputPin>,
>;

/// The `st7528` interface for the bench's bus, blocking and async.
#[derive(Debug)]
pub struct GraphicInterface(GraphicBuses);

/// The `charlcd` interface for the bench's bus, blocking and async.
#[derive(Debug)]
pub struct CharacterInterface(CharacterBuses);

fn pin(board: &Shared, pin: Pin) -> OutputPin {
    OutputPin { board: board.clone(), mask: pin.mask() }
}

/// The I2C address, if the module has only one.
fn address(board: &Shared) -> Option<u8> {
    if let Wire::I2c(i2c) = &board.lock().wire { i2c.address } else { None }
}

fn driver_pins(PinMap { rs, e, data, backlight, .. }: PinMap) -> character::PinMap {
    let unlit = character::PinMap::new(rs, e, data);
    let pins = backlight.map_or(unlit, |(pin, on)| unlit?.with_backlight(pin, on));
    pins.expect("a PinMap uses none of its eight pins twice")
}

impl GraphicInterface {
    pub(crate) fn new(board: &Shared) -> Self {
        use graphic::Address::{X3C, X3D, X3E, X3F};
        let [cs, dc, wr, e] = [Pin::Cs, Pin::Dc, Pin::Wr, Pin::E].map(|role| pin(board, role));
        let (spi, i2c) = (SpiDevice(board.clone()), I2c(board.clone()));
        let (port, delay) = (Port::new(board.clone()), Delay(vec![board.clone()]));
        let address = [X3C, X3D, X3E, X3F][usize::from(address(board).unwrap_or(0x3F) & 3)];
        let Board { bus, hal, .. } = *board.lock();
        let pacing =
            if hal == Hal::IDEAL { graphic::Pacing::ExactDelay } else { graphic::Pacing::AnyDelay };
        Self(match bus {
            Bus::Spi3 => OneOf::B(graphic::Spi3::new(spi)),
            Bus::I2c => OneOf::C(graphic::I2c::new(i2c, address)),
            Bus::Parallel8080 => OneOf::D(
                graphic::Parallel::new_8080(port, dc, wr, delay)
                    .with_chip_select(cs)
                    .with_pacing(pacing),
            ),
            Bus::Parallel6800 => OneOf::D(
                graphic::Parallel::new_6800(port, dc, e, delay)
                    .with_chip_select(cs)
                    .with_pacing(pacing),
            ),
            _ => OneOf::A(graphic::Spi::new(spi, dc)),
        })
    }
}

impl CharacterInterface {
    pub(crate) fn new(board: &Shared) -> Self {
        use character::Address::{X3C, X3D, X3E, X3F};
        let [rs, e] = [Pin::Rs, Pin::E].map(|role| pin(board, role));
        let (spi, i2c) = (SpiDevice(board.clone()), I2c(board.clone()));
        let Board { bus, pin_map, clock_hz: hz, hal, .. } = *board.lock();
        let pins = driver_pins(pin_map.unwrap_or(PinMap::usual(bus)));
        let address = |usual| address(board).unwrap_or(usual);
        Self(match bus {
            Bus::Spi => OneOf::A(character::Spi::new(spi, rs)),
            Bus::I2c => {
                let address = [X3C, X3D, X3E, X3F][usize::from(address(0x3C) & 3)];
                OneOf::B(character::I2c::new(i2c, address).with_clock(hz))
            }
            Bus::Pcf8574 => OneOf::C(
                character::Backpack::pcf8574(i2c, address(0x27)).with_pins(pins).with_clock(hz),
            ),
            Bus::Mcp23008 => OneOf::C(
                character::Backpack::mcp23008(i2c, address(0x20)).with_pins(pins).with_clock(hz),
            ),
            _ => {
                let pacing = if hal == Hal::IDEAL {
                    character::Pacing::ExactDelay
                } else {
                    character::Pacing::AnyDelay
                };
                OneOf::D(character::Gpio::new(rs, e, Port::new(board.clone())).with_pacing(pacing))
            }
        })
    }
}

impl graphic::Interface for GraphicInterface {
    type Error = HalError;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        with!(inner in &mut self.0 => graphic::Interface::send_commands(inner, bytes)?);
        Ok(())
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        with!(inner in &mut self.0 => graphic::Interface::send_data(inner, bytes)?);
        Ok(())
    }

    fn padding(&self) -> u16 {
        with!(inner in &self.0 => graphic::Interface::padding(inner))
    }
}

/// The parallel buses have no async form, and block.
impl graphic::AsyncInterface for GraphicInterface {
    type Error = HalError;

    async fn send_commands(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        match &mut self.0 {
            OneOf::A(spi) => Ok(spi.send_commands(bytes).await?),
            OneOf::B(spi3) => spi3.send_commands(bytes).await,
            OneOf::C(i2c) => i2c.send_commands(bytes).await,
            OneOf::D(_) => graphic::Interface::send_commands(self, bytes),
        }
    }

    async fn send_data(&mut self, bytes: &[u8]) -> Result<(), HalError> {
        match &mut self.0 {
            OneOf::A(spi) => Ok(spi.send_data(bytes).await?),
            OneOf::B(spi3) => spi3.send_data(bytes).await,
            OneOf::C(i2c) => i2c.send_data(bytes).await,
            OneOf::D(_) => graphic::Interface::send_data(self, bytes),
        }
    }

    fn padding(&self) -> u16 {
        match &self.0 {
            OneOf::B(spi3) => spi3.padding(),
            _ => graphic::Interface::padding(self),
        }
    }
}

impl character::Interface for CharacterInterface {
    type Error = HalError;

    fn link(&self) -> Link {
        with!(inner in &self.0 => character::Interface::link(inner))
    }

    fn prepare(&mut self, delay: &mut impl embedded_hal::delay::DelayNs) -> Result<(), HalError> {
        with!(inner in &mut self.0 => character::Interface::prepare(inner, delay)?);
        Ok(())
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), HalError> {
        with!(inner in &mut self.0 => character::Interface::write(inner, transfer, delay)?);
        Ok(())
    }
}

impl character::AsyncInterface for CharacterInterface {
    type Error = HalError;

    fn link(&self) -> Link {
        with!(inner in &self.0 => character::AsyncInterface::link(inner))
    }

    async fn prepare(
        &mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), HalError> {
        with!(inner in &mut self.0 => character::AsyncInterface::prepare(inner, delay).await?);
        Ok(())
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), HalError> {
        with!(inner in &mut self.0 => character::AsyncInterface::write(inner, transfer, delay).await?);
        Ok(())
    }
}

/// Only the backpacks have a backlight to switch.
impl character::Backlight for CharacterInterface {
    fn set_backlight(&mut self, on: bool) {
        if let OneOf::C(backpack) = &mut self.0 {
            backpack.set_backlight(on);
        }
    }
}
