//! The `char-*` rows. Their baseline is the first release's count, and the bus is left out.

use core::hint::black_box;

use any_target::hal::Hal;
use charlcd::module::{AMC0802BR_SPI, LCD_20X4};
use charlcd::{CharLcd, Screen, alphabet, interface::Spi};
use scenes::Scene;

use crate::count::{instructions, print_gain};

const LETTERS: &str =
    "ThequickbrownfoxjumpsoverthelazydogPackmyboxwithfivedozenliquorjugsSphinxofblack";

fn measure(name: &str, first_release: u32, work: &mut dyn FnMut()) {
    print_gain(name, instructions(work), first_release);
}

pub fn run() {
    let mut lcd = CharLcd::init(Spi::new(Hal, Hal), &LCD_20X4, Hal).unwrap();
    let mut screen = Screen::with_alphabets(&LCD_20X4, alphabet::ALL);
    let mut redraw = || {
        screen.clear();
        screen.print(black_box(LETTERS));
        lcd.flush(&mut screen).unwrap();
    };
    redraw();
    measure("char-redraw", 63_400, &mut redraw);

    screen.clear();
    measure("char-cyrillic", 175_000, &mut || screen.print(black_box("Температура воздуха ")));
    black_box(&screen);

    let mut lcd = CharLcd::init(Spi::new(Hal, Hal), &AMC0802BR_SPI, Hal).unwrap();
    let mut screen = Screen::with_alphabets(&AMC0802BR_SPI, alphabet::ALL);
    measure("char-canvas", 467_000, &mut || {
        Scene::TestCard.write(&mut screen, black_box(0));
        lcd.flush(&mut screen).unwrap();
    });
}
