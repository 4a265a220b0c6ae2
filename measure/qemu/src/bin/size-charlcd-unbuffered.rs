//! Init and text, straight to an AMC0802BR on SPI.
#![no_std]
#![no_main]

use any_target::hal::Hal;
use charlcd::{CharLcd, interface::Spi, module::AMC0802BR_SPI};

fn program() -> Option<()> {
    let mut lcd = CharLcd::init(Spi::new(Hal, Hal), &AMC0802BR_SPI, Hal).ok()?;
    lcd.print(core::hint::black_box("21.5°C\ncafé")).ok()
}

qemu::sized_program!(program());
