//! Runs GUI code that was written for a black-and-white display.

use core::borrow::BorrowMut;
use core::marker::PhantomData;

use embedded_graphics_core::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

/// A framebuffer or strip as a `BinaryColor` target on which `On` is dark, as on any LCD.
/// embedded-graphics' own `color_converted` makes it white.
///
/// ```
/// use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
/// use embedded_graphics::{image::GetPixel, prelude::*};
/// use st7528::{Framebuffer, Monochrome, module::AMG128128Q};
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// let Ok(()) = Pixel(Point::zero(), BinaryColor::On).draw(&mut Monochrome::new(&mut frame));
/// assert_eq!(frame.pixel(Point::zero()), Some(Gray4::BLACK));
/// ```
pub struct Monochrome<'a, D, T = &'a mut D> {
    target: T,
    /// For off and on.
    grays: [Gray4; 2],
    lent: PhantomData<&'a mut D>,
}

impl<'a, D> Monochrome<'a, D> {
    /// Black on white.
    pub fn new(target: &'a mut D) -> Self {
        Monochrome::holding(target)
    }
}

impl<D> Monochrome<'static, D, D> {
    /// Black on white, on a frame of its own: for a library that keeps its display, such as `mousefood`.
    /// Flush [`target_mut`](Self::target_mut).
    pub const fn owning(target: D) -> Self {
        Monochrome::holding(target)
    }
}

impl<D, T: BorrowMut<D>> Monochrome<'_, D, T> {
    const fn holding(target: T) -> Self {
        Self { target, grays: [Gray4::WHITE, Gray4::BLACK], lent: PhantomData }
    }

    /// With other grays.
    #[must_use]
    pub fn with_colors(self, on: Gray4, off: Gray4) -> Self {
        Self { grays: [off, on], ..self }
    }

    /// What it draws on.
    pub fn target_mut(&mut self) -> &mut D {
        self.target.borrow_mut()
    }
}

impl<D: Dimensions, T: BorrowMut<D>> Dimensions for Monochrome<'_, D, T> {
    fn bounding_box(&self) -> Rectangle {
        self.target.borrow().bounding_box()
    }
}

fn gray(grays: [Gray4; 2], color: BinaryColor) -> Gray4 {
    grays[usize::from(color.is_on())]
}

impl<D: DrawTarget<Color = Gray4>, T: BorrowMut<D>> DrawTarget for Monochrome<'_, D, T> {
    type Color = BinaryColor;
    type Error = D::Error;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = Pixel<BinaryColor>>,
    {
        let grays = self.grays;
        self.target.borrow_mut().draw_iter(
            pixels.into_iter().map(|Pixel(point, color)| Pixel(point, gray(grays, color))),
        )
    }

    fn fill_contiguous<I>(&mut self, area: &Rectangle, colors: I) -> Result<(), D::Error>
    where
        I: IntoIterator<Item = BinaryColor>,
    {
        self.target.borrow_mut().fill_contiguous(area, Grays(colors.into_iter(), self.grays))
    }

    fn fill_solid(&mut self, area: &Rectangle, color: BinaryColor) -> Result<(), D::Error> {
        self.target.borrow_mut().fill_solid(area, gray(self.grays, color))
    }
}

/// Unlike `map`, this skips clipped pixels as quickly as the inner iterator can.
struct Grays<I>(I, [Gray4; 2]);

impl<I: Iterator<Item = BinaryColor>> Iterator for Grays<I> {
    type Item = Gray4;

    fn next(&mut self) -> Option<Gray4> {
        self.0.next().map(|color| gray(self.1, color))
    }

    fn nth(&mut self, n: usize) -> Option<Gray4> {
        self.0.nth(n).map(|color| gray(self.1, color))
    }
}
