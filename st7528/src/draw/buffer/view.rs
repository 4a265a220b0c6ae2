//! A part of a buffer, or a buffer with other coordinates.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::pixelcolor::{Gray4, GrayColor};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::draw::layout::clip::intersection;
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::with_dot;
use crate::draw::surface::{Paged, Surface};

/// A [`Surface`] that draws on another, [within](Surface::within) an area or
/// [shifted](Surface::shifted). Views nest, and all have this one type.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use st7528::{Framebuffer, Surface, module::AMG128128Q};
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// let panel = Rectangle::new(Point::new(20, 30), Size::new(50, 10));
/// let mut clipped = frame.within(&panel);
/// let mut local = clipped.shifted(panel.top_left);
/// assert_eq!(local.bounding_box(), Rectangle::new(Point::zero(), panel.size));
/// local.invert(&Rectangle::new(Point::zero(), Size::new(1, 100)));
/// assert_eq!(frame.pixel(Point::new(20, 39)), Some(Gray4::BLACK));
/// assert_eq!(frame.pixel(Point::new(20, 40)), Some(Gray4::WHITE));
/// ```
pub struct View<'a> {
    pub(crate) pages: Pages<'a>,
    /// Only for the user to read. `pages` does the clipping.
    bounds: Rectangle,
}

impl<'a> View<'a> {
    pub(crate) fn of(surface: &'a mut impl Surface) -> Self {
        Self { bounds: surface.bounding_box(), pages: surface.pages() }
    }

    pub(crate) fn cut_to(mut self, area: &Rectangle) -> Self {
        self.pages.cut_to(area);
        self.bounds = intersection(area, &self.bounds);
        self
    }

    pub(crate) fn shift(mut self, by: Point) -> Self {
        self.pages.shift(by);
        let Point { x, y } = self.bounds.top_left;
        self.bounds.top_left = Point::new(x.wrapping_sub(by.x), y.wrapping_sub(by.y));
        self
    }
}

impl Dimensions for View<'_> {
    fn bounding_box(&self) -> Rectangle {
        self.bounds
    }
}

fn plot(word: u32, row: usize, color: Gray4) -> Option<u32> {
    Some(with_dot(word, row, color.luma()))
}

impl DrawTarget for View<'_> {
    type Color = Gray4;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Gray4>>,
    {
        self.pages.change_pixels(pixels.into_iter(), plot);
        Ok(())
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Gray4>,
    {
        self.pages.change_contiguous(area, colors.into_iter(), plot);
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Gray4) -> Result<(), Infallible> {
        if let Some((columns, rows)) = self.pages.clip(area) {
            self.pages.fill(columns.range(), rows.range(), color);
        }
        Ok(())
    }

    fn clear(&mut self, color: Gray4) -> Result<(), Infallible> {
        self.pages.clear(color);
        Ok(())
    }
}

impl Paged for View<'_> {
    fn pages(&mut self) -> Pages<'_> {
        self.pages.reborrow()
    }
}

impl Surface for View<'_> {
    fn held_area(&self) -> Rectangle {
        self.pages.held_area()
    }
}

/// Leaves the pixels out.
impl fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("View").field("bounding_box", &self.bounds).finish_non_exhaustive()
    }
}
