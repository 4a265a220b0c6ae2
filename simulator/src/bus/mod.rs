//! Virtual embedded-hal devices, blocking and async, which a [`Bench`](crate::Bench) hands out.
//!
//! Each toggles the module's pins edge by edge on the bench's clock. Async operations yield before
//! and after they act, so a test can drop a future at either point.

mod delay;
mod gpio;
mod i2c;
mod ready;
mod spi;

use std::fmt;
use std::pin::pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll, Waker};

pub use delay::Delay;
pub use gpio::{OutputPin, Port};
pub use i2c::I2c;
pub use ready::{CharacterInterface, GraphicInterface};
pub use spi::{SpiBus, SpiDevice};

use crate::board::Board;

#[derive(Clone)]
pub(crate) struct Shared(Arc<Mutex<Board>>);

impl Shared {
    pub fn new(board: Board) -> Self {
        Self(Arc::new(Mutex::new(board)))
    }

    /// A failed assertion elsewhere leaves the board as usable as it was.
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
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

/// Runs a future that waits for nothing but virtual devices.
pub fn block_on<F: Future>(future: F) -> F::Output {
    let mut future = pin!(future);
    loop {
        if let Poll::Ready(output) = future.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return output;
        }
    }
}

async fn yield_now() {
    let mut yielded = false;
    std::future::poll_fn(|context| {
        context.waker().wake_by_ref();
        if std::mem::replace(&mut yielded, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
}

/// The async form of a blocking operation.
async fn awaited<T>(operation: impl FnOnce() -> T) -> T {
    yield_now().await;
    let output = operation();
    yield_now().await;
    output
}
