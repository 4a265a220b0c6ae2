#![allow(dead_code, reason = "each test file uses a part")]

#[path = "../../../simulator/tests/support/effort.rs"]
pub mod effort;

use charlcd::module::Module as Driven;
use charlcd::{CharLcd, Glyph, Screen, alphabet};
use lcdsim::bus::{CharacterInterface, Delay};
use lcdsim::{Bench, Bus, Hal, Module};

pub type Lcd = CharLcd<CharacterInterface, Delay>;

/// Every bus, and on I2C a clock with bursts and one without.
pub const LINKS: [(Module, Bus, u32); 9] = [
    (Module::AMC0802BR_SPI, Bus::Spi, 2_000_000),
    (Module::AMC0802B_I2C, Bus::I2c, 100_000),
    (Module::AMC0802B_I2C, Bus::I2c, 400_000),
    (Module::MC20803A6W, Bus::Gpio4, 1),
    (Module::MC20803A6W, Bus::Gpio8, 1),
    (Module::ENH0802C, Bus::Gpio4, 1),
    (Module::ENH0802C, Bus::Pcf8574, 100_000),
    (Module::ENH0802C, Bus::Mcp23008, 100_000),
    (Module::MC20803A6W, Bus::Mcp23008, 400_000),
];

/// The slowest module that the sheets allow, and the fastest MCU.
pub fn bench(link: (Module, Bus, u32)) -> Bench {
    bench_on(Hal::IDEAL, link)
}

pub fn bench_on(hal: Hal, (module, bus, hz): (Module, Bus, u32)) -> Bench {
    let builder = Bench::builder(module).bus(bus).clock_hz(hz).hal(hal);
    builder.oscillator_khz(190).pin_nanos(0).build().unwrap()
}

pub fn init(bench: &Bench) -> (Lcd, Screen<80>) {
    let module = bench.module().to_charlcd().unwrap();
    let lcd = CharLcd::init(bench.character_interface(), &module, bench.delay()).unwrap();
    (lcd, Screen::with_alphabets(&module, alphabet::ALL))
}

/// On eight data pins, where a byte on the bus is a write.
pub fn plain<const CELLS: usize>(module: &Driven<CELLS>) -> (Bench, Lcd, Screen<80>) {
    let bench = bench((module.into(), Bus::Gpio8, 1));
    let (lcd, screen) = init(&bench);
    (bench, lcd, screen)
}

/// Replaces the screen's text, and returns the bytes that the flush sent and the cells that degraded.
pub fn show(bench: &Bench, lcd: &mut Lcd, screen: &mut Screen<80>, text: &str) -> (u64, u8) {
    let before = bench.bytes();
    screen.clear();
    screen.print(text);
    let degraded = lcd.flush(screen).unwrap().degraded;
    (bench.bytes() - before, degraded)
}

/// The dots of each cell, in reading order.
pub fn glyphs(bench: &Bench) -> Vec<Glyph> {
    let (art, (columns, rows)) = (bench.art(), bench.module().size());
    let cell = |index: usize| {
        art[index / columns * 8..][..8]
            .iter()
            .map(|line| &line[index % columns * 5..][..5])
            .collect::<Vec<_>>()
            .join(" ")
    };
    (0..columns * rows).map(|index| Glyph::from_art(&cell(index))).collect()
}

/// Glyphs that differ from each other and from every ROM's.
pub fn numbered(number: u8) -> Glyph {
    Glyph::new([0x15, 0x0A, number & 31, number >> 5, 0x15, 0x0A, 0x1B, 0x04])
}
