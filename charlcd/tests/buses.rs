//! Pacing and framing on every bus, against the slowest module.

mod support;

use charlcd::instruction::Instruction;
use charlcd::interface::{Address, AsyncInterface, Backpack, Gpio, I2c, Interface, Pacing, PinMap};
use charlcd::module::{AMC0802B_I2C, ENH0802C, LCD_20X4, Timing};
use charlcd::{CharLcd, Error, Invalid, Screen, asynch};
use lcdsim::{Bench, Bus, Module, Pin, Rule, block_on};
use support::{LINKS, bench, init, numbered, plain, show};

fn shows<I: Interface<Error: std::fmt::Debug>>(
    bench: &Bench,
    interface: I,
) -> CharLcd<I, lcdsim::bus::Delay> {
    let module = bench.module().to_charlcd().unwrap();
    let mut lcd = CharLcd::init(interface, &module, bench.delay()).unwrap();
    let mut screen = Screen::new(&module);
    screen.print("21.5°C é sync");
    lcd.flush(&mut screen).unwrap();
    bench.assert_text(&["21.5°C é", " sync"]);
    bench.assert_no_findings();
    lcd
}

fn shows_async(bench: &Bench, interface: impl AsyncInterface<Error: std::fmt::Debug>) {
    let mut lcd = block_on(asynch::CharLcd::init(
        interface,
        &bench.module().to_charlcd().unwrap(),
        bench.delay(),
    ))
    .unwrap();
    block_on(lcd.print_with("21.5°C é async", charlcd::alphabet::ALL)).unwrap();
    bench.assert_text(&["21.5°C é", " async"]);
    bench.assert_no_findings();
}

/// In virtual time, which is a count and the same on every machine.
#[test]
fn a_full_redraw_is_within_its_budget() {
    for (link, micros) in
        LINKS.into_iter().zip([1300, 2300, 1450, 1500, 1350, 1500, 7200, 7400, 3300])
    {
        let bench = bench(link);
        let (mut lcd, mut screen) = init(&bench);
        show(&bench, &mut lcd, &mut screen, "1234567812345678");
        let start = bench.elapsed();
        show(&bench, &mut lcd, &mut screen, "ABCDEFGHabcdefgh");
        assert!((bench.elapsed() - start).as_micros() < micros, "{} at {}", link.1, link.2);
        bench.assert_text(&["ABCDEFGH", "abcdefgh"]);
        bench.assert_no_findings();
    }
}

#[test]
fn one_cell_costs_two_writes_and_no_change_none() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    assert_eq!(show(&bench, &mut lcd, &mut screen, ""), (0, 0));
    show(&bench, &mut lcd, &mut screen, "ABCDEFGHabcdefgé");
    assert_eq!(show(&bench, &mut lcd, &mut screen, "ABCDEFGHabcdefgé"), (0, 0));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "ABC*EFGHabcdefgé"), (2, 0));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "ABC**FGHabcdefgé"), (1, 0));
}

#[test]
fn clear_is_sent_only_where_it_is_quicker() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    show(&bench, &mut lcd, &mut screen, "ABCDEFGHabcdefgh");
    assert_eq!(show(&bench, &mut lcd, &mut screen, "").0, 18);
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    show(&bench, &mut lcd, &mut screen, &"xy".repeat(40));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "x").0, 2);
    bench.assert_text(&["x"]);
    bench.assert_no_findings();
}

#[test]
fn display_interface_spi_and_i2c_work_as_they_are() {
    let (spi, i2c) = (bench(LINKS[0]), bench(LINKS[2]));
    shows(&spi, display_interface_spi::SPIInterface::new(spi.spi(), spi.pin(Pin::Rs)));
    shows_async(&spi, display_interface_spi::SPIInterface::new(spi.spi(), spi.pin(Pin::Rs)));
    shows(&i2c, display_interface_i2c::I2CInterface::new(i2c.i2c(), 0x3C, 0x40));
    shows_async(&i2c, display_interface_i2c::I2CInterface::new(i2c.i2c(), 0x3C, 0x40));
}

#[test]
fn i2c_is_safe_at_400_khz_untold_and_at_any_clock_told() {
    for (address, strapped) in
        [(Address::X3C, 0x3C), (Address::X3D, 0x3D), (Address::X3E, 0x3E), (Address::X3F, 0x3F)]
    {
        let bench = Bench::builder(Module::AMC0802B_I2C)
            .clock_hz(400_000)
            .oscillator_khz(190)
            .i2c_address(strapped)
            .build()
            .unwrap();
        let shared = std::cell::RefCell::new(bench.i2c());
        shows(&bench, I2c::new(embedded_hal_bus::i2c::RefCellDevice::new(&shared), address));
    }
    let fast = bench(LINKS[8]);
    shows(&fast, Backpack::mcp23008(fast.i2c(), 0x20));
    for khz in [1, 140, 145, 146, 189, 290, 291, 400, 1000, 1700] {
        let links = [
            (Module::AMC0802B_I2C, Bus::I2c, khz.min(400) * 1000),
            (Module::MC20803A6W, Bus::Mcp23008, khz * 1000),
        ];
        for bench in links.map(bench) {
            shows(&bench, bench.character_interface());
        }
    }
}

