//! VCD files, as tools save them, and the times in them.

use std::io::Read;

use lcdsim::{Bench, Bus, Error, Module, Replay, Rule};
use proptest::prelude::*;

use crate::recording::{recorded, seeded};

fn replay(replay: Replay, vcd: impl Read) -> Result<Bench, Error> {
    let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
    replay.run(&bench, vcd).map(|()| bench)
}

fn sample() -> String {
    recorded(Module::ENH0802C, Bus::Gpio4).1
}

#[test]
fn every_bus_replays_its_own_recording() {
    for module in
        [Module::AMG128128Q, Module::AMC0802BR_SPI, Module::AMC0802B_I2C, Module::MC20803A6W]
    {
        for bus in module.buses() {
            let ((original, vcd), copy) = (recorded(module, *bus), Bench::new(module, *bus));
            Replay::new().run(&copy, vcd.as_bytes()).unwrap();
            assert_eq!(
                (copy.glass(), copy.bytes()),
                (original.glass(), original.bytes()),
                "{module} on {bus}"
            );
            copy.assert_no_findings();
        }
    }
}

fn rescaled(vcd: &str, timescale: &str, scale: impl Fn(u64) -> u64) -> String {
    let line = |line: &str| {
        line.strip_prefix('#').map_or(line.replace("1 ns", timescale), |time| {
            format!("#{}", scale(time.parse().unwrap()))
        })
    };
    vcd.lines().map(|text| line(text) + "\n").collect()
}

/// D4 to D7 as one vector, written without leading zeros.
fn with_vector(vcd: &str, declaration: &str, value: impl Fn(u8) -> u8) -> String {
    let mut nibble = 0;
    let line = |line: &str| match line.as_bytes() {
        _ if line.ends_with("D4 $end") => format!("$var wire {declaration} $end\n"),
        _ if line.starts_with("$var") && line.contains(" D") => String::new(),
        [level, id @ b'd'..=b'g'] => {
            nibble = nibble & !(1 << (id - b'd')) | (level - b'0') << (id - b'd');
            format!("b{:b} v!\n", value(nibble))
        }
        _ => format!("{line}\n"),
    };
    vcd.lines().map(line).collect()
}

#[test]
fn the_ways_that_tools_save_a_file_give_the_same_glass() {
    let vcd = sample();
    let utf16 = |text: &str, to_bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(to_bytes).collect::<Vec<_>>()
    };
    let marked = format!("\u{FEFF}{vcd}");
    let texts = [
        vcd.replace('\n', "\r\n"),
        vcd.replace('\n', "\r"),
        vcd.replace('\n', " \t"),
        marked.clone(),
        format!("META samplerate: 1000000000\n$date\n today\n$end\n$version é $end\n{vcd}"),
        vcd.trim_end().into(),
        format!("{vcd}#1"),
        format!("{vcd}b1"),
        format!("{vcd}1"),
        format!("{vcd}$comment cut"),
        rescaled(&vcd, "1ps", |time| time * 1000),
        rescaled(&vcd, "\n100\nfs\n", |time| time * 10_000),
        rescaled(&vcd, "10 NS", |time| time / 10),
        vcd.replace(" RS ", " A0 ")
            .replace(" RW ", " r/w ")
            .replace(" E ", " lcd_e ")
            .replace(" D", " db"),
        vcd.replace("$var wire 1 b RW $end", "$var real 64 r volts $end")
            .replace("#0\n", "#0\nr3.3 r\n"),
        vcd.replace(
            "$upscope",
            "$scope module inner $end $var wire 1 z E $end $upscope $end $upscope",
        ),
        vcd.replace("#0\n", "$dumpvars xa xb xc zd $end\n#0\n")
            .replace("\n0c\n", "\n0c\nxc\nZd\n$comment 1c $end\n"),
        vcd.replace(" D4 ", " D [4] ").replace(" D5 ", " D[5] "),
        with_vector(&vcd, "4 v! DB [7:4]", |nibble| nibble),
        with_vector(&vcd, "4 v! data[3:0]", |nibble| nibble),
        with_vector(&vcd, "8 v! D", |nibble| nibble << 4),
        with_vector(&vcd, "8 v! D [0:7]", |nibble| nibble.reverse_bits() >> 4),
    ];
    let encoded = [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&vcd, u16::to_le_bytes),
        utf16(&vcd, u16::to_be_bytes),
    ];
    let latin_1 = [b"$comment \xB5s $end ", vcd.as_bytes()].concat();
    for (index, bytes) in
        texts.map(String::into_bytes).into_iter().chain(encoded).chain([latin_1]).enumerate()
    {
        let bench = replay(Replay::new(), &bytes[..])
            .unwrap_or_else(|error| panic!("form {index}: {error}"));
        assert_eq!(bench.text(), ["Hé      ", "there   "], "form {index}");
        assert_eq!(bench.findings(), [], "form {index}");
    }
}

