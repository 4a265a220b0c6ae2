//! Single failures and cancellations of every call on every bus: all of them with `EXHAUSTIVE=1`.

#[path = "../../simulator/tests/support/fault_points.rs"]
mod fault_points;
mod support;

use std::fmt::Debug;

use charlcd::instruction::{Direction, Instruction};
use charlcd::interface::{AsyncInterface, Gpio, Interface};
use charlcd::module::ENH0802C;
use charlcd::{CharLcd, Cursor, Error, Screen, alphabet, asynch, widgets};
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use fault_points::{each_cancellation, each_fault, failing, poll_times};
use lcdsim::{Bench, Bus, Fault, Hal, Module, Pin, Rule, block_on};
use support::{LINKS, bench, bench_on, glyphs, init, numbered, show};

#[derive(Clone, Copy, Debug)]
enum Call {
    Text,
    Marquee,
    Blank,
    Refresh,
    Print,
    Clear,
    SetCursor,
    DefineGlyph,
    Execute(Instruction),
}

const CALLS: [Call; 11] = [
    Call::Text,
    Call::Marquee,
    Call::Blank,
    Call::Refresh,
    Call::Print,
    Call::Clear,
    Call::SetCursor,
    Call::DefineGlyph,
    Call::Execute(Instruction::ShiftDisplay(Direction::Right)),
    Call::Execute(Instruction::EntryMode { cursor: Direction::Left, shift: true }),
    Call::Execute(Instruction::DisplayControl { display: false, cursor: true, blink: true }),
];

const BANNER: &str = "é abcdefghij";

fn first_screen(bench: &Bench) -> Screen<80> {
    let mut screen = Screen::new(&bench.module().to_charlcd().unwrap());
    screen.show_cursor(Cursor::Underline);
    widgets::marquee(&mut screen, 0, BANNER, 0);
    screen
}

/// The glass with its cursor, and the registers.
fn state(bench: &Bench) -> (lcdsim::Glass, String) {
    let findings = bench.findings();
    assert!(
        !findings.iter().any(|finding| matches!(finding.rule, Rule::Busy | Rule::Contention)),
        "{findings:?}"
    );
    // Whether the display is shifted makes no difference to the glass.
    (bench.glass(), bench.registers().split("shift: ").next().unwrap().into())
}

macro_rules! make_call {
    ($call:expr, $lcd:expr, $screen:expr $(, $await:tt)?) => {{
        match $call {
            Call::Text => $screen.print("çà et là\né12"),
            Call::Marquee => widgets::marquee(&mut $screen, 0, BANNER, 1),
            Call::Blank => $screen.clear(),
            _ => {}
        }
        match $call {
            Call::Text | Call::Marquee | Call::Blank => $lcd.flush(&mut $screen)$(.$await)?.map(drop),
            Call::Refresh => $lcd.refresh(&mut $screen)$(.$await)?.map(drop),
            Call::Print => $lcd.print_with("xñyê", alphabet::ALL)$(.$await)?,
            Call::Clear => $lcd.clear()$(.$await)?,
            Call::SetCursor => $lcd.set_cursor(3, 1)$(.$await)?,
            Call::DefineGlyph => $lcd.define_glyph(0, numbered(1))$(.$await)?,
            Call::Execute(instruction) => $lcd.execute(instruction)$(.$await)?,
        }
    }};
}

fn survives_failures<I: Interface<Error: Debug>>(
    hal: Hal,
    link: (Module, Bus, u32),
    connect: impl Fn(&Bench) -> I,
) {
    let module = link.0.to_charlcd().unwrap();
    let mut points = each_fault(|operation, fault| {
        let bench = bench_on(hal, link);
        let (sent, result) = failing(&bench, (operation, fault), || {
            CharLcd::init(connect(&bench), &module, bench.delay())
        });
        let mut lcd = result
            .or_else(|failed| CharLcd::init(failed.interface, &module, failed.delay))
            .unwrap();
        lcd.print("ok\nOK").unwrap();
        assert!(
            state(&bench)
                .1
                .contains("two_lines: true, tall_font: false, display_on: true, cursor: false")
        );
        bench.assert_text(&["ok", "OK"]);
        sent
    });
    for call in CALLS {
        let trial = |operation, fault| {
            let bench = bench_on(hal, link);
            let (mut lcd, mut screen) = (
                CharLcd::init(connect(&bench), &module, bench.delay()).unwrap(),
                first_screen(&bench),
            );
            lcd.flush(&mut screen).unwrap();
            let (sent, result) =
                failing(&bench, (operation, fault), || make_call!(call, lcd, screen));
            assert!(matches!(result, Ok(()) | Err(Error::Interface(_))));
            // An instruction that failed takes effect once when it is repeated.
            if let (Call::Execute(instruction), Err(_)) = (call, result) {
                lcd.execute(instruction).unwrap();
            }
            let registers = matches!(call, Call::Execute(_)).then(|| bench.registers());
            lcd.flush(&mut screen).unwrap();
            (sent, (registers, state(&bench)))
        };
        let (_, expected) = trial(u64::MAX, Fault::Before);
        points += each_fault(|operation, fault| {
            let (sent, state) = trial(operation, fault);
            assert_eq!(state, expected, "{call:?} on {}, {fault:?} at {operation}", link.1);
            sent
        });
    }
    println!("fault points: {points}");
}

