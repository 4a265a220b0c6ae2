//! Blends what other crates draw.

use core::convert::Infallible;
use core::ops::Range;

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::draw::buffer::view::View;
use crate::draw::layout::word::{Ink, blend_dot, solid};

/// A draw target that takes each gray for how much of one ink to lay on: white for all, black for
/// none. [`Surface::coverage`](crate::Surface::coverage) makes one.
pub struct Coverage<'a> {
    pub(crate) view: View<'a>,
    pub(crate) ink: Gray4,
}

impl Coverage<'_> {
    fn plot(&self) -> impl Fn(u32, usize, Gray4) -> Option<u32> + use<> {
        let level = 15 - self.ink.luma();
        move |word, row, coverage| {
            (coverage != Gray4::BLACK).then(|| blend_dot(word, row, level, coverage.luma()))
        }
    }

    fn tint(&mut self, columns: Range<usize>, rows: Range<usize>, coverage: Gray4) {
        if coverage != Gray4::BLACK {
            let (grays, alpha) = (solid(self.ink), !solid(coverage));
            let lay = |word, mask| Ink { grays, alpha: alpha & mask }.over(word);
            self.view.pages.change(columns, rows, lay);
        }
    }
}

impl Dimensions for Coverage<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.view.bounding_box()
    }
}

impl DrawTarget for Coverage<'_> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Gray4>>,
    {
        self.view.pages.change_pixels(pixels.into_iter(), self.plot());
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Gray4>,
    {
        self.view.pages.change_contiguous(area, colors.into_iter(), self.plot());
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, coverage: Gray4) -> Result<(), Infallible> {
        if let Some((columns, rows)) = self.view.pages.clip(area) {
            self.tint(columns.range(), rows.range(), coverage);
        }
        Ok(())
    }

    fn clear(&mut self, coverage: Gray4) -> Result<(), Infallible> {
        self.tint(self.view.pages.columns.clone(), self.view.pages.rows.clone(), coverage);
        Ok(())
    }
}
