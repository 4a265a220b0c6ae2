//! The check for a new module, on a Raspberry Pi Pico with rp2040-hal: an AMG128128Q on SPI, drawn in
//! strips, and a parallel 8x2 on four data pins. The wiring is in `examples/firmware/README.md`.
#![no_std]
#![no_main]

mod steps;

use charlcd::{CharLcd, Screen, interface::Gpio, module::ENH0802C};
use embedded_graphics::prelude::*;
use embedded_hal::{delay::DelayNs, spi::MODE_0};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use rp2040_hal::gpio::{FunctionSpi, Pins};
use rp2040_hal::{Clock, Sio, Timer, Watchdog, clocks, fugit::HertzU32, pac};
use st7528::{St7528, Strip, TestCard, interface::Spi, module::AMG128128Q};

#[unsafe(link_section = ".boot2")]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

#[rp2040_hal::entry]
fn main() -> ! {
    let mut chip = pac::Peripherals::take().unwrap();
    let (resets, watchdog) = (&mut chip.RESETS, &mut Watchdog::new(chip.WATCHDOG));
    let clocks = clocks::init_clocks_and_plls(
        12_000_000,
        chip.XOSC,
        chip.CLOCKS,
        chip.PLL_SYS,
        chip.PLL_USB,
        resets,
        watchdog,
    )
    .unwrap();
    let mut timer = Timer::new(chip.TIMER, resets, &clocks);
    let pins = Pins::new(chip.IO_BANK0, chip.PADS_BANK0, Sio::new(chip.SIO).gpio_bank0, resets);

    let spi_pins =
        (pins.gpio19.into_function::<FunctionSpi>(), pins.gpio18.into_function::<FunctionSpi>());
    let bus = rp2040_hal::Spi::<_, _, _, 8>::new(chip.SPI0, spi_pins).init(
        resets,
        clocks.peripheral_clock.freq(),
        HertzU32::MHz(8),
        MODE_0,
    );
    let Ok(device) = ExclusiveDevice::new(bus, pins.gpio17.into_push_pull_output(), timer);
    let mut rst = pins.gpio21.into_push_pull_output();
    let Ok(()) = st7528::reset(&mut rst, &mut timer);
    let mut display = St7528::init(
        Spi::new(device, pins.gpio20.into_push_pull_output()),
        &AMG128128Q,
        &mut timer,
    )
    .unwrap();
    let mut strip = Strip::new(&AMG128128Q);

    let [rs, e, d4, d5, d6, d7] = [
        pins.gpio6.into_push_pull_output().into_dyn_pin(),
        pins.gpio7.into_push_pull_output().into_dyn_pin(),
        pins.gpio10.into_push_pull_output().into_dyn_pin(),
        pins.gpio11.into_push_pull_output().into_dyn_pin(),
        pins.gpio12.into_push_pull_output().into_dyn_pin(),
        pins.gpio13.into_push_pull_output().into_dyn_pin(),
    ];
    let mut lcd = CharLcd::init(Gpio::new(rs, e, [d4, d5, d6, d7]), &ENH0802C, timer).unwrap();
    let mut screen = Screen::new(&ENH0802C);

    loop {
        for (rotation, degrees) in steps::STEPS {
            // Rewriting every register each time lets a display that lost its state come back.
            strip.set_orientation(rotation);
            display.invalidate();
            display.draw_strips(&mut strip, |screen| TestCard.draw(screen)).unwrap();

            steps::write(&mut screen, degrees).unwrap();
            lcd.refresh(&mut screen).unwrap();
            timer.delay_ms(5000);
        }
    }
}
