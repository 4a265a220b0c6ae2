//! Images in the chip's own layout.

use embedded_graphics_core::image::GetPixel;
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use crate::Invalid;
use crate::draw::layout::blit::{Alphas, Bitmap};
use crate::draw::layout::word::{Ink, gray_at, with_dot};

/// A `W` x `H` image, packed at compile time so that drawing it is a copy. `PAGES` is `H / 8`,
/// rounded up.
///
/// The data is that of `ImageRaw<Gray4>`, which `lcdsim pack` writes: rows from the top, two pixels
/// a byte with the left one in the high nibble, each row padded to whole bytes, 0 black.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, PackedImage, module::AMG128128Q};
///
/// // Usually `include_bytes!("logo.raw")`.
/// static LOGO: PackedImage<3, 2, 1> = PackedImage::new(&[0x01, 0x20, 0x34, 0x50]);
///
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// frame.draw_packed(&LOGO, Point::new(10, 7));
/// assert_eq!(frame.pixel(Point::new(12, 8)), Some(Gray4::new(5)));
/// ```
///
/// It is also an `ImageDrawable`, for any other target. Data of the wrong length does not compile:
///
/// ```compile_fail
/// static LOGO: st7528::PackedImage<3, 2, 1> = st7528::PackedImage::new(&[0; 3]);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PackedImage<const W: usize, const H: usize, const PAGES: usize> {
    words: [[u32; W]; PAGES],
}

impl<const W: usize, const H: usize, const PAGES: usize> PackedImage<W, H, PAGES> {
    const ROW_BYTES: usize = W.div_ceil(2);

    /// Packs an array, whose length is checked at compile time.
    pub const fn new<const N: usize>(data: &[u8; N]) -> Self {
        const { assert!(N == Self::ROW_BYTES * H, "the data does not match the image's size") }
        Self::pack(data)
    }

    /// Packs a slice.
    ///
    /// # Errors
    /// [`Invalid::ImageLength`] unless it holds exactly `H` rows.
    pub const fn from_slice(data: &[u8]) -> Result<Self, Invalid> {
        if data.len() == Self::ROW_BYTES * H {
            Ok(Self::pack(data))
        } else {
            Err(Invalid::ImageLength)
        }
    }

    const fn pack(data: &[u8]) -> Self {
        const { assert!(PAGES == H.div_ceil(8), "PAGES must be the height / 8, rounded up") }
        let mut words = [[0; W]; PAGES];
        let mut y = 0;
        while y < H {
            let mut x = 0;
            while x < W {
                // Both checks always hold. They spare firmware the panic of a bounds check.
                let index = y * Self::ROW_BYTES + x / 2;
                if index < data.len() && y / 8 < PAGES {
                    let luma = if x % 2 == 0 { data[index] >> 4 } else { data[index] & 15 };
                    words[y / 8][x] = with_dot(words[y / 8][x], y, luma);
                }
                x += 1;
            }
            y += 1;
        }
        Self { words }
    }

    pub(crate) fn bitmap(&self) -> impl Bitmap {
        Words { words: self.words.as_flattened(), width: W, height: H }
    }

    /// The pixels of a part of the image, row by row.
    fn colors(&self, from: Point, size: Size) -> impl Iterator<Item = Gray4> {
        let (mut x, mut y) = (0, 0);
        core::iter::from_fn(move || {
            if x == size.width {
                (x, y) = (0, y + 1);
            }
            let point =
                Point::new(from.x.checked_add_unsigned(x)?, from.y.checked_add_unsigned(y)?);
            x += 1;
            self.pixel(point).filter(|_| y < size.height)
        })
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> OriginDimensions
    for PackedImage<W, H, PAGES>
{
    fn size(&self) -> Size {
        Size::new(W as u32, H as u32)
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> GetPixel for PackedImage<W, H, PAGES> {
    type Color = Gray4;

    fn pixel(&self, point: Point) -> Option<Gray4> {
        let y = usize::try_from(point.y).ok().filter(|y| *y < H)?;
        Some(gray_at(*self.words.get(y / 8)?.get(usize::try_from(point.x).ok()?)?, y))
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> ImageDrawable
    for PackedImage<W, H, PAGES>
{
    type Color = Gray4;

    fn draw<D: DrawTarget<Color = Gray4>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.draw_sub_image(target, &self.bounding_box())
    }

    fn draw_sub_image<D>(&self, target: &mut D, area: &Rectangle) -> Result<(), D::Error>
    where
        D: DrawTarget<Color = Gray4>,
    {
        let colors = self.colors(area.top_left, area.size);
        target.fill_contiguous(&Rectangle::new(Point::zero(), area.size), colors)
    }
}

/// An image of any size, so that all share their code.
struct Words<'a> {
    words: &'a [u32],
    width: usize,
    height: usize,
}

impl Bitmap for Words<'_> {
    const ALPHAS: Alphas = Alphas::Opaque;

    fn size(&self) -> Size {
        Size::new(self.width as u32, self.height as u32)
    }

    fn page(&self, page: usize, column: usize) -> impl Iterator<Item = Ink> {
        let words = self.words.get(page * self.width + column..).unwrap_or_default();
        words.iter().map(|word| Ink { grays: *word, alpha: u32::MAX })
    }
}
