//! Two benches on one bus.

use std::cell::RefCell;

use charlcd::CharLcd;
use charlcd::module::{AMC0802BR_SPI, ENH0802C};
use embedded_graphics::prelude::*;
use embedded_hal::digital::OutputPin;
use embedded_hal::i2c::I2c;
use embedded_hal_bus::spi::RefCellDevice;
use lcdsim::bus::HalError;
use lcdsim::{Bench, Bus, Hal, Module, Pin, Rule, block_on};
use st7528::interface::Address;
use st7528::{Framebuffer, St7528, TestCard, module::AMG128128Q};

fn test_card() -> Framebuffer {
    let mut frame = Framebuffer::new(&AMG128128Q);
    TestCard.draw(&mut frame).unwrap();
    frame
}

#[track_caller]
fn assert_card_and_hello(graphic: &Bench, character: &Bench) {
    let alone = Bench::new(Module::AMG128128Q, Bus::Spi);
    let display = St7528::init(alone.graphic_interface(), &AMG128128Q, &mut alone.delay());
    display.unwrap().flush(&mut test_card()).unwrap();
    assert_eq!(graphic.glass(), alone.glass());
    character.assert_text(&["Hello"]);
    graphic.assert_no_findings();
    character.assert_no_findings();
    assert_eq!(graphic.elapsed(), character.elapsed());
}

fn on_i2c(module: Module, bus: Bus, address: u8) -> Bench {
    Bench::builder(module).bus(bus).clock_hz(100_000).i2c_address(address).build().unwrap()
}

#[test]
fn two_displays_share_i2c() {
    let graphic = on_i2c(Module::AMG128128Q, Bus::I2c, 0x3F);
    let character = on_i2c(Module::ENH0802C, Bus::Pcf8574, 0x27);
    let mut bus = graphic.i2c().and(character.i2c());
    let backpack = charlcd::interface::Backpack::pcf8574(bus.clone(), 0x27);
    let mut lcd = CharLcd::init(backpack, &ENH0802C, character.delay()).unwrap();
    lcd.print("Hel").unwrap();
    block_on(async {
        let interface = st7528::interface::I2c::new(bus.clone(), Address::X3F);
        let display =
            st7528::asynch::St7528::init(interface, &AMG128128Q, &mut graphic.delay()).await;
        display.unwrap().flush(&mut test_card()).await.unwrap();
    });
    lcd.print("lo").unwrap();
    bus.write(0x27, &[0x08]).unwrap();
    assert_card_and_hello(&graphic, &character);

    assert_eq!(bus.write(0x50, &[0]), Err(HalError::NoAcknowledge));
    assert_eq!(graphic.findings()[0].rule, Rule::NoAcknowledge);
}

#[test]
fn a_shared_i2c_bus_does_not_need_transaction() {
    let builder = Bench::builder(Module::ENH0802C).bus(Bus::Pcf8574).hal(Hal::STM32F1XX_HAL);
    let [a, b] = [0x26, 0x27].map(|address| builder.clone().i2c_address(address).build().unwrap());
    a.i2c().and(b.i2c()).write(0x27, &[0]).unwrap();
    assert_eq!((a.bytes(), b.bytes()), (0, 2));
}

#[test]
fn two_displays_share_spi_and_dc_until_both_are_selected() {
    let [graphic, character] = [Module::AMG128128Q, Module::AMC0802BR_SPI]
        .map(|module| Bench::builder(module).clock_hz(2_000_000).build().unwrap());
    let bus = RefCell::new(graphic.spi_bus().and(character.spi_bus()));
    let mut dc = graphic.pin(Pin::Dc).and(character.pin(Pin::Rs));
    let delay = graphic.delay().and(character.delay());
    let device =
        |bench: &Bench| RefCellDevice::new(&bus, bench.pin(Pin::Cs), delay.clone()).unwrap();

    let interface = charlcd::interface::Spi::new(device(&character), dc.clone());
    let mut lcd = CharLcd::init(interface, &AMC0802BR_SPI, delay.clone()).unwrap();
    let interface = st7528::interface::Spi::new(device(&graphic), dc.clone());
    let mut display = St7528::init(interface, &AMG128128Q, &mut delay.clone()).unwrap();
    lcd.print("Hel").unwrap();
    display.flush(&mut test_card()).unwrap();
    lcd.print("lo").unwrap();
    dc.set_low().unwrap();
    assert_card_and_hello(&graphic, &character);

    character.pin(Pin::Cs).set_low().unwrap();
    display.flush(&mut test_card()).unwrap();
    assert!(character.findings().iter().any(|finding| finding.rule == Rule::Busy));
}
