#![allow(dead_code, reason = "each test file uses a part")]
//! Drives the virtual pins by hand, with no driver.

use embedded_hal::{delay::DelayNs, digital::OutputPin, spi::SpiDevice};
use lcdsim::{Bench, Bus, Module, Pin, Rule};

pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

pub fn set(bench: &Bench, pin: Pin, high: bool) {
    bench.pin(pin).set_state(high.into()).unwrap();
}

pub fn wait(bench: &Bench, ns: u32) {
    bench.delay().delay_ns(ns);
}

/// Pins change in no time, so that the waits alone make the timing.
pub fn exact(module: Module, bus: Bus) -> Bench {
    Bench::builder(module).bus(bus).pin_nanos(0).build().unwrap()
}

pub fn has(bench: &Bench, rule: Rule) -> bool {
    bench.findings().iter().any(|finding| finding.rule == rule)
}

pub fn commands(bench: &Bench, bytes: &str) {
    set(bench, Pin::Dc, false);
    bench.spi().write(&hex(bytes)).unwrap();
}

pub fn data(bench: &Bench, bytes: &str) {
    set(bench, Pin::Dc, true);
    bench.spi().write(&hex(bytes)).unwrap();
}

/// An ST7528 on SPI that is powered, blank and upright for 128x128 glass.
pub fn lit(module: Module) -> Bench {
    let bench = Bench::new(module, Bus::Spi);
    for (bytes, ms) in
        [("C8 AB 27 81 28 57 92 64", 200), ("2C 67", 200), ("2E", 10), ("2F 38 05", 0)]
    {
        commands(&bench, bytes);
        wait(&bench, ms * 1_000_000);
    }
    (0..64).for_each(|index| commands(&bench, &format!("{:X} {:X}", 0x80 + index, index / 4 * 4)));
    commands(&bench, "38 04 AF");
    let (columns, pages) = if module.size().0 == 160 { (160, 13) } else { (132, 16) };
    for page in 0..pages {
        commands(&bench, &format!("B{page:X} 10 00"));
        data(&bench, &"00 ".repeat(4 * columns));
    }
    commands(&bench, "B0 10 00");
    bench
}

/// One E pulse of 2 us in all.
pub fn strobe(bench: &Bench, rs: bool, word: u8) {
    set(bench, Pin::Rw, false);
    set(bench, Pin::Rs, rs);
    bench.port().write(word).unwrap();
    for (level, ns) in [(false, 500), (true, 1000), (false, 500)] {
        set(bench, Pin::E, level);
        wait(bench, ns);
    }
}

pub fn read(bench: &Bench, rs: bool) -> u8 {
    bench.port().float().unwrap();
    set(bench, Pin::Rw, true);
    set(bench, Pin::Rs, rs);
    wait(bench, 500);
    set(bench, Pin::E, true);
    wait(bench, 1000);
    let word = bench.port().read().unwrap();
    set(bench, Pin::E, false);
    wait(bench, 500);
    word
}

/// Instructions in hex and `'text` as data, on eight pins, with long waits.
pub fn run(bench: &Bench, script: &str) {
    for word in script.split_whitespace() {
        let (rs, bytes) = match word.split_at(1) {
            ("'", text) => (true, text.into()),
            ("=", byte) => (true, hex(byte)),
            _ => (false, hex(word)),
        };
        for byte in bytes {
            strobe(bench, rs, byte);
            wait(bench, 5_000_000);
        }
    }
}

/// A character module on eight pins after a textbook init.
pub fn ready(module: &str) -> Bench {
    let bench = exact(module.parse().unwrap(), Bus::Gpio8);
    wait(&bench, 50_000_000);
    run(&bench, "30 30 30 38 0C 01 06");
    bench
}
