//! Every call, the async ones too. The compiler gives each `async fn` a panic for being polled after
//! its end, so this must link; `run no-panic` then checks that there is no other.
#![no_std]
#![no_main]

#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    core::hint::black_box(info);
    qemu::exit(false)
}

#[cortex_m_rt::entry]
fn main() -> ! {
    // SAFETY: this program is linked and never run.
    any_target::everything(unsafe { qemu::in_extra_ram() });
    if cfg!(feature = "plant-panic") {
        core::hint::black_box([0u8; 4][core::hint::black_box(2)]);
    }
    qemu::exit(true)
}