#[test]
fn pins_can_be_named_by_hand() {
    let vcd = sample().replace(" E ", " Channel 2 ").replace(" RS ", " E ");
    let message = replay(Replay::new(), vcd.as_bytes()).unwrap_err().to_string();
    assert!(
        message.contains("needs RS")
            && message.contains("E, RW, Channel 2, D4")
            && message.contains("--pin RS="),
        "{message}"
    );
    replay(Replay::new().pin("e", "channel 2").pin("A0", "lcdsim.E"), vcd.as_bytes())
        .unwrap()
        .assert_text(&["Hé", "there"]);

    let vcd = with_vector(&sample(), "8 v! PORTB [7:0]", |nibble| nibble << 1);
    let by_bits = (4..8).fold(Replay::new(), |replay, pin| {
        replay.pin(&format!("D{pin}"), &format!("PORTB[{}]", pin - 3))
    });
    replay(by_bits, vcd.as_bytes()).unwrap().assert_text(&["Hé", "there"]);
    let vcd = with_vector(&sample(), "4 v! PORTB", |nibble| nibble);
    replay(Replay::new().pin("D", "PORTB"), vcd.as_bytes()).unwrap().assert_text(&["Hé", "there"]);
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let vcd = sample();
    let refusal = |pins: Replay, bytes: &mut dyn Read| replay(pins, bytes).unwrap_err().to_string();
    for (text, cause) in [
        (String::new(), "not a VCD"),
        (vcd[..100].into(), "cut off in its header"),
        (vcd.replace("$timescale 1 ns $end", ""), "no $timescale"),
        (vcd.replace("1 ns", "1 week"), "line 1: the $timescale"),
        (format!("{vcd}#5\n"), "time goes back"),
        (format!("{vcd}#99999999999999999999999\n"), "whole number"),
        (format!("{vcd}garbage\n"), "neither a time nor a value"),
        (vcd.replace("$upscope", "$var wire 1 z E $end $upscope"), "could be E"),
        (recorded(Module::ENH0802C, Bus::Pcf8574).1, "They fit --bus pcf8574 or --bus mcp23008."),
        ("$scope module a $end ".repeat(300), "limit of 256"),
    ] {
        let message = refusal(Replay::new(), &mut text.as_bytes());
        assert!(message.contains(cause), "{cause}: {message}");
    }
    assert!(refusal(Replay::new().pin("SDA", "E"), &mut vcd.as_bytes()).contains("no pin SDA"));
    assert!(
        refusal(Replay::new().pin("E", "nothing"), &mut vcd.as_bytes())
            .contains("no signal nothing")
    );
    assert!(refusal(Replay::new(), &mut std::io::repeat(b'a')).contains("64 KiB"));
    assert!(refusal(Replay::new(), &mut std::io::repeat(b' ')).contains("16 MiB"));
    assert!(
        refusal(
            Replay::new(),
            &mut vcd.as_bytes().chain(&b"$comment"[..]).chain(std::io::repeat(b'\n'))
        )
        .contains("16 MiB")
    );
}

#[test]
fn a_limit_is_broken_only_by_more_than_the_capture_resolves() {
    // The limit of the E pulse is 150 ns.
    let pulse = |comment: &str, ns: u32| {
        let header = sample().split("#0").next().unwrap().to_string();
        format!("{comment} {header} #0 0a 0b 0c #1000 1c #{} 0c #9000\n", 1000 + ns)
    };
    let sigrok = "$comment Acquisition with 6/8 channels at 20 MHz $end";
    for (options, vcd, broken) in [
        (Replay::new(), pulse("", 149), false),
        (Replay::new(), pulse("", 147), true),
        (Replay::new(), pulse(sigrok, 100), false),
        (Replay::new(), pulse(sigrok, 50), true),
        (Replay::new().sample_rate_hz(10_000_000), pulse("", 50), false),
        (Replay::new(), pulse("", 500).replace(" 0c #9000", " 0c 1a 1d #9000"), false),
    ] {
        let findings = replay(options, vcd.as_bytes()).unwrap().findings();
        assert_eq!(findings.iter().any(|finding| finding.rule == Rule::BusTiming), broken, "{vcd}");
    }
}

#[test]
fn a_set_up_time_of_zero_is_an_error_once_the_rate_resolves_it() {
    let header = sample().split("#0").next().unwrap().to_string();
    let vcd = format!("{header} #0 0a 0b 0c #1000 1a 1c #2000 0c #9000\n");
    for (options, broken) in [
        (Replay::new(), false),
        (Replay::new().sample_rate_hz(10_000_000), false),
        (Replay::new().sample_rate_hz(1_000_000_000), true),
        (Replay::new().sample_rate_hz(1_000_000_000).ignore_timing(), false),
    ] {
        let findings = replay(options, vcd.as_bytes()).unwrap().findings();
        let is_reported = findings.iter().any(|found| found.message.contains("R/W was 0 ns"));
        assert_eq!(is_reported, broken, "{findings:?}");
    }
}

