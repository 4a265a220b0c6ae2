//! The example's description, against the `st7032i` crate and on the simulator.

use std::convert::Infallible;

use embedded_hal::i2c::{ErrorType, Operation};
use embedded_hal_02::blocking::{delay, i2c};

use super::*;

/// An I2C bus of either embedded-hal, which keeps the instructions sent to 0x3E.
#[derive(Default)]
struct Tape(Vec<u8>);

impl Tape {
    fn record(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        let (0x3E, &[0x00 | 0x80, instruction]) = (address, bytes) else {
            panic!("{bytes:02X?} to {address:02X}");
        };
        self.0.push(instruction);
        Ok(())
    }

    /// What only an ST7032 understands: the oscillator, contrast, power and follower instructions.
    fn extended(&self) -> Vec<u8> {
        let mut in_table = false;
        let is_extended = |byte: &u8| {
            if byte >> 5 == 1 {
                in_table = byte & 1 == 1;
            }
            in_table && matches!(byte, 0x10..0x20 | 0x50..0x80)
        };
        self.0.iter().copied().filter(is_extended).collect()
    }
}

impl ErrorType for Tape {
    type Error = Infallible;
}

impl embedded_hal::i2c::I2c for Tape {
    fn transaction(&mut self, address: u8, all: &mut [Operation<'_>]) -> Result<(), Infallible> {
        let [Operation::Write(bytes)] = all else { panic!("one plain write") };
        self.record(address, bytes)
    }
}

impl i2c::Write for &mut Tape {
    type Error = Infallible;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), Infallible> {
        self.record(address, bytes)
    }
}

impl i2c::Read for &mut Tape {
    type Error = Infallible;

    fn read(&mut self, _: u8, _: &mut [u8]) -> Result<(), Infallible> {
        panic!("an ST7032 cannot be read")
    }
}

impl i2c::WriteRead for &mut Tape {
    type Error = Infallible;

    fn write_read(&mut self, _: u8, _: &[u8], _: &mut [u8]) -> Result<(), Infallible> {
        panic!("an ST7032 cannot be read")
    }
}

struct NoDelay;

impl DelayNs for NoDelay {
    fn delay_ns(&mut self, _: u32) {}
}

impl delay::DelayMs<u8> for NoDelay {
    fn delay_ms(&mut self, _: u8) {}
}

/// That crate leaves the frequency, the contrast and the ratio at 0, and has 1/4 bias. Ours are the
/// AQM0802's.
#[test]
fn init_is_the_st7032i_crates_but_for_the_glasss_own_values() {
    let (mut ours, mut theirs) = (Tape::default(), Tape::default());
    CharLcd::init(I2c::new(&mut ours, Address::X3E), &AQM0802, NoDelay).unwrap();
    st7032i::ST7032i::new(&mut theirs, NoDelay, 2).init().unwrap();
    assert_eq!(ours.extended(), [0x14, 0x70, 0x56, 0x6C]);

    // Without the values, each instruction keeps its opcode and its switch for booster or follower.
    let without_values = |tape: &Tape| -> Vec<u8> {
        tape.extended()
            .iter()
            .zip([0xF0, 0xF0, 0xFC, 0xF8])
            .map(|(byte, mask)| byte & mask)
            .collect()
    };
    assert_eq!(without_values(&ours), without_values(&theirs));
    assert_eq!(theirs.extended().len(), 4);
    for instruction in [EXTENDED_TABLE, 0x08, 0x01, 0x0C] {
        assert!(ours.0.contains(&instruction) && theirs.0.contains(&instruction));
    }
}

#[test]
fn a_contrast_is_sent_in_the_extended_table_which_is_left_again() {
    let mut tape = Tape::default();
    let mut lcd = CharLcd::init(I2c::new(&mut tape, Address::X3E), &AQM0802, NoDelay).unwrap();
    set_contrast(&mut lcd, 0x1B).unwrap();
    assert!(tape.0.ends_with(&[0x39, 0x7B, 0x55, 0x38]));
}

#[test]
fn text_uses_only_ascii_codes_and_six_slots() {
    let bench = Bench::builder(&AQM0802).bus(Bus::I2c).i2c_address(0x3E).build().unwrap();
    let interface = I2c::new(bench.i2c(), Address::X3E);
    let mut lcd = CharLcd::init(interface, &AQM0802, bench.delay()).unwrap();
    let mut screen = Screen::new(&AQM0802);
    set_contrast(&mut lcd, 40).unwrap();
    screen.print("21°C ~\\\näöüµß");
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 2);
    assert!(bench.codes().concat().iter().all(|code| matches!(code, 0..6 | 0x20..=0x7D)));
    bench.assert_text(&["21°C ~\\", "äöüus"]);
    bench.assert_no_findings();
}
