//! A sprite of any size.

use core::fmt;

use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;

use crate::draw::layout::blit::{Alphas, Bitmap};
use crate::draw::layout::pages::Pages;
use crate::draw::layout::word::{Ink, solid};

/// A borrowed [`Sprite`](crate::Sprite) without its size in its type, so that a table can hold
/// several. [`draw_icon`](crate::Surface::draw_icon) draws it.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, Icon, Sprite, Surface, module::AMG128128Q};
///
/// # const fn sprite<const W: usize>(file: &[u8]) -> Sprite<W, 1, 1> {
/// #     let Ok(sprite) = Sprite::from_slice(file) else { panic!() };
/// #     sprite
/// # }
/// static DOT: Sprite<1, 1, 1> = sprite(b"ST7S\x01\x01\0\x01\0\x0F");
/// static DASH: Sprite<2, 1, 1> = sprite(b"ST7S\x01\x02\0\x01\0\x0F\x05");
/// static ICONS: [Icon; 2] = [DOT.icon(), DASH.icon()];
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// frame.clear(Gray4::BLACK)?;
/// frame.draw_icon(ICONS[1].tinted(Gray4::WHITE), Point::zero());
/// assert_eq!([0, 1, 2].map(|x| frame.pixel(Point::new(x, 0)).unwrap().luma()), [15, 5, 0]);
/// # Ok::<(), core::convert::Infallible>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Icon<'a> {
    pub(crate) inks: Inks<'a>,
    pub(crate) tint: Option<Gray4>,
}

impl Icon<'_> {
    /// The same shape in one gray: only the sprite's alpha counts.
    #[must_use]
    pub const fn tinted(mut self, gray: Gray4) -> Self {
        self.tint = Some(gray);
        self
    }

    pub(crate) fn draw(self, pages: &mut Pages<'_>, top_left: Point) {
        let top_left = pages.on_screen(top_left);
        match self.tint {
            Some(gray) => pages.blit(&Tinted { inks: self.inks, grays: solid(gray) }, top_left),
            None => pages.blit(&self.inks, top_left),
        }
    }
}

impl OriginDimensions for Icon<'_> {
    fn size(&self) -> Size {
        self.inks.size()
    }
}

/// Leaves the pixels out.
impl fmt::Debug for Icon<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Icon")
            .field("size", &self.size())
            .field("tint", &self.tint)
            .finish_non_exhaustive()
    }
}

/// A sprite's dots, one page after another. Sprites of all sizes share its code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Inks<'a> {
    pub inks: &'a [Ink],
    pub width: usize,
    pub height: usize,
}

impl Bitmap for Inks<'_> {
    const ALPHAS: Alphas = Alphas::Any;

    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    fn page(&self, page: usize, column: usize) -> impl Iterator<Item = Ink> {
        self.inks.get(page * self.width + column..).unwrap_or_default().iter().copied()
    }
}

struct Tinted<'a> {
    inks: Inks<'a>,
    grays: u32,
}

impl Bitmap for Tinted<'_> {
    const ALPHAS: Alphas = Alphas::Any;

    fn size(&self) -> Size {
        self.inks.size()
    }

    fn page(&self, page: usize, column: usize) -> impl Iterator<Item = Ink> {
        let grays = self.grays;
        self.inks.page(page, column).map(move |ink| Ink { grays, ..ink })
    }
}
