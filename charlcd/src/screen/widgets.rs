//! Bars, a sparkline, big digits, a marquee and icons. They share the slots with text.
//!
//! Each overwrites its cells, is clipped to the screen and leaves the cursor alone.
//!
//! ```
//! use charlcd::{Region, Screen, module::ENH0802C, widgets};
//! # let bench = lcdsim::Bench::new(lcdsim::Module::ENH0802C, lcdsim::Bus::Gpio4);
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

use crate::text::font::takes_a_cell;
use crate::text::rom::Codes;
use crate::{Canvas, Glyph, Region, Screen};

/// Glyphs for [`Screen::put_glyph`].
pub mod icon {
    use crate::Glyph;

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

fn blank_canvas<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
) -> Canvas<'_, CELLS> {
    let mut canvas = screen.canvas_in(region);
    let Ok(()) = canvas.clear(BinaryColor::Off);
    canvas
}

/// Lights `width` x `height` dots that stand on the region's bottom edge.
fn stand<const CELLS: usize>(
    canvas: &mut Canvas<'_, CELLS>,
    region: Region,
    x: i32,
    width: u32,
    height: u32,
) {
    let top = 8 * i32::from(region.rows) - height as i32;
    let Ok(()) = canvas
        .fill_solid(&Rectangle::new(Point::new(x, top), Size::new(width, height)), BinaryColor::On);
}

/// A bar from the left, `value / max` of the region wide, in steps of one dot. Takes one slot, and
/// one more on A02, which has no full block.
pub fn horizontal_bar<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    value: u16,
    max: u16,
) {
    let width = scale(value, max, 5 * u32::from(region.columns));
    stand(&mut blank_canvas(screen, region), region, 0, width, 8 * u32::from(region.rows));
}

/// A bar from the bottom, otherwise like [`horizontal_bar`].
pub fn vertical_bar<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    value: u16,
    max: u16,
) {
    let height = scale(value, max, 8 * u32::from(region.rows));
    stand(&mut blank_canvas(screen, region), region, 0, u32::MAX, height);
}

/// A column of dots for each value, the last one at the right edge. Takes up to a slot a cell.
pub fn sparkline<const CELLS: usize>(
    screen: &mut Screen<CELLS>,
    region: Region,
    values: &[u16],
    max: u16,
) {
    let mut canvas = blank_canvas(screen, region);
    for (x, value) in (0..5 * i32::from(region.columns)).rev().zip(values.iter().rev()) {
        let height = 1 + scale(*value, max, (8 * u32::from(region.rows)).saturating_sub(1));
        stand(&mut canvas, region, x, 1, height);
    }
}

/// Digits one cell wide and two rows tall, from (`column`, `row`) on. All ten share eight slots.
///
/// `-`, `.` and `:` are drawn to match, and take a slot each. Anything else leaves a space.
pub fn big_digits<const CELLS: usize>(screen: &mut Screen<CELLS>, column: u8, row: u8, text: &str) {
    const fn half(top: bool, left: bool, right: bool, bottom: bool) -> Glyph {
        let bars = top as u8 | (bottom as u8) << 7;
        let sides = [if left { 0xFF } else { bars }, if right { 0xFF } else { bars }];
        Glyph { columns: [sides[0], bars, bars, bars, sides[1]] }
    }
    const ARCH: Glyph = half(true, true, true, false);
    const CUP: Glyph = half(false, true, true, true);
    const POLE: Glyph = half(false, false, true, false);
    const HOOK_RIGHT: Glyph = half(true, false, true, false);
    const HOOK_LEFT: Glyph = half(true, true, false, false);
    const OPEN_RIGHT: Glyph = half(true, true, false, true);
    const OPEN_LEFT: Glyph = half(true, false, true, true);
    const RING: Glyph = half(true, true, true, true);
    const DOT: Glyph = Glyph::from_art("..... ..... ..... .##.. .##..");
    const POINT: Glyph = Glyph::BLANK.with(DOT, 3);
    const MINUS: Glyph = half(true, false, false, false);

    let mut canvas = screen.canvas_in(Region::new(column, row, u8::MAX, 2));
    for (column, character) in (0..u8::MAX).zip(text.chars()) {
        let halves = match character {
            '0' => [ARCH, CUP],
            '1' => [POLE, POLE],
            '2' => [HOOK_RIGHT, OPEN_RIGHT],
            '3' => [HOOK_RIGHT, OPEN_LEFT],
            '4' => [CUP, POLE],
            '5' => [HOOK_LEFT, OPEN_LEFT],
            '6' => [HOOK_LEFT, RING],
            '7' => [HOOK_RIGHT, POLE],
            '8' => [ARCH, RING],
            '9' => [ARCH, OPEN_LEFT],
            '-' => [Glyph::BLANK, MINUS],
            '.' => [Glyph::BLANK, POINT],
            ':' => [DOT, DOT],
            _ => [Glyph::BLANK; 2],
        };
        for (row, half) in (0..2).zip(halves) {
            if let Some(glyph) = canvas.glyph_mut(column, row) {
                *glyph = half;
            }
        }
    }
}

/// One step of text that runs leftwards through a row, round and round. Text that fits stands still.
///
/// Count `step` up by one each time. Where the other row is blank or moves too, the flush uses the
/// controller's display shift, which needs at most five writes however wide the row is.
pub fn marquee<const CELLS: usize>(screen: &mut Screen<CELLS>, row: u8, text: &str, step: usize) {
    const GAP: &str = "   ";

    let (columns, rom) = (usize::from(screen.size().0), screen.rom);
    // A voiced katakana takes a second cell, for its mark.
    let mark = |character: char| rom.codes(character.into()).map_or(0, Codes::second);
    let cells =
        |character: char| usize::from(takes_a_cell(character)) + usize::from(mark(character) != 0);
    let length =
        text.chars().fold(0usize, |length, character| length.saturating_add(cells(character)));
    let fits = length <= columns;
    let mut hidden = if fits { 0 } else { step % length.saturating_add(GAP.len()).max(1) };

    screen.scroll_row(row, |screen| {
        let again = if fits { "" } else { text };
        for character in text.chars().chain(GAP.chars()).chain(again.chars()) {
            match (hidden, cells(character)) {
                (0, _) => screen.put(if character.is_control() { ' ' } else { character }),
                (1, 2) => _ = screen.put_code(mark(character)),
                _ => {}
            }
            hidden = hidden.saturating_sub(cells(character));
        }
    });
}
