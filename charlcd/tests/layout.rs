//! Text boxes, logs and marquees keep to their regions.

mod support;

use std::fmt::Write;

use charlcd::module::{ENH0802C, LCD_20X4, Module};
use charlcd::{Align, Pen, Region, Screen, TextBox, widgets};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use support::plain;

/// What `act` leaves in a region of a 20x4 full of `#`. All else must stay, the cursor included.
fn inside(columns: u8, rows: u8, act: impl FnOnce(&mut Screen<80>, Region)) -> Vec<String> {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    screen.print(&"#".repeat(80));
    screen.set_cursor(1, 2).unwrap();
    act(&mut screen, Region::new(2, 1, columns, rows));
    assert_eq!(screen.cursor(), Some((1, 2)));
    lcd.flush(&mut screen).unwrap();

    let mut glass: Vec<Vec<char>> = bench.text().iter().map(|row| row.chars().collect()).collect();
    let rows = glass.iter_mut().skip(1).take(rows.into());
    let inside = rows.map(|row| row.drain(2..20.min(2 + usize::from(columns))).collect()).collect();
    assert!(glass.iter().flatten().all(|cell| *cell == '#'), "{:?}", bench.text());
    inside
}

type Style = for<'a> fn(TextBox<'a, 80>) -> TextBox<'a, 80>;

/// The rows of a box, and whether it was cut. Writing a character at a time gives the same.
fn boxed(columns: u8, rows: u8, style: Style, text: &str) -> (Vec<String>, bool) {
    let lay_out = |pieces: &[String]| {
        let mut cut = false;
        let rows = inside(columns, rows, |screen, region| {
            let mut text_box = style(screen.text_box(region));
            pieces.iter().for_each(|piece| write!(text_box, "{piece}").unwrap());
            cut = text_box.is_cut();
        });
        (rows, cut)
    };
    let whole = lay_out(&[text.into()]);
    assert_eq!(lay_out(&text.chars().map(String::from).collect::<Vec<_>>()), whole);
    whole
}

#[track_caller]
fn assert_box(style: Style, text: &str, rows: &[&str], cut: bool) {
    let (shown, was_cut) = boxed(rows[0].chars().count() as u8, rows.len() as u8, style, text);
    assert_eq!((shown, was_cut), (rows.iter().map(|row| row.to_string()).collect(), cut));
}

#[test]
fn a_long_row_is_cut_and_the_next_is_kept() {
    let clipped: Style = |text| text;
    assert_box(clipped, "A long song title here\nArtist", &["A long s", "Artist  "], true);
    assert_box(clipped, "12345678  \r\n\n", &["12345678", "        "], false);
    assert_box(clipped, "a\nb\nc", &["a  ", "b  "], true);
    assert_box(clipped, "abガc", &["ab "], true);
    assert_box(clipped, "abe\u{301}", &["abé"], false);
}

#[test]
fn each_row_is_aligned() {
    assert_box(|text| text.aligned(Align::Right), "21.5µs\né", &["  21.5μs", "       é"], false);
    assert_box(|text| text.aligned(Align::Center), "Menu\nodd", &["  Menu  ", "  odd   "], false);
    assert_box(|text| text.aligned(Align::Right), "too long", &["too l"], true);
}

#[test]
fn words_wrap_whole_unless_longer_than_a_row() {
    let wrapped: Style = |text| text.wrapped();
    assert_box(wrapped, "Out of paper now", &["Out of  ", "paper   ", "now     "], false);
    assert_box(wrapped, "12345678   next\nrow", &["12345678", "next    ", "row     "], false);
    assert_box(wrapped, "a tremendously", &["a       ", "tremendo", "usly    "], false);
    assert_box(wrapped, "is 21\u{A0}km", &["is    ", "21 km "], false);
    assert_box(wrapped, "hello\u{2003}world", &["hello   ", "world   "], false);
    assert_box(wrapped, " 21.5℃ ok", &["     ", "21.5 ", "ﾟC ok"], false);
    assert_box(wrapped, "one two three", &["one  ", "two t"], true);
    assert_box(wrapped, "abカ\u{3099}", &["ab ", "ｶﾞ "], false);
    assert_box(wrapped, "a bカ\u{3099}", &["a   ", "bｶﾞ "], false);
    assert_box(
        |text| text.wrapped().aligned(Align::Right),
        "Out of paper",
        &["  Out of", "   paper"],
        false,
    );
}