fn survives_cancellation<I: AsyncInterface<Error: Debug>>(
    hal: Hal,
    link: (Module, Bus, u32),
    connect: impl Fn(&Bench) -> I,
) {
    let (module, mut points) = (link.0.to_charlcd().unwrap(), 0);
    for call in CALLS.map(Some).into_iter().chain([None]) {
        let trial = |polls| {
            let bench = bench_on(hal, link);
            let init = || asynch::CharLcd::init(connect(&bench), &module, bench.delay());
            let mut finished = call.is_none() && poll_times(init(), polls, || ()).is_some();
            let (mut lcd, mut screen) = (block_on(init()).unwrap(), first_screen(&bench));
            if let Some(call) = call {
                block_on(lcd.flush(&mut screen)).unwrap();
                finished = poll_times(async { make_call!(call, lcd, screen, await) }, polls, || ())
                    .is_some();
            }
            block_on(lcd.flush(&mut screen)).unwrap();
            (finished, state(&bench))
        };
        let (_, expected) = trial(u64::MAX);
        points += each_cancellation(|polls| {
            let (finished, state) = trial(polls);
            assert_eq!(state, expected, "{call:?} on {}, dropped after {polls} polls", link.1);
            finished
        });
    }
    println!("cancellation points: {points}");
}

#[test]
fn on_each_of_our_interfaces() {
    for link in LINKS {
        survives_failures(Hal::IDEAL, link, Bench::character_interface);
        survives_cancellation(Hal::IDEAL, link, Bench::character_interface);
    }
}

#[test]
fn on_single_pins() {
    let pins = |bench: &Bench| {
        Gpio::new(
            bench.pin(Pin::Rs),
            bench.pin(Pin::E),
            [Pin::D4, Pin::D5, Pin::D6, Pin::D7].map(|pin| bench.pin(pin)),
        )
    };
    survives_failures(Hal::IDEAL, LINKS[3], pins);
}

#[test]
fn while_polling_the_busy_flag() {
    let readable = |bench: &Bench| {
        Gpio::new(bench.pin(Pin::Rs), bench.pin(Pin::E), bench.port())
            .with_read_pin(bench.pin(Pin::Rw))
    };
    for link in [LINKS[3], LINKS[4]] {
        survives_failures(Hal::IDEAL, link, readable);
    }
    survives_cancellation(Hal::IDEAL, LINKS[3], readable);
}

#[test]
fn on_display_interface() {
    let spi =
        |bench: &Bench| display_interface_spi::SPIInterface::new(bench.spi(), bench.pin(Pin::Rs));
    let i2c = |bench: &Bench| display_interface_i2c::I2CInterface::new(bench.i2c(), 0x3C, 0x40);
    survives_failures(Hal::IDEAL, LINKS[0], spi);
    survives_cancellation(Hal::IDEAL, LINKS[0], spi);
    survives_failures(Hal::IDEAL, LINKS[2], i2c);
    survives_cancellation(Hal::IDEAL, LINKS[2], i2c);
}

/// Each quirk that can touch a bus, on that bus.
#[test]
fn on_real_hals() {
    let spi = [Hal::EMBASSY_NRF, Hal::EMBASSY_RP].map(|hal| (hal, LINKS[0]));
    let i2c = [(Hal::EMBASSY_STM32, LINKS[1]), (Hal::EMBASSY_NRF, LINKS[6])];
    let gpio = [Hal::NRF_HAL, Hal::EMBASSY_NRF, Hal::STM32F1XX_HAL].map(|hal| (hal, LINKS[3]));
    for (hal, link) in spi.into_iter().chain(i2c).chain(gpio) {
        survives_failures(hal, link, Bench::character_interface);
        survives_cancellation(hal, link, Bench::character_interface);
    }
    // A queued byte outlasts the dropped future by longer on a slow clock.
    let slow = (Module::AMC0802BR_SPI, Bus::Spi, 20_000);
    survives_cancellation(Hal::EMBASSY_NRF, slow, Bench::character_interface);
    survives_cancellation(Hal::EMBASSY_RP, LINKS[0], |bench| {
        display_interface_spi::SPIInterface::new(bench.spi(), bench.pin(Pin::Rs))
    });
}

