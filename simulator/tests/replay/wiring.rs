//! Finding the bus and the pins, and saying so when they cannot be found.

use lcdsim::{Bench, Bus, Module, PinMap, Replay, Rule};

use crate::recording::{Waveform, play, play_on, record, recorded, rules};
use crate::support::{run, wait};

const TEXT: Module = Module::ENH0802C;
const DEFAULT_NAMES: &str = "D0=RS,D1=E,D2=D4,D3=D5,D4=D6,D5=D7,D6=,D7=";

/// The bus and pins with which a capture shows the greeting.
fn found(replay: Replay, waveform: &Waveform) -> (Bus, String) {
    let (bench, pins) = play_on(Bench::builder(TEXT), replay, waveform.vcd()).unwrap();
    bench.assert_text(&["Hé", "there"]);
    (bench.bus(), pins)
}

fn refusal(module: Module, replay: Replay, waveform: &Waveform) -> String {
    play_on(Bench::builder(module), replay, waveform.vcd()).unwrap_err().to_string()
}

#[test]
fn every_bus_is_found_from_its_capture() {
    let modules = [Module::AMG128128Q, Module::AMC0802BR_SPI, "8x2".parse().unwrap()];
    for module in modules {
        for bus in module.buses() {
            let (original, vcd) = recorded(module, *bus);
            let copy = play(module, vcd).unwrap();
            assert_eq!((copy.bus(), copy.glass()), (*bus, original.glass()), "{module}");
            copy.assert_no_findings();
        }
    }
}

#[test]
fn common_names_are_recognised() {
    let four = Waveform::on(TEXT, Bus::Gpio4);
    for (probes, pins) in [
        (
            "clk=D4,rs=RS,enable=E,LCDData0=D4,LCDData1=D5,LCDData2=D6,LCDData3=D7",
            "RS=rs E=enable D4=LCDData0 D5=LCDData1 D6=LCDData2 D7=LCDData3",
        ),
        (
            "enable=D5,o_lcd_rs=RS,o_lcd_en=E,SF_D11=D7,SF_D10=D6,SF_D9=D5,SF_D8=D4",
            "RS=o_lcd_rs E=o_lcd_en D4=SF_D8 D5=SF_D9 D6=SF_D10 D7=SF_D11",
        ),
        ("RS,E,D0,D1,D2,D3,D4,D5,D6,D7", "RS=RS E=E D4=D4 D5=D5 D6=D6 D7=D7"),
        ("RS,E,D0=D7,D4,D5,D6,D7", "RS=RS E=E D4=D4 D5=D5 D6=D6 D7=D7"),
    ] {
        assert_eq!(found(Replay::new(), &four.probed(probes)), (Bus::Gpio4, pins.into()));
    }
    let vector: String = (0..8).map(|bit| format!(",lcd_db[{bit}]=D{bit}")).collect();
    let eight = Waveform::on(TEXT, Bus::Gpio8).probed(&format!("lcd_rs=RS,lcd_e=E{vector}"));
    assert_eq!(found(Replay::new(), &eight).0, Bus::Gpio8);
}

#[test]
fn an_analysers_own_numbers_are_not_taken_for_the_displays() {
    let waveform = Waveform::on(TEXT, Bus::Gpio4).probed(DEFAULT_NAMES);
    let controls = || Replay::new().pin("RS", "D0").pin("E", "D1");
    for replay in [Replay::new(), controls()] {
        let message = refusal(TEXT, replay, &waveform);
        let cure = "--bus gpio4 --pin RS=D0 --pin E=D1 --pin D4..D7=D2..D5";
        assert!(message.ends_with(cure), "{message}");
    }
    let pins = found(controls().pin("D4..D7", "D2..D5"), &waveform).1;
    assert_eq!(pins, "RS=D0 E=D1 D4=D2 D5=D3 D6=D4 D7=D5");

    let low = Waveform::on(TEXT, Bus::Gpio4).probed("D0=D4,D1=D5,D2=D6,D3=D7,D4=,D5=,D6=,D7=,RS,E");
    assert!(refusal(TEXT, Replay::new(), &low).ends_with("--pin D4..D7=D0..D3"));
}

