//! A whole frame in RAM.

use core::convert::Infallible;
use core::fmt;

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::raster::Raster;
use crate::draw::image::packed::PackedImage;
use crate::draw::layout::pages::Pages;
use crate::draw::surface::{Paged, Surface};
use crate::module::Module;
use crate::name::Name;
use crate::{Invalid, Orientation};

/// A frame in the chip's own layout that remembers which columns of which pages were drawn on.
///
/// Drawing does no I/O, cannot fail and clips to the screen. A new frame is white and all zero
/// bytes, so a `static` one costs no flash. Plain `Framebuffer` is the type for 128x128 glass.
/// [`Surface`] has its calls for text, sprites and areas.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, module::AMG128128Q};
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// let Ok(()) = Pixel(Point::new(3, 4), Gray4::new(5)).draw(&mut frame);
/// assert_eq!(frame.pixel(Point::new(3, 4)), Some(Gray4::new(5)));
/// ```
#[derive(Clone)]
pub struct Framebuffer<const W: usize = 128, const H: usize = 128, const PAGES: usize = 16> {
    pub(crate) raster: Raster<W, H, PAGES, W>,
    /// RAM of this name holds every column that is not marked.
    pub(crate) name: Name,
}

impl<const W: usize, const H: usize, const PAGES: usize> Framebuffer<W, H, PAGES> {
    /// A white, upright frame of the module's size.
    pub const fn new(_module: &Module<W, H, PAGES>) -> Self {
        Self { raster: Raster::new(), name: Name::BLANK }
    }

    /// Turns or mirrors the screen from the next flush on, which sends the whole frame.
    ///
    /// The picture turns along, unless width and height change places: then the frame is cleared
    /// to white.
    pub fn set_orientation(&mut self, orientation: impl Into<Orientation>) {
        let orientation = orientation.into();
        if orientation.swapped != self.raster.orientation.swapped {
            self.raster.clear(Gray4::WHITE);
        }
        self.raster.orientation = orientation;
    }

    /// Which way up the picture is.
    pub fn orientation(&self) -> Orientation {
        self.raster.orientation
    }

    /// Goes back to a picture that was saved with `clone`, or drawn in another frame, and to its
    /// orientation. If that stays, a flush then sends only the columns that this changed.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
    /// # let mut frame = st7528::Framebuffer::new(&st7528::module::AMG128128Q);
    /// let background = frame.clone();
    /// let Ok(()) = Pixel(Point::zero(), Gray4::BLACK).draw(&mut frame);
    /// frame.restore(&background);
    /// assert_eq!(frame.pixel(Point::zero()), Some(Gray4::WHITE));
    /// ```
    pub fn restore(&mut self, saved: &Self) {
        let (raster, saved) = (&mut self.raster, &saved.raster);
        (raster.orientation, raster.offset) = (saved.orientation, saved.offset);
        for (page, (words, saved)) in raster.words.iter_mut().zip(&saved.words).enumerate() {
            for ((word, saved), mark) in words.iter_mut().zip(saved).zip(&mut raster.marks) {
                if word != saved {
                    *word = *saved;
                    *mark |= 1 << page;
                }
            }
        }
    }

    /// Moves what an area shows within that area, and fills the gap: for a chart, or a log under a
    /// fixed header. What leaves the area is lost. It works on any glass and in any orientation.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*, primitives::Rectangle};
    /// # let mut frame = st7528::Framebuffer::new(&st7528::module::NHD_C160100DIZ);
    /// let chart = Rectangle::new(Point::new(10, 20), Size::new(100, 60));
    /// let Ok(()) = Pixel(Point::new(109, 50), Gray4::BLACK).draw(&mut frame);
    /// frame.move_area(&chart, Point::new(-1, 0), Gray4::WHITE);
    /// assert_eq!(frame.pixel(Point::new(108, 50)), Some(Gray4::BLACK));
    /// ```
    pub fn move_area(&mut self, area: &Rectangle, by: Point, fill: Gray4) {
        self.pages().move_area(area, by, fill);
    }

    /// Moves the picture up by `lines`, or down if negative, and fills the gap with `fill`.
    ///
    /// The chip does the moving, so a flush sends only the gap. Coordinates stay screen
    /// coordinates. The chip scrolls along its rows: turned by 90 or 270 degrees, up is left.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
    /// # let mut frame = st7528::Framebuffer::new(&st7528::module::AMG128128Q);
    /// let Ok(()) = Pixel(Point::new(0, 8), Gray4::BLACK).draw(&mut frame);
    /// frame.scroll(8, Gray4::WHITE)?;
    /// assert_eq!(frame.pixel(Point::zero()), Some(Gray4::BLACK));
    /// # Ok::<(), st7528::Invalid>(())
    /// ```
    ///
    /// # Errors
    /// [`Invalid::Scroll`] unless the glass has 128 lines. [`move_area`](Self::move_area) works on any.
    pub fn scroll(&mut self, lines: i32, fill: Gray4) -> Result<(), Invalid> {
        if H != 128 {
            return Err(Invalid::Scroll);
        }
        self.raster.offset = self.raster.offset.wrapping_add(lines as u8) % 128;
        let count = lines.unsigned_abs().min(128);
        let first = if lines > 0 { 128 - count as i32 } else { 0 };
        let gap = if self.raster.orientation.swapped {
            Rectangle::new(Point::new(first, 0), Size::new(count, W as u32))
        } else {
            Rectangle::new(Point::new(0, first), Size::new(W as u32, count))
        };
        self.raster.fill_solid(&gap, fill);
        Ok(())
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

impl<const W: usize, const H: usize, const PAGES: usize> OriginDimensions
    for Framebuffer<W, H, PAGES>
{
    fn size(&self) -> Size {
        self.raster.size()
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> DrawTarget for Framebuffer<W, H, PAGES> {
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

impl<const W: usize, const H: usize, const PAGES: usize> GetPixel for Framebuffer<W, H, PAGES> {
    type Color = Gray4;

    fn pixel(&self, point: Point) -> Option<Gray4> {
        self.raster.pixel(point)
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> Paged for Framebuffer<W, H, PAGES> {
    fn pages(&mut self) -> Pages<'_> {
        self.raster.pages()
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> Surface for Framebuffer<W, H, PAGES> {
    fn held_area(&self) -> Rectangle {
        self.raster.held_area()
    }
}

/// Leaves the pixels out.
impl<const W: usize, const H: usize, const PAGES: usize> fmt::Debug for Framebuffer<W, H, PAGES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Framebuffer")
            .field("size", &self.size())
            .field("orientation", &self.orientation())
            .finish_non_exhaustive()
    }
}