#[test]
fn a_word_that_no_row_holds_breaks_after_its_hyphen() {
    let wrapped: Style = |text| text.wrapped();
    assert_box(wrapped, "Power-down", &["Power-  ", "down    "], false);
    assert_box(wrapped, "Go Power-down", &["Go      ", "Power-  ", "down    "], false);
    assert_box(wrapped, "up-to-date-ness", &["up-to-  ", "date-   ", "ness    "], false);
    assert_box(wrapped, "Use re-run", &["Use     ", "re-run  "], false);
    assert_box(wrapped, "a-b 123456789", &["a-b     ", "12345678", "9       "], false);
    // Neither a minus sign nor a hyphen that is meant to hold.
    assert_box(wrapped, "-123456789", &["-1234567", "89      "], false);
    assert_box(wrapped, "x=-1234567", &["x=-12345", "67      "], false);
    assert_box(wrapped, "Power\u{2011}down", &["Power-do", "wn      "], false);
}

#[test]
fn an_ellipsis_marks_each_cut_and_nothing_else() {
    let number: Style = |text| text.aligned(Align::Right).with_ellipsis();
    assert_box(number, "1000", &["10…"], true);
    assert_box(number, &format!("{:5}", 42), &["   …"], true);
    assert_box(number, "100  \n", &["100"], false);
    assert_box(number, "12", &["…"], true);
    assert_box(number, "12345\n6\n7\n8", &["123…", "  6…"], true);
    assert_box(number, "123\n4", &["12…"], true);
    assert_box(number, "abガ", &["ab…"], true);
    assert_box(number, "aガb", &["a… "], true);
    assert_box(|text| text.wrapped().with_ellipsis(), "Out of paper", &["Out ", "of …"], true);
}

#[test]
fn an_ellipsis_that_has_no_glyph_is_no_decimal_point() {
    let (bench, mut lcd, mut crowded) = plain(&LCD_20X4);
    (0..8).for_each(|number| crowded.pin(support::numbered(number)).unwrap());
    for screen in [&mut crowded, &mut Screen::with_alphabets(&LCD_20X4, &[])] {
        screen.text_box(Region::new(0, 0, 3, 1)).with_ellipsis().print("1000");
        lcd.flush(screen).unwrap();
        bench.assert_text(&["10>"]);
    }
}

#[test]
fn an_ellipsis_takes_no_slot_from_a_digit() {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    screen.text_box(Region::new(0, 0, 3, 1)).with_ellipsis().print("1000");
    widgets::big_digits(&mut screen, 0, 2, "0123456789");
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 0);
    assert_eq!(bench.text()[0].trim_end(), "10>");
}

#[test]
fn a_box_tells_where_its_text_ended() {
    let mut screen = Screen::new(&LCD_20X4);
    let cases: [(Style, &str, (u8, u8)); 5] = [
        (|text| text, "21℃", (6, 1)),
        (|text| text.aligned(Align::Right), "42", (10, 1)),
        (|text| text.aligned(Align::Center), "a\n42", (7, 2)),
        (|text| text.wrapped(), "Set to 250", (5, 2)),
        (|text| text, "a\nbc\ndropped", (4, 2)),
    ];
    for (style, text, end) in cases {
        let mut text_box = style(screen.text_box(Region::new(2, 1, 8, 2)));
        text_box.print(text);
        assert_eq!(text_box.end(), end, "{text}");
    }
}

