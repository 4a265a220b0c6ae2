//! The instruction table, and the calls that need no screen.

mod support;

use charlcd::instruction::Direction::{Left, Right};
use charlcd::instruction::Instruction::*;
use charlcd::instruction::{Lines, Width};
use charlcd::module::{ENH0802C, LCD_16X1, LCD_16X2, LCD_20X4, Module};
use charlcd::{CharLcd, Error, Invalid, Screen};
use support::{glyphs, numbered, plain, show};

#[test]
fn each_row_has_the_bits_of_the_table() {
    let control = |display, cursor, blink| DisplayControl { display, cursor, blink };
    for (instruction, bits) in [
        (Clear, 0b0000_0001),
        (Home, 0b0000_0010),
        (EntryMode { cursor: Right, shift: false }, 0b0000_0110),
        (EntryMode { cursor: Left, shift: true }, 0b0000_0101),
        (control(true, false, false), 0b0000_1100),
        (control(false, true, false), 0b0000_1010),
        (control(false, false, true), 0b0000_1001),
        (MoveCursor(Left), 0b0001_0000),
        (MoveCursor(Right), 0b0001_0100),
        (ShiftDisplay(Left), 0b0001_1000),
        (ShiftDisplay(Right), 0b0001_1100),
        (FunctionSet(Width::Eight, Lines::Two5x8), 0b0011_1000),
        (FunctionSet(Width::Four, Lines::One5x10), 0b0010_0100),
        (FunctionSet(Width::Four, Lines::One5x8), 0b0010_0000),
        (CgramAddress(63), 0b0111_1111),
        (DdramAddress(0x45), 0b1100_0101),
    ] {
        assert_eq!(instruction.encode(), Ok(bits), "{instruction:?}");
    }
}

#[test]
fn bad_arguments_send_nothing() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.print("ab").unwrap();
    let before = bench.bytes();
    for (result, invalid) in [
        (lcd.set_cursor(8, 0), Invalid::Position),
        (lcd.set_cursor(0, 2), Invalid::Position),
        (lcd.define_glyph(8, numbered(0)), Invalid::Address),
        (lcd.define_glyph(32, numbered(0)), Invalid::Address),
        (lcd.define_tall_glyph(4, &[0; 11]), Invalid::Address),
        (lcd.execute(DdramAddress(0x28)), Invalid::Address),
        (lcd.execute(DdramAddress(0x68)), Invalid::Address),
        (lcd.execute(CgramAddress(64)), Invalid::Address),
        (lcd.execute(FunctionSet(Width::Four, Lines::Two5x8)), Invalid::Width),
        (lcd.flush(&mut Screen::new(&LCD_16X2)).map(drop), Invalid::OtherModule),
        (
            lcd.flush(&mut Screen::new(&Module::<4>::new(8, 2).with_rom(ENH0802C.rom()))).map(drop),
            Invalid::Geometry,
        ),
    ] {
        assert_eq!(result, Err(Error::Invalid(invalid)));
    }
    assert_eq!(bench.bytes(), before);
    lcd.print("c").unwrap();
    bench.assert_text(&["abc"]);
}

#[test]
fn a_geometry_that_cannot_be_is_refused_and_its_screen_is_harmless() {
    let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio8);
    let sizes = [(0, 0), (0, 2), (8, 0), (41, 2), (21, 3), (8, 5), (20, 4), (255, 255)];
    for module in sizes
        .map(|(columns, rows)| Module::<64>::new(columns, rows))
        .into_iter()
        .chain([Module::new(8, 2).split(), Module::new(15, 1).split()])
    {
        let failed =
            CharLcd::init(bench.character_interface(), &module, bench.delay()).err().unwrap();
        assert_eq!(failed.error, Invalid::Geometry.into());
        let mut screen = Screen::new(&module);
        screen.print(&"e\u{301}".repeat(70_000));
        charlcd::widgets::marquee(&mut screen, 0, "text", 1);
        assert_eq!(screen.cursor(), None);
    }
    assert_eq!(bench.bytes(), 0);
}

#[test]
fn a_glyph_leaves_the_cursor_and_the_entry_mode_alone() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.print("1234567").unwrap();
    lcd.define_glyph(7, numbered(1)).unwrap();
    lcd.write_codes(&[7]).unwrap();
    lcd.print("ab").unwrap();
    lcd.set_cursor(7, 1).unwrap();
    lcd.execute(EntryMode { cursor: Left, shift: false }).unwrap();
    lcd.print("z").unwrap();
    lcd.define_glyph(0, numbered(2)).unwrap();
    lcd.write_codes(&[0]).unwrap();
    lcd.print("y").unwrap();
    assert_eq!(bench.codes(), [b"1234567\x07", b"ab   y\0z"]);
    assert_eq!((glyphs(&bench)[7], glyphs(&bench)[14]), (numbered(1), numbered(2)));
    bench.assert_no_findings();
}

