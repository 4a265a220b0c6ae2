//! The peak stack of every blocking call on every bus.
#![no_std]
#![no_main]

use core::fmt::Write;

use any_target::{Buffers, Probe};
use qemu::Console;

/// By name, the most that a call has used.
struct Peaks([(&'static str, u32); 128]);

impl Probe for Peaks {
    fn call<T>(&mut self, name: &'static str, call: impl FnOnce() -> T) -> T {
        let (mut call, mut result) = (Some(call), None);
        let used = qemu::stack_used(&mut || result = call.take().map(|call| call()));
        let entry = self
            .0
            .iter_mut()
            .find(|(known, _)| *known == name || known.is_empty())
            .expect("room for each name");
        *entry = (name, entry.1.max(used));
        result.expect("the call has run")
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: all zeros are a new `Buffers`, and the run has RAM there.
    let buffers = unsafe { qemu::in_extra_ram::<Buffers>() };
    let mut peaks = Peaks([("", 0); 128]);
    any_target::blocking(&mut peaks, buffers);
    peaks.0.sort_unstable_by_key(|(_, used)| u32::MAX - used);
    let count = peaks.0.iter().filter(|(name, _)| !name.is_empty()).count();
    let _ = writeln!(Console, "stack of the deepest of {count} calls, on the worst bus");
    for (name, used) in &peaks.0[..8] {
        let _ = writeln!(Console, "{name:28}{used:6}");
    }
    qemu::exit(true)
}

qemu::report_panics!();
