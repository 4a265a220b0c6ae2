//! The HD44780 model against raw strobes, and against another crate's driver.

#[path = "support/hal02.rs"]
mod hal02;
mod support;

use std::time::Duration;

use embedded_hal::i2c::I2c;
use hal02::Old;
use hd44780_driver::HD44780;
use lcdsim::{Bench, Bus, Module, Pin, Rule, Severity};
use support::*;

#[test]
fn instructions_act_as_the_table_says() {
    for (module, script, rows) in [
        ("8x2", "'ab C1 'c", ["ab", " c"]),
        ("8x2", "A7 'ab", ["", "b"]),
        ("8x2", "E7 'ab", ["b", ""]),
        ("40x2", "04 C0 'ab 18", [&format!("{:38}b", "")[..], &format!("{:39}a", "")[..]]),
        ("8x2", "04 'ab 1C", [" a", "b"]),
        ("8x2", "'abc 18", ["bc", ""]),
        ("8x2", "'abc 18 02 'x", ["xbc", ""]),
        ("8x2", "'a 14 'b 10 10 'c", ["acb", ""]),
        ("8x2", "83 07 'ab", [" ab", ""]),
        ("8x2", "83 05 'ab", ["    ba", ""]),
        ("8x2", "04 01 'ab", ["ab", ""]),
        ("8x2", "'a 07 40 =00 =00 06 81 'b", ["ab", ""]),
        ("8x2", "40 02 'a", ["a", ""]),
        ("8x2", "A8 'a", ["", "a"]),
        ("8x2", "C0 'b 30 CF 'za", ["a", ""]),
        ("16x1-split", "'a C0 'b", ["a       b", ""]),
    ] {
        let bench = ready(module);
        run(&bench, script);
        bench.assert_text(&rows[..bench.module().size().1]);
    }
    let bench = ready("16x4");
    run(&bench, "'a C0 'b 90 'c D0 'd");
    bench.assert_text(&["a", "b", "c", "d"]);
}

#[test]
fn cgram_has_eight_small_glyphs_or_four_tall_ones() {
    let bench = ready("8x1");
    run(&bench, "7F =01 =10 80 =07 =08 =01");
    bench.assert_art(0, 7, &["....#"]);
    bench.assert_art(5, 0, &["#...."]);
    run(&bench, "34 4A =1F 80 =00 =01 =09");
    assert!((0..15).all(|x| bench.glass().darkness(x, 10) == Some(1.0)));
}

#[test]
fn each_module_has_its_rom() {
    for (module, seven, text) in [("8x2", "#...#", "7¥→ｱﾟΩ█ "), ("enh0802c", "....#", "7¥→ｱﾟΩ█ ")]
    {
        let bench = ready(module);
        run(&bench, "'7 =5C =7E =B1 =DF =F4 =FF");
        bench.assert_art(0, 1, &[seven]);
        assert_eq!(bench.text()[0], text);
    }
}

#[test]
fn the_cursor_underlines_and_blinks_at_the_oscillators_pace() {
    let bench = ready("8x2");
    let lit = |y| bench.glass().darkness(5, y) == Some(1.0);
    run(&bench, "'a 0E");
    assert!(lit(7) && !lit(0));
    run(&bench, "0D");
    bench.wait(Duration::from_millis(379) - bench.elapsed());
    assert!(lit(0) && lit(7));
    bench.wait(Duration::from_millis(1));
    assert!(!lit(0) && !lit(7));
    assert_eq!(bench.art()[7], ".".repeat(40));
}

#[test]
fn reads_give_the_flag_the_address_and_ram() {
    let bench = ready("8x2");
    run(&bench, "'abc");
    assert_eq!(read(&bench, true), b'c', "straight after a write, the data register is stale");
    wait(&bench, 50_000);
    strobe(&bench, false, 0x81);
    assert_eq!(read(&bench, false), 0x81);
    wait(&bench, 50_000);
    assert_eq!((read(&bench, false), read(&bench, true), read(&bench, false)), (0x01, b'b', 0x82));
    bench.assert_no_findings();
}

