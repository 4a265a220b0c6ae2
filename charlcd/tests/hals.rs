//! The HALs, modules and boards that people really have.

#[path = "../../simulator/tests/support/fault_points.rs"]
#[allow(dead_code)]
mod fault_points;
mod support;

use std::collections::BTreeSet;
use std::time::Duration;

use charlcd::instruction::Instruction;
use charlcd::interface::{Backpack, Gpio, Pacing, PinMap};
use charlcd::module::{ENH0802C, LCD_20X4, Timing};
use charlcd::{CharLcd, Error, Progress, Screen, asynch};
use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{ErrorType, I2c, Operation};
use lcdsim::bus::{OutputPin, Port};
use lcdsim::{Bench, Bus, Hal, Module, Pin, Quirk, block_on};
use support::{LINKS, bench, bench_on, glyphs, init, show};

fn pins(bench: &Bench) -> Gpio<Port, OutputPin> {
    Gpio::new(bench.pin(Pin::Rs), bench.pin(Pin::E), bench.port())
}

#[test]
fn every_bus_works_on_every_hal_with_no_option_set() {
    for (hal, link) in Hal::KNOWN.iter().flat_map(|hal| LINKS.map(|link| (*hal, link))) {
        let bench = bench_on(hal, link);
        let (mut lcd, mut screen) = init(&bench);
        lcd.print("old").and_then(|()| lcd.clear()).unwrap();
        show(&bench, &mut lcd, &mut screen, "21.5°C é sync");
        lcd.refresh(&mut screen).unwrap();
        bench.assert_text(&["21.5°C é", " sync"]);

        let module = link.0.to_charlcd().unwrap();
        let init = asynch::CharLcd::init(bench.character_interface(), &module, bench.delay());
        block_on(block_on(init).unwrap().flush(&mut screen)).unwrap();
        bench.assert_text(&["21.5°C é", " sync"]);
        assert_eq!(bench.findings(), [], "{} on {hal}", link.1);
    }
}

/// With no margin in the timing, a wait that is a tick short shows at once.
#[test]
fn execution_times_hold_on_every_delay() {
    for (hal, khz) in Hal::KNOWN.iter().flat_map(|hal| [100, 127, 190, 350].map(|khz| (*hal, khz)))
    {
        for (glass, bus, hz) in [LINKS[0], LINKS[4]] {
            let builder = Bench::builder(glass).bus(bus).clock_hz(hz).pin_nanos(0);
            let bench = builder.hal(hal).oscillator_khz(khz.into()).build().unwrap();
            let module = ENH0802C.with_timing(Timing::for_oscillator_khz(khz));
            let mut lcd =
                CharLcd::init(bench.character_interface(), &module, bench.delay()).unwrap();
            for phase in 0..31 {
                bench.wait(Duration::from_micros(phase));
                lcd.clear().and_then(|()| lcd.print("ok")).unwrap();
            }
            assert_eq!(bench.findings(), [], "{bus} at {khz} kHz on {hal}");
        }
    }
}

#[test]
fn long_waits_hold_wherever_in_a_schedulers_tick_they_begin() {
    let thousand_hertz = Hal::IDEAL.with(Quirk::DelaySleepsForTicks(1_000_000));
    for (hal, tick_us) in [(Hal::ESP_IDF_HAL, 10_000), (thousand_hertz, 1000)] {
        for (link, moment) in LINKS.into_iter().flat_map(|link| (0..100).map(move |n| (link, n))) {
            let (bench, module) = (bench_on(hal, link), link.0.to_charlcd().unwrap());
            let wait_for_the_moment = || {
                let to_tick = tick_us - bench.elapsed().as_micros() as u64 % tick_us;
                bench.wait(Duration::from_micros(to_tick + moment * tick_us / 100));
            };
            wait_for_the_moment();
            let (mut lcd, _) = init(&bench);
            wait_for_the_moment();
            lcd.clear().and_then(|()| lcd.print("Hello, world")).unwrap();
            assert_eq!(bench.codes().concat(), b"Hello, world    ");

            wait_for_the_moment();
            let resume = asynch::CharLcd::resume(lcd.release().0, &module, bench.delay());
            let mut lcd = block_on(resume).unwrap();
            wait_for_the_moment();
            block_on(lcd.execute(Instruction::Home)).unwrap();
            block_on(lcd.print("J")).unwrap();
            assert_eq!(bench.codes().concat(), b"Jello, world    ");
            assert_eq!(bench.findings(), [], "{} at {moment} % of {tick_us} us", link.1);
        }
    }
}

