//! Walks through every way in which a call can be cut short. Both drivers' tests use it.

use std::pin::pin;
use std::task::{Context, Waker};

use lcdsim::{Bench, Fault};

/// Calls `trial` with each operation and each way for it to fail, after every byte of a transfer.
/// `trial` returns the bytes sent until the call came back, or `None` if the fault was never
/// reached. Returns the number of fault points.
pub fn each_fault(mut trial: impl FnMut(u64, Fault) -> Option<u64>) -> u64 {
    let mut points = 0;
    for operation in 0.. {
        let Some(before) = trial(operation, Fault::Before) else { break };
        let after = trial(operation, Fault::After).unwrap();
        points += 2;
        for bytes in (0..(after - before) as usize).filter(|_| after - before > 1) {
            points += 1;
            if trial(operation, Fault::AfterBytes(bytes)) == Some(after) {
                break;
            }
        }
    }
    assert!(points > 0, "the call did nothing");
    points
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
