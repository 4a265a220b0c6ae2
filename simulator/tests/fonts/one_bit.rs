//! Outlines whose strokes are thinner than a dot.

use std::collections::HashSet;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;

use crate::sfnt::{Bar, Sfnt};
use crate::support::{art, read, written};

/// At 10 pixels, so a dot is 100 units. The last row stands on the baseline.
fn one_bit(bars: &[Bar]) -> Vec<String> {
    let typeface = read(Sfnt::new(&[('a', 500, bars)]).ttf()).size(10).one_bit(true);
    art(&typeface, "a", 4, 8).split_off(4)
}

#[test]
fn a_stem_between_two_centres_gets_the_nearer_dots() {
    for (left, row) in [(60, "f000"), (105, "0f00"), (135, "0f00"), (170, "0f00"), (205, "00f0")] {
        assert_eq!(one_bit(&[[left, 0, left + 10, 300]]), ["0000", row, row, row], "at {left}");
    }
}

#[test]
fn a_thin_bar_and_a_speck_are_kept() {
    assert_eq!(
        one_bit(&[[0, 105, 300, 125], [310, 310, 335, 335]]),
        ["000f", "0000", "fff0", "0000"]
    );
}

#[test]
fn a_stroke_that_covers_centres_gains_nothing() {
    assert_eq!(one_bit(&[[60, 0, 240, 240]]), ["0000", "0000", "0f00", "0f00"]);
}

#[test]
fn the_letters_of_a_hairline_font_stay_in_one_piece() {
    for size in [9, 12, 16] {
        let typeface = read(dejavu::sans::extra_light()).size(size).one_bit(true);
        for letter in ('0'..='9').chain('A'..='Z').chain('a'..='z').filter(|c| !"ij".contains(*c)) {
            let text = letter.to_string();
            let frame =
                written(&typeface.clone().chars(&text), &text, Point::new(4, 0), Baseline::Top);
            let area = Rectangle::new(Point::zero(), Size::new_equal(24));
            let mut ink: HashSet<_> =
                area.points().filter(|dot| frame.pixel(*dot) == Some(Gray4::BLACK)).collect();
            let mut reached = vec![*ink.iter().next().unwrap()];
            while let Some(dot) = reached.pop() {
                let around = Rectangle::with_center(dot, Size::new_equal(3));
                reached.extend(around.points().filter(|next| ink.remove(next)));
            }
            assert!(ink.is_empty(), "{letter} at {size}");
        }
    }
}
