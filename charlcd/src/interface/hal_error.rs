//! The error of a bus that has pins beside it.

use core::fmt;

/// The HAL's error, from a bus or from a pin beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum HalError<B, P> {
    /// From the SPI device or the data port.
    Bus(B),
    /// From a control pin.
    Pin(P),
}

impl<B: fmt::Debug, P: fmt::Debug> fmt::Display for HalError<B, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Bus(error) => write!(f, "bus error: {error:?}"),
            Self::Pin(error) => write!(f, "pin error: {error:?}"),
        }
    }
}

impl<B: fmt::Debug, P: fmt::Debug> core::error::Error for HalError<B, P> {}
