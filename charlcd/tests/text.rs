//! From Unicode to cells, with and without a screen.

mod support;

use std::fmt::Write;

use charlcd::alphabet::{self, Alphabet, Letter};
use charlcd::module::{self, ENH0802C, LCD_16X2, LCD_20X4, Module};
use charlcd::widgets::icon;
use charlcd::{Cursor, Invalid, Rom, Screen};
use support::{glyphs, plain, show};

/// Both ways of writing must give the same dots.
fn codes<const CELLS: usize>(module: &Module<CELLS>, text: &str) -> Vec<Vec<u8>> {
    let (buffered, mut lcd, mut screen) = plain(module);
    show(&buffered, &mut lcd, &mut screen, text);
    let (direct, mut lcd, _) = plain(module);
    lcd.print_with(text, alphabet::ALL).unwrap();
    assert_eq!(direct.art(), buffered.art(), "{text:?}");
    direct.assert_no_findings();
    buffered.assert_no_findings();
    buffered.codes()
}

fn first_row(rom: Rom, text: &str) -> Vec<u8> {
    codes(&Module::<80>::new(40, 2).with_rom(rom), text).swap_remove(0).trim_ascii_end().to_vec()
}

#[test]
fn rows_wrap_and_a_newline_after_a_full_row_skips_none() {
    for (text, rows) in [
        ("123456789", ["12345678", "9       "]),
        ("12345678\n9", ["12345678", "9       "]),
        ("12345678\r\n9", ["12345678", "9       "]),
        ("\nab\rc", ["        ", "cb      "]),
        ("a\n\nb", ["a       ", "        "]),
        ("0123456789abcdefOVER", ["01234567", "89abcdef"]),
    ] {
        assert_eq!(codes(&ENH0802C, text), rows.map(str::as_bytes), "{text:?}");
    }
}

#[test]
fn every_geometry_fills_in_reading_order() {
    let text: String = ('!'..='[').chain('a'..='u').collect();
    let sizes = ["16x1", "16x1-split", "16x2", "16x4", "20x4", "40x2", "80x1", "1x1", "20x3"];
    for module in sizes.map(|size| size.parse::<lcdsim::Module>().unwrap()) {
        let (columns, rows) = module.size();
        assert_eq!(
            codes(&module.to_charlcd().unwrap(), &text).concat(),
            text.as_bytes()[..columns * rows],
            "{module}"
        );
    }
    assert_eq!(lcdsim::Module::from(&module::LCD_16X1_SPLIT).to_string(), "16x1-split");
    assert_eq!([module::LCD_16X1.size(), module::LCD_16X4.size()], [(16, 1), (16, 4)]);
}

#[test]
fn each_rom_character_gets_the_code_that_the_simulator_names_it_by() {
    for rom in [Rom::A00, Rom::RW1063_0A, Rom::A02] {
        let (bench, mut lcd, _) = plain(&LCD_16X2.with_rom(rom));
        // A00 has five letters twice, the second time with descenders.
        for code in (0x10..=0xFF)
            .filter(|code| rom == Rom::A02 || ![0xE7, 0xEA, 0xF0, 0xF1, 0xF9].contains(code))
        {
            lcd.clear().unwrap();
            lcd.write_codes(&[code]).unwrap();
            let character = bench.text()[0].chars().next().unwrap();
            if !matches!(character, ' ' | char::REPLACEMENT_CHARACTER) {
                lcd.print(&character.to_string()).unwrap();
                assert_eq!(bench.codes()[0][1], code, "{character} on {rom:?}");
            }
        }
    }
}

#[test]
fn aliases_reach_the_rom() {
    let typed = "°\u{B5}\u{3BC}\u{2126}\u{3A9}ß·‘’“”–—−\u{A0}Ａ\u{200B}\u{FEFF}\u{AD}z";
    assert_eq!(first_row(Rom::A00, typed), b"\xDF\xE4\xE4\xF4\xF4\xE2\xA5''\"\"--- Az");
    assert_eq!(first_row(Rom::A02, typed), b"\xB0\xB5\xB5\x9A\x9A\xDF\xB7\xAF'\x12\x13--- Az");
    assert_eq!(
        first_row(Rom::A00, "アガパッーヴン。カ\u{3099}ｱﾞ"),
        b"\xB1\xB6\xDE\xCA\xDF\xAF\xB0\xB3\xDE\xDD\xA1\xB6\xDE\xB1\xDE"
    );
    assert_eq!(first_row(Rom::A00, "СОРТ ΚΑΤΩ a\u{308}"), b"COPT KAT\xF4 \xE1");
}

