//! Images with transparency.

use embedded_graphics_core::prelude::*;

use super::icon::{Icon, Inks};
use crate::Invalid;
use crate::draw::layout::header;
use crate::draw::layout::word::{Ink, with_dot};

/// A `W` x `H` image whose dots can be partly or wholly transparent, for
/// [`draw_sprite`](crate::Surface::draw_sprite). `PAGES` is `H / 8`, rounded up.
///
/// `lcdsim pack --sprite` makes its file from a PNG, and prints the line that
/// [includes](crate::include_sprite) it. It takes a byte of flash for each dot.
///
/// The file is sprite format 1: the letters `ST7S`, a byte of 1, the width and the height as
/// little-endian `u16`, and then rows from the top, a byte for each dot. Its high nibble is the luma,
/// 0 for black, and its low nibble the alpha, 0 for transparent.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, Sprite, Surface, module::AMG128128Q};
///
/// // Black: opaque, a third opaque, and transparent.
/// let sprite = Sprite::<3, 1, 1>::from_slice(b"ST7S\x01\x03\0\x01\0\x0F\x05\x00")?;
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// frame.clear(Gray4::new(9))?;
/// frame.draw_sprite(&sprite, Point::zero());
/// assert_eq!([0, 1, 2].map(|x| frame.pixel(Point::new(x, 0)).unwrap().luma()), [0, 6, 9]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sprite<const W: usize, const H: usize, const PAGES: usize> {
    pages: [[Ink; W]; PAGES],
}

/// A [`Sprite`] from a file, whose path is relative to the source file. A wrong file does not compile.
///
/// ```compile_fail,E0080
/// static ICON: st7528::Sprite<16, 16, 2> = st7528::include_sprite!(concat!(env!("CARGO_MANIFEST_DIR"), "/README.md"));
/// ```
#[macro_export]
macro_rules! include_sprite {
    ($path:expr) => {
        const {
            match $crate::Sprite::from_slice(::core::include_bytes!($path)) {
                ::core::result::Result::Ok(sprite) => sprite,
                ::core::result::Result::Err(invalid) => ::core::panic!("{}", invalid.as_str()),
            }
        }
    };
}

impl<const W: usize, const H: usize, const PAGES: usize> Sprite<W, H, PAGES> {
    /// Packs the bytes of a sprite's file.
    ///
    /// # Errors
    /// [`Invalid::Format`] or [`Invalid::Version`] for another kind of file, and
    /// [`Invalid::ImageLength`] unless it holds exactly `W` x `H` dots.
    pub const fn from_slice(file: &[u8]) -> Result<Self, Invalid> {
        const { assert!(PAGES == H.div_ceil(8), "PAGES must be the height / 8, rounded up") }
        let ([w0, w1, h0, h1], mut dots) = match header::split(file, *b"ST7S", 1) {
            Ok(parts) => parts,
            Err(invalid) => return Err(invalid),
        };
        let (width, height) = (u16::from_le_bytes([w0, w1]), u16::from_le_bytes([h0, h1]));
        if width as usize != W || height as usize != H || dots.len() != W * H {
            return Err(Invalid::ImageLength);
        }
        let mut pages = [[Ink { grays: 0, alpha: 0 }; W]; PAGES];
        let (mut x, mut y) = (0, 0);
        while let [dot, rest @ ..] = dots
            && x < W
            && y / 8 < PAGES
        {
            let ink = &mut pages[y / 8][x];
            ink.grays = with_dot(ink.grays, y, *dot >> 4);
            ink.alpha = with_dot(ink.alpha, y, 15 - *dot % 16);
            (x, y) = if x + 1 < W { (x + 1, y) } else { (0, y + 1) };
            dots = rest;
        }
        Ok(Self { pages })
    }

    /// Borrows it as an [`Icon`], to put it in a table or to draw it in one gray.
    pub const fn icon(&self) -> Icon<'_> {
        Icon { inks: Inks { inks: self.pages.as_flattened(), width: W, height: H }, tint: None }
    }
}

impl<const W: usize, const H: usize, const PAGES: usize> OriginDimensions for Sprite<W, H, PAGES> {
    fn size(&self) -> Size {
        Size::new(W as u32, H as u32)
    }
}
