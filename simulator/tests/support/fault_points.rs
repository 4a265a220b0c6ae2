//! Walks through the ways in which a call can be cut short. Both drivers' tests use it.
//!
//! With `EXHAUSTIVE=1` it takes every one, and otherwise a sample that is the same in each run.

use std::pin::pin;
use std::task::{Context, Waker};

use lcdsim::{Bench, Fault};

use crate::support::effort;

/// The numbers of the points to try, from 0. A sample's gaps are random, so that they keep step
/// with no loop of a driver, and begin small, so that a short call is not passed over.
fn points() -> impl Iterator<Item = u64> {
    let widest_gap = effort::sample_or_all(256, 1);
    let mut seed = 7528u64;
    std::iter::successors(Some(0), move |point: &u64| {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        Some(point + 1 + (seed >> 32) % (point + 1).min(widest_gap))
    })
}

/// Calls `trial` with operations and the ways for them to fail, also after a part of a transfer.
/// `trial` returns the bytes sent until the call came back, or `None` if the fault was never
/// reached. Returns the number of fault points.
pub fn each_fault(mut trial: impl FnMut(u64, Fault) -> Option<u64>) -> u64 {
    let mut count = 0;
    for operation in points() {
        let Some(before) = trial(operation, Fault::Before) else { break };
        let after = trial(operation, Fault::After).unwrap();
        count += 2;
        let length = after - before;
        for bytes in points().take_while(|bytes| length > 1 && *bytes < length) {
            count += 1;
            if trial(operation, Fault::AfterBytes(bytes as usize)) == Some(after) {
                break;
            }
        }
    }
    assert!(count > 0, "the call did nothing");
    count
}

/// Calls `trial` with more and more polls after which to drop a future, until it returns that the
/// future has finished. Returns the number of cancellation points.
pub fn each_cancellation(mut trial: impl FnMut(u64) -> bool) -> u64 {
    points().take_while(|point| !trial(point + 1)).count() as u64
}

/// Makes one operation of `call` fail, and requires the error. The result is that of a trial.
pub fn failing<T, E>(
    bench: &Bench,
    (operation, fault): (u64, Fault),
    call: impl FnOnce() -> Result<T, E>,
) -> (Option<u64>, Result<T, E>) {
    let (operations, bytes) = (bench.operations(), bench.bytes());
    bench.fail_operation(operation, fault);
    let result = call();
    let reached = bench.operations() - operations > operation;
    assert_eq!(result.is_err(), reached, "{fault:?} at {operation}");
    bench.fail_operation(u64::MAX, fault);
    (reached.then(|| bench.bytes() - bytes), result)
}

/// Polls a future at most so many times, calling `between` after each, and drops it.
pub fn poll_times<F: Future>(
    future: F,
    times: u64,
    mut between: impl FnMut(),
) -> Option<F::Output> {
    let mut future = pin!(future);
    for _ in 0..times {
        if let std::task::Poll::Ready(output) =
            future.as_mut().poll(&mut Context::from_waker(Waker::noop()))
        {
            return Some(output);
        }
        between();
    }
    None
}
