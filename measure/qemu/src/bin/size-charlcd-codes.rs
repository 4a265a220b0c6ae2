//! Init and ROM codes, with no typesetter, to an AMC0802BR on SPI.
#![no_std]
#![no_main]

use any_target::hal::Hal;
use charlcd::{CharLcd, interface::Spi, module::AMC0802BR_SPI};

fn program() -> Option<()> {
    let mut lcd = CharLcd::init(Spi::new(Hal, Hal), &AMC0802BR_SPI, Hal).ok()?;
    lcd.write_codes(core::hint::black_box(b"21.5\xDFC")).ok()
}

qemu::sized_program!(program());
