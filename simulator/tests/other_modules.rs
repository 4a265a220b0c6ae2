//! Character modules beyond the named ones: other backpacks, ROMs and controllers.

use charlcd::interface::{Backpack, PinMap as DriverPins};
use charlcd::module::{LCD_16X2, LCD_20X4};
use charlcd::{CharLcd, Rom};
use lcdsim::{Bench, Bus, Module, PinMap};

#[test]
fn a_backpack_shows_text_only_from_a_driver_that_has_its_pins() {
    for (pins, shown) in [(DriverPins::MJKDZ, true), (DriverPins::COMMON, false)] {
        let bench = Bench::builder(&LCD_16X2).backpack(PinMap::MJKDZ).build().unwrap();
        let backpack = Backpack::pcf8574(bench.i2c(), 0x27).with_pins(pins);
        CharLcd::init(backpack, &LCD_16X2, bench.delay()).unwrap().print("Hello").unwrap();
        assert_eq!(bench.text()[0].starts_with("Hello"), shown);
    }
}

#[test]
fn every_named_board_and_a_list_of_pins_carry_text_and_the_backlight() {
    let boards = "common lcm1602 mjkdz lcdxio joy-it adafruit wide-hk jeelabs elecfreaks mlt";
    for name in boards.split(' ').chain(["rs=7,e=0,d4=4,d5=3,d6=2,d7=1,nbl=5"]) {
        let pins: PinMap = name.parse().unwrap();
        assert_eq!(pins.to_string(), name);
        let bench = Bench::builder(&LCD_16X2).backpack(pins).build().unwrap();
        let mut lcd = CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay()).unwrap();
        lcd.print("Hello").unwrap();
        bench.assert_text(&["Hello"]);
        assert!(bench.backlight(), "{name}");
        lcd.set_backlight(false).unwrap();
        assert_eq!(bench.backlight(), name == "joy-it", "{name}");
    }
}

#[test]
fn a_pin_map_that_cannot_be_is_refused() {
    let data = "d4=4,d5=5,d6=6,d7=7";
    for rest in ["rs=0", "rs=0,e=0", "rs=0,e=8", "rs=0,rs=1,e=2", "rs=0,e=1,bl=2,nbl=3", "x=1"] {
        assert!(format!("{data},{rest}").parse::<PinMap>().is_err(), "{rest}");
    }
    assert!(Bench::builder(&LCD_16X2).bus(Bus::Gpio4).backpack(PinMap::COMMON).build().is_err());
}

#[test]
fn any_size_works_on_the_controllers_own_i2c_with_any_rom() {
    let bench = Bench::new("20x4".parse::<Module>().unwrap().with_rom(Rom::A02), Bus::I2c);
    let module = LCD_20X4.with_rom(Rom::A02);
    let mut lcd = CharLcd::init(bench.character_interface(), &module, bench.delay()).unwrap();
    lcd.print("1\n2\n3\n21°").unwrap();
    assert_eq!(bench.text()[3].trim_end(), "21°");
    bench.assert_no_findings();
}
