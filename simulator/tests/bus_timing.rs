//! Each limit of each timing table: no finding at the limit, and one a nanosecond short of it.

mod support;

use embedded_hal::i2c::I2c;
use lcdsim::{Bench, Bus, Module, Pin, Rule};
use support::*;

/// Plays a script: `CS-` and `CS+` set a pin, a number waits, `?` waits the time under test, `.`
/// waits long, and `read` samples the data pins.
fn play(bench: &Bench, script: &str, tested: u32) {
    let pins = [
        Pin::Cs,
        Pin::Sck,
        Pin::Mosi,
        Pin::Dc,
        Pin::Scl,
        Pin::Sda,
        Pin::Wr,
        Pin::Rd,
        Pin::Rw,
        Pin::E,
        Pin::D7,
    ];
    for word in script.split_whitespace() {
        match (word, word.parse()) {
            (_, Ok(ns)) => wait(bench, ns),
            ("?", _) => wait(bench, tested),
            (".", _) => wait(bench, 20_000),
            ("read", _) => drop(bench.port().read()),
            _ => {
                let (name, level) = word.split_at(word.len() - 1);
                set(bench, *pins.iter().find(|pin| pin.to_string() == name).unwrap(), level == "+");
            }
        }
    }
}

/// In each case, `limit` is what `?` must be at least.
fn check(module: Module, bus: Bus, cases: &[(&str, u32, &str)]) {
    for (words, limit, script) in cases {
        for tested in [*limit, limit - 1] {
            let bench = exact(module, bus);
            play(&bench, script, tested);
            let findings = bench.findings();
            let timing: Vec<_> = findings
                .iter()
                .filter(|finding| matches!(finding.rule, Rule::BusTiming | Rule::BusMargin))
                .collect();
            let named = timing.iter().all(|finding| finding.message.contains(words));
            assert!(
                timing.len() == usize::from(tested < *limit) && named,
                "{module}, {words} at {tested}: {timing:?}"
            );
        }
    }
}

const SEVEN_BITS: &str = "CS- . SCK- . SCK+ . SCK- . SCK+ . SCK- . SCK+ . SCK- . SCK+ . SCK- . SCK+ . SCK- . SCK+ . SCK- . SCK+ . SCK- .";

#[test]
fn st7528_spi() {
    check(
        Module::AMG128128Q,
        Bus::Spi,
        &[
            ("high time", 25, "CS- . SCK+ ? SCK-"),
            ("low time", 25, "CS- . SCK+ . SCK- ? SCK+"),
            ("set-up time of MOSI", 20, "CS- . MOSI+ ? SCK+"),
            ("hold time of MOSI", 10, "CS- . SCK+ ? MOSI+"),
            ("set-up time of CS", 20, "CS- ? SCK+"),
            ("hold time of CS", 40, "CS- . SCK+ ? CS+"),
            ("set-up time of DC", 20, &format!("{SEVEN_BITS} DC+ ? SCK+")),
            ("hold time of DC", 10, &format!("{SEVEN_BITS} SCK+ ? DC+")),
        ],
    );
    for (hz, too_fast) in [(20_000_000, false), (20_500_000, true)] {
        let bench = Bench::builder(Module::AMG128128Q).clock_hz(hz).build().unwrap();
        commands(&bench, "E3");
        assert_eq!(
            bench.findings().iter().any(|finding| finding.message.contains("period of SCK")),
            too_fast
        );
    }
}

#[test]
fn character_spi() {
    check(
        Module::AMC0802BR_SPI,
        Bus::Spi,
        &[
            ("period", 280, "CS- . SCK- . SCK+ 200 SCK- ? SCK+"),
            ("set-up time of CS", 20, "SCK- CS- ? SCK+"),
            ("hold time of CS", 160, "CS- SCK- . SCK+ ? CS+"),
            ("set-up time of DC", 80, &format!("{SEVEN_BITS} DC+ ? SCK+")),
            ("hold time of DC", 40, &format!("{SEVEN_BITS} SCK+ ? DC+")),
        ],
    );
}

