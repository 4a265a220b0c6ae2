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
}

/// Under `-icount shift=6`, an instruction takes 64 ns and a tick of SysTick 62.5 ns.
#[inline(never)]
pub fn instructions(work: &mut dyn FnMut()) -> u32 {
    let start = SYST::get_current();
    black_box(work)();
    (start.wrapping_sub(SYST::get_current()) & 0xFF_FFFF) * 125 / 128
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
