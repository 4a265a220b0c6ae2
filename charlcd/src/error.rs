//! What can go wrong.

use core::fmt;

/// An argument that the module cannot take. Nothing was sent or changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Invalid {
    /// The cell is not on the screen.
    Position,
    /// The address or slot is not in the controller's RAM.
    Address,
    /// One controller cannot have these columns, rows, row addresses or slots, or the module's type
    /// has too few cells.
    Geometry,
    /// The screen was made for another module than the driver.
    OtherModule,
    /// The instruction names another data width than the bus has.
    Width,
    /// All glyph slots are pinned.
    AllSlotsPinned,
    /// A pin map names a pin past 7, or one pin twice.
    PinMap,
}

impl fmt::Display for Invalid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Position => "the cell is not on the screen",
            Self::Address => "the address or slot is not in the controller's RAM",
            Self::Geometry => {
                "the rows, columns or slots do not fit the controller or the module's type"
            }
            Self::OtherModule => "the screen was made for another module",
            Self::Width => "the data width is not that of the bus",
            Self::AllSlotsPinned => "all glyph slots are pinned",
            Self::PinMap => "expander pins are 0 to 7, each used once",
        })
    }
}

impl core::error::Error for Invalid {}

/// Why a driver call failed. `E` is the interface's error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Error<E> {
    /// The bus failed. The next call brings the controller back in step.
    Interface(E),
    /// An argument was refused.
    Invalid(Invalid),
    /// The busy flag stayed set: the module is dead, absent or miswired.
    Timeout,
    /// A `Display` implementation inside `write!` returned an error.
    Format,
}

/// So that `?` also works on drawing, which cannot fail.
impl<E> From<core::convert::Infallible> for Error<E> {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl<E> From<fmt::Error> for Error<E> {
    fn from(_: fmt::Error) -> Self {
        Self::Format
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
            Self::Timeout => f.write_str("the display's busy flag stayed set"),
            Self::Format => f.write_str("a value could not be formatted"),
        }
    }
}

impl<E: fmt::Debug> core::error::Error for Error<E> {}

/// A failed `init`, with its parts handed back for another try.
#[non_exhaustive]
pub struct InitError<I, D, E> {
    /// The interface that `init` was given.
    pub interface: I,
    /// The delay that `init` was given.
    pub delay: D,
    /// What went wrong.
    pub error: Error<E>,
}

impl<I, D, E> From<InitError<I, D, E>> for Error<E> {
    fn from(failed: InitError<I, D, E>) -> Self {
        failed.error
    }
}

impl<I, D, E: fmt::Debug> fmt::Debug for InitError<I, D, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.error.fmt(f)
    }
}

impl<I, D, E: fmt::Debug> fmt::Display for InitError<I, D, E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.error, f)
    }
}

impl<I, D, E: fmt::Debug> core::error::Error for InitError<I, D, E> {}

#[cfg(feature = "defmt")]
impl<I, D, E: defmt::Format> defmt::Format for InitError<I, D, E> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.error.format(f);
    }
}
