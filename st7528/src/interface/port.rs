//! The eight data lines of a parallel bus.

use display_interface::DisplayError;
use display_interface_parallel_gpio::OutputBus;
use embedded_hal::digital::OutputPin;

/// DB0 to DB7. Implement it on a whole GPIO port for speed; [`DataPins`] and every
/// `display_interface_parallel_gpio::OutputBus` of bytes are one already.
pub trait DataPort {
    /// The HAL's error.
    type Error;

    /// Drives the lines, DB0 in bit 0, making them outputs if they were not.
    fn write(&mut self, byte: u8) -> Result<(), Self::Error>;
}

/// Data lines that can turn into inputs. embedded-hal has no trait for that, so implement this one
/// on your HAL's flexible pins.
pub trait ReadPort: DataPort {
    /// Stops driving the lines, until the next write.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// The levels on the lines.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

impl<T: OutputBus<Word = u8>> DataPort for T {
    type Error = DisplayError;

    fn write(&mut self, byte: u8) -> Result<(), DisplayError> {
        self.set_value(byte)
    }
}

/// Eight output pins, DB0 first, as a [`DataPort`]. Only those that change are written.
#[derive(Debug)]
pub struct DataPins<P> {
    pins: [P; 8],
    levels: Option<u8>,
}

impl<P> DataPins<P> {
    /// Takes the pins, DB0 first.
    pub const fn new(pins: [P; 8]) -> Self {
        Self { pins, levels: None }
    }

    /// Gives the pins back.
    pub fn release(self) -> [P; 8] {
        self.pins
    }
}

impl<P: OutputPin> DataPort for DataPins<P> {
    type Error = P::Error;

    fn write(&mut self, byte: u8) -> Result<(), P::Error> {
        let changed = self.levels.take().map_or(0xFF, |levels| levels ^ byte);
        for (bit, pin) in self.pins.iter_mut().enumerate() {
            if changed >> bit & 1 == 1 {
                pin.set_state((byte >> bit & 1 == 1).into())?;
            }
        }
        self.levels = Some(byte);
        Ok(())
    }
}