#[test]
fn a_decomposed_accent_gives_the_same_dots_as_the_composed_letter() {
    for rom in [Rom::A00, Rom::A02] {
        let (bench, mut lcd, mut screen) = plain(&ENH0802C.with_rom(rom));
        show(&bench, &mut lcd, &mut screen, "çřйёάș.éü");
        let composed = bench.art();
        screen.clear();
        // One character at a time, and the last of a row among them.
        "c\u{327}r\u{30C}и\u{306}е\u{308}α\u{301}s\u{326}.e\u{301}u\u{308}"
            .chars()
            .for_each(|character| screen.put(character));
        assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
        assert_eq!(bench.art(), composed);
        assert_eq!(show(&bench, &mut lcd, &mut screen, "\u{301}q\u{301}x").1, 1);
        bench.assert_text(&["qx"]);
    }
}

#[test]
fn every_letter_of_the_promised_ranges_has_dots_of_its_own() {
    let ranges =
        ['\u{21}'..='\u{7E}', '\u{A1}'..='\u{17F}', 'Α'..='Ρ', 'Σ'..='ώ', 'Ѐ'..='џ', '€'..='€'];
    for rom in [Rom::A00, Rom::A02] {
        let (bench, mut lcd, mut screen) = plain(&ENH0802C.with_rom(rom));
        for letter in ranges.iter().cloned().flatten().filter(|letter| *letter != '\u{AD}') {
            assert_eq!(
                show(&bench, &mut lcd, &mut screen, &format!("{letter}")).1,
                0,
                "{letter} on {rom:?}"
            );
            assert_ne!(glyphs(&bench)[0].rows(), [0; 8], "{letter} on {rom:?}");
        }
    }
}

#[test]
fn glyphs_stand_on_the_baseline_of_each_rom() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    show(&bench, &mut lcd, &mut screen, "eé\\");
    bench.assert_art(
        0,
        0,
        &[
            "........#......",
            ".......#..#....",
            ".###..###..#...",
            "#...##...#..#..",
            "##########...#.",
            "#....#........#",
            ".###..###......",
            "...............",
        ],
    );
    let (bench, mut lcd, mut screen) = plain(&ENH0802C.with_rom(Rom::A02));
    show(&bench, &mut lcd, &mut screen, "eě");
    assert_eq!(glyphs(&bench)[0].rows()[3..], glyphs(&bench)[1].rows()[3..]);
}

#[test]
fn alphabets_are_the_users_choice() {
    const MINE: Alphabet = Alphabet::new(&[Letter::new('🔒', icon::LOCK).with_fallback('L')]);
    let (bench, mut lcd, _) = plain(&ENH0802C);
    let mut screen = Screen::with_alphabets(&ENH0802C, &[MINE]);
    write!(screen, "🔒éЖ中\0").unwrap();
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 4);
    assert_eq!((glyphs(&bench)[0], &bench.codes()[0][1..5]), (icon::LOCK, &b"e???"[..]));

    let mut screen = Screen::new(&ENH0802C);
    screen.print("é€Ж");
    lcd.flush(&mut screen).unwrap();
    assert!(screen.degraded().eq([(2, 0)]));
}

#[test]
fn the_cursor_shows_where_the_next_character_goes() {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    screen.show_cursor(Cursor::Underline);
    let underlined = || {
        (0..80)
            .filter(|cell| bench.glass().darkness(cell % 20 * 5, cell / 20 * 8 + 7) == Some(1.0))
            .collect::<Vec<_>>()
    };
    for (text, cells) in [
        ("é", vec![1]),
        ("a\n\n", vec![40]),
        (&"x".repeat(20), vec![20]),
        (&"x".repeat(80), vec![]),
    ] {
        show(&bench, &mut lcd, &mut screen, text);
        assert_eq!(underlined(), cells, "{text:?}");
    }
    assert_eq!(
        (screen.set_cursor(20, 0), screen.set_cursor(0, 4)),
        (Err(Invalid::Position), Err(Invalid::Position))
    );
    assert_eq!(screen.cursor(), None);
    screen.set_cursor(19, 3).unwrap();
    screen.show_cursor(Cursor::Blink);
    screen.set_display_on(false);
    lcd.flush(&mut screen).unwrap();
    assert!(bench.registers().contains("display_on: false, cursor: false, blink: true"));
}

#[test]
fn any_string_is_taken() {
    // Past the Basic Multilingual Plane, a sample does.
    let all: String = (0..0x10000)
        .chain((0x10000..=0x10FFFF).rev().step_by(97))
        .filter_map(char::from_u32)
        .collect();
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    for (index, character) in all.chars().enumerate() {
        if index % 8 == 0 {
            screen.clear();
        }
        screen.put(character);
    }
    for text in [&all, &"\n".repeat(1000), &"\u{301}".repeat(1000), &"e\u{301}".repeat(1000)] {
        screen.print(text);
        lcd.print_with(text, alphabet::ALL).unwrap();
        lcd.flush(&mut screen).unwrap();
        charlcd::widgets::marquee(&mut screen, 1, text, usize::MAX);
    }
    show(&bench, &mut lcd, &mut screen, "fine");
    bench.assert_text(&["fine"]);
    bench.assert_no_findings();
}