#[test]
fn a_backlight_change_that_failed_is_made_by_the_next_call() {
    for link in [LINKS[6], LINKS[7]] {
        let points = each_fault(|operation, fault| {
            let bench = bench(link);
            let (mut lcd, mut screen) = init(&bench);
            let (sent, _) = failing(&bench, (operation, fault), || lcd.set_backlight(false));
            show(&bench, &mut lcd, &mut screen, "dark");
            assert!(!bench.backlight());
            bench.assert_text(&["dark"]);
            sent
        });
        println!("fault points: {points}");
    }
}

#[test]
fn init_recovers_from_half_of_any_byte() {
    for (rs, nibble) in
        [false, true].into_iter().flat_map(|rs| (0..16).map(move |nibble| (rs, nibble)))
    {
        let bench = bench(LINKS[5]);
        let (mut lcd, _) = init(&bench);
        lcd.execute(Instruction::EntryMode { cursor: Direction::Left, shift: true })
            .and_then(|()| lcd.print("old"))
            .unwrap();
        bench.pin(Pin::Rs).set_state(rs.into()).unwrap();
        bench.port().write(nibble).unwrap();
        bench.glitch(Pin::E);
        bench.delay().delay_us(1);
        let (mut lcd, mut screen) = init(&bench);
        show(&bench, &mut lcd, &mut screen, "né\nanew");
        bench.assert_text(&["né", "anew"]);
        state(&bench);
    }
}

#[test]
fn refresh_repairs_what_the_driver_cannot_see() {
    let upsets: [fn(&Bench); 4] = [
        Bench::brown_out,
        |bench| bench.scramble_ram(9),
        |bench| [Pin::E, Pin::Sck, Pin::Sda].into_iter().for_each(|pin| bench.glitch(pin)),
        |bench| init(bench).0.execute(Instruction::ShiftDisplay(Direction::Right)).unwrap(),
    ];
    for link in LINKS {
        let bench = bench(link);
        let (mut lcd, mut screen) = (init(&bench).0, first_screen(&bench));
        for step in 0..20 {
            widgets::marquee(&mut screen, 0, BANNER, step);
            lcd.flush(&mut screen).unwrap();
            let healthy = state(&bench);
            upsets[step % 4](&bench);
            // A write in between meets the fault, and may make it worse.
            lcd.set_cursor(7, 1).unwrap();
            lcd.refresh(&mut screen).unwrap();
            bench.clear_findings();
            assert_eq!(state(&bench), healthy, "upset {} on {}", step % 4, link.1);
        }
    }
}

/// On a 4-bit bus, finding the nibble phase passes through one-line mode for a moment.
#[test]
fn refresh_does_not_blank_a_healthy_display() {
    for link in LINKS {
        let bench = bench(link);
        let module = link.0.to_charlcd().unwrap();
        let mut lcd =
            block_on(asynch::CharLcd::init(bench.character_interface(), &module, bench.delay()))
                .unwrap();
        let mut screen = Screen::new(&ENH0802C.with_rom(module.rom()));
        screen.print("çà et là\né12");
        block_on(lcd.flush(&mut screen)).unwrap();
        let (healthy, mut last, mut disturbed) = (glyphs(&bench), bench.elapsed(), 0);
        let watch = || {
            let now = glyphs(&bench);
            assert!(bench.display_on() && now[..8] == healthy[..8]);
            disturbed += (bench.elapsed() - last).as_micros() * u128::from(now != healthy);
            last = bench.elapsed();
        };
        poll_times(lcd.refresh(&mut screen), u64::MAX, watch).unwrap().unwrap();
        let allowed = match link.1 {
            Bus::Gpio4 => 120,
            Bus::Pcf8574 | Bus::Mcp23008 => 2000,
            _ => 0,
        };
        assert!(disturbed <= allowed, "{disturbed} us on {}", link.1);
        bench.assert_no_findings();
    }
}

#[test]
fn direct_text_loads_a_glyph_again_whose_upload_was_cut() {
    each_fault(|operation, fault| {
        let bench = bench(LINKS[4]);
        let (mut lcd, _) = init(&bench);
        let (sent, _) = failing(&bench, (operation, fault), || write!(lcd, "é"));
        lcd.set_cursor(0, 0).unwrap();
        write!(lcd, "é").unwrap();
        bench.assert_text(&["é"]);
        sent
    });
}
