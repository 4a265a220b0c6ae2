//! Init, and text with Latin-1 glyphs through a screen, to an AMC0802BR on SPI.
#![no_std]
#![no_main]

use any_target::hal::Hal;
use charlcd::{CharLcd, Screen, interface::Spi, module::AMC0802BR_SPI};

static SCREEN: qemu::Static<Screen<16>> = qemu::Static::new(Screen::new(&AMC0802BR_SPI));

fn program() -> Option<charlcd::Flushed> {
    // SAFETY: the only use.
    let screen = unsafe { SCREEN.take() };
    let mut lcd = CharLcd::init(Spi::new(Hal, Hal), &AMC0802BR_SPI, Hal).ok()?;
    screen.print(core::hint::black_box("21.5°C\ncafé"));
    lcd.flush(screen).ok()
}

qemu::sized_program!(program());
