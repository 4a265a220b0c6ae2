//! Inits as other libraries spell them, and running traffic that only resembles one.

use embedded_hal::i2c::I2c;
use lcdsim::{Bench, Bus, Module, Replay, Rule, Start};

use crate::recording::{Waveform, play, play_on, record, rules};
use crate::support::{exact, strobe, wait};

/// The capture of a script: instructions in hex, a digit a strobe on four pins; `'text` as data; and
/// `.` for a long wait.
fn capture(module: Module, bus: Bus, script: &str) -> String {
    let bench = exact(module, bus);
    let send = |rs: bool, word: u8| match bus {
        Bus::Pcf8574 => {
            let port = word & 0xF0 | u8::from(rs);
            bench.i2c().write(0x27, &[port, port | 4, port]).unwrap();
        }
        _ => {
            strobe(&bench, rs, if bus == Bus::Gpio4 { word >> 4 } else { word });
            wait(&bench, 200_000);
        }
    };
    let send_byte = |rs: bool, byte: u8| {
        send(rs, byte);
        if bus != Bus::Gpio8 {
            send(rs, byte << 4);
        }
    };
    record(&bench, || {
        wait(&bench, 50_000_000);
        for word in script.split(' ') {
            match (word.strip_prefix('\''), u8::from_str_radix(word, 16)) {
                (Some(text), _) => text.bytes().for_each(|byte| send_byte(true, byte)),
                (_, Ok(nibble)) if word.len() == 1 => send(false, nibble << 4),
                (_, Ok(byte)) => send_byte(false, byte),
                _ => wait(&bench, 5_000_000),
            }
        }
    })
}

#[track_caller]
fn assert_is_init(module: Module, bus: Bus, script: &str) {
    let vcd = capture(module, bus, script);
    let from_reset = Replay::new().start(Start::Reset);
    let (reset, _) = play_on(Bench::builder(module), from_reset, &vcd).unwrap();
    let auto = play(module, &vcd).unwrap();
    let findings = auto.findings();
    assert!(!rules(&auto).contains(&Rule::NoInit), "{script} on {bus}: {findings:#?}");
    assert!(!rules(&auto).contains(&Rule::Busy), "{script} on {bus}: {findings:#?}");
    assert_eq!((auto.glass(), findings), (reset.glass(), reset.findings()), "{script} on {bus}");
    assert_eq!(auto.text()[0], "Hi      ", "{script} on {bus}");
}

#[test]
fn on_four_pins_every_wake_up_and_every_order_of_settings_is_an_init() {
    for bus in [Bus::Gpio4, Bus::Pcf8574] {
        for wake_up in [
            "03 . 03 . 03 02",
            "03 . 02",
            "02",
            "2",
            "33 . 32",
            "3 . 3 . 3 . 3 . 3 . 3 . 3 . 3 . 3 . 3 2",
            "00 00 00 00 00 00 00 00 00 03 . 03 . 03 02",
            "F 0 F 03 . 03 02",
            "38 . 38 . 38 2",
            "2 33 . 32",
        ] {
            for settings in ["28 0C 01 . 06", "01 . 06 0C 28", "0C 01 .", "08 28 'Hi 0C 80"] {
                assert_is_init(Module::ENH0802C, bus, &format!("{wake_up} {settings} 'Hi"));
            }
        }
    }
}

#[test]
fn an_init_of_whole_bytes_shows_which_signal_is_which_pin() {
    let vcd = capture(Module::ENH0802C, Bus::Gpio4, "03 . 03 . 03 02 28 0C 01 . 06 'Hi");
    let unnamed = Waveform::parse(&vcd).probed("D0=RS,D1=E,D2=D4,D3=D5,D4=D6,D5=D7");
    let message = play(Module::ENH0802C, unnamed.vcd()).unwrap_err().to_string();
    let cure = "shows an init with --bus gpio4 --pin RS=D0 --pin E=D1 --pin D4..D7=D2..D5";
    assert!(message.ends_with(cure), "{message}");
}

#[test]
fn on_eight_pins_every_order_of_settings_is_an_init() {
    let glyphs = format!("38 40 '{} 0C 80", "\x01".repeat(64));
    let zeros = format!("{}38 0C", "00 ".repeat(40));
    for script in ["38 0C", "0C 01 . 06 38", "01 . 38 0C", &glyphs, &zeros] {
        assert_is_init(Module::ENH0802C, Bus::Gpio8, &format!("{script} 'Hi"));
    }
    assert_is_init("8x1".parse().unwrap(), Bus::Gpio8, "0C 01 . 'Hi");
}

#[test]
fn home_and_cursor_commands_of_running_firmware_are_no_init() {
    for bus in [Bus::Gpio4, Bus::Gpio8, Bus::Pcf8574] {
        for script in
            ["02 . 'Hi", "02 . 0C 'Hi", "C2 0E 80 'Hi", "02 . 0C 01 . 'Hi C0 'you", "0C 01 . 'Hi"]
        {
            let bench = play(Module::ENH0802C, capture(Module::ENH0802C, bus, script)).unwrap();
            assert_eq!(rules(&bench), [Rule::NoInit], "{script} on {bus}");
            assert_eq!(bench.text()[0], "Hi      ", "{script} on {bus}");
        }
    }
}
