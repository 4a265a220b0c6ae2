//! The canvas and the widgets.

mod support;

use std::collections::{HashMap, HashSet};
use std::iter;

use charlcd::module::{ENH0802C, LCD_16X2};
use charlcd::{Glyph, Region, Rom, widgets};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use support::{glyphs, numbered, plain};

fn paint(screen: &mut charlcd::Screen<80>, cell: u8, glyph: Glyph) {
    let dots = glyph
        .rows()
        .into_iter()
        .flat_map(|row| (0..5).rev().map(move |x| BinaryColor::from(row >> x & 1 == 1)));
    let mut canvas = screen.canvas_in(Region::new(cell % 8, cell / 8, 1, 1));
    canvas.fill_contiguous(&canvas.bounding_box(), dots).unwrap();
}

#[test]
fn a_cell_that_is_blank_in_rom_or_repeated_takes_no_slot() {
    for rom in [Rom::A00, Rom::A00_1985, Rom::RW1063_0A, Rom::A02] {
        let (bench, mut lcd, mut screen) = plain(&ENH0802C.with_rom(rom));
        (0..15).for_each(|cell| paint(&mut screen, cell, numbered(cell % 8)));
        for glyph in (0x10..=0xFF).map(|code| rom.glyph(code).unwrap()) {
            paint(&mut screen, 15, glyph);
            assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
            assert_eq!(glyphs(&bench)[14..], [numbered(6), glyph]);
        }
    }
}

#[test]
fn past_eight_a_cell_takes_the_nearest_glyph() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    (0..8).for_each(|cell| paint(&mut screen, cell, numbered(cell)));
    paint(&mut screen, 8, numbered(32 + 5));
    screen.set_cursor(1, 1).unwrap();
    screen.put('H');
    Pixel(Point::new(7, 15), BinaryColor::On).draw(&mut screen.canvas()).unwrap();
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 2);
    assert_eq!((glyphs(&bench)[8], bench.codes()[1][1]), (numbered(5), b'H'));

    // Standing in for a cell does not keep a glyph in its slot.
    paint(&mut screen, 5, Glyph::default());
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 1);
    assert_eq!(glyphs(&bench)[8], numbered(32 + 5));
}

#[test]
fn with_gaps_a_circle_keeps_its_shape_across_cells() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    assert_eq!(screen.canvas().size(), Size::new(40, 16));
    assert_eq!(screen.canvas().with_gaps().size(), Size::new(47, 17));
    let mut canvas = screen.canvas_in(Region::new(1, 0, 2, 2)).with_gaps();
    Circle::with_center(Point::new(5, 8), 7)
        .into_styled(PrimitiveStyle::with_stroke(BinaryColor::On, 1))
        .draw(&mut canvas)
        .unwrap();
    lcd.flush(&mut screen).unwrap();
    bench.assert_art(
        6,
        4,
        &[
            "........", "...##...", "..#..#..", ".#....#.", ".#....#.", "..#..#..", "...##...",
            "........",
        ],
    );
}

#[test]
fn bars_grow_a_dot_at_a_time() {
    for rom in [Rom::A00, Rom::A02] {
        let (bench, mut lcd, mut screen) = plain(&ENH0802C.with_rom(rom));
        for value in (0..=40).chain([u16::MAX, 3]) {
            widgets::horizontal_bar(&mut screen, Region::new(0, 1, 7, 1), value, 35);
            widgets::vertical_bar(&mut screen, Region::new(7, 0, 1, 2), value, 16);
            assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
            let (art, value) = (bench.art(), usize::from(value));
            assert_eq!(art[8][..35], format!("{:.<35}", "#".repeat(value.min(35))));
            assert!((0..16).all(|y| art[15 - y].ends_with(if y < value {
                "#####"
            } else {
                "....."
            })));
        }
    }
}

#[test]
fn a_sparkline_ends_at_the_right_edge() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    screen.print("text");
    widgets::sparkline(&mut screen, Region::new(0, 0, 2, 1), &[0, 1, 2, 7, 99, 3], 7);
    lcd.flush(&mut screen).unwrap();
    bench.assert_art(0, 3, &[".......##.", ".......###", "......####", ".....#####", "....######"]);
    assert_eq!((screen.cursor(), &bench.codes()[0][2..4]), (Some((4, 0)), &b"xt"[..]));
}

#[test]
fn all_ten_big_digits_fit_at_once_and_differ() {
    let (bench, mut lcd, mut screen) = plain(&LCD_16X2);
    widgets::big_digits(&mut screen, 0, 0, "0123456789");
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
    let cells = glyphs(&bench);
    assert_eq!(
        (0..10).map(|digit| (cells[digit], cells[16 + digit])).collect::<HashSet<_>>().len(),
        10
    );
    bench.assert_art(10, 5, &["...##", "#####", "#####", "##..."]);
    // Glass without an eighth row still tells them apart.
    let seven_rows = |cell: usize| cells[cell].rows()[..7].to_vec();
    let digits = (0..10).map(|digit| (seven_rows(digit), seven_rows(16 + digit)));
    assert_eq!(digits.collect::<HashSet<_>>().len(), 10);
}

