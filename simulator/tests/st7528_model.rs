//! The ST7528 model against raw bytes.

mod support;

use embedded_hal::i2c::I2c;
use lcdsim::{Bench, Bus, Module, Pin, Rule};
use support::*;

/// The dots that are not clear, as x, y and level.
fn marks(bench: &Bench) -> Vec<(usize, usize, u8)> {
    let rows = bench.levels().into_iter().enumerate();
    rows.flat_map(|(y, row)| row.into_iter().enumerate().map(move |(x, level)| (x, y, level)))
        .filter(|dot| dot.2 > 0)
        .collect()
}

fn tone(bench: &Bench) -> f32 {
    bench.glass().darkness(0, 0).unwrap()
}

#[test]
fn power_on_ram_is_garbage_that_follows_the_seed() {
    let levels = |seed| Bench::builder(Module::AMG128128Q).seed(seed).build().unwrap().levels();
    assert_eq!(levels(1), levels(1));
    assert_ne!(levels(1), levels(2));
    assert!((0..16).all(|level| levels(1).concat().contains(&level)));
}

#[test]
fn a_column_is_four_planes_with_the_msb_first_and_the_top_row_in_bit_0() {
    let bench = lit(Module::AMG128128Q);
    commands(&bench, "B2 03 11");
    data(&bench, "01 00");
    data(&bench, "80 81 00 02");
    assert_eq!(marks(&bench), [(19, 16, 9), (20, 17, 4), (19, 23, 3)]);
    bench.assert_no_findings();
}

#[test]
fn scan_registers_move_the_picture() {
    for (module, bytes, expected) in [
        (Module::AMG128128Q, "", Some((5, 9))),
        (Module::AMG128128Q, "A1", Some((126, 9))),
        (Module::AMG128128Q, "C0", Some((5, 118))),
        (Module::AMG128128Q, "40 0A", Some((5, 127))),
        (Module::AMG128128Q, "44 03 48 10", Some((5, 12))),
        (Module::AMG128128Q, "40 70 48 10", None),
        (Module::NHD_C160100DIZ, "A1 C0", Some((154, 90))),
        (Module::ERC16064, "44 12 48 40", Some((5, 9))),
        (Module::ERC16064, "44 12 48 40 C0", Some((5, 54))),
    ] {
        let bench = lit(module);
        commands(&bench, "B1 05");
        data(&bench, "02 02 02 02");
        commands(&bench, bytes);
        assert_eq!(
            marks(&bench),
            Vec::from_iter(expected.map(|(x, y)| (x, y, 15))),
            "{module}: {bytes}"
        );
    }
}

#[test]
fn gray_follows_the_palette_frc_pwm_and_v0() {
    let bench = lit(Module::AMG128128Q);
    data(&bench, "01 00 00 00");
    let near = |expected: f32| (tone(&bench) - expected).abs() < 0.04;
    for (bytes, expected) in [
        ("", 32.0 / 60.0),
        ("A7", 28.0 / 60.0),
        ("A5", 1.0),
        ("AE", 0.0),
        ("AF A4 A6 90", 32.0 / 45.0),
        ("92 38 05 A3 00 38 04", 24.0 / 60.0),
        ("96", 32.0 / 60.0),
        ("A9", 0.0),
        ("E1", 32.0 / 60.0),
        ("81 3A", 1.0),
        ("81 10", 0.0),
        ("81 28 65", 0.0),
        ("67 2E", 0.0),
    ] {
        commands(&bench, bytes);
        assert!(near(expected), "{bytes}: {}", tone(&bench));
    }
}

#[test]
fn the_icon_row_is_bit_0_of_page_16() {
    let bench = lit(Module::AMG128128Q);
    commands(&bench, "A3 10 00");
    data(&bench, "FF FE 01 00");
    assert_eq!((bench.icons().unwrap()[0], marks(&bench)), (10, vec![]));
    commands(&bench, "A2");
    assert_eq!(bench.icons(), None);
}

#[test]
fn software_reset_keeps_the_supply_and_the_pin_does_not() {
    let bench = lit(Module::AMG128128Q);
    commands(&bench, "40 05 B3 E2");
    data(&bench, "01 01 01 01");
    assert_eq!(
        (marks(&bench), bench.display_on(), bench.v0_millivolts()),
        (vec![(0, 0, 15)], true, Some(4117))
    );
    bench.glitch(Pin::Rst);
    assert_eq!(
        (marks(&bench), bench.display_on(), bench.v0_millivolts()),
        (vec![(0, 127, 15)], false, None)
    );
}

#[test]
fn reads_lag_by_one_and_stand_still_in_modify_read() {
    let bench = exact(Module::AMG128128Q, Bus::Parallel6800);
    let write = |a0, bytes| hex(bytes).into_iter().for_each(|byte| strobe(&bench, a0, byte));
    write(false, "AF B0 10 00");
    write(true, "11 22 33 44");
    write(false, "00");
    assert_eq!([(); 3].map(|()| read(&bench, true))[1..], [0x11, 0x22]);
    assert_eq!(read(&bench, false), 0x40);
    write(false, "00 E0");
    assert_eq!([(); 3].map(|()| read(&bench, true))[1..], [0x11, 0x11]);
    write(true, "99");
    assert_eq!([(); 2].map(|()| read(&bench, true))[1], 0x22);
    write(false, "EE");
    assert_eq!([(); 2].map(|()| read(&bench, true))[1], 0x99);
}