#[test]
fn four_bit_mode_pairs_nibbles_for_writes_and_reads() {
    let bench = exact(Module::ENH0802C, Bus::Gpio4);
    for (rs, nibble) in
        [(false, 2), (false, 2), (false, 8), (false, 0xC), (false, 3), (true, 4), (true, 1)]
    {
        strobe(&bench, rs, nibble);
        wait(&bench, 50_000);
    }
    assert_eq!([read(&bench, false), read(&bench, false)], [4, 4]);
    assert_eq!(bench.codes(), [b"        ", b"   A    "]);
    assert!(!has(&bench, Rule::StrayByte));
    strobe(&bench, true, 4);
    assert!(has(&bench, Rule::StrayByte));
}

#[test]
fn a_write_is_lost_until_the_last_ones_time_has_passed() {
    for (module, khz, rs, byte, ns) in [
        ("enh0802c", 270, true, b'a', 38_000),
        ("enh0802c", 190, false, 0x01, 2_160_000),
        ("mc20803a6w", 270, true, b'a', 43_000),
        ("mc20803a6w", 270, false, 0x0C, 39_000),
        ("mc20803a6w", 270, false, 0x02, 1_530_000),
        ("16x2", 135, false, 0x0C, 74_000),
    ] {
        for early in [false, true] {
            let bench = Bench::builder(module.parse::<Module>().unwrap())
                .bus(Bus::Gpio8)
                .oscillator_khz(khz)
                .pin_nanos(0)
                .build()
                .unwrap();
            strobe(&bench, rs, byte);
            wait(&bench, ns - 2000 - u32::from(early));
            strobe(&bench, true, b'!');
            assert_eq!(
                (has(&bench, Rule::Busy), bench.text()[0].contains('!')),
                (early, !early),
                "{module}, {byte:02X}"
            );
        }
    }
    for (hz, early) in [(187_500, false), (187_600, true)] {
        let bench = Bench::builder(Module::AMC0802B_I2C).clock_hz(hz).build().unwrap();
        bench.i2c().write(0x3C, b"\x40ab").unwrap();
        assert_eq!(has(&bench, Rule::Busy), early);
    }
}

#[test]
fn each_finding_is_provoked_and_its_legal_limit_is_not() {
    for (rule, bad, legal) in [
        (Rule::InvalidAddress, "A8", "A7"),
        (Rule::InvalidAddress, "E8", "E7"),
        (Rule::InvalidAddress, "30 D0", "30 CF"),
        (Rule::StrayByte, "00", "02"),
        (Rule::FunctionSet, "'a 30", "30 'a"),
        (Rule::DisplayOff, "08", "08 0C"),
        (Rule::OffScreen, "'123456789", "'12345678"),
        (Rule::OffScreen, "89 'x 18", "89 'x 18 18 02"),
        (Rule::TextInCgram, "40 'Hi", "40 =1F 80 'Hi"),
    ] {
        let [provoked, spared] = [bad, legal].map(|script| {
            let bench = ready("enh0802c");
            run(&bench, script);
            has(&bench, rule)
        });
        assert!(provoked && !spared, "{rule}: {bad} and {legal}");
    }
    for (function, provoked) in [("28", true), ("38", false)] {
        let bench = Bench::new(Module::AMC0802BR_SPI, Bus::Spi);
        commands(&bench, function);
        assert_eq!(has(&bench, Rule::FunctionSet), provoked);
    }
}

#[test]
fn init_waits_have_their_limits() {
    for short in [None, Some(0), Some(1), Some(2)] {
        let bench = exact(Module::ENH0802C, Bus::Gpio8);
        for (step, ns) in [15_000_000 + 500, 4_100_000, 100_000].into_iter().enumerate() {
            wait(&bench, ns - 2000 - u32::from(short == Some(step)));
            strobe(&bench, false, 0x30);
        }
        assert_eq!(has(&bench, Rule::ShortWait), short.is_some(), "{short:?}");
    }
}