#[test]
fn a_big_digit_never_loses_its_slot_to_a_sign() {
    let (bench, mut lcd, mut screen) = plain(&LCD_16X2);
    let mut show = |pieces: &[&str]| {
        screen.clear();
        let mut column = 0;
        for piece in pieces {
            widgets::big_digits(&mut screen, column, 0, piece);
            column += piece.len() as u8;
        }
        assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0, "{pieces:?}");
        let cells = glyphs(&bench);
        (0..usize::from(column)).map(|at| [cells[at], cells[16 + at]]).collect::<Vec<_>>()
    };
    let alone: HashMap<_, _> =
        "0123456789-.,:".chars().map(|sign| (sign, show(&[&sign.to_string()])[0])).collect();
    let times = (0..86_400)
        .step_by(997)
        .map(|second| format!("{:02}:{:02}:{:02}", second / 3600, second / 60 % 60, second % 60));
    let readings = ["25.78", "-10.29", "00:59:12", "1.1", "-0,123456789:", "25.78", "2.5"];
    for text in readings.map(String::from).into_iter().chain(times) {
        let (left, right) = text.split_at(3);
        for (character, shown) in text.chars().zip(show(&[left, right])) {
            let small = Rom::A00.glyph(character as u8).unwrap();
            let sign =
                alone[&character].map(|big| if big == Glyph::default() { big } else { small });
            let is_small_sign = !character.is_ascii_digit() && shown == sign;
            assert!(shown == alone[&character] || is_small_sign, "{character} of {text}");
        }
    }
    assert_eq!(show(&["1.1"])[1], alone[&'.'], "with slots to spare, a sign is big again");
}

#[test]
fn big_digits_drop_no_character() {
    let (bench, mut lcd, mut screen) = plain(&LCD_16X2);
    widgets::big_digits(&mut screen, 0, 0, "1,5 °C+−中");
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 1);
    bench.assert_text(&["\u{FFFD} \u{FFFD} °  \u{FFFD}", "\u{FFFD}\u{FFFD}\u{FFFD}  C+ ?"]);
    bench.assert_art(5, 13, &[".##..", ".##..", "##..."]);
}

#[test]
fn a_marquee_shifts_the_display_where_it_can() {
    const TEXT: &str = "The quick brown fox, cafe\u{301}";
    let ring: Vec<_> = "The quick brown fox, café   ".chars().collect();
    for other_row in ["", "a label that stays"] {
        let (bench, mut lcd, mut screen) = plain(&LCD_16X2);
        screen.set_cursor(0, 1).unwrap();
        screen.print(other_row);
        for step in 0..100 {
            let before = bench.bytes();
            widgets::marquee(&mut screen, 0, TEXT, step);
            lcd.flush(&mut screen).unwrap();
            let window: String = ring.iter().cycle().skip(step).take(16).collect();
            bench.assert_text(&[&window, &other_row[..other_row.len().min(16)]]);
            if other_row.is_empty() && step > ring.len() {
                assert!(bench.bytes() - before <= 3, "step {step}");
            }
        }
        widgets::marquee(&mut screen, 0, "fits", 7);
        lcd.flush(&mut screen).unwrap();
        assert_eq!(bench.text()[0].trim_end(), "fits");
        bench.assert_no_findings();
    }
}

#[test]
fn extreme_areas_and_regions_are_clipped() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    let extents = [i32::MIN, -1, 0, 65_536, i32::MAX]
        .map(|start| [0, 1, (1 << 31) + 2, u32::MAX].map(|length| (start, length)))
        .concat();
    for (across, down) in
        extents.iter().flat_map(|across| extents.iter().map(|down| (*across, *down)))
    {
        let area = Rectangle::new(Point::new(across.0, down.0), Size::new(across.1, down.1));
        let covers =
            |(start, length): (i32, u32)| start <= 1 && i64::from(start) + i64::from(length) > 1;
        for contiguous in [false, true] {
            screen.clear();
            let mut canvas = screen.canvas();
            if contiguous {
                canvas.fill_contiguous(&area, iter::repeat(BinaryColor::On))
            } else {
                canvas.fill_solid(&area, BinaryColor::On)
            }
            .unwrap();
            canvas.fill_contiguous(&area, []).unwrap();
            canvas.draw_iter([Pixel(area.top_left, BinaryColor::Off)]).unwrap();
            lcd.flush(&mut screen).unwrap();
            assert_eq!(&bench.art()[1][1..2] == "#", covers(across) && covers(down), "{area:?}");
        }
    }
    screen.clear();
    for region in [
        Region::new(255, 255, 255, 255),
        Region::new(0, 0, 0, 0),
        Region::new(8, 0, 1, 1),
        Region::new(0, 2, 255, 255),
    ] {
        widgets::horizontal_bar(&mut screen, region, u16::MAX, u16::MAX);
        widgets::vertical_bar(&mut screen, region, 1, 0);
        widgets::sparkline(&mut screen, region, &[u16::MAX; 2000], u16::MAX);
    }
    widgets::big_digits(&mut screen, 255, 255, &"8".repeat(1000));
    widgets::marquee(&mut screen, 255, "off the screen", 0);
    lcd.flush(&mut screen).unwrap();
    bench.assert_text(&[]);
}

#[test]
fn a_marquee_counts_a_voiced_katakana_as_two_cells() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    for (step, row) in [(0, "ｶﾞｷﾞｸﾞｹﾞ"), (1, "ﾞｷﾞｸﾞｹﾞｺ"), (2, "ｷﾞｸﾞｹﾞｺﾞ"), (12, " ｶﾞｷﾞｸﾞｹ")]
    {
        widgets::marquee(&mut screen, 0, "ガギグゲゴ", step);
        lcd.flush(&mut screen).unwrap();
        assert_eq!(bench.text(), [row, "        "]);
    }
}
