//! Pixels on a character display.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::BinaryColor;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::buffer::Screen;
use super::cell::{Content, Kind};
use super::slots::Slots;
use crate::geometry::{Position, Region};
use crate::text::font::Shape;
use crate::text::glyph::Glyph;
use crate::text::rom::Rom;

/// The dots of some cells, as an embedded-graphics target. Drawing goes over the cells' text.
/// On a ROM of your own, that text takes A00's dots, and is blank where A00 lacks it.
///
/// A cell takes no slot of its own if it is blank, or equals a ROM glyph or another cell. Past
/// eight slots it shows the glyph that differs in the fewest dots, and counts as degraded.
///
/// ```
/// use charlcd::{Region, Screen, module::ENH0802C};
/// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
/// use embedded_graphics::{pixelcolor::BinaryColor, prelude::*};
///
/// let mut screen = Screen::new(&ENH0802C);
/// screen.print("Moon");
/// let mut canvas = screen.canvas_in(Region::new(5, 0, 3, 2)).with_gaps();
/// assert_eq!(canvas.size(), Size::new(17, 17));
/// let style = PrimitiveStyle::with_stroke(BinaryColor::On, 1);
/// let Ok(()) = Circle::new(Point::zero(), 17).into_styled(style).draw(&mut canvas);
/// ```
pub struct Canvas<'a, const CELLS: usize> {
    screen: &'a mut Screen<CELLS>,
    region: Region,
    gap: u16,
}

impl<const CELLS: usize> Screen<CELLS> {
    /// The dots of all cells: 40x16 on an 8x2.
    pub fn canvas(&mut self) -> Canvas<'_, CELLS> {
        self.canvas_in(Region::new(0, 0, u8::MAX, u8::MAX))
    }

    /// The dots of some cells, with (0, 0) at the top left of the first.
    pub fn canvas_in(&mut self, region: Region) -> Canvas<'_, CELLS> {
        let region = region.clipped_to(self.geometry.size);
        self.matcher = Some(settle);
        Canvas { screen: self, region, gap: 0 }
    }
}

impl<const CELLS: usize> Canvas<'_, CELLS> {
    /// Counts the gap between two cells as one dot that is never lit, so that a circle looks round.
    #[must_use]
    pub fn with_gaps(mut self) -> Self {
        self.gap = 1;
        self
    }

    /// The dots of a cell of the region, ready to be changed.
    fn glyph_mut(&mut self, column: u8, row: u8) -> Option<&mut Glyph> {
        let rom = self.screen.font.rom;
        let content = self.screen.content_mut(self.region, Position { column, row })?;
        if !content.has_glyph() {
            content.glyph = rom.likely_dots(content.code).unwrap_or_default();
        }
        content.kind = Kind::Drawn;
        Some(&mut content.glyph)
    }

    fn plot(&mut self, point: Point, color: BinaryColor) -> Option<()> {
        let (column, x) = cell_and_dot(point.x, 5, self.gap)?;
        let (row, y) = cell_and_dot(point.y, 8, self.gap)?;
        let dots = self.glyph_mut(column, row)?.columns.get_mut(usize::from(x))?;
        *dots = *dots & !(1 << y) | u8::from(color.is_on()) << y;
        Some(())
    }

    /// The part of an area that is on the canvas, as left, top, right and bottom.
    fn clip(&self, area: &Rectangle) -> (i32, i32, i32, i32) {
        let Point { x, y } = area.top_left;
        let right = x.saturating_add_unsigned(area.size.width).min(self.size().width as i32);
        let bottom = y.saturating_add_unsigned(area.size.height).min(self.size().height as i32);
        (x.max(0), y.max(0), right, bottom)
    }
}

/// Splits a coordinate. `None` in a gap, and far outside.
fn cell_and_dot(coordinate: i32, dots: u16, gap: u16) -> Option<(u8, u8)> {
    let coordinate = u16::try_from(coordinate).ok()?;
    let cell = coordinate.checked_div(dots + gap)?;
    let dot = coordinate - cell * (dots + gap);
    Some((u8::try_from(cell).ok()?, dot as u8)).filter(|_| dot < dots)
}

/// Without slots, looks for the cell's dots in the ROM. With them, takes the nearest glyph.
fn settle(content: &mut Content, rom: &Rom, slots: Option<&Slots>) {
    let drawn = content.glyph;
    if let Some(slots) = slots {
        let mut nearest = (drawn.distance(&Glyph::BLANK), b' ');
        for code in (b' '..=u8::MAX).chain(0..b' ') {
            let glyph = rom.dots(code).or_else(|| slots.held(code));
            let distance = glyph.map_or(u32::MAX, |glyph| glyph.distance(&drawn));
            if distance < nearest.0 {
                nearest = (distance, code);
            }
        }
        content.code = nearest.1;
    } else if drawn == Glyph::BLANK {
        content.set(Shape::SPACE);
    } else if let Some(code) = rom.code_with_dots(drawn) {
        content.set(Shape::rom(code));
    } else {
        content.kind = Kind::Picture;
    }
}

impl<const CELLS: usize> OriginDimensions for Canvas<'_, CELLS> {
    fn size(&self) -> Size {
        let dots =
            |cells: u8, each: u16| (u16::from(cells) * (each + self.gap)).saturating_sub(self.gap);
        Size::new(dots(self.region.size.columns, 5).into(), dots(self.region.size.rows, 8).into())
    }
}

impl<const CELLS: usize> DrawTarget for Canvas<'_, CELLS> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        for Pixel(point, color) in pixels {
            self.plot(point, color);
        }
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        let (left, top, right, bottom) = self.clip(area);
        if left >= right {
            return Ok(());
        }
        let mut colors = colors.into_iter();
        let width = u64::from(area.size.width);
        let mut hidden = u64::from(top.abs_diff(area.top_left.y)) * width
            + u64::from(left.abs_diff(area.top_left.x));
        for y in top..bottom {
            while hidden > 0 {
                let now = usize::try_from(hidden).unwrap_or(usize::MAX);
                let Some(_) = colors.nth(now - 1) else { return Ok(()) };
                hidden -= now as u64;
            }
            for x in left..right {
                let Some(color) = colors.next() else { return Ok(()) };
                self.plot(Point::new(x, y), color);
            }
            hidden = width - u64::from(right.abs_diff(left));
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), Infallible> {
        let (left, top, right, bottom) = self.clip(area);
        for y in top..bottom {
            for x in left..right {
                self.plot(Point::new(x, y), color);
            }
        }
        Ok(())
    }
}
