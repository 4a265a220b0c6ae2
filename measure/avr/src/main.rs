//! `write!`, a screen with no alphabets and a bar, on an ATmega328P. AVR keeps constants in RAM.
#![no_std]
#![no_main]

use core::fmt::Write;
use core::hint::black_box;

use any_target::hal::Hal;
use charlcd::{CharLcd, Region, Screen, interface::Backpack, module::LCD_16X2, widgets};

fn program() -> Option<charlcd::Flushed> {
    let mut lcd = CharLcd::init(Backpack::pcf8574(Hal, 0x27), &LCD_16X2, Hal).ok()?;
    let mut screen = Screen::with_alphabets(&LCD_16X2, &[]);
    let degrees = black_box(21);
    write!(screen, "{degrees}°C").ok()?;
    widgets::horizontal_bar(&mut screen, Region::new(0, 1, 16, 1), degrees, 100);
    lcd.flush(&mut screen).ok()
}

#[unsafe(no_mangle)]
extern "C" fn main() -> ! {
    loop {
        black_box(program());
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