#[test]
fn a_marquee_comes_round_after_the_width_of_its_text_and_three_steps() {
    let text = "ガス 21℃ cafe\u{301}\u{200D}";
    let width = Screen::new(&LCD_20X4).width(text);
    assert_eq!(width, 13);
    let at = |step| inside(5, 1, |screen, region| widgets::marquee_in(screen, region, text, step));
    assert_eq!(at(width + 3), at(0));
}

fn runner() -> TestRunner {
    let (rng_seed, cases) = (RngSeed::Fixed(13), support::effort::cases(200));
    TestRunner::new(Config { cases, rng_seed, failure_persistence: None, ..Config::default() })
}

const ANY_TEXT: &str = "(a|b|c|-|ガ|カ\u{3099}|e\u{301}|\u{A0}| | |\n){0,30}";
const STYLES: [Style; 3] =
    [|text| text, |text| text.wrapped(), |text| text.wrapped().aligned(Align::Right)];

#[test]
fn paging_shows_each_word_once() {
    let page = |first_row| {
        let mut more = false;
        let rows = inside(8, 2, |screen, region| {
            let mut page = screen.text_box(region).wrapped();
            page.print_from(first_row, "Open the lid and clear the paper jam");
            more = page.is_cut();
        });
        (rows.join("|"), more)
    };
    assert_eq!(page(0), ("Open the|lid and ".into(), true));
    assert_eq!(page(2), ("clear   |the     ".into(), true));
    assert_eq!(page(4), ("paper   |jam     ".into(), false));
    assert_eq!(page(6), ("        |        ".into(), false));
    assert_eq!(page(usize::MAX), page(6));
}

#[test]
fn a_later_row_of_any_text_is_as_in_a_taller_box() {
    let check = |(columns, style, text): (u8, usize, String)| {
        let from = |first_row, rows| {
            inside(columns, rows, |screen, region| {
                STYLES[style](screen.text_box(region)).print_from(first_row, &text)
            })
        };
        let tall = from(0, 3);
        prop_assert_eq!(&tall[..2], &boxed(columns, 3, STYLES[style], &text).0[..2]);
        prop_assert_eq!(&from(1, 1), &tall[1..2]);
        prop_assert_eq!(&from(2, 2)[0], &tall[2]);
        Ok(())
    };
    runner().run(&(1..9u8, 0..STYLES.len(), ANY_TEXT), check).unwrap();
}

#[test]
fn a_continued_log_is_the_same_for_a_character_a_call() {
    let check = |(columns, rows, style, text): (u8, u8, usize, String)| {
        let log = |pieces: Vec<String>| {
            inside(columns, rows, |screen, region| {
                let mut pen = Pen::new();
                screen.text_box(region);
                for piece in pieces {
                    STYLES[style](screen.log(region).continued(&mut pen)).print(&piece);
                }
            })
        };
        prop_assert_eq!(log(text.chars().map(String::from).collect()), log(vec![text]));
        Ok(())
    };
    runner().run(&(1..9u8, 1..4u8, 0..STYLES.len(), ANY_TEXT), check).unwrap();
}

#[test]
fn two_logs_go_on_across_flushes_and_start_anew_after_other_text() {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    let (left, right) = (Region::new(0, 0, 10, 3), Region::new(10, 0, 10, 3));
    let (mut sent, mut received) = (Pen::new(), Pen::new());
    for (a, b) in "AT+GMR\nAT".chars().zip("v1.7 OK\nO".chars()) {
        write!(screen.log(left).continued(&mut sent), "{a}").unwrap();
        write!(screen.log(right).continued(&mut received), "{b}").unwrap();
        lcd.flush(&mut screen).unwrap();
    }
    bench.assert_text(&["AT+GMR    v1.7 OK", "AT        O"]);

    screen.log(left).print("timeout");
    screen.log(left).continued(&mut sent).print("Z");
    screen.text_box(right);
    screen.log(right).continued(&mut received).print("K");
    lcd.flush(&mut screen).unwrap();
    bench.assert_text(&["AT        K", "timeout", "Z"]);
}