#[test]
fn a_sped_up_testbench_loses_writes_unless_timing_is_ignored() {
    let vcd = rescaled(&sample(), "1 ns", |time| time / 20);
    let strict = replay(Replay::new(), vcd.as_bytes()).unwrap();
    assert!(strict.findings().iter().any(|finding| finding.rule == Rule::Busy));
    let lenient = replay(Replay::new().ignore_timing(), vcd.as_bytes()).unwrap();
    lenient.assert_text(&["Hé", "there"]);
    lenient.assert_no_findings();
}

#[test]
fn a_busy_flag_that_the_capture_shows_low_ends_the_execution_time() {
    for (flag, lost) in [(0, false), (1, true)] {
        let header = sample().split("#0").next().unwrap().to_string();
        let poll = format!("#31000 0a 1b #31100 1c #31200 {flag}g #32000 0c #32100 1a 0b 0g");
        let vcd = format!(
            "{header} #0 1a 0b 0c 0d 0e 1f 0g #100 1c #1000 0c {poll} #33000 1c #34000 0c #35000\n"
        );
        let bench = replay(Replay::new(), vcd.as_bytes()).unwrap();
        assert_eq!(bench.findings().iter().any(|finding| finding.rule == Rule::Busy), lost);
    }
}

#[test]
fn i2c_survives_spikes_and_a_sample_rate_that_the_file_does_not_give() {
    let play = |module, vcd: String| {
        let bench = Bench::new(module, Bus::I2c);
        Replay::new().run(&bench, vcd.as_bytes()).unwrap();
        bench
    };
    let (original, vcd) = recorded(Module::AMG128128Q, Bus::I2c);
    let sampled = play(Module::AMG128128Q, rescaled(&vcd, "1 ns", |time| time / 40 * 40));
    assert_eq!((sampled.glass(), sampled.findings()), (original.glass(), vec![]));

    let vcd = recorded(Module::AMC0802B_I2C, Bus::I2c).1;
    for (width, harmless) in [(50, true), (51, false)] {
        let mut time = 0;
        let bounce = |line: &str| {
            time = line.strip_prefix('#').map_or(time, |time| time.parse().unwrap());
            let spike = format!("#{} 1a #{} 0a\n", time + 100, time + 100 + width);
            format!("{line}\n{}", if line == "0a" { &spike } else { "" })
        };
        let bench = play(Module::AMC0802B_I2C, vcd.lines().map(bounce).collect());
        assert_eq!(bench.text()[1] == "there   " && bench.findings().is_empty(), harmless);
    }
}

#[test]
fn rst_holds_the_chip_from_the_first_sample_and_clears_half_a_byte() {
    let (original, vcd) = recorded(Module::AMG128128Q, Bus::Spi);
    let play = |vcd: String| {
        let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
        Replay::new().run(&bench, vcd.as_bytes()).unwrap();
        bench
    };
    let held = play(vcd.replace("\n1e\n", "\n0e\n"));
    assert!(!held.display_on() && held.findings()[0].message.contains("RST was low"));

    let later = rescaled(&vcd, "1 ns", |time| time + 9000).replace(" CS ", " unused ");
    let released = play(later.replace("#9000\n", "#0 0b 0e #1000 1b #2000 0b #3000 1e #9000\n"));
    assert_eq!(released.glass(), original.glass());
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn random_bytes_are_refused(bytes in prop::collection::vec(any::<u8>(), 0..2000)) {
        prop_assert!(replay(Replay::new(), &bytes[..]).is_err());
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(damage in prop::collection::vec((0..900usize, any::<u8>()), 1..6)) {
        let mut bytes = sample().into_bytes();
        damage.into_iter().for_each(|(at, byte)| bytes[at] = byte);
        match replay(Replay::new(), &bytes[..]) {
            Ok(bench) => prop_assert_eq!(bench.text().len(), 2),
            Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn noise_on_every_pin_leaves_a_glass_that_renders(
        module in prop::sample::select(Module::NAMED),
        bus in any::<prop::sample::Index>(),
        edges in prop::collection::vec((0..60_000u64, 0..20u8, any::<bool>()), 0..4000),
    ) {
        let names = "CS SCK MOSI DC SCL SDA WR RD RW E D0 D1 D2 D3 D4 D5 D6 D7".split(' ');
        let mut vcd: String = names.enumerate().map(|(id, name)| format!("$var wire 1 {id} {name} $end\n")).collect();
        vcd += "$timescale 1 ns $end $enddefinitions $end\n";
        edges.into_iter().fold(0, |time, (step, id, level)| {
            vcd += &format!("#{} {}{id}\n", time + step, u8::from(level && id > 0));
            time + step
        });
        let bench = Bench::new(module, *bus.get(module.buses()));
        Replay::new().run(&bench, vcd.as_bytes()).unwrap();
        prop_assert!(bench.glass().darkness(0, 0).is_some_and(|dot| (0.0..=1.0).contains(&dot)));
        prop_assert!(bench.findings().len() < 40);
    }
}