/// stm32f1xx-hal's `DelayMs` does that.
#[test]
fn long_waits_hold_on_a_millisecond_timer_that_skips_single_ticks() {
    struct Coarse(lcdsim::bus::Delay);

    impl DelayNs for Coarse {
        fn delay_ns(&mut self, ns: u32) {
            self.0.delay_ms(if ns > 1_000_000 { ns.div_ceil(1_000_000) } else { 0 });
        }
    }

    let bench = bench(LINKS[6]);
    let delay = Coarse(bench.delay());
    let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, delay).unwrap();
    lcd.clear().and_then(|()| lcd.print("Hello")).unwrap();
    bench.assert_text(&["Hello"]);
    bench.assert_no_findings();
}

#[test]
fn clear_takes_little_more_than_its_execution_time() {
    let bench = bench(LINKS[4]);
    let (mut lcd, _) = init(&bench);
    let start = bench.elapsed();
    lcd.clear().unwrap();
    assert!((2200..2400).contains(&(bench.elapsed() - start).as_micros()));
}

#[test]
fn an_exact_delay_and_slow_pins_each_save_time() {
    let redraw = |pacing, hal, pin_nanos| {
        let builder = Bench::builder(Module::MC20803A6W).bus(Bus::Gpio4).oscillator_khz(190);
        let bench = builder.hal(hal).pin_nanos(pin_nanos).build().unwrap();
        let mut lcd =
            CharLcd::init(pins(&bench).with_pacing(pacing), &ENH0802C, bench.delay()).unwrap();
        let start = bench.elapsed();
        lcd.print("ABCDEFGHabcdefgh").unwrap();
        bench.assert_text(&["ABCDEFGH", "abcdefgh"]);
        bench.assert_no_findings();
        (bench.elapsed() - start).as_micros()
    };
    assert!(redraw(Pacing::ExactDelay, Hal::IDEAL, 0) < 17 * 65);
    assert!(
        4 * redraw(Pacing::SlowPins, Hal::LINUX, 500) < redraw(Pacing::AnyDelay, Hal::LINUX, 500)
    );
}

#[test]
fn with_the_busy_flag_the_default_timing_suits_a_slow_module() {
    for hal in [Hal::IDEAL].iter().chain(Hal::KNOWN) {
        for (bus, khz) in [(Bus::Gpio4, 170), (Bus::Gpio4, 140), (Bus::Gpio8, 120)] {
            let builder = Bench::builder(Module::ENH0802C).bus(bus).pin_nanos(0);
            let bench = builder.hal(*hal).oscillator_khz(khz).build().unwrap();
            let readable = pins(&bench).with_read_pin(bench.pin(Pin::Rw));
            let mut lcd = CharLcd::init(readable, &ENH0802C, bench.delay()).unwrap();
            lcd.print("old").and_then(|()| lcd.clear()).unwrap();
            lcd.invalidate();
            lcd.print("slow").unwrap();
            assert_eq!(lcd.read_address(), Ok(4));
            bench.assert_text(&["slow"]);
            assert_eq!(bench.findings(), [], "{khz} kHz on {hal}");
        }
    }
}

