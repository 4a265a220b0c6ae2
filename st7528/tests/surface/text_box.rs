//! A text box wraps, shortens and continues its text. Most tests read the picture back as letters.

use std::fmt::{self, Write};

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::Bus;
use proptest::prelude::*;
use st7528::module::AMG128128Q;
use st7528::{Align, Font, FontStyle, Framebuffer, Strip, Surface, TextBox};

use crate::call::{aligns, area, label};
use crate::rectangle;
use crate::reference::Reference;
use crate::support::font::{BLOCK, PlainFont, blocks, font, read_block};
use crate::support::{amg, for_all};

/// The rows of a box of so many blocks, without their last spaces, and whether it was cut.
fn shown_in(
    plain: &PlainFont,
    (columns, rows): (u32, u32),
    write: impl FnOnce(TextBox) -> bool,
) -> (Vec<String>, bool) {
    let file = plain.file();
    let font = Font::new(&file).unwrap();
    let area = rectangle(7, 5, columns * BLOCK.width, rows * BLOCK.height);
    let mut frame = Framebuffer::new(&AMG128128Q);
    let cut = write(frame.text_box(&area, FontStyle::new(&font, Gray4::BLACK)));
    let corner = |x, y| area.top_left + Size::new(x, y).component_mul(BLOCK);
    let row = |y| (0..columns).map(|x| read_block(&frame, corner(x, y))).collect::<String>();
    ((0..rows).map(|y| row(y).trim_end().to_owned()).collect(), cut)
}

#[track_caller]
fn check(options: fn(TextBox) -> TextBox, writes: &[&str], rows: &[&str], cut: bool) {
    let shown = shown_in(&blocks(), (8, rows.len() as u32), |text_box| {
        let mut text_box = options(text_box);
        writes.iter().for_each(|text| text_box.print(text));
        text_box.is_cut()
    });
    assert_eq!(shown, (rows.iter().map(ToString::to_string).collect(), cut));
}

#[test]
fn lines_wrap_at_spaces_and_long_words_after_a_hyphen_or_anywhere() {
    let check = |text, rows: &[&str]| check(|it| it.wrapped(), &[text], rows, false);
    check("Out of paper", &["Out of", "paper"]);
    check("12345678   next  ", &["12345678", "next"]);
    check("12345678 \nnext\n", &["12345678", "next"]);
    check("a\n\n  b", &["a", "", "  b"]);
    check("Power-down", &["Power-", "down"]);
    check("go to-do-do", &["go", "to-do-do"]);
    check("-123456789", &["-1234567", "89"]);
    check("up to 60\u{A0}V", &["up to", "60 V"]);
    check("abcde\u{200B}fghij", &["abcde", "fghij"]);
    check("Wi 語語語語語語語", &["Wi ?????", "??"]);
}

#[test]
fn what_does_not_fit_is_cut_at_the_right_and_the_bottom() {
    check(|it| it, &["A long title\nend"], &["A long t", "end"], true);
    check(|it| it.aligned(Align::Right), &["123456789\n42"], &["12345678", "      42"], true);
    check(|it| it.aligned(Align::Bottom), &["a\nb\nc"], &["a", "b"], true);
    check(|it| it, &["12345678  \n \n\n"], &["12345678"], false);
}

#[test]
fn an_ellipsis_ends_a_long_line_and_the_last_line_before_hidden_ones() {
    check(|it| it.with_ellipsis(), &["12345678"], &["12345678"], false);
    check(|it| it.with_ellipsis(), &["123456789\nab"], &["12345...", "ab"], true);
    check(|it| it.with_ellipsis(), &["Auto power-off"], &["Auto..."], true);
    check(|it| it.with_ellipsis(), &["ab\ncd"], &["ab..."], true);
    check(|it| it.with_ellipsis(), &["ab\n"], &["ab"], false);
    check(|it| it.with_ellipsis().aligned(Align::Right), &["ab\ncd"], &["   ab..."], true);
    check(
        |it| it.with_ellipsis().wrapped(),
        &["One two, a third"],
        &["One two,", "a third"],
        false,
    );
    check(
        |it| it.with_ellipsis().wrapped(),
        &["One two, a fourth one"],
        &["One two,", "a fou..."],
        true,
    );

    let mut plain = blocks();
    plain.glyphs.insert('…', plain.glyph('~').clone());
    let (rows, _) =
        shown_in(&plain, (8, 1), |text_box| write!(text_box.with_ellipsis(), "123456789").is_ok());
    assert_eq!(rows, ["1234567~"]);
}

#[test]
fn a_further_write_goes_on_where_the_last_ended() {
    check(|it| it, &["a ", "", "b", "\n", "c\n", "\n", "d"], &["a b", "c", "", "d"], false);
    check(|it| it.wrapped(), &["Out ", "of ", "paper"], &["Out of", "paper"], false);
    check(
        |it| it.aligned(Align::Right),
        &["a", "b", "\n", "c"],
        &["       a", "       b", "       c"],
        false,
    );
    check(|it| it.with_ellipsis(), &["one\n", "two\n"], &["one..."], true);
    check(|it| it.with_ellipsis(), &["ab", "cdefghi", "j\nk"], &["abcde...", "k"], true);
}

