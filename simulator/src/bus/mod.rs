//! Virtual embedded-hal devices, blocking and async, which a [`Bench`](crate::Bench) hands out.
//!
//! Each toggles the module's pins edge by edge on the bench's clock. Async operations yield before
//! and after they act, so a test can drop a future at either point.

mod delay;
mod gpio;
mod i2c;
mod joined;
mod ready;
mod spi;

use std::pin::pin;
use std::task::{Context, Poll, Waker};

pub use delay::Delay;
pub use gpio::{OutputPin, Port};
pub use i2c::I2c;
pub use joined::Joined;
pub use ready::{CharacterInterface, GraphicInterface};
pub use spi::{SpiBus, SpiDevice};

use crate::board::Shared;
pub use crate::fault::HalError;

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
