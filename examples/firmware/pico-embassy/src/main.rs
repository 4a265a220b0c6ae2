//! The demo on a Raspberry Pi Pico with embassy: an AMG128128Q on SPI with DMA, and an AMC0802B on
//! I2C. The wiring is in `examples/firmware/README.md`.
#![no_std]
#![no_main]

use charlcd::interface::{Address, I2c};
use charlcd::{Screen, alphabet, asynch::CharLcd, module::AMC0802B_I2C};
use embassy_executor::Spawner;
use embassy_rp::gpio::{Level, Output};
use embassy_rp::{bind_interrupts, dma, i2c, peripherals, spi};
use embassy_time::{Delay, Duration, Ticker};
use embedded_hal_bus::spi::ExclusiveDevice;
use panic_halt as _;
use scenes::Scene;
use st7528::{Framebuffer, Shadow, asynch::St7528, interface::Spi, module::AMG128128Q};
use static_cell::ConstStaticCell;

bind_interrupts!(struct Irqs {
    DMA_IRQ_0 => dma::InterruptHandler<peripherals::DMA_CH0>;
    I2C0_IRQ => i2c::InterruptHandler<peripherals::I2C0>;
});

static FRAME: ConstStaticCell<Framebuffer> = ConstStaticCell::new(Framebuffer::new(&AMG128128Q));
static SHADOW: ConstStaticCell<Shadow> = ConstStaticCell::new(Shadow::new(&AMG128128Q));

#[embassy_executor::main]
async fn main(_spawner: Spawner) {
    let pins = embassy_rp::init(Default::default());
    let mut config = spi::Config::default();
    config.frequency = 8_000_000;
    let bus = spi::Spi::new_txonly(pins.SPI0, pins.PIN_18, pins.PIN_19, pins.DMA_CH0, Irqs, config);
    let Ok(device) = ExclusiveDevice::new(bus, Output::new(pins.PIN_17, Level::High), Delay);
    let (dc, mut rst) =
        (Output::new(pins.PIN_20, Level::Low), Output::new(pins.PIN_21, Level::Low));

    let Ok(()) = st7528::asynch::reset(&mut rst, &mut Delay).await;
    let mut display = St7528::init(Spi::new(device, dc), &AMG128128Q, &mut Delay).await.unwrap();
    let (frame, shadow) = (FRAME.take(), SHADOW.take());

    // The demo also runs without the 8x2.
    let bus = i2c::I2c::new_async(pins.I2C0, pins.PIN_5, pins.PIN_4, Irqs, i2c::Config::default());
    let mut lcd =
        CharLcd::init(I2c::new(bus, Address::X3C).with_clock(100_000), &AMC0802B_I2C, Delay)
            .await
            .ok();
    let mut screen = Screen::with_alphabets(&AMC0802B_I2C, alphabet::ALL);

    let mut ticker = Ticker::every(Duration::from_millis(40));
    for scene in Scene::ALL.into_iter().cycle() {
        display.invalidate();
        for tick in 0..300 {
            // After an error, the next flush sends what is still owed.
            let Ok(()) = scene.draw(frame, tick);
            let _ = display.flush_with_shadow(frame, shadow).await;
            if let Some(lcd) = &mut lcd {
                scene.write(&mut screen, tick);
                let _ = lcd.flush(&mut screen).await;
            }
            ticker.next().await;
        }
    }
}