#[test]
fn i2c() {
    for module in [Module::AMG128128Q, Module::AMC0802B_I2C] {
        check(
            module,
            Bus::I2c,
            &[
                ("period", 1500, "SDA- . SCL- . SCL+ 1000 SCL- ? SCL+"),
                ("low time", 1300, "SDA- . SCL- ? SCL+"),
                ("high time", 600, "SDA- . SCL- . SCL+ ? SCL-"),
                ("set-up time of SDA", 100, "SDA- . SCL- . SDA+ ? SCL+"),
                ("hold time of a start", 600, "SDA- ? SCL-"),
                ("repeated start", 600, "SDA- . SCL- . SDA+ . SCL+ ? SDA-"),
                ("set-up time of a stop", 600, "SDA- . SCL- . SCL+ ? SDA+"),
                ("free time", 1300, "SDA- . SDA+ ? SDA-"),
            ],
        );
    }
    check(
        Module::ENH0802C,
        Bus::Pcf8574,
        &[("rated for 100 kHz", 5000, "SDA- . SCL- . SCL+ 5000 SCL- ? SCL+")],
    );
    check(
        Module::ENH0802C,
        Bus::Mcp23008,
        &[("period", 288, "SDA- . SCL- . SCL+ 300 SCL- ? SCL+")],
    );
    for (hz, too_fast) in [(400_000, false), (401_000, true)] {
        let bench =
            Bench::builder(Module::ENH0802C).bus(Bus::Pcf8574).clock_hz(hz).build().unwrap();
        bench.i2c().write(0x27, &[0xFF]).unwrap();
        assert_eq!(has(&bench, Rule::BusTiming), too_fast);
    }
}

#[test]
fn st7528_parallel() {
    check(
        Module::AMG128128Q,
        Bus::Parallel8080,
        &[
            ("cycle", 140, "WR- 100 WR+ ? WR-"),
            ("write strobe", 80, "WR- ? WR+"),
            ("read strobe", 140, "RD- ? RD+"),
            ("pause", 80, "WR- . WR+ ? WR-"),
            ("set-up time of the data", 40, "WR- . D7+ ? WR+"),
            ("hold time of the data", 10, "WR- . WR+ ? D7+"),
            ("strobe to read", 70, "RD- ? read"),
        ],
    );
    check(
        Module::AMG128128Q,
        Bus::Parallel6800,
        &[
            ("cycle", 140, "E+ 100 E- ? E+"),
            ("write strobe", 80, "E+ ? E-"),
            ("read strobe", 140, "RW+ E+ ? E-"),
        ],
    );
}

#[test]
fn character_parallel() {
    for (module, cycle, pulse, setup, data, access) in [
        ("enh0802c", 400, 150, 30, 40, 100),
        ("mc20803a6w", 1200, 140, 0, 40, 100),
        ("16x2", 500, 230, 40, 80, 160),
    ] {
        let cases = [
            ("cycle", cycle - 300, "E+ 300 E- ? E+"),
            ("write strobe", pulse, "E+ ? E-"),
            ("hold time of RS", 10, "E+ . E- ? DC+"),
            ("set-up time of the data", data, "E+ . D7+ ? E-"),
            ("hold time of the data", 10, "E+ . E- ? D7+"),
            ("strobe to read", access, "RW+ . E+ ? read"),
            ("set-up time of RS", setup, "DC+ ? E+"),
        ];
        check(module.parse().unwrap(), Bus::Gpio4, &cases[..6 + usize::from(setup > 0)]);
    }
}

#[test]
fn rs_changing_within_a_strobe_is_a_warning() {
    for (script, warns) in [("E+ . E- . E+ . DC+ . E-", true), ("E+ . E- . DC+ . E+ . E-", false)] {
        let bench = exact(Module::ENH0802C, Bus::Gpio8);
        play(&bench, script, 0);
        assert_eq!((has(&bench, Rule::BusMargin), has(&bench, Rule::BusTiming)), (warns, false));
    }
}
