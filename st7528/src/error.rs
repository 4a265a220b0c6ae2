//! What can go wrong.

use core::fmt;

/// An argument that the chip or the module cannot take. Nothing was sent or changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Invalid {
    /// A number does not fit its register, or a position is not on the glass.
    OutOfRange,
    /// V0 would pass the module's absolute maximum.
    Overvoltage,
    /// A pulse width is beyond the full scale of its PWM mode.
    PulseWidth,
    /// The module's glass does not fit on the chip's outputs.
    Layout,
    /// Hardware scrolling needs 128-line glass: where other glass wraps is unknown.
    Scroll,
    /// The image data is not as long as the image's size needs.
    ImageLength,
    /// The data is not a whole file of that kind: a font or a sprite.
    Format,
    /// The file has a later format than this release reads.
    Version,
}

impl Invalid {
    /// The message, also in a `const`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::OutOfRange => "the value does not fit its register or the glass",
            Self::Overvoltage => "V0 would pass the module's absolute maximum",
            Self::PulseWidth => "a pulse width is beyond full scale",
            Self::Layout => "the glass does not fit on the chip's outputs",
            Self::Scroll => "hardware scrolling needs 128-line glass",
            Self::ImageLength => "the image data does not match the image's size",
            Self::Format => "the data is of another kind, or not whole: make it with lcdsim",
            Self::Version => "the data has a later format than this st7528 reads",
        }
    }
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl core::error::Error for Invalid {}

/// Why a driver call failed. `E` is the interface's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. Nothing is lost: the next flush sends what did not arrive.
    Interface(E),
    /// An argument was refused.
    Invalid(Invalid),
    /// The display is powered down: call `power_up` first.
    PoweredDown,
}

/// So that `?` also works on drawing, which cannot fail.
impl<E> From<core::convert::Infallible> for Error<E> {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl<E> From<Invalid> for Error<E> {
    fn from(invalid: Invalid) -> Self {
        Self::Invalid(invalid)
    }
}

impl<E: fmt::Debug> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Interface(error) => write!(f, "the display's bus failed: {error:?}"),
            Self::Invalid(invalid) => invalid.fmt(f),
            Self::PoweredDown => f.write_str("the display is powered down"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// A failed `init`, with the interface handed back for another try.
#[non_exhaustive]
pub struct InitError<I, E> {
    /// The interface that `init` was given.
    pub interface: I,
    /// What went wrong.
    pub error: Error<E>,
}

impl<I, E> From<InitError<I, E>> for Error<E> {
    fn from(failed: InitError<I, E>) -> Self {
        failed.error
    }
}

impl<I, E: fmt::Debug> fmt::Debug for InitError<I, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<I, E: fmt::Debug> fmt::Display for InitError<I, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl<I, E: fmt::Debug> core::error::Error for InitError<I, E> {}

#[cfg(feature = "defmt")]
impl<I, E: defmt::Format> defmt::Format for InitError<I, E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}
