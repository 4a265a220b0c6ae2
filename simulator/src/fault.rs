//! How virtual devices fail.

use std::fmt;

/// How an operation fails, for [`Bench::fail_operation`](crate::Bench::fail_operation).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fault {
    /// It has no effect.
    Before,
    /// A transfer stops after this many bytes. A pin does change.
    AfterBytes(usize),
    /// It has its full effect, and still returns an error.
    After,
}

/// The error of every virtual device.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum HalError {
    /// The test asked for it, with [`Bench::fail_operation`](crate::Bench::fail_operation).
    Injected,
    /// Nothing answers to the I2C address.
    NoAcknowledge,
}

impl fmt::Display for HalError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Injected => "an injected fault",
            Self::NoAcknowledge => "the I2C address was not acknowledged",
        })
    }
}

impl std::error::Error for HalError {}
