//! A micro:bit v2 with nrf52833-hal: an AMG128128Q on I2C shows a bar that fills while button A is
//! held. The wiring is in `examples/firmware/README.md`.
#![no_std]
#![no_main]

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_9X15};
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle, text::Text};
use embedded_hal::{delay::DelayNs, digital::InputPin};
use nrf52833_hal::gpio::{Level, p0, p1};
use nrf52833_hal::{Timer, Twim, pac, twim};
use panic_halt as _;
use st7528::interface::{Address, I2c};
use st7528::{Framebuffer, St7528, module::AMG128128Q};

const BAR_TOP: i32 = 64;

#[cortex_m_rt::entry]
fn main() -> ! {
    let chip = pac::Peripherals::take().unwrap();
    let (port0, port1) = (p0::Parts::new(chip.P0), p1::Parts::new(chip.P1));
    let mut timer = Timer::new(chip.TIMER0);
    let mut button_a = port0.p0_14.into_floating_input();
    // Pins 2, 19 and 20 of the edge connector.
    let mut rst = port0.p0_04.into_push_pull_output(Level::Low);
    let scl = port0.p0_26.into_floating_input().degrade();
    let sda = port1.p1_00.into_floating_input().degrade();
    let i2c = Twim::new(chip.TWIM0, twim::Pins { scl, sda }, twim::Frequency::K400);

    let Ok(()) = st7528::reset(&mut rst, &mut timer);
    let mut display = St7528::init(I2c::new(i2c, Address::X3F), &AMG128128Q, &mut timer).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    let style = MonoTextStyle::new(&FONT_9X15, Gray4::BLACK);
    let Ok(_) = Text::new("Hold button A", Point::new(5, BAR_TOP - 12), style).draw(&mut frame);

    let mut length: u8 = 0;
    loop {
        // Only the column that changes is drawn, so a flush stays short even on I2C.
        let Ok(held) = button_a.is_low();
        let (x, color) = if held {
            length = (length + 1).min(128);
            (length - 1, Gray4::new(15 - (length - 1) / 8))
        } else {
            length = length.saturating_sub(1);
            (length, Gray4::WHITE)
        };
        let column = Rectangle::new(Point::new(x.into(), BAR_TOP), Size::new(1, 24));
        let Ok(()) = frame.fill_solid(&column, color);
        // After an error, the next flush sends what is missing.
        let _ = display.flush(&mut frame);
        timer.delay_ms(20);
    }
}
