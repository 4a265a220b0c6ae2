//! Links only if no blocking call can panic: the panic handler calls a function that does not exist.
#![no_std]
#![no_main]

unsafe extern "C" {
    safe fn a_panic_path_is_linked() -> !;
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    a_panic_path_is_linked()
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this program is linked and never run.
    let buffers = unsafe { qemu::in_extra_ram() };
    any_target::blocking(&mut (), buffers);
    if cfg!(feature = "plant-panic") {
        core::hint::black_box([0u8; 4][core::hint::black_box(2)]);
    }
    qemu::exit(true)
}
