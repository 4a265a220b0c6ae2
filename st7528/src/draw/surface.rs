//! What the framebuffer, the strip and their views can do beyond `DrawTarget`.

use core::convert::Infallible;

use embedded_graphics::text::Text;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::adapter::coverage::Coverage;
use super::buffer::view::View;
use super::image::icon::Icon;
use super::image::packed::PackedImage;
use super::image::sprite::Sprite;
use super::layout::pages::Pages;
use super::shape::SmoothShape;
use super::text::{self, FontStyle, TextBox};

/// Seals [`Surface`].
pub trait Paged {
    fn pages(&mut self) -> Pages<'_>;
}

/// A [`Framebuffer`](crate::Framebuffer) or a [`Strip`](crate::Strip), or a [`View`] of one. GUI
/// code that takes an `&mut impl Surface` runs on all of them.
///
/// These calls work on eight dots at a time, and can read what is under them. Like all drawing they
/// clip, follow the orientation and cannot fail.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use st7528::{Framebuffer, Surface, module::AMG128128Q};
///
/// fn select(screen: &mut impl Surface, item: i32) {
///     screen.invert(&Rectangle::new(Point::new(0, 16 * item), Size::new(128, 16)));
/// }
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// select(&mut frame, 1);
/// assert_eq!(frame.pixel(Point::new(0, 16)), Some(Gray4::BLACK));
/// ```
pub trait Surface: DrawTarget<Color = Gray4, Error = Infallible> + Paged + Sized {
    /// The part of the screen that is held: all of it for a framebuffer, and for a strip eight
    /// rows, or eight columns if it is turned by 90 degrees. A view has its share of that. A GUI
    /// can skip what lies outside.
    fn held_area(&self) -> Rectangle;

    /// A view that draws only within an area, and keeps the coordinates, as embedded-graphics'
    /// `clipped` does.
    ///
    /// What lies outside costs little and is not sent again, so the function that draws a whole
    /// screen can also redraw a part of it.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*, primitives::Rectangle};
    /// # use st7528::{Framebuffer, Surface, module::AMG128128Q};
    /// # let mut frame = Framebuffer::new(&AMG128128Q);
    /// frame.within(&Rectangle::new(Point::zero(), Size::new(128, 14))).clear(Gray4::BLACK)?;
    /// assert_eq!([13, 14].map(|y| frame.pixel(Point::new(0, y)).unwrap().luma()), [0, 15]);
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[must_use]
    fn within(&mut self, area: &Rectangle) -> View<'_> {
        View::of(self).cut_to(area)
    }

    /// A view whose (0, 0) is at `by`, as embedded-graphics' `translated` gives.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
    /// # use st7528::{Framebuffer, Surface, module::AMG128128Q};
    /// # let mut frame = Framebuffer::new(&AMG128128Q);
    /// let scrolled = 100;
    /// Pixel(Point::new(0, 130), Gray4::BLACK).draw(&mut frame.shifted(Point::new(0, -scrolled)))?;
    /// assert_eq!(frame.pixel(Point::new(0, 30)), Some(Gray4::BLACK));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    #[must_use]
    fn shifted(&mut self, by: Point) -> View<'_> {
        View::of(self).shift(by)
    }

    /// Draws text in a packed [`Font`](crate::Font), whose soft edges blend into what is there.
    ///
    /// Over the style's backdrop this is the picture of `text.draw(target)`, many times as quickly.
    fn draw_text(&mut self, text: &Text<'_, FontStyle<'_>>) {
        text::draw(&mut self.pages(), text);
    }

    /// A rectangle to `write!` into. The text blends into what is there, or, if the style has a
    /// [background](FontStyle::with_background), this call fills all of the rectangle with it.
    fn text_box<'a>(&'a mut self, area: &Rectangle, style: FontStyle<'a>) -> TextBox<'a> {
        TextBox::new(self.pages(), area, style)
    }

    /// Draws one of embedded-graphics' [shapes](SmoothShape), with edges that blend into what is there.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
    /// # use st7528::{Framebuffer, Surface, module::AMG128128Q};
    /// use embedded_graphics::primitives::{Circle, PrimitiveStyle};
    ///
    /// let mut frame = Framebuffer::new(&AMG128128Q);
    /// frame.draw_smooth(&Circle::new(Point::zero(), 8).into_styled(PrimitiveStyle::with_fill(Gray4::BLACK)));
    /// assert_eq!([0, 1, 2].map(|x| frame.pixel(Point::new(x, 1)).unwrap().luma()), [12, 1, 0]);
    /// ```
    fn draw_smooth(&mut self, shape: &impl SmoothShape) {
        shape.paint(&mut self.pages());
    }

    /// Draws a packed image. Far quicker than `Image`.
    fn draw_packed<const W: usize, const H: usize, const PAGES: usize>(
        &mut self,
        image: &PackedImage<W, H, PAGES>,
        top_left: Point,
    ) {
        let mut pages = self.pages();
        pages.blit(&image.bitmap(), pages.on_screen(top_left));
    }

    /// Draws a sprite, whose soft edges blend into what is there.
    fn draw_sprite<const W: usize, const H: usize, const PAGES: usize>(
        &mut self,
        sprite: &Sprite<W, H, PAGES>,
        top_left: Point,
    ) {
        let mut pages = self.pages();
        pages.blit(&sprite.icon().inks, pages.on_screen(top_left));
    }

    /// Draws a sprite that was borrowed as an [`Icon`], in its own grays or in its tint.
    fn draw_icon(&mut self, icon: Icon<'_>, top_left: Point) {
        icon.draw(&mut self.pages(), top_left);
    }

    /// Swaps light and dark in an area, as for a menu's selection.
    fn invert(&mut self, area: &Rectangle) {
        let mut pages = self.pages();
        if let Some((columns, rows)) = pages.clip(area) {
            pages.change(columns.range(), rows.range(), |word, mask| word ^ mask);
        }
    }

    /// A target on which white lays `ink` on, black leaves the picture alone, and grays blend the two.
    /// Draw another crate's smooth font on it, white on black.
    ///
    /// ```
    /// # use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
    /// # use st7528::{Framebuffer, Surface, module::AMG128128Q};
    /// let mut frame = Framebuffer::new(&AMG128128Q);
    /// // Dims everything by a third, as behind a dialog.
    /// frame.coverage(Gray4::BLACK).clear(Gray4::new(5))?;
    /// assert_eq!(frame.pixel(Point::zero()), Some(Gray4::new(10)));
    /// # Ok::<(), core::convert::Infallible>(())
    /// ```
    fn coverage(&mut self, ink: Gray4) -> Coverage<'_> {
        Coverage { view: View::of(self), ink }
    }
}
