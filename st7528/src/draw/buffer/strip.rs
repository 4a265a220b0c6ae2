//! Drawing one page at a time, for MCUs that cannot hold a frame.

use core::convert::Infallible;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::raster::Raster;
use crate::Orientation;
use crate::draw::image::packed::PackedImage;
use crate::draw::layout::pages::Pages;
use crate::draw::surface::{Paged, Surface};
use crate::module::Module;

/// A draw target the size of the screen that keeps one page of it, for
/// [`draw_strips`](crate::St7528::draw_strips). It takes four bytes a column, and four more.
/// [`Surface::held_area`] tells which page that is.
pub struct Strip<const W: usize = 128, const H: usize = 128> {
    pub(crate) raster: Raster<W, H, 1, 0>,
}

impl<const W: usize, const H: usize> Strip<W, H> {
    /// An upright strip of the module's width.
    pub const fn new<const PAGES: usize>(_module: &Module<W, H, PAGES>) -> Self {
        Self { raster: Raster::new() }
    }

    /// Turns or mirrors the screen. Call it before `draw_strips`, not in its closure.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        self.raster.orientation = orientation.into();
    }

    /// As [`Surface::draw_packed`], without importing the trait.
    pub fn draw_packed<const IW: usize, const IH: usize, const IP: usize>(
        &mut self,
        image: &PackedImage<IW, IH, IP>,
        top_left: Point,
    ) {
        Surface::draw_packed(self, image, top_left);
    }
}

impl<const W: usize, const H: usize> OriginDimensions for Strip<W, H> {
    fn size(&self) -> Size {
        self.raster.size()
    }
}

impl<const W: usize, const H: usize> DrawTarget for Strip<W, H> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Gray4>>,
    {
        self.raster.draw_iter(pixels);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Gray4>,
    {
        self.raster.fill_contiguous(area, colors.into_iter());
        Ok(())
    }

    #[inline]
    fn fill_solid(&mut self, area: &Rectangle, color: Gray4) -> Result<(), Infallible> {
        self.raster.fill_solid(area, color);
        Ok(())
    }

    fn clear(&mut self, color: Gray4) -> Result<(), Infallible> {
        self.raster.clear(color);
        Ok(())
    }
}

impl<const W: usize, const H: usize> Paged for Strip<W, H> {
    fn pages(&mut self) -> Pages<'_> {
        self.raster.pages()
    }
}

impl<const W: usize, const H: usize> Surface for Strip<W, H> {
    fn held_area(&self) -> Rectangle {
        self.raster.held_area()
    }
}
