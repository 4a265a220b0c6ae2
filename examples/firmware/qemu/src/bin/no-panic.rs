//! Links only if nothing in it can panic: the panic handler calls a function that does not exist.
#![no_std]
#![no_main]

use any_target::Buffers;

unsafe extern "C" {
    safe fn a_panic_path_is_linked() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    a_panic_path_is_linked()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // This is linked and never run, so the buffers need no place.
    // SAFETY: see above.
    any_target::everything(unsafe {
        &mut *core::hint::black_box(core::ptr::dangling_mut::<Buffers>())
    });
    if cfg!(feature = "plant-panic") {
        core::hint::black_box([0u8; 4][core::hint::black_box(2)]);
    }
    qemu::exit(true)
}