#[test]
fn a_further_write_that_finds_no_room_is_marked_over_the_end_of_the_line() {
    let file = blocks().file();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK).with_background(Gray4::WHITE);
    let after = |align, writes: &[&str]| {
        let mut frame = Framebuffer::new(&AMG128128Q);
        let mut it = frame.text_box(&rectangle(9, 9, 30, 4), style).aligned(align).with_ellipsis();
        writes.iter().for_each(|text| it.print(text));
        Reference::of(&frame)
    };
    assert!(after(Align::Left, &["123456", "7"]) == after(Align::Left, &["123..."]));
    assert!(after(Align::Right, &["1234", "V"]) == after(Align::Right, &["1..."]));
}

#[test]
fn a_font_without_a_period_ends_a_cut_in_one_stand_in() {
    let mut plain = blocks();
    plain.glyphs.remove(&'.');
    let (rows, _) = shown_in(&plain, (4, 1), |it| write!(it.with_ellipsis(), "12345").is_ok());
    assert_eq!(rows, ["123?"]);
}

#[test]
fn a_background_erases_the_whole_box_even_for_no_text() {
    let file = blocks().file();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK).with_background(Gray4::new(12));
    let after = |texts: &[&str]| {
        let mut frame = Framebuffer::new(&AMG128128Q);
        texts.iter().for_each(|text| frame.text_box(&rectangle(9, 9, 40, 12), style).print(text));
        Reference::of(&frame)
    };
    assert!(after(&["100", "99"]) == after(&["99"]));
    assert!(after(&["100", ""]) == after(&[""]));
}

#[test]
fn an_argument_that_fails_fails_the_write() {
    struct Failing;
    impl fmt::Display for Failing {
        fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
            Err(fmt::Error)
        }
    }
    let shown = shown_in(&blocks(), (8, 1), |mut it| write!(it, "{}{Failing}", 1).is_err());
    assert_eq!(shown, (vec!["1".to_owned()], true));
}

/// Writes its text a character at a time.
struct Pieces<'a>(&'a str);

impl fmt::Display for Pieces<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.0.chars().try_for_each(|character| f.write_char(character))
    }
}

#[test]
fn any_box_keeps_to_its_area_and_is_the_same_in_pieces_and_in_strips() {
    let text = label(Just(Point::zero()), "aabbc  -é語\u{200B}\n");
    let inputs = (font(), area(), text, aligns(), any::<[bool; 2]>());
    for_all(60, inputs, |(plain, area, label, [across, down], [wraps, shortens])| {
        let file = plain.file();
        let font = Font::new(&file).unwrap();
        let style = label.text(&font).character_style;
        let write = |screen: &mut st7528::View, text: fmt::Arguments| {
            let mut it = screen.text_box(&area, style).aligned(across).aligned(down);
            it = if wraps { it.wrapped() } else { it };
            it = if shortens { it.with_ellipsis() } else { it };
            it.write_fmt(text).unwrap();
            it.is_cut()
        };
        let (bench, mut display, mut frame) = amg(Bus::Spi);
        let cut = write(&mut frame.shifted(Point::zero()), format_args!("{}", label.text));
        display.flush(&mut frame).unwrap();
        let whole = bench.levels();
        let in_pieces = |strip: &mut Strip| {
            let text = Pieces(&label.text);
            assert_eq!(write(&mut strip.shifted(Point::zero()), format_args!("{text}")), cut);
            Ok(())
        };
        display.draw_strips(&mut Strip::new(&AMG128128Q), in_pieces).unwrap();
        assert!(bench.levels() == whole);

        frame.within(&area).clear(Gray4::WHITE).unwrap();
        assert!(Reference::of(&frame).0.as_slice().concat().iter().all(|luma| *luma == 15));
    });
}

#[test]
fn a_box_of_the_measured_size_is_the_smallest_that_is_not_cut() {
    let mut plain = blocks();
    // A hook to the left, and an overhang to the right.
    plain.glyphs.get_mut(&'J').unwrap().left = -2;
    plain.glyphs.get_mut(&'f').unwrap().left = 3;
    let file = plain.file();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK);
    let draw = |size: Size, text: &str| {
        let mut frame = Framebuffer::new(&AMG128128Q);
        let mut it = frame.text_box(&Rectangle::new(Point::new(9, 9), size), style).wrapped();
        it.print(text);
        let cut = it.is_cut();
        let ink = frame.bounding_box().points().filter(|at| frame.pixel(*at) != Some(Gray4::WHITE));
        (cut, ink.count())
    };
    for (text, width, lines) in [("July", 22, 1), ("of\nJ", 12, 2)] {
        let size = Size::new(width, lines * BLOCK.height);
        assert_eq!(Size::new(style.width(text), style.height(text, width)), size);
        assert_eq!(draw(size, text), draw(Size::new(100, 100), text));
        assert!(!draw(size, text).0);
        assert!(draw(size - Size::new(1, 0), text).0);
        assert!(draw(size - Size::new(0, 2), text).0);
    }
    assert_eq!((style.width(""), style.height("", 50)), (0, 0));
    assert_eq!(style.height("abc", 0), 3 * BLOCK.height);
}
