//! Each command against its row of the instruction table, and the power-up byte by byte.

use std::cell::RefCell;
use std::convert::Infallible;

use st7528::command::Command::*;
use st7528::command::{Bias as B, Booster, BoosterEfficiency, FrameRate, Ratio};
use st7528::gray::{Frc, Pwm};
use st7528::{Invalid, St7528};

#[test]
fn each_row_has_the_bits_of_the_table() {
    let mode = |frame_rate, efficiency, extended| ModeSet { frame_rate, efficiency, extended };
    let power = |converter, regulator, follower| PowerControl { converter, regulator, follower };
    let rows = [
        (mode(FrameRate::Hz80, BoosterEfficiency::Level1, true), "00111000 10100001"),
        (mode(FrameRate::Hz67, BoosterEfficiency::Level2, false), "00111000 01010100"),
        (IconRow(false), "10100010"),
        (IconRow(true), "10100011"),
        (Page(0b1010), "10111010"),
        (ColumnHigh(0b1001), "00011001"),
        (ColumnLow(0b0110), "00000110"),
        (ModifyRead(true), "11100000"),
        (ModifyRead(false), "11101110"),
        (DisplayOn(false), "10101110"),
        (DisplayOn(true), "10101111"),
        (StartLine(127), "01000000 01111111"),
        (Com0(18), "01000100 00010010"),
        (Duty(128), "01001000 10000000"),
        (NLineInversion(31), "01001100 00011111"),
        (ReleaseNLineInversion, "11100100"),
        (Reverse(false), "10100110"),
        (Reverse(true), "10100111"),
        (AllOn(false), "10100100"),
        (AllOn(true), "10100101"),
        (power(true, false, false), "00101100"),
        (power(false, true, false), "00101010"),
        (power(false, false, true), "00101001"),
        (StepUp(Booster::Times3), "01100100"),
        (StepUp(Booster::Times6), "01100111"),
        (RegulatorRatio(Ratio::X2_3), "00100000"),
        (RegulatorRatio(Ratio::X6_5), "00100110"),
        (ElectronicVolume(63), "10000001 00111111"),
        (Bias(B::OneFifth), "01010000"),
        (Bias(B::OneTwelfth), "01010111"),
        (BiasPowerSave(true), "11110011 00000000"),
        (BiasPowerSave(false), "11110011 00000100"),
        (Shl(false), "11000000"),
        (Shl(true), "11001000"),
        (Adc(false), "10100000"),
        (Adc(true), "10100001"),
        (OscillatorOn, "10101011"),
        (PowerSave(false), "10101000"),
        (PowerSave(true), "10101001"),
        (ReleasePowerSave, "11100001"),
        (Reset, "11100010"),
        (DataLength(1), "11101000 00000000"),
        (DataLength(256), "11101000 11111111"),
        (GrayMode(Frc::Three, Pwm::Steps45), "10010100"),
        (GrayMode(Frc::Four, Pwm::Steps60), "10010010"),
        (Nop, "11100011"),
        (PulseWidth { level: 0, frame: 1, width: 5 }, "10000001 00000101"),
        (PulseWidth { level: 14, frame: 0, width: 0 }, "10111000 00000000"),
        (PulseWidth { level: 15, frame: 3, width: 60 }, "10111111 00111100"),
    ];
    for (command, bits) in rows {
        let encoded: Vec<_> =
            command.encode().unwrap().iter().map(|byte| format!("{byte:08b}")).collect();
        assert_eq!(encoded.join(" "), bits, "{command:?}");
    }
}

#[test]
fn frame_rates_have_the_codes_of_the_table() {
    use FrameRate::*;
    let by_code = [
        Hz77, Hz51, Hz55, Hz58, Hz63, Hz67, Hz68, Hz70, Hz73, Hz75, Hz80, Hz85, Hz91, Hz102, Hz113,
        Hz123,
    ];
    for (code, frame_rate) in (0..).zip(by_code) {
        let command =
            ModeSet { frame_rate, efficiency: BoosterEfficiency::Level1, extended: false };
        assert_eq!(command.encode().unwrap()[1], code << 4);
    }
}

#[test]
fn numbers_past_their_fields_are_refused() {
    let past = [
        Page(16),
        ColumnHigh(16),
        ColumnLow(16),
        StartLine(128),
        Com0(128),
        Duty(15),
        Duty(129),
        NLineInversion(32),
    ];
    let more = [
        ElectronicVolume(64),
        DataLength(0),
        DataLength(257),
        PulseWidth { level: 16, frame: 0, width: 0 },
    ];
    for command in past.into_iter().chain(more) {
        assert_eq!(command.encode(), Err(Invalid::OutOfRange), "{command:?}");
    }
    assert_eq!(PulseWidth { level: 0, frame: 0, width: 61 }.encode(), Err(Invalid::PulseWidth));
}

struct Tape<'a>(&'a RefCell<String>);

impl st7528::interface::Interface for Tape<'_> {
    type Error = Infallible;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        self.0.borrow_mut().extend(bytes.iter().map(|byte| format!("{byte:02X} ")));
        Ok(())
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Infallible> {
        assert!(bytes.iter().all(|byte| *byte == 0));
        self.0.borrow_mut().push_str(&".".repeat(bytes.len() / 4));
        Ok(())
    }
}

impl embedded_hal::delay::DelayNs for Tape<'_> {
    fn delay_ns(&mut self, ns: u32) {
        self.0.borrow_mut().push_str(&format!("[{}] ", ns / 1_000_000));
    }
}

#[test]
fn amg128128q_powers_up_in_order_and_turns_on_last() {
    let tape = RefCell::default();
    St7528::init(Tape(&tape), &st7528::module::AMG128128Q, &mut Tape(&tape)).unwrap();
    let palette: String =
        (0..64).map(|index| format!("{:02X} {:02X} ", 0x80 + index, index / 4 * 4)).collect();
    let clear: String =
        (0..16).map(|page| format!("B{page:X} 10 00 {}", ".".repeat(132))).collect();
    let expected = format!(
        "00 38 04 EE AE 28 E1 AB 44 00 48 80 44 00 A0 C8 81 28 27 57 E4 F3 04 \
         64 [200] 2C 67 [200] 2E [10] AB 67 2F 92 38 05 {palette}38 04 {clear}A2 40 00 A6 A4 A8 AF "
    );
    assert_eq!(tape.into_inner(), expected);
}