#[test]
fn three_line_spi_and_i2c_control_bytes_tell_data_from_commands() {
    let spi3 = Bench::new(Module::AMG128128Q, Bus::Spi3);
    commands(&spi3, "C8 B0 10 00 E8 03 AF 00 00 AF A3");
    let i2c = Bench::new(Module::AMG128128Q, Bus::I2c);
    i2c.i2c().write(0x3D, &hex("80 C8 80 B0 C0 AF 40 00 00 AF")).unwrap();
    assert!(i2c.i2c().write(0x3C, &hex("00 AF")).is_err());
    i2c.i2c().write(0x3D, &hex("00 A3")).unwrap();
    for bench in [spi3, i2c] {
        assert!(bench.levels()[..8].iter().map(|row| row[0]).eq([9, 9, 9, 9, 0, 9, 0, 9]));
        assert!(!bench.display_on() && bench.icons().is_some() && !has(&bench, Rule::StrayByte));
    }
}

#[test]
fn each_finding_is_provoked_and_its_legal_limit_is_not() {
    for (rule, bad, legal) in [
        (Rule::Overvoltage, "81 3E 81 28", "81 3D 81 28"),
        (Rule::Overvoltage, "28 81 3F 2E", "28 81 3F 2C"),
        (Rule::V0Range, "81 25", "81 26"),
        (Rule::V0Range, "81 2C", "81 2B"),
        (Rule::V0Range, "65", "66"),
        (Rule::StrayByte, "FF", "E3"),
        (Rule::StrayByte, "93", "92"),
        (Rule::StrayByte, "48 0F", "48 10"),
        (Rule::StrayByte, "48 81", "48 80"),
        (Rule::StrayByte, "F3 01", "F3 04"),
        (Rule::StrayByte, "E8 00", "E4"),
        (Rule::StrayByte, "38 05 00 38 04", "38 05 38 04 00"),
        (Rule::PulseWidth, "38 05 BF 3D 38 04", "38 05 BF 3C 38 04"),
        (Rule::PulseWidth, "90", "96"),
        (Rule::DisplayOff, "AE", "AE AF"),
        (Rule::DisplayOff, "A9", "A9 A8"),
        (Rule::BoosterOff, "2E", "2F"),
        (Rule::NoPalette, "E2", "E3"),
    ] {
        let [provoked, spared] = [bad, legal].map(|bytes| {
            let bench = lit(Module::AMG128128Q);
            commands(&bench, bytes);
            has(&bench, rule)
        });
        assert!(provoked && !spared, "{rule}: {bad} and {legal}");
    }
    for (module, address, bytes, invalid) in [
        (Module::AMG128128Q, "BF 18 03", 4, false),
        (Module::AMG128128Q, "BF 18 03", 5, true),
        (Module::NHD_C160100DIZ, "BC 19 0F", 4, false),
        (Module::NHD_C160100DIZ, "BD 10 00", 1, true),
    ] {
        let bench = lit(module);
        commands(&bench, address);
        data(&bench, &"00 ".repeat(bytes));
        assert_eq!(has(&bench, Rule::InvalidAddress), invalid, "{address}");
    }
}