#[test]
fn write_loads_glyphs_around_the_users_own_until_a_clear() {
    let (bench, mut lcd, _) = plain(&LCD_16X2);
    lcd.define_glyph(7, numbered(1)).unwrap();
    lcd.write_codes(&[7]).unwrap();
    write!(lcd, "{:.1}°C àáâãåçèéà", 21.53).unwrap();
    bench.assert_text(&["\u{FFFD}21.5°C àáâãåçèe", "à"]);
    assert_eq!(glyphs(&bench)[0], numbered(1));
    lcd.clear().unwrap();
    write!(lcd, "é").unwrap();
    lcd.print("é中").unwrap();
    bench.assert_text(&["ée?"]);
}

#[test]
fn write_returns_the_error_of_the_bus_or_of_the_value() {
    let (bench, mut lcd, _) = plain(&LCD_16X2);
    bench.fail_operation(0, lcdsim::Fault::Before);
    assert_eq!(write!(lcd, "x"), Err(Error::Interface(lcdsim::bus::HalError::Injected)));
    struct Broken;
    impl std::fmt::Display for Broken {
        fn fmt(&self, _: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            Err(std::fmt::Error)
        }
    }
    assert_eq!(write!(lcd, "{Broken}"), Err(Error::Format));
}

#[test]
fn text_goes_on_from_wherever_an_instruction_put_the_address() {
    let (bench, mut lcd, _) = plain(&LCD_20X4);
    lcd.execute(DdramAddress(0x14 + 18)).unwrap();
    lcd.print("abc").unwrap();
    lcd.execute(MoveCursor(Right)).unwrap();
    lcd.print("d").unwrap();
    lcd.execute(Home).unwrap();
    lcd.print("\n").unwrap();
    lcd.write_codes(b"e").unwrap();
    lcd.print("f").unwrap();
    bench.assert_text(&["", "ef", "                  ab", "c d"]);
}

#[test]
fn codes_can_fill_ram_beyond_the_glass_for_a_shift() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.write_codes(b"01234567").unwrap();
    lcd.write_codes(b"89").unwrap();
    lcd.execute(ShiftDisplay(Left)).unwrap();
    lcd.execute(ShiftDisplay(Left)).unwrap();
    lcd.set_cursor(0, 1).unwrap();
    lcd.print("x").unwrap();
    lcd.execute(EntryMode { cursor: Right, shift: true }).unwrap();
    lcd.print("y").unwrap();
    bench.assert_text(&["3456789", "y"]);
    bench.assert_no_findings();
}

#[test]
fn the_tall_font_has_eleven_rows() {
    let (bench, mut lcd, _) = plain(&LCD_16X1);
    lcd.execute(FunctionSet(Width::Eight, Lines::One5x10)).unwrap();
    lcd.define_tall_glyph(3, &[0, 0, 0, 0, 0, 0, 0, 0, 0x10, 0x08, 0x04]).unwrap();
    lcd.write_codes(&[6, 0xF0]).unwrap();
    let lit = |x, y| bench.glass().darkness(x, y) == Some(1.0);
    assert!(lit(0, 8) && lit(1, 9) && lit(2, 10) && !lit(0, 9) && lit(5, 9) && !lit(5, 10));
    bench.assert_no_findings();
}

#[test]
fn screens_and_direct_writes_can_take_turns() {
    let (bench, mut lcd, mut first) = plain(&ENH0802C);
    let mut second = Screen::new(&ENH0802C);
    second.print("çà");
    show(&bench, &mut lcd, &mut first, "é first");
    for upset in
        [EntryMode { cursor: Left, shift: true }, ShiftDisplay(Right), CgramAddress(0), Clear, Home]
    {
        lcd.execute(upset).unwrap();
        lcd.write_codes(&[0x1F]).unwrap();
        lcd.flush(&mut first).unwrap();
        bench.assert_text(&["é first"]);
        lcd.flush(&mut second).unwrap();
        bench.assert_text(&["çà"]);
        lcd.flush(&mut first).unwrap();
        bench.assert_text(&["é first"]);
    }
    let (mut lcd, _) = support::init(&bench);
    lcd.flush(&mut first).unwrap();
    bench.assert_text(&["é first"]);
}

#[test]
fn screens_with_the_same_history_on_two_displays_are_told_apart() {
    let ((left, mut first, mut ours), (right, mut second, mut theirs)) =
        (plain(&ENH0802C), plain(&ENH0802C));
    show(&left, &mut first, &mut ours, "ours");
    show(&right, &mut second, &mut theirs, "theirs");
    first.flush(&mut theirs).unwrap();
    left.assert_text(&["theirs"]);
}