#[test]
fn a_slower_module_needs_and_gets_slower_timing() {
    for (timing, busy) in [(Timing::DEFAULT, true), (Timing::for_oscillator_khz(120), false)] {
        for (module, bus, hz) in [LINKS[0], LINKS[2], LINKS[3]] {
            let bench =
                Bench::builder(module).bus(bus).clock_hz(hz).oscillator_khz(120).build().unwrap();
            let mut lcd = CharLcd::init(
                bench.character_interface(),
                &AMC0802B_I2C.with_timing(timing),
                bench.delay(),
            )
            .unwrap();
            lcd.clear().and_then(|()| lcd.print("slowpoke")).unwrap();
            assert_eq!(bench.findings().iter().any(|finding| finding.rule == Rule::Busy), busy);
            assert_eq!(bench.text()[0] == "slowpoke", !busy);
        }
    }
}

#[test]
fn arrays_of_pins_work() {
    let (four, eight) = (bench(LINKS[3]), bench(LINKS[4]));
    shows(
        &four,
        Gpio::new(
            four.pin(Pin::Rs),
            four.pin(Pin::E),
            [Pin::D4, Pin::D5, Pin::D6, Pin::D7].map(|pin| four.pin(pin)),
        ),
    );
    shows_async(
        &eight,
        Gpio::new(eight.pin(Pin::Rs), eight.pin(Pin::E), Pin::DATA.map(|pin| eight.pin(pin))),
    );
}

#[test]
fn with_rw_the_busy_flag_paces_any_module_and_ram_reads_back() {
    for (bus, khz) in [(Bus::Gpio4, 90), (Bus::Gpio8, 90), (Bus::Gpio4, 350)] {
        let bench = Bench::builder(Module::ENH0802C)
            .bus(bus)
            .oscillator_khz(khz)
            .pin_nanos(0)
            .build()
            .unwrap();
        let connect = || {
            Gpio::new(bench.pin(Pin::Rs), bench.pin(Pin::E), bench.port())
                .with_read_pin(bench.pin(Pin::Rw))
                .with_pacing(Pacing::ExactDelay)
        };
        // The flag cannot be polled during init, which therefore needs the module's timing.
        let module = ENH0802C.with_timing(Timing::for_oscillator_khz(90));
        let mut lcd = CharLcd::init(connect(), &module, bench.delay()).unwrap();
        let start = bench.elapsed();
        lcd.print("\nHello").unwrap();
        assert_eq!((bench.elapsed() - start).as_micros() < 6 * 62, khz == 350);
        lcd.define_glyph(2, numbered(9)).unwrap();
        let (mut codes, mut rows) = ([0; 4], [0; 8]);
        lcd.read_ddram(0x41, &mut codes).unwrap();
        lcd.read_cgram(16, &mut rows).unwrap();
        assert_eq!((&codes, rows, lcd.read_address()), (b"ello", numbered(9).rows(), Ok(0x45)));
        lcd.print("!").unwrap();
        bench.assert_text(&["", "Hello!"]);

        let mut lcd = block_on(asynch::CharLcd::init(connect(), &module, bench.delay())).unwrap();
        block_on(lcd.print("async")).unwrap();
        block_on(lcd.read_ddram(1, &mut codes)).unwrap();
        assert_eq!((&codes, block_on(lcd.read_address())), (b"sync", Ok(5)));
        bench.assert_no_findings();
    }
}

#[test]
fn a_stuck_busy_flag_times_out() {
    let bench = Bench::builder(Module::ENH0802C).bus(Bus::Gpio8).oscillator_khz(1).build().unwrap();
    let interface = Gpio::new(bench.pin(Pin::Rs), bench.pin(Pin::E), bench.port())
        .with_read_pin(bench.pin(Pin::Rw));
    let mut lcd = CharLcd::init(interface, &ENH0802C, bench.delay()).unwrap();
    bench.wait(std::time::Duration::from_secs(1));
    let start = bench.elapsed();
    assert_eq!(lcd.execute(Instruction::Home), Err(Error::Timeout));
    assert!((bench.elapsed() - start).as_millis() < 30);
}