#[test]
fn framing_mistakes_are_named() {
    type Mistake = (Bus, &'static str, fn(&Bench));
    let mistakes: [Mistake; 6] = [
        (Bus::Spi, "waited for its argument", |bench| {
            [commands, data].iter().for_each(|send| send(bench, "81"))
        }),
        (Bus::Spi, "while RST was low", |bench| {
            (set(bench, Pin::Rst, false), commands(bench, "E3")).1
        }),
        (Bus::Spi, "oscillator is off", |_| ()),
        (Bus::Spi, "after 1 bits", |bench| {
            (set(bench, Pin::Cs, false), bench.glitch(Pin::Sck), set(bench, Pin::Cs, true)).2
        }),
        (Bus::Spi3, "1 bytes of a 3-line burst", |bench| commands(bench, "E8 01 00")),
        (Bus::I2c, "where a control byte belongs", |bench| {
            bench.i2c().write(0x3F, &[0xAF]).unwrap()
        }),
    ];
    for (bus, words, mistake) in mistakes {
        let bench = Bench::new(Module::AMG128128Q, bus);
        mistake(&bench);
        assert!(bench.findings().iter().any(|finding| finding.message.contains(words)), "{words}");
    }
}

#[test]
fn power_up_and_reset_waits_have_their_limits() {
    for short in [None, Some(0), Some(1), Some(2), Some(3)] {
        let bench = exact(Module::AMG128128Q, Bus::Parallel6800);
        let less = |step| u32::from(short == Some(step));
        set(&bench, Pin::Rst, false);
        wait(&bench, 1000 - less(3));
        set(&bench, Pin::Rst, true);
        for (step, (command, ms)) in [(0x64, 200), (0x2C, 200), (0x2E, 10)].into_iter().enumerate()
        {
            strobe(&bench, false, command);
            wait(&bench, ms * 1_000_000 - 2000 - less(step));
        }
        strobe(&bench, false, 0x2F);
        assert_eq!(has(&bench, Rule::ShortWait), short.is_some(), "{short:?}");
    }
}

#[test]
fn repeats_are_folded() {
    let bench = lit(Module::AMG128128Q);
    commands(&bench, "FF FE FD");
    let findings = bench.findings();
    assert_eq!((findings.len(), findings[0].count), (1, 3));
    assert!(
        findings[0].to_string().starts_with("warning[stray-byte] at 4")
            && findings[0].to_string().ends_with("(3 times)")
    );
}

#[test]
fn past_the_last_column_the_address_wraps_within_the_page() {
    for (module, last) in [(Module::AMG128128Q, "18 03"), (Module::NHD_C160100DIZ, "19 0F")] {
        let bench = lit(module);
        commands(&bench, &format!("B1 {last}"));
        data(&bench, "00 00 00 00 01 00 00 01");
        assert_eq!(marks(&bench), [(0, 8, 9)], "{module}");
        assert!(has(&bench, Rule::InvalidAddress));
    }

    let bench = exact(Module::AMG128128Q, Bus::Parallel6800);
    strobe(&bench, true, 0x5A);
    hex("18 03").into_iter().for_each(|byte| strobe(&bench, false, byte));
    assert_eq!([(); 6].map(|()| read(&bench, true))[5], 0x5A);
}

#[test]
fn after_reset_the_duty_is_0_and_the_palette_drives_nothing() {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    assert!(bench.registers().contains("duty: 0,"));
    commands(&bench, "AB 27 81 28 67 2F A5 AF");
    assert!(tone(&bench) < 0.01);
    assert_eq!(Vec::from_iter(bench.findings().iter().map(|found| found.rule)), [Rule::NoPalette]);
}

#[test]
fn an_i2c_restart_needs_a_new_control_byte() {
    use embedded_hal::i2c::Operation::{Read, Write};
    let bench = Bench::new(Module::AMG128128Q, Bus::I2c);
    let bit = |level| {
        for (pin, high) in [(Pin::Scl, false), (Pin::Sda, level), (Pin::Scl, true)] {
            set(&bench, pin, high);
            wait(&bench, 1500);
        }
    };
    for bytes in ["7E 40 00", "7E 00 AF"] {
        bit(true);
        set(&bench, Pin::Sda, false);
        wait(&bench, 1500);
        for byte in hex(bytes) {
            (0..8).rev().for_each(|place| bit(byte >> place & 1 == 1));
            bit(false);
        }
    }
    assert!(bench.display_on());
    assert!(bench.i2c().transaction(0x3F, &mut [Write(&[0x40]), Read(&mut [0])]).is_err());
}

#[test]
fn a_lower_duty_needs_a_lower_v0_and_the_warning_says_which() {
    let bench = lit(Module::AMG128128Q);
    data(&bench, "01 00 00 00");
    let gray = tone(&bench);
    commands(&bench, "48 50");
    let [finding] = &bench.findings()[..] else { panic!("{:?}", bench.findings()) };
    assert_eq!((finding.rule, tone(&bench)), (Rule::Contrast, 1.0));
    for words in ["too dark", "7.16 V with 1/5 bias", "11.88 V with 1/12"] {
        assert!(finding.message.contains(words), "{finding}");
    }
    // 7.14 V at 1/5, and 11.83 V at 1/12.
    for advice in ["50 22 81 2E", "57 26 81 23"] {
        commands(&bench, advice);
        bench.assert_no_findings();
        assert!((tone(&bench) - gray).abs() < 0.05, "{advice}");
    }
    commands(&bench, "24");
    assert!(bench.findings()[0].message.contains("too faint"));
}

#[test]
fn a_wrong_bias_is_far_too_dark_and_a_slightly_lower_duty_is_not() {
    for (bytes, warned) in [("54", true), ("48 78", false), ("A3", false), ("81 3A", false)] {
        let bench = lit(Module::AMG128128Q);
        commands(&bench, bytes);
        assert_eq!(has(&bench, Rule::Contrast), warned, "{bytes}");
    }
}

#[test]
fn a_window_that_would_leave_the_panel_is_ignored() {
    for (bytes, in_force, warned) in [
        ("44 12 48 40", "com0: 18, duty: 64", false),
        ("48 80 44 01", "com0: 0, duty: 128", true),
        ("48 10 44 70 48 80 44 00", "com0: 0, duty: 16", true),
        ("48 10 44 70 48 80 44 00 48 80", "com0: 0, duty: 128", false),
    ] {
        let bench = lit(Module::AMG128128Q);
        commands(&bench, bytes);
        assert!(bench.registers().contains(in_force), "{bytes}");
        assert_eq!(has(&bench, Rule::StrayByte), warned, "{bytes}");
    }
}
