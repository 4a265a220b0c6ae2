//! Other controllers, by description: set-up, row addresses, slots, ROM and raw instructions.

mod support;

use std::convert::Infallible;

use charlcd::instruction::Instruction;
use charlcd::interface::{Interface, Link, Register, Transfer};
use charlcd::module::{ENH0802C, LCD_16X1_SPLIT, LCD_20X4, Module};
use charlcd::{CharLcd, Error, Invalid, Region, Rom, Screen, alphabet, widgets};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use support::numbered;

/// A serial bus that writes down instructions in hex, and data as text.
#[derive(Default)]
struct Tape(String);

impl Interface for Tape {
    type Error = Infallible;

    fn link(&self) -> Link {
        Link::SERIAL
    }

    fn write(&mut self, transfer: &Transfer, _: &mut impl DelayNs) -> Result<(), Infallible> {
        for (register, byte) in transfer.bytes() {
            match register {
                Register::Instruction => self.0 += &format!("[{byte:02X}]"),
                Register::Data => self.0.push(byte.into()),
            }
        }
        Ok(())
    }
}

/// Adds up the waits, in microseconds.
#[derive(Default)]
struct Waited(u32);

impl DelayNs for Waited {
    fn delay_ns(&mut self, ns: u32) {
        self.0 += ns / 1000;
    }
}

fn taped<const CELLS: usize>(module: &Module<CELLS>) -> CharLcd<Tape, Waited> {
    CharLcd::init(Tape::default(), module, Waited::default()).unwrap()
}

fn sent(lcd: &mut CharLcd<Tape, Waited>) -> String {
    std::mem::take(&mut lcd.interface_mut().0)
}

fn on_bench<const CELLS: usize>(module: &Module<CELLS>) -> (lcdsim::Bench, support::Lcd) {
    let bench = lcdsim::Bench::new(module, lcdsim::Bus::Gpio4);
    let lcd = CharLcd::init(bench.character_interface(), module, bench.delay()).unwrap();
    (bench, lcd)
}

#[test]
fn extra_set_up_follows_the_function_set_and_refresh_repeats_it() {
    let module =
        ENH0802C.with_setup(&[(0x39, 0), (0x14, 0), (0x70, 0), (0x56, 0), (0x6C, 200_000)]);
    let mut lcd = taped(&module);
    assert_eq!(sent(&mut lcd), "[38][39][14][70][56][6C][38][08][01][06][0C][80]");
    let extra = std::mem::take(&mut lcd.delay_mut().0) - taped(&ENH0802C).delay_mut().0;
    assert!((200_000..202_000).contains(&extra), "{extra}");
    lcd.refresh(&mut Screen::new(&module)).unwrap();
    assert!(sent(&mut lcd).starts_with("[38][39][14][70][56][6C][38][0C][02][06][0C][80] "));
    assert!(lcd.delay_mut().0 >= 200_000);
}

#[test]
fn any_raw_byte_is_sent_alone_and_text_goes_on_at_the_cursor() {
    let mut lcd = taped(&ENH0802C);
    lcd.print("a\n").unwrap();
    for byte in 0..=u8::MAX {
        sent(&mut lcd);
        lcd.delay_mut().0 = 0;
        lcd.execute(Instruction::Raw(byte)).unwrap();
        assert_eq!(sent(&mut lcd), format!("[{byte:02X}]"));
        assert_eq!(lcd.delay_mut().0 >= 2200, byte < 4);
    }
    lcd.write_codes(b"i").and_then(|()| lcd.print("b")).unwrap();
    assert_eq!(sent(&mut lcd), "i[C0]b");
}

#[test]
fn a_flush_after_a_raw_instruction_trusts_nothing() {
    let (bench, mut lcd) = on_bench(&ENH0802C);
    let mut screen = Screen::new(&ENH0802C);
    screen.print("café");
    lcd.flush(&mut screen).unwrap();
    lcd.execute(Instruction::Raw(0x01)).unwrap();
    lcd.flush(&mut screen).unwrap();
    bench.assert_text(&["café"]);
}

/// On a KS0073 the counter runs straight past 0x27, where an HD44780's jumps to 0x40.
#[test]
fn rows_go_to_their_own_addresses() {
    let module = LCD_20X4.with_row_addresses([0x00, 0x20, 0x40, 0x60]);
    let (mut lcd, mut screen) = (taped(&module), Screen::new(&module));
    let text = "a\n12345678\nb\n0123456789";
    screen.print(text);
    sent(&mut lcd);
    lcd.flush(&mut screen).unwrap();
    assert_eq!(sent(&mut lcd), "a[A0]12345678[C0]b[E0]0123456789");
    lcd.set_cursor(0, 0).and_then(|()| lcd.print(text)).unwrap();
    lcd.execute(Instruction::DdramAddress(0x33)).and_then(|()| lcd.print("cd")).unwrap();
    assert_eq!(sent(&mut lcd), "[80]a[A0]12345678[C0]b[E0]0123456789[B3]c[C0]d");

    assert_eq!(lcd.flush(&mut Screen::new(&LCD_20X4)), Err(Error::Invalid(Invalid::OtherModule)));
    assert_eq!(LCD_20X4.with_row_addresses([0x00, 0x40, 0x14, 0x54]), LCD_20X4);
    assert_eq!(LCD_16X1_SPLIT.with_row_addresses([0; 4]), LCD_16X1_SPLIT);
}

