//! The benchmark's GUI frame, with its fonts and its sprite, flushed with digests on SPI.
#![no_std]
#![no_main]

use core::hint::black_box;

use any_target::hal::Hal;
use st7528::{Digests, Framebuffer, St7528, interface::Spi, module::AMG128128Q};

static FRAME: qemu::Static<Framebuffer> = qemu::Static::new(Framebuffer::new(&AMG128128Q));
static DIGESTS: qemu::Static<Digests> = qemu::Static::new(Digests::new(&AMG128128Q));

fn program() -> Option<()> {
    // SAFETY: the only uses.
    let (frame, digests) = unsafe { (FRAME.take(), DIGESTS.take()) };
    let display = St7528::init(Spi::new(Hal, Hal), &AMG128128Q, &mut Hal).ok()?;
    let Ok(()) = qemu::gui::frame(frame, black_box("21.5"));
    display.with_digests(digests).flush(frame).ok()
}

qemu::sized_program!(program());