#[test]
fn a_refusal_says_what_to_type() {
    let i2c = Waveform::on(TEXT, Bus::Mcp23008);
    let gpio = Waveform::on(TEXT, Bus::Gpio4);
    let spi = Waveform::parse(&recorded(Module::AMG128128Q, Bus::Spi).1);
    let plain: Module = "8x2".parse().unwrap();
    for (module, waveform, cure) in [
        (
            TEXT,
            i2c.probed("Channel 0=SDA,Channel 1=SCL"),
            "--bus mcp23008 --pin SCL='Channel 1' --pin SDA='Channel 0'",
        ),
        (TEXT, gpio.probed("clk=,RS,D4,D5,D6,D7"), "which pin: --pin E=SIGNAL"),
        (Module::AMG128128Q, spi.probed("CS,SCK,MOSI,PB3=DC"), "--pin DC=PB3"),
        (
            Module::AMG128128Q,
            gpio.clone(),
            "gpio4, which amg128128q does not have: check --module.",
        ),
        (plain, gpio.beside(&i2c), "Choose --bus gpio4 or --bus mcp23008"),
    ] {
        let message = refusal(module, Replay::new(), &waveform);
        assert!(message.ends_with(cure), "{message}");
    }
    assert!(refusal(TEXT, Replay::new().pin("D4..D7", "D0..D1"), &gpio).contains("in length"));
}

#[test]
fn idle_pins_of_another_bus_do_not_hide_the_traffic() {
    let unstrobed = Waveform::on(TEXT, Bus::Gpio4).probed("RS,E=,D4,D5,D6,D7");
    let both = unstrobed.beside(&Waveform::on(TEXT, Bus::Pcf8574));
    assert_eq!(found(Replay::new(), &both), (Bus::Pcf8574, "SCL=SCL SDA=SDA".into()));
}

#[test]
fn traffic_that_is_misread_is_reported_with_its_likely_cause() {
    let on = |bus| Bench::builder(TEXT).bus(bus);
    let [pcf, mcp, four, eight] =
        [Bus::Pcf8574, Bus::Mcp23008, Bus::Gpio4, Bus::Gpio8].map(|bus| Waveform::on(TEXT, bus));
    let mjkdz = Waveform::greeting(Bench::builder(TEXT).backpack(PinMap::MJKDZ));
    for (options, waveform, cure) in [
        (Bench::builder(TEXT), pcf.probed("SCL=SDA,SDA=SCL"), "SCL and SDA look swapped"),
        (on(Bus::Mcp23008), pcf.clone(), "another I2C chip. Try --bus pcf8574"),
        (on(Bus::Pcf8574), mcp, "another I2C chip. Try --bus mcp23008"),
        (on(Bus::Pcf8574), mjkdz, "--backpack mjkdz"),
        (on(Bus::Gpio4), eight, "another bus. Try --bus gpio8"),
        (on(Bus::Gpio4), four.probed("RS,E,D4=D7,D5=D6,D6=D5,D7=D4"), "--pin D4..D7=D7..D4"),
        (on(Bus::Gpio4), four.probed("RS=E,E=RS,D4,D5,D6,D7"), "--pin RS=E --pin E=RS"),
        (on(Bus::Gpio4), four.probed("RS,en=,D4,D5,D6,D7"), "E (en) stays low"),
    ] {
        let bench = play_on(options, Replay::new(), waveform.vcd()).unwrap().0;
        let first = &bench.findings()[0];
        assert!(matches!(first.rule, Rule::NoTraffic | Rule::Wiring), "{cure}: {first}");
        assert!(first.message.contains(cure), "{cure}: {first}");
        assert!(!rules(&bench).contains(&Rule::DisplayOff), "{cure}");
    }
}

#[test]
fn swapped_i2c_lines_do_not_pass_for_three_line_spi() {
    let waveform = Waveform::on(Module::AMG128128Q, Bus::I2c);
    for (replay, waveform) in [
        (Replay::new().pin("SCL", "SDA").pin("SDA", "SCL"), waveform.clone()),
        (Replay::new(), waveform.probed("SCL=SDA,SDA=SCL")),
    ] {
        let bench = play_on(Bench::builder(Module::AMG128128Q), replay, waveform.vcd()).unwrap().0;
        assert_eq!((bench.bus(), bench.findings()[0].rule), (Bus::I2c, Rule::NoTraffic));
    }
}

#[test]
fn faulty_firmware_on_the_right_pins_is_not_blamed_on_the_wiring() {
    let bench = Bench::new(TEXT, Bus::Gpio8);
    let vcd = record(&bench, || {
        wait(&bench, 50_000_000);
        run(&bench, "38 38 38 38 0C 01 06 'ok 40 =0A =1F =0E =04 =00 =00 =00 =00 'lost 'text");
    });
    assert_eq!(rules(&play(TEXT, vcd).unwrap()), [Rule::TextInCgram]);
}

#[test]
fn traffic_for_another_address_is_no_traffic() {
    let bench = play(Module::AMG128128Q, Waveform::on(TEXT, Bus::Pcf8574).vcd()).unwrap();
    assert_eq!(rules(&bench), [Rule::NoTraffic]);
    assert!(bench.findings()[0].message.contains("goes to 0x27"));
}