#[test]
fn a_description_that_cannot_be_is_refused() {
    for module in [
        LCD_20X4.with_row_addresses([0x00, 0x40, 0x10, 0x60]),
        LCD_20X4.with_row_addresses([0x00, 0x20, 0x40, 0x70]),
        LCD_20X4.with_row_addresses([0xFF; 4]),
        LCD_20X4.with_slots(9),
    ] {
        let failed = CharLcd::init(Tape::default(), &module, Waited::default()).err().unwrap();
        assert_eq!((failed.error, failed.interface.0.len()), (Invalid::Geometry.into(), 0));
    }
}

#[test]
fn only_the_slots_that_there_are_get_used() {
    for (slots, row) in [(0, "aaae"), (2, "àáae")] {
        let module = ENH0802C.with_slots(slots);
        let (bench, mut lcd) = on_bench(&module);
        let in_use = || bench.codes()[0].iter().all(|code| !(slots..16).contains(code));
        write!(lcd, "àáâé").unwrap();
        bench.assert_text(&[row]);
        assert!(in_use());

        let mut screen = Screen::new(&module);
        screen.print("àáâé");
        assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 4 - slots);
        bench.assert_text(&[row]);
        assert!(in_use());

        assert_eq!(lcd.define_glyph(slots, numbered(0)), Err(Invalid::Address.into()));
        (0..slots).for_each(|number| screen.pin(numbered(number)).unwrap());
        assert_eq!(screen.pin(numbered(9)), Err(Invalid::AllSlotsPinned));
    }
}

const OWN: Rom = Rom::new(&[
    (0x0F, "☂☃"),
    (0x20, " !"),
    (0x3F, "?@ABC"),
    (0xA0, "БЖ"),
    (0xA1, "Ӂ"),
    (0xB6, "ｶ"),
    (0xDE, "ﾞ"),
    (0xFF, "█Ю"),
]);

#[test]
fn a_rom_of_ones_own_serves_letters_lookalikes_and_stand_ins() {
    let module = ENH0802C.with_rom(OWN);
    let (mut lcd, mut screen) = (taped(&module), Screen::with_alphabets(&module, alphabet::ALL));
    sent(&mut lcd);
    screen.print("БЖӁАガ☃☂x");
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 2);
    assert_eq!(sent(&mut lcd), "\u{A0}\u{A1}\u{A1}A\u{B6}\u{DE}\u{10}?[C0]?");
    lcd.print("ЮÀ").unwrap();
    assert_eq!(sent(&mut lcd), "?A");

    const OTHER: Rom = Rom::new(&[(0x20, " !")]);
    let other = lcd.flush(&mut Screen::new(&module.with_rom(OTHER)));
    assert_eq!(other, Err(Invalid::OtherModule.into()));
}

#[test]
fn the_alphabets_have_all_of_latin_1_that_a_rom_of_ones_own_may_lack() {
    let module = ENH0802C.with_rom(OWN);
    let (mut lcd, mut screen) = (taped(&module), Screen::new(&module));
    for letter in '¡'..='ÿ' {
        screen.clear();
        screen.put(letter);
        assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0, "{letter}");
    }
}

#[test]
fn a_rom_of_ones_own_is_previewed_and_its_dots_are_not_relied_on() {
    let module = ENH0802C.with_rom(OWN);
    assert_eq!((OWN.glyph(0x41), OWN.glyph(0x50)), (Rom::A00.glyph(0x41), None));
    let (bench, mut lcd) = on_bench(&module);
    let mut screen = Screen::new(&module);
    screen.print("Ж");
    widgets::horizontal_bar(&mut screen, Region::new(1, 0, 1, 1), 1, 1);
    screen.canvas_in(Region::new(2, 0, 1, 1)).clear(BinaryColor::On).unwrap();
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
    assert_eq!(bench.codes()[0][..3], [0xA1, 0xFF, 0]);
    assert!(bench.text()[0].starts_with("Ж█"));
    bench.assert_art(0, 2, &["#.#.###########", ".###.##########"]);
}

#[test]
fn drawing_over_text_on_a_rom_of_ones_own_keeps_the_letter() {
    let module = ENH0802C.with_rom(OWN);
    let (bench, mut lcd) = on_bench(&module);
    let mut screen = Screen::new(&module);
    screen.print("A");
    Pixel(Point::new(0, 7), BinaryColor::On).draw(&mut screen.canvas()).unwrap();
    lcd.flush(&mut screen).unwrap();
    bench.assert_art(0, 4, &["#####", "#...#", "#...#", "#...."]);
}
