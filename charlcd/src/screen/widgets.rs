//! Bars, a sparkline, big digits, a marquee and icons. They share the slots with text.
//!
//! Each overwrites its cells, is clipped to the screen and leaves the cursor alone.
//!
//! ```
//! use charlcd::{Region, Screen, module::ENH0802C, widgets};
//! # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
//! # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
//!
//! let mut screen = Screen::new(&ENH0802C);
//! screen.put_glyph(widgets::icon::BATTERY_HALF);
//! screen.print(" 55%");
//! widgets::horizontal_bar(&mut screen, Region::new(0, 1, 8, 1), 55, 100);
//! assert_eq!(lcd.flush(&mut screen)?.degraded, 0);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::buffer::Screen;
use crate::geometry::{Position, Region};
use crate::text::font::{Shape, Spelling};
use crate::text::glyph::Glyph;
use crate::text::typesetter::set_in_one_line;

/// Glyphs for [`Screen::put_glyph`].
pub mod icon {
    use crate::text::glyph::Glyph;

    /// An arrow that points up.
    pub const ARROW_UP: Glyph = Glyph::from_art("..#.. .###. #.#.# ..#.. ..#.. ..#.. ..#..");
    /// An arrow that points down.
    pub const ARROW_DOWN: Glyph = Glyph::from_art("..#.. ..#.. ..#.. ..#.. #.#.# .###. ..#..");
    /// An empty battery.
    pub const BATTERY_EMPTY: Glyph = Glyph::from_art(".###. ##.## #...# #...# #...# #...# #####");
    /// A half-full battery.
    pub const BATTERY_HALF: Glyph = Glyph::from_art(".###. ##.## #...# #...# ##### ##### #####");
    /// A full battery.
    pub const BATTERY_FULL: Glyph = Glyph::from_art(".###. ##### ##### ##### ##### ##### #####");
    /// A bell.
    pub const BELL: Glyph = Glyph::from_art("..#.. .###. .###. .###. ##### ..... ..#..");
    /// A check mark.
    pub const CHECK: Glyph = Glyph::from_art("..... ....# ...## #.##. ###.. .#... .....");
    /// A heart.
    pub const HEART: Glyph = Glyph::from_art("..... .#.#. ##### ##### .###. ..#.. .....");
    /// A padlock.
    pub const LOCK: Glyph = Glyph::from_art(".###. #...# #...# ##### ##.## ##.## #####");
    /// A thermometer.
    pub const THERMOMETER: Glyph = Glyph::from_art("..#.. .#.#. .#.#. .###. ##### ##### .###.");
}

/// `value / max` of `dots`, rounded, and full from `max` on.
fn scale(value: u16, max: u16, dots: u32) -> u32 {
    let max = u32::from(max);
    (u32::from(value).min(max) * dots + max / 2).checked_div(max).unwrap_or(0)
}

/// Lights `width` x `height` dots in a region's bottom left corner, and blanks the rest.
fn bar<const CELLS: usize>(screen: &mut Screen<CELLS>, region: Region, width: u32, height: u32) {
    const FULL: Glyph = Glyph::new([0x1F; 8]);

    let block = screen.font.rom.code('█');
    for at in region.clipped_to(screen.geometry.size).size.positions() {
        let rows_below = region.size.rows - 1 - at.row;
        let across = width.saturating_sub(5 * u32::from(at.column)).min(5) as usize;
        let up = height.saturating_sub(8 * u32::from(rows_below)).min(8) as usize;
        let column = (0xFF00u16 >> up) as u8;
        let glyph =
            Glyph { columns: core::array::from_fn(|x| if x < across { column } else { 0 }) };
        let shape = match block {
            Some(block) if glyph == FULL => Shape::rom(block),
            _ if across * up == 0 => Shape::SPACE,
            _ if across * up < 20 => Shape::glyph(glyph, b' '),
            _ => Shape::glyph(glyph, block.unwrap_or(b'#')),
        };
        screen.set(region, at, shape);
    }
}

/// A bar from the left, `value / max` of the region wide, in steps of one dot. Takes one slot, and
/// one more on A02, which has no full block.
pub fn horizontal_bar<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    value: u16,
    max: u16,
) {
    let width = scale(value, max, 5 * u32::from(region.size.columns));
    bar(screen, region, width, u32::MAX);
}

/// A bar from the bottom, otherwise like [`horizontal_bar`].
pub fn vertical_bar<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    value: u16,
    max: u16,
) {
    let height = scale(value, max, 8 * u32::from(region.size.rows));
    bar(screen, region, u32::MAX, height);
}

/// A column of dots for each value, the last one at the right edge. Takes up to a slot a cell.
pub fn sparkline<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    values: &[u16],
    max: u16,
) {
    let (width, bottom) = (5 * i32::from(region.size.columns), 8 * u32::from(region.size.rows));
    screen.blank(region);
    let mut canvas = screen.canvas_in(region);
    for (x, value) in (0..width).rev().zip(values.iter().rev()) {
        let height = 1 + scale(*value, max, bottom.saturating_sub(1));
        let top = Point::new(x, bottom as i32 - height as i32);
        let Ok(()) = canvas.fill_solid(&Rectangle::new(top, Size::new(1, height)), BinaryColor::On);
    }
}

