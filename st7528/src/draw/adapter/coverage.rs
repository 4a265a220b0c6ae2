//! Blends what other crates draw.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::draw::layout::clip::skip;
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::{Ink, solid};

/// A draw target that takes each gray for how much of one ink to lay on: white for all, black for
/// none. [`Surface::coverage`](crate::Surface::coverage) makes one.
pub struct Coverage<'a> {
    pub(crate) pages: Pages<'a>,
    pub(crate) screen: Rectangle,
    /// The ink's gray, in all rows.
    pub(crate) grays: u32,
}

impl Dimensions for Coverage<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.screen
    }
}

impl DrawTarget for Coverage<'_> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Gray4>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().try_for_each(|Pixel(point, coverage)| {
            self.fill_solid(&Rectangle::new(point, Size::new(1, 1)), coverage)
        })
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Gray4>,
    {
        let Some((columns, rows)) = self.pages.clip(area) else { return Ok(()) };
        let (across, down) = self.pages.turn(columns, rows);
        let mut colors = colors.into_iter();
        let mut hidden =
            u64::from(down.skipped) * u64::from(area.size.width) + u64::from(across.skipped);
        for y in down.range() {
            let Some(()) = skip(&mut colors, hidden) else { break };
            let points = across.range().map(|x| Point::new(x as i32, y as i32));
            self.draw_iter(points.zip(&mut colors).map(|(point, color)| Pixel(point, color)))?;
            hidden = u64::from(area.size.width) - across.len() as u64;
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, coverage: Gray4) -> Result<(), Infallible> {
        if coverage != Gray4::BLACK {
            let (grays, alpha) = (self.grays, !solid(coverage));
            self.pages.change(area, |word, mask| Ink { grays, alpha: alpha & mask }.over(word));
        }
        Ok(())
    }
}