#[test]
fn a_pcf8574s_unmapped_pins_stay_low() {
    /// The pins that have ever been high.
    struct Raised(u8);

    impl ErrorType for Raised {
        type Error = std::convert::Infallible;
    }

    impl I2c for Raised {
        fn transaction(&mut self, _: u8, all: &mut [Operation<'_>]) -> Result<(), Self::Error> {
            let [Operation::Write(ports)] = all else { panic!("one plain write") };
            self.0 = ports.iter().fold(self.0, |raised, port| raised | port);
            Ok(())
        }
    }

    let unlit = PinMap::new(4, 7, [0, 1, 2, 3]).unwrap();
    for (map, unmapped) in [(PinMap::COMMON, 0x02), (PinMap::MJKDZ, 0x20), (unlit, 0x60)] {
        let backpack = Backpack::pcf8574(Raised(0), 0x27).with_pins(map);
        let mut lcd = CharLcd::init(backpack, &ENH0802C, bench(LINKS[6]).delay()).unwrap();
        lcd.set_backlight(false).and_then(|()| lcd.print("text")).unwrap();
        assert_eq!(lcd.release().0.release().0, !unmapped);
    }
}

#[test]
fn the_delay_and_the_interface_stay_within_reach() {
    let bench = bench(LINKS[6]);
    let (mut lcd, _) = init(&bench);
    let start = bench.elapsed();
    lcd.delay_mut().delay_ms(1000);
    assert_eq!((bench.elapsed() - start).as_millis(), 1000);
    charlcd::interface::Backlight::set_backlight(lcd.interface_mut(), false);
    lcd.print("x").unwrap();
    assert!(!bench.backlight());
}

#[test]
fn resume_keeps_the_picture_and_goes_on_from_there() {
    for link in LINKS {
        let (bench, module) = (bench(link), link.0.to_charlcd().unwrap());
        let (mut lcd, _) = init(&bench);
        write!(lcd, "café\nasleep").unwrap();
        let (asleep, start) = (glyphs(&bench), bench.elapsed());

        let resume = asynch::CharLcd::resume(bench.character_interface(), &module, bench.delay());
        let steady = || assert!(bench.display_on() && glyphs(&bench)[..8] == asleep[..8]);
        fault_points::poll_times(resume, u64::MAX, steady).unwrap().unwrap();
        assert!((bench.elapsed() - start).as_millis() < 20);
        assert_eq!(glyphs(&bench), asleep);

        let mut lcd = CharLcd::resume(bench.character_interface(), &module, bench.delay()).unwrap();
        write!(lcd, "à").unwrap();
        bench.assert_text(&["aafé", "asleep"]);
        show(&bench, &mut lcd, &mut Screen::new(&module), "déjà");
        bench.assert_text(&["déjà", ""]);
        bench.assert_no_findings();
    }
}

#[test]
fn a_blank_and_unlit_display_stays_so_until_the_new_text_is_whole() {
    let bench = bench(LINKS[6]);
    let (mut lcd, mut screen) = init(&bench);
    show(&bench, &mut lcd, &mut screen, "old text");
    screen.set_display_on(false);
    lcd.flush(&mut screen).and_then(|_| lcd.set_backlight(false)).unwrap();

    let backpack = || Backpack::pcf8574(bench.i2c(), 0x27).unlit();
    let is_dark = || assert!(!bench.display_on() && !bench.backlight());
    let resume = asynch::CharLcd::resume_blank(backpack(), &ENH0802C, bench.delay());
    fault_points::poll_times(resume, u64::MAX, is_dark).unwrap().unwrap();
    let mut lcd = CharLcd::resume_blank(backpack(), &ENH0802C, bench.delay()).unwrap();
    lcd.flush(&mut screen).unwrap();
    is_dark();

    let mut screen = Screen::new(&ENH0802C);
    screen.print("new");
    while lcd.flush_step(&mut screen, 4).unwrap() == Progress::More {
        is_dark();
    }
    bench.assert_text(&["new"]);
    bench.assert_no_findings();
}

#[test]
fn text_starts_at_the_top_left_where_clear_keeps_the_address() {
    let bench = Bench::builder(&LCD_20X4).bus(Bus::Gpio8).clear_keeps_address().build().unwrap();
    let (mut lcd, mut screen) = init(&bench);
    lcd.print("old").and_then(|()| lcd.clear()).and_then(|()| lcd.print("AB")).unwrap();
    bench.assert_text(&["AB"]);
    lcd.execute(Instruction::Clear).and_then(|()| lcd.write_codes(b"CD")).unwrap();
    bench.assert_text(&["CD"]);

    show(&bench, &mut lcd, &mut screen, "");
    show(&bench, &mut lcd, &mut screen, &"x".repeat(70));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "AB").0, 4, "Clear, an address and two cells");
    bench.assert_text(&["AB"]);
    init(&bench).0.print("EF").unwrap();
    bench.assert_text(&["EF"]);
}

#[test]
fn a_backpack_is_found_at_either_named_address_and_no_other() {
    /// Notes each address that is written to.
    struct Watched(lcdsim::bus::I2c, BTreeSet<u8>);

    impl ErrorType for Watched {
        type Error = lcdsim::bus::HalError;
    }

    impl I2c for Watched {
        fn transaction(&mut self, at: u8, all: &mut [Operation<'_>]) -> Result<(), Self::Error> {
            self.1.insert(at);
            self.0.transaction(at, all)
        }
    }

    let at =
        |address| Bench::builder(&ENH0802C).bus(Bus::Pcf8574).i2c_address(address).build().unwrap();
    let find = |bench: &Bench| {
        let backpack = Backpack::pcf8574(Watched(bench.i2c(), BTreeSet::new()), 0x27);
        CharLcd::init(backpack.or_address(0x3F), &ENH0802C, bench.delay())
    };
    for (address, tried) in [(0x27, &[0x27][..]), (0x3F, &[0x27, 0x3F])] {
        let bench = at(address);
        let mut lcd = find(&bench).unwrap();
        // Once it is found, an error does not send it looking again.
        lcd.invalidate();
        bench.fail_operation(0, lcdsim::Fault::Before);
        lcd.print("lost").unwrap_err();
        lcd.print("found").unwrap();
        bench.assert_text(&["found"]);
        assert!(lcd.release().0.release().1.iter().eq(tried));

        let backpack = Backpack::pcf8574(bench.i2c(), 0x27).or_address(0x3F);
        let mut lcd = block_on(asynch::CharLcd::init(backpack, &ENH0802C, bench.delay())).unwrap();
        assert_eq!(lcd.interface_mut().address(), address);
    }
    let failed = find(&at(0x20)).err().unwrap();
    assert!(matches!(failed.error, Error::Interface(_)));
    assert_eq!(failed.interface.release().1, [0x27, 0x3F].into());
}
