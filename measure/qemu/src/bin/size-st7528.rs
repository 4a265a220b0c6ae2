//! Init, fill and flush on SPI.
#![no_std]
#![no_main]

use core::hint::black_box;

use any_target::hal::Hal;
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use st7528::{Framebuffer, St7528, interface::Spi, module::AMG128128Q};

static FRAME: qemu::Static<Framebuffer> = qemu::Static::new(Framebuffer::new(&AMG128128Q));

fn program() -> Option<()> {
    // SAFETY: the only use.
    let frame = unsafe { FRAME.take() };
    let mut display = St7528::init(Spi::new(Hal, Hal), &AMG128128Q, &mut Hal).ok()?;
    let area = Rectangle::new(Point::new(13, 11), Size::new(100, 100));
    let Ok(()) = frame.fill_solid(black_box(&area), black_box(Gray4::new(9)));
    display.flush(frame).ok()
}

qemu::sized_program!(program());
