//! The demo on a Raspberry Pi: an AMG128128Q on SPI, and an 8x2 behind a PCF8574 backpack.
//! The wiring is in `examples/firmware/README.md`.

use std::error::Error;
use std::time::Duration;

use charlcd::{CharLcd, Screen, alphabet, interface::Backpack, module::ENH0802C};
use linux_embedded_hal::gpio_cdev::{Chip, LineRequestFlags};
use linux_embedded_hal::spidev::{SpiModeFlags, SpidevOptions};
use linux_embedded_hal::{CdevPin, Delay, I2cdev, SpidevDevice};
use scenes::Scene;
use st7528::{Framebuffer, Shadow, St7528, interface::Spi, module::AMG128128Q};

fn open<T, E: Error>(
    path: &'static str,
    open: impl FnOnce(&'static str) -> Result<T, E>,
) -> Result<T, String> {
    open(path).map_err(|error| {
        format!("{path}: {error}. Are SPI and I2C enabled, and may this user open them?")
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut spi = open("/dev/spidev0.0", SpidevDevice::open)?;
    spi.configure(
        &SpidevOptions::new().max_speed_hz(8_000_000).mode(SpiModeFlags::SPI_MODE_0).build(),
    )?;
    let mut gpio = open("/dev/gpiochip0", Chip::new)?;
    let mut output =
        |line| CdevPin::new(gpio.get_line(line)?.request(LineRequestFlags::OUTPUT, 0, "st7528")?);
    let (dc, mut rst) = (output(24)?, output(25)?);

    st7528::reset(&mut rst, &mut Delay)?;
    let mut display = St7528::init(Spi::new(spi, dc), &AMG128128Q, &mut Delay)?;
    let (mut frame, mut shadow) = (Framebuffer::new(&AMG128128Q), Shadow::new(&AMG128128Q));

    let backpack = Backpack::pcf8574(open("/dev/i2c-1", I2cdev::new)?, 0x27);
    let mut lcd = CharLcd::init(backpack, &ENH0802C, Delay)?;
    let mut screen = Screen::with_alphabets(&ENH0802C, alphabet::ALL);

    for scene in Scene::ALL {
        for tick in 0..300 {
            scene.draw(&mut frame, tick)?;
            display.flush_with_shadow(&mut frame, &mut shadow)?;
            scene.write(&mut screen, tick);
            lcd.flush(&mut screen)?;
            std::thread::sleep(Duration::from_millis(40));
        }
    }
    Ok(display.power_down(&mut Delay)?)
}
