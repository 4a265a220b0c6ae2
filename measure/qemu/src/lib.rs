//! What the QEMU programs share: semihosting, statics and a stack gauge.
#![no_std]

pub mod gui;

use core::cell::UnsafeCell;
use core::hint::black_box;

use cortex_m_semihosting::{debug, syscall};

/// Ends QEMU.
pub fn exit(success: bool) -> ! {
    debug::exit(if success { debug::EXIT_SUCCESS } else { debug::EXIT_FAILURE });
    loop {
        cortex_m::asm::nop();
    }
}

/// Prints one byte.
pub fn put(byte: u8) {
    // SAFETY: the macro points the call at its arguments, of which it reads the first byte.
    unsafe { syscall!(WRITEC, byte) };
}

/// Prints the low `digits` hex digits, with no code that a measured program could share.
pub fn put_hex(value: u32, digits: u32) {
    for digit in (0..digits).rev().map(|place| (value >> (4 * place) & 15) as u8) {
        put(digit + if digit < 10 { b'0' } else { b'a' - 10 });
    }
}

/// Standard output, for `writeln!`.
pub struct Console;

impl core::fmt::Write for Console {
    fn write_str(&mut self, text: &str) -> core::fmt::Result {
        text.bytes().for_each(put);
        Ok(())
    }
}

/// A buffer in a `static`. Unlike `static_cell`, it adds no flag, lock or panic to what is measured.
pub struct Static<T>(UnsafeCell<T>);

// SAFETY: these programs have one thread and no interrupts.
unsafe impl<T> Sync for Static<T> {}

impl<T> Static<T> {
    /// Holds a value.
    pub const fn new(value: T) -> Self {
        Self(UnsafeCell::new(value))
    }

    /// # Safety
    /// Call it once.
    #[allow(clippy::mut_from_ref, reason = "the caller makes the borrow unique")]
    pub unsafe fn take(&self) -> &mut T {
        // SAFETY: there is no other reference.
        unsafe { &mut *self.0.get() }
    }
}

/// A zeroed value in the 48 KiB that follow the usual 16.
///
/// # Safety
/// Call it once, under a QEMU that has 64 KiB, for a type that may be all zeros.
pub unsafe fn in_extra_ram<T>() -> &'static mut T {
    const { assert!(size_of::<T>() <= 48 * 1024) }
    let place = 0x2000_4000 as *mut T;
    // SAFETY: the linker puts nothing there.
    unsafe {
        place.write_bytes(0, 1);
        &mut *place
    }
}

/// Runs `call` in a frame of its own, and returns the most stack that it used.
#[inline(never)]
pub fn stack_used(call: &mut dyn FnMut()) -> u32 {
    const PAINT: u32 = 0xC5AC_C5AC;
    const WORDS: u32 = 768;
    let top = cortex_m::register::msp::read();
    let word = |depth: u32| (top - 4 * depth) as *mut u32;
    let mut depth = WORDS;
    // SAFETY: the 3 KiB below the stack pointer are RAM that nothing uses, and there are no interrupts.
    unsafe {
        while depth > 0 {
            word(depth).write_volatile(PAINT);
            depth -= 1;
        }
        black_box(call)();
        depth = WORDS;
        while depth > 0 && word(depth).read_volatile() == PAINT {
            depth -= 1;
        }
    }
    4 * depth
}

/// The whole of a `size-*` program: runs `$body`, and prints its peak stack in hex.
#[macro_export]
macro_rules! sized_program {
    ($body:expr) => {
        #[cortex_m_rt::entry]
        fn main() -> ! {
            $crate::put_hex($crate::stack_used(&mut || _ = core::hint::black_box($body)), 4);
            $crate::exit(true)
        }

        #[panic_handler]
        fn panic(_: &core::panic::PanicInfo) -> ! {
            $crate::exit(false)
        }
    };
}

/// A panic handler that prints the message and fails the run.
#[macro_export]
macro_rules! report_panics {
    () => {
        #[panic_handler]
        fn panic(info: &core::panic::PanicInfo) -> ! {
            let _ = core::fmt::write(&mut $crate::Console, format_args!("\n{info}\n"));
            $crate::exit(false)
        }
    };
}
