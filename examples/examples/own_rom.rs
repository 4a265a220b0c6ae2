//! A character ROM of your own: the English and Russian one of many Winstar modules.
//!
//! Russian needs more glyphs than there are slots, so it takes a module that has it in ROM.

use charlcd::alphabet::CYRILLIC;
use charlcd::module::{LCD_16X2, Module};
use charlcd::{CharLcd, Rom, Screen};
use lcdsim::{Bench, Bus};

/// Each entry is a code, and the characters from there on, as the datasheet's chart has them.
const RUSSIAN: Rom = Rom::new(&[
    (0x20, " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ["),
    (0x5D, "]^_`abcdefghijklmnopqrstuvwxyz"),
    (0xA0, "БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнптчшъыьэюя«»"),
    (0xE0, "ДЦЩдфцщ"),
]);

const WH1602: Module<32> = LCD_16X2.with_rom(RUSSIAN);

fn show(text: &str) -> lcd_examples::Result<Bench> {
    let bench = Bench::new(&WH1602, Bus::Gpio4);
    let mut lcd = CharLcd::init(bench.character_interface(), &WH1602, bench.delay())?;
    // The alphabet knows which letters look like Latin ones, and draws those that the ROM lacks.
    let mut screen = Screen::with_alphabets(&WH1602, &[CYRILLIC]);
    screen.print(text);
    assert_eq!(lcd.flush(&mut screen)?.degraded, 0);
    Ok(bench)
}

fn main() -> lcd_examples::Result {
    Ok(show("Съешь ещё этих\nмягких булок")?.preview()?)
}

#[test]
fn russian_comes_from_the_rom_and_ukrainian_letters_from_slots() -> lcd_examples::Result {
    let bench = show("Съешь ещё этих\nЇжак")?;
    let codes = bench.codes();
    assert_eq!(codes[0][..14], *b"C\xC2e\xC1\xC4 e\xE6\xB5 \xC5\xBF\xB8x");
    assert_eq!(codes[1][..4], *b"\x00\xB6a\xBA");
    bench.assert_text(&["Съешь ещё этих", "Їжак"]);
    Ok(())
}