#[test]
fn an_instruction_that_follows_set_up_acts_once() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.print("abcdef").unwrap();
    for instruction in [ShiftDisplay(Left), MoveCursor(Right), CgramAddress(0)] {
        lcd.invalidate();
        lcd.execute(instruction).unwrap();
    }
    lcd.write_codes(&numbered(3).rows()).unwrap();
    lcd.print("g").unwrap();
    lcd.write_codes(&[0]).unwrap();
    assert_eq!((&bench.codes()[0][..], glyphs(&bench)[7]), (&b"bcdef g\0"[..], numbered(3)));
}

#[test]
fn direct_calls_start_at_the_cursor_wherever_the_address_counter_is() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    lcd.print("ab\n").unwrap();
    lcd.execute(MoveCursor(Right)).unwrap();
    lcd.print("X").unwrap();
    bench.assert_text(&["ab", " X"]);
    show(&bench, &mut lcd, &mut screen, "12345678");
    show(&bench, &mut lcd, &mut screen, "x2345678");
    lcd.write_codes(b"#").unwrap();
    lcd.execute(ShiftDisplay(Left)).unwrap();
    bench.assert_text(&["2345678#"]);
}

#[test]
fn write_after_a_flush_leaves_the_screens_glyphs_alone() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    for text in ["à", "á", "â", "ã", "è", "ê", "ë", "café"] {
        show(&bench, &mut lcd, &mut screen, text);
    }
    write!(lcd, " 5€").unwrap();
    bench.assert_text(&["café 5€"]);
}

#[test]
fn codes_after_a_flush_that_ends_with_a_glyph_leave_the_glyphs_alone() {
    for (ending, shown) in [("", "ôèêëàâîïXY"), ("\n\n", "ôèêëàâîï")] {
        let (bench, mut lcd, mut screen) = plain(&LCD_16X2);
        lcd.execute(CgramAddress(0)).unwrap();
        show(&bench, &mut lcd, &mut screen, "éèêëàâîï");
        assert_eq!(show(&bench, &mut lcd, &mut screen, &format!("ôèêëàâîï{ending}")), (9, 0));
        lcd.write_codes(b"XY").unwrap();
        bench.assert_text(&[shown]);
    }
}

#[test]
fn the_end_of_a_full_row_is_where_the_controller_has_it() {
    for row in 0..4 {
        let (bench, mut lcd, _) = plain(&LCD_20X4);
        lcd.set_cursor(0, row).unwrap();
        lcd.print(&"a".repeat(20)).unwrap();
        lcd.execute(MoveCursor(Left)).unwrap();
        lcd.print("#").unwrap();
        assert_eq!(bench.text()[usize::from(row)], "a".repeat(19) + "#");
    }
    let (bench, mut lcd, _) = plain(&Module::<80>::new(40, 2));
    lcd.write_codes(&[[b'a'; 40], [b'b'; 40]].concat()).unwrap();
    assert_eq!(bench.codes(), [[b'a'; 40], [b'b'; 40]]);
}

#[test]
fn text_at_an_address_off_the_glass_reaches_ram() {
    let (bench, mut lcd, _) = plain(&LCD_16X2);
    lcd.execute(ShiftDisplay(Left)).unwrap();
    lcd.print("hello\nworld").unwrap();
    bench.assert_text(&["ello", "world"]);
    lcd.execute(Home).unwrap();
    bench.assert_text(&["hello", " world"]);

    lcd.clear().unwrap();
    lcd.execute(DisplayControl { display: true, cursor: true, blink: false }).unwrap();
    for (address, text) in [(0x10, "next"), (0x50, "page\nnowhere")] {
        lcd.execute(DdramAddress(address)).unwrap();
        text.chars().for_each(|letter| write!(lcd, "{letter}").unwrap());
    }
    (0..16).for_each(|_| lcd.execute(ShiftDisplay(Left)).unwrap());
    bench.assert_text(&["next", "page"]);
}

#[test]
fn a_change_of_lines_while_shifted_does_not_move_a_screen() {
    for shift_first in [true, false] {
        let (bench, mut lcd, mut screen) = plain(&Module::<80>::new(80, 1));
        let mut upsets = [FunctionSet(Width::Eight, Lines::Two5x8), ShiftDisplay(Right)];
        upsets.rotate_left(shift_first.into());
        upsets.into_iter().for_each(|upset| lcd.execute(upset).unwrap());
        show(&bench, &mut lcd, &mut screen, "hi");
        bench.assert_text(&["hi"]);
    }
}