#[test]
fn reading_against_driven_pins_is_contention() {
    let bench = ready("8x2");
    read(&bench, false);
    assert!(!has(&bench, Rule::Contention));
    bench.port().write(0).unwrap();
    bench.glitch(Pin::E);
    assert!(has(&bench, Rule::Contention));
}

#[test]
fn an_expander_latches_what_was_there_before_e_fell_and_warns_of_it() {
    for (bus, bytes, warns) in [
        (Bus::Pcf8574, "FB 41 45 41", false),
        (Bus::Pcf8574, "FB 40 45 41", true),
        (Bus::Pcf8574, "FB 41 45 00", true),
        (Bus::Mcp23008, "09 22 26 22", false),
    ] {
        let bench = Bench::new(Module::ENH0802C, bus);
        if bus == Bus::Mcp23008 {
            ["05 20", "00 00"]
                .iter()
                .for_each(|bytes| bench.i2c().write(0x20, &hex(bytes)).unwrap());
        }
        bench.i2c().write(0x20, &hex(bytes)).unwrap();
        assert_eq!(
            (bench.codes()[0][0], has(&bench, Rule::ExpanderEdge)),
            (0x4F, warns),
            "{bytes}"
        );
    }
}

#[test]
fn the_busy_flag_can_be_read_through_a_pcf8574() {
    let bench = Bench::new(Module::ENH0802C, Bus::Pcf8574);
    let mut port = [0];
    bench.i2c().write_read(0x27, &hex("FB 00 04 00 F2 F6"), &mut port).unwrap();
    assert_eq!(port, [0x06]);
    assert!(
        !has(&bench, Rule::NoAcknowledge)
            && bench.i2c().write(0x26, &[0]).is_err()
            && has(&bench, Rule::NoAcknowledge)
    );
}

#[test]
fn the_published_hd44780_driver_writes_its_text() {
    for bus in [Bus::Gpio4, Bus::Gpio8, Bus::Pcf8574] {
        let bench = Bench::new(Module::ENH0802C, bus);
        let ([rs, e], delay) =
            ([Pin::Rs, Pin::E].map(|pin| Old(bench.pin(pin))), &mut Old(bench.delay()));
        let [d0, d1, d2, d3, d4, d5, d6, d7] = Pin::DATA.map(|pin| Old(bench.pin(pin)));
        fn greet<B: hd44780_driver::bus::DataBus>(
            mut lcd: HD44780<B>,
            delay: &mut Old<lcdsim::bus::Delay>,
        ) {
            lcd.write_str("Hello,", delay).unwrap();
            lcd.set_cursor_pos(0x41, delay).unwrap();
            lcd.write_str("world!", delay).unwrap();
        }
        match bus {
            Bus::Gpio4 => greet(HD44780::new_4bit(rs, e, d4, d5, d6, d7, delay).unwrap(), delay),
            Bus::Gpio8 => greet(
                HD44780::new_8bit(rs, e, d0, d1, d2, d3, d4, d5, d6, d7, delay).unwrap(),
                delay,
            ),
            _ => greet(HD44780::new_i2c(Old(bench.i2c()), 0x27, delay).unwrap(), delay),
        }
        bench.assert_text(&["Hello,", " world!"]);
        assert!(
            bench.findings().iter().all(|finding| finding.rule.severity() == Severity::Warning),
            "{:?}",
            bench.findings()
        );
    }
}

#[test]
fn clear_can_be_made_to_keep_the_address_and_home_still_returns() {
    let options = Bench::builder(Module::ENH0802C).bus(Bus::Gpio8).clear_keeps_address();
    let bench = options.build().unwrap();
    run(&bench, "38 0C 'old 01 'AB 02 'C");
    bench.assert_text(&["C  AB"]);
}
