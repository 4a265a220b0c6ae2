//! Text boxes, logs and marquees keep to their regions.

mod support;

use std::fmt::Write;

use charlcd::module::{ENH0802C, LCD_20X4, Module};
use charlcd::{Align, Region, Screen, TextBox, widgets};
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
    let rng_seed = RngSeed::Fixed(13);
    let config = Config { cases: 200, rng_seed, failure_persistence: None, ..Config::default() };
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
    TestRunner::new(config).run(&cases, check).unwrap();
}

#[test]
fn extreme_regions_and_screens_are_harmless() {
    let text = "a\n".repeat(300) + &"ガ ".repeat(300);
    for module in [ENH0802C, Module::new(255, 255), Module::new(0, 0), Module::new(1, 1)] {
        let mut screen = Screen::new(&module);
        for region in
            [Region::new(255, 255, 255, 255), Region::new(0, 0, 255, 3), Region::new(0, 0, 2, 255)]
        {
            let mut text_box = screen.text_box(region).wrapped().aligned(Align::Right);
            text_box.print(&text);
            assert!(text_box.is_cut());
            screen.log(region).wrapped().aligned(Align::Center).print(&text);
            widgets::marquee_in(&mut screen, region, &text, usize::MAX);
        }
    }
}