#[test]
fn a_log_fills_from_the_top_and_then_scrolls() {
    let log = |rows, entries: &[&str]| {
        inside(6, rows, |screen, region| {
            screen.text_box(region);
            for entry in entries {
                let mut log = screen.log(region).wrapped();
                writeln!(log, "{entry}").unwrap();
                assert!(!log.is_cut());
            }
        })
    };
    assert_eq!(log(3, &["one", "twö"]), ["one   ", "twö   ", "      "]);
    assert_eq!(log(3, &["one", "twé", "three\n\nfive"]), ["three ", "      ", "five  "]);
    assert_eq!(log(2, &["one", "twé", "ab cd efg"]), ["ab cd ", "efg   "]);
    assert_eq!(log(2, &["one", "abc defg"]), ["abc   ", "defg  "]);
    assert_eq!(log(1, &["one", "two"]), ["two   "]);
    assert_eq!(log(3, &["one", "", "two"]), ["one   ", "      ", "two   "]);
    assert_eq!(log(3, &["", " ", "two"]), ["      ", "      ", "two   "]);
    assert_eq!(log(3, &["a", "b", "c", "", "d"]), ["c     ", "      ", "d     "]);
}

#[test]
fn a_marquee_runs_within_its_region() {
    let ring: Vec<_> = "Café au lait   ".chars().collect();
    for step in 0..2 * ring.len() {
        let rows = inside(5, 1, |screen, region| {
            widgets::marquee_in(screen, region, "Cafe\u{301} au lait", step);
        });
        assert_eq!(rows, [ring.iter().cycle().skip(step).take(5).collect::<String>()]);
    }
    let still = inside(5, 2, |screen, region| widgets::marquee_in(screen, region, "fits", 3));
    assert_eq!(still, ["fits ", "     "]);
}

/// Wrapping loses no letter without saying so, and nothing leaves the region.
#[test]
fn any_text_in_any_region_is_whole_or_reported_cut() {
    let styles: [Style; 3] =
        [|text| text, |text| text.wrapped(), |text| text.wrapped().aligned(Align::Center)];
    let columns = prop_oneof![Just(0), 2..9u8, Just(255)];
    let cases = (columns, 0..5u8, 0..styles.len(), "(a|b|ｶﾞ| | |\n){0,24}");
    let check = |(columns, rows, style, text): (u8, u8, usize, String)| {
        let (shown, cut) = boxed(columns, rows, styles[style], &text);
        let letters = |text: &str| text.replace([' ', '\n'], "");
        prop_assert_eq!(letters(&shown.concat()) != letters(&text), cut, "{:?}", shown);
        inside(columns, rows, |screen, region| styles[style](screen.log(region)).print(&text));
        Ok(())
    };
    runner().run(&cases, check).unwrap();
}

#[test]
fn extreme_regions_and_screens_are_harmless() {
    let text = "a\n".repeat(300) + &"ガ ".repeat(300);
    for module in [ENH0802C, Module::new(255, 255), Module::new(0, 0), Module::new(1, 1)] {
        let (mut screen, mut pen) = (Screen::new(&module), Pen::new());
        for region in
            [Region::new(255, 255, 255, 255), Region::new(0, 0, 255, 3), Region::new(0, 0, 2, 255)]
        {
            let mut text_box = screen.text_box(region).wrapped().aligned(Align::Right);
            text_box.print(&text);
            assert!(text_box.is_cut());
            screen.text_box(region).wrapped().with_ellipsis().print_from(290, &text);
            screen.log(region).wrapped().aligned(Align::Center).continued(&mut pen).print(&text);
            widgets::marquee_in(&mut screen, region, &text, usize::MAX);
        }
    }
}