/// Digits one cell wide and two rows tall, from (`column`, `row`) on. All ten share eight slots.
///
/// `-`, `.`, `,` and `:` are drawn to match while a slot is spare, and are otherwise the ROM's own.
/// Anything else, such as a unit, is the ROM's small character.
pub fn big_digits<const CELLS: usize>(screen: &mut Screen<CELLS>, column: u8, row: u8, text: &str) {
    // Strokes are two dots thick, so that the eye joins them across the gap between the rows, and
    // so that the bars also show on glass without an eighth row.
    const ARCH: Glyph = Glyph::from_art("##### ##### ##.## ##.## ##.## ##.## ##.## ##.##");
    const CUP: Glyph = Glyph::from_art("##.## ##.## ##.## ##.## ##.## ##.## ##### #####");
    const RING: Glyph = Glyph::from_art("##### ##### ##.## ##.## ##.## ##.## ##### #####");
    const POLE: Glyph = Glyph::from_art("...## ...## ...## ...## ...## ...## ...## ...##");
    const OPEN_LEFT: Glyph = Glyph::from_art("##### ##### ...## ...## ...## ...## ##### #####");
    const OPEN_RIGHT: Glyph = Glyph::from_art("##### ##### ##... ##... ##... ##... ##### #####");
    const FOOT_LEFT: Glyph = Glyph::from_art("##... ##... ##... ##... ##... ##... ##### #####");
    const FOOT_RIGHT: Glyph = Glyph::from_art("...## ...## ...## ...## ...## ...## ##### #####");
    const MINUS: Glyph = Glyph::from_art("..... ..... ..... ..... ..... ..... ##### #####");
    const POINT: Glyph = Glyph::from_art("..... ..... ..... ..... ..... ..... .##.. .##..");
    const COMMA: Glyph = Glyph::from_art("..... ..... ..... ..... ..... .##.. .##.. ##...");
    const DOT: Glyph = Glyph::from_art("..... ..... ..... .##.. .##..");

    let region = Region::new(column, row, u8::MAX, 2);
    for (column, character) in (0..u8::MAX).zip(text.chars()) {
        let character = if character == '−' { '-' } else { character };
        let small = match screen.font.rom.code(character) {
            None if character.is_whitespace() => Shape::SPACE,
            code => code.map_or(Shape::MISSING, Shape::rom),
        };
        // A half that finds no slot shows the small character, never half of another digit.
        let big = |top, bottom| [top, bottom].map(|half| Shape::glyph(half, small.code));
        let halves = match character {
            '0' => big(ARCH, CUP),
            '1' => big(POLE, POLE),
            '2' => big(OPEN_LEFT, FOOT_LEFT),
            '3' => big(OPEN_LEFT, FOOT_RIGHT),
            '4' => big(CUP, POLE),
            '5' => big(OPEN_RIGHT, FOOT_RIGHT),
            '6' => big(OPEN_RIGHT, CUP),
            '7' => big(ARCH, POLE),
            '8' => big(RING, CUP),
            '9' => big(RING, FOOT_RIGHT),
            '-' => big(MINUS, Glyph::BLANK),
            '.' => big(Glyph::BLANK, POINT),
            ',' => big(Glyph::BLANK, COMMA),
            ':' => big(DOT, DOT),
            '°' => [small, Shape::SPACE],
            _ => [Shape::SPACE, small],
        };
        let set = if character.is_ascii_digit() { Screen::set } else { Screen::set_ornament };
        for (row, half) in (0..).zip(halves) {
            set(screen, region, Position { column, row }, half);
        }
    }
}

/// One step of text that runs leftwards through a row, round and round. Text that fits stands still.
///
/// Count `step` up by one each time. A round has three steps more than the text's [`Screen::width`].
/// Where the other row is blank or moves too, the flush uses the controller's display shift, which
/// needs at most five writes however wide the row is.
pub fn marquee<const CELLS: usize>(screen: &mut Screen<CELLS>, row: u8, text: &str, step: usize) {
    marquee_in(screen, Region::new(0, row, u8::MAX, 1), text, step);
}

/// A [`marquee`] in the first row of a region, whose other rows are blanked.
///
/// ```
/// # use charlcd::{Region, Screen, module::ENH0802C, widgets};
/// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
/// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
/// # let mut screen = Screen::new(&ENH0802C);
/// screen.print("1:");
/// widgets::marquee_in(&mut screen, Region::new(2, 0, 6, 1), "A long title", 2);
/// lcd.flush(&mut screen)?;
/// bench.assert_text(&["1:long t"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn marquee_in<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    text: &str,
    step: usize,
) {
    /// The cells between the end of the text and its start.
    const GAP: usize = 3;

    let region = region.clipped_to(screen.geometry.size);
    screen.blank(region);
    screen.scrolling |= region.size.columns == screen.geometry.size.columns && region.size.rows > 0;

    let (font, columns) = (screen.font, usize::from(region.size.columns));
    let length = screen.width(text);
    let round = if length <= columns { usize::MAX } else { length.saturating_add(GAP) };
    let hidden = if length <= columns { 0 } else { step.checked_rem(round).unwrap_or(0) };
    // The column that a place in the line is in, if that is in the region.
    let locate = |place: usize| {
        let column = place.checked_sub(hidden).unwrap_or_else(|| place + (round - hidden));
        (column < columns).then_some(Position { column: column as u8, row: 0 })
    };
    set_in_one_line(text, &font, |place, Spelling { mut first, second }| {
        let second_at = locate(place.saturating_add(1));
        if let (Some(code), Some(at)) = (second, second_at) {
            screen.set(region, at, Shape::rom(code));
        }
        if let Some(at) = locate(place) {
            first.exact &= second.is_none() || second_at.is_some();
            screen.set(region, at, first);
        }
    });
}
