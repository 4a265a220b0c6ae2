//! Counts instructions, and prints a row.

use core::fmt::Write;
use core::hint::black_box;

use cortex_m::peripheral::{SYST, syst::SystClkSource};
use qemu::Console;

pub fn start() {
    let mut systick = cortex_m::Peripherals::take().unwrap().SYST;
    systick.set_clock_source(SystClkSource::Core);
    systick.set_reload(0xFF_FFFF);
    systick.clear_current();
    systick.enable_counter();

    let endless = &mut || (0..10_000_000).for_each(|round| _ = black_box(round));
    assert!(try_instructions(endless).is_none(), "a wrap of the counter went unnoticed");
}

/// Under `-icount shift=6`, an instruction takes 64 ns and a tick of SysTick 62.5 ns.
///
/// # Panics
/// If the work outlasts SysTick's 24 bits, which are 16.4 million instructions.
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    try_instructions(work).expect("a row is too long to count")
}

fn try_instructions(work: &mut dyn FnMut()) -> Option<u32> {
    // SAFETY: nothing else uses SysTick.
    let mut systick = unsafe { cortex_m::Peripherals::steal() }.SYST;
    // It starts again from the top, and forgets that it has wrapped.
    systick.clear_current();
    while SYST::get_current() == 0 {}
    systick.has_wrapped();
    let start = SYST::get_current();
    black_box(work)();
    let ticks = start.wrapping_sub(SYST::get_current());
    (!systick.has_wrapped()).then(|| ticks * 125 / 128)
}

pub fn print(name: &str, suffix: &str, ours: u32, baseline: u32, (over, under): (u32, u32)) {
    let hundredths = u64::from(over) * 100 / u64::from(under);
    let _ = writeln!(
        Console,
        "{name}{suffix} {ours} {baseline} {}.{:02}",
        hundredths / 100,
        hundredths % 100
    );
}

/// A row whose ratio is how many times quicker we are than a baseline or a budget.
pub fn print_gain(name: &str, ours: u32, baseline: u32) {
    print(name, "", ours, baseline, (baseline, ours));
}
