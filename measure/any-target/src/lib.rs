//! Calls both drivers' whole API with arguments that the compiler cannot know.
//!
//! Generic code is only compiled where it is used, so this is what makes a build for a target, and
//! the link check for panics, mean something.
#![no_std]

mod character;
mod graphic;
pub mod hal;

use core::hint::black_box;
use core::task::{Context, Poll, Waker};

/// Stands around each driver call.
pub trait Probe {
    /// Runs `call`, which has that name.
    fn call<T>(&mut self, name: &'static str, call: impl FnOnce() -> T) -> T;
}

impl Probe for () {
    fn call<T>(&mut self, _: &'static str, call: impl FnOnce() -> T) -> T {
        black_box(call())
    }
}

/// The buffers, which are too large for a small stack. New ones are all zeros.
pub struct Buffers {
    frame: st7528::Framebuffer,
    shadow: st7528::Shadow,
    digests: st7528::Digests,
    strip: st7528::Strip,
}

/// Makes every blocking call.
pub fn blocking(probe: &mut impl Probe, buffers: &mut Buffers) {
    graphic::blocking(probe, buffers);
    character::blocking(probe);
}

/// Makes every call, blocking and async.
#[inline(never)]
pub fn everything(buffers: &mut Buffers) {
    blocking(&mut (), buffers);
    graphic::asynchronous(buffers);
    character::asynchronous();
}

/// Runs a future of [`hal`], which never waits.
fn now<T>(future: impl Future<Output = T>) -> Option<T> {
    match core::pin::pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(output) => Some(output),
        Poll::Pending => None,
    }
}