#[test]
fn the_backlight_switches_and_stays() {
    for bench in [LINKS[6], LINKS[7]].map(bench) {
        let mut lcd = shows(&bench, bench.character_interface());
        for on in [false, true] {
            lcd.set_backlight(on).unwrap();
            assert_eq!(bench.backlight(), on);
            lcd.print("x").unwrap();
            assert_eq!(bench.backlight(), on);
        }
        bench.assert_no_findings();
    }
}

#[test]
fn a_pin_map_moves_each_line_to_its_pin() {
    /// Turns the mjkdz wiring into the common one, which the simulator has.
    struct Rewired(lcdsim::bus::I2c);

    impl embedded_hal::i2c::ErrorType for Rewired {
        type Error = lcdsim::bus::HalError;
    }

    impl embedded_hal::i2c::I2c for Rewired {
        fn transaction(
            &mut self,
            address: u8,
            operations: &mut [embedded_hal::i2c::Operation<'_>],
        ) -> Result<(), Self::Error> {
            let [embedded_hal::i2c::Operation::Write(bytes)] = operations else { unreachable!() };
            let common = |port: &u8| {
                port << 4 | port >> 6 & 1 | port >> 4 & 2 | port >> 2 & 4 | !port >> 4 & 8
            };
            self.0.write(address, &bytes.iter().map(common).collect::<Vec<_>>())
        }
    }

    let bench = bench(LINKS[6]);
    shows(&bench, Backpack::pcf8574(Rewired(bench.i2c()), 0x20).with_pins(PinMap::MJKDZ));
    assert!(bench.backlight());
    assert_eq!(PinMap::new(0, 0, [4, 5, 6, 7]), Err(Invalid::PinMap));
    assert_eq!(PinMap::new(0, 8, [4, 5, 6, 7]), Err(Invalid::PinMap));
    assert_eq!(PinMap::COMMON.with_backlight(7, true), Err(Invalid::PinMap));
}

/// A pin, an SPI device or a delay that writes down what it is asked.
#[derive(Clone, Copy)]
struct Tape<'a>(&'a std::cell::RefCell<String>, &'a str);

impl Tape<'_> {
    fn note(&self, text: impl std::fmt::Display) -> Result<(), std::convert::Infallible> {
        if !self.1.is_empty() {
            self.0.borrow_mut().push_str(&format!("{text}{} ", self.1.trim()));
        }
        Ok(())
    }
}

impl embedded_hal::digital::ErrorType for Tape<'_> {
    type Error = std::convert::Infallible;
}

impl embedded_hal::digital::OutputPin for Tape<'_> {
    fn set_low(&mut self) -> Result<(), Self::Error> {
        self.note("-")
    }

    fn set_high(&mut self) -> Result<(), Self::Error> {
        self.note("+")
    }
}

impl embedded_hal::spi::ErrorType for Tape<'_> {
    type Error = std::convert::Infallible;
}

impl embedded_hal::spi::SpiDevice for Tape<'_> {
    fn transaction(
        &mut self,
        operations: &mut [embedded_hal::spi::Operation<'_, u8>],
    ) -> Result<(), Self::Error> {
        let [embedded_hal::spi::Operation::Write([byte])] = operations else {
            panic!("one byte a transaction")
        };
        self.note(format!("{byte:02X}"))
    }
}

impl embedded_hal::delay::DelayNs for Tape<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.note(f64::from(ns) / 1000.0).unwrap();
    }
}

/// The models know only execution times. The controller's own init asks for longer waits.
#[test]
fn the_serial_init_has_the_waits_of_its_controller() {
    let tape = Default::default();
    CharLcd::init(
        charlcd::interface::Spi::new(Tape(&tape, " "), Tape(&tape, "")),
        &charlcd::module::AMC0802BR_SPI,
        Tape(&tape, "us"),
    )
    .unwrap();
    assert_eq!(
        tape.take(),
        "1032us 50001us 38 110us 08 110us 01 1032us 11001us 06 110us 0C 110us 80 110us "
    );
}

/// The models have the 5 V limits. At 3 V, E needs 60 ns of set-up and a pulse of 450 ns.
#[test]
fn a_strobe_also_suits_a_3_volt_controller() {
    for (pacing, strobe) in [
        (Pacing::ExactDelay, "0.1us +E 0.5us -E 0.6us 62us "),
        (Pacing::AnyDelay, "1us 2us +E 1us 2us -E 1us 2us 1us 63us "),
        (Pacing::SlowPins, "+E -E 1us 63us "),
    ] {
        let tape = Default::default();
        let silent = Tape(&tape, "");
        let bus = Gpio::new(silent, Tape(&tape, "E"), [silent; 8]).with_pacing(pacing);
        let mut lcd = CharLcd::init(bus, &ENH0802C, Tape(&tape, "us")).unwrap();
        tape.take();
        lcd.print("x").unwrap();
        assert_eq!(tape.take(), strobe);
    }
}
