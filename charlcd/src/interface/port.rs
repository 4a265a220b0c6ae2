//! The data lines of a GPIO bus.

use embedded_hal::digital::OutputPin;

use crate::instruction::Width;

/// DB4 to DB7, or DB0 to DB7. An array of four or eight output pins is one.
pub trait DataPort {
    /// The HAL's error.
    type Error;

    /// How many lines there are.
    fn width(&self) -> Width;

    /// Drives the lines, the lowest in bit 0, making them outputs if they were not.
    fn write(&mut self, word: u8) -> Result<(), Self::Error>;
}

/// Data lines that can turn into inputs. embedded-hal has no trait for that, so implement this one
/// on your HAL's flexible pins.
pub trait ReadPort: DataPort {
    /// Stops driving the lines, until the next write.
    fn float(&mut self) -> Result<(), Self::Error>;

    /// The levels on the lines, the lowest in bit 0.
    fn read(&mut self) -> Result<u8, Self::Error>;
}

impl<P: OutputPin, const N: usize> DataPort for [P; N] {
    type Error = P::Error;

    fn width(&self) -> Width {
        const { assert!(N == 4 || N == 8, "the bus has four or eight data pins") }
        if N == 4 { Width::Four } else { Width::Eight }
    }

    fn write(&mut self, mut word: u8) -> Result<(), P::Error> {
        for pin in self {
            pin.set_state((word & 1 == 1).into())?;
            word >>= 1;
        }
        Ok(())
    }
}
