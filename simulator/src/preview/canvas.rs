//! The window's pixels, in the form that the window takes them.
//!
//! A [`Picture`] costs several calls into embedded-graphics for each pixel. A development build
//! does not optimise those, and they alone would take longer than a frame.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::pixelcolor::raw::RawU24;
use embedded_graphics::prelude::*;

use crate::{Glass, Picture};

pub struct Canvas {
    size: Size,
    /// Row by row, as `0x00RRGGBB`.
    pub pixels: Vec<u32>,
}

impl Canvas {
    pub fn new(size: Size, color: Rgb888) -> Self {
        let pixels = vec![color.into_storage(); size.width as usize * size.height as usize];
        Self { size, pixels }
    }

    pub fn from_picture(picture: &Picture) -> Self {
        let join = |rgb: &[u8]| u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]]);
        Self { size: picture.size(), pixels: picture.to_be_bytes().chunks(3).map(join).collect() }
    }

    pub fn to_picture(&self) -> Picture {
        let mut picture = Picture::new(self.size);
        let colors = self.pixels.iter().map(|pixel| RawU24::new(*pixel).into());
        let Ok(()) = picture.fill_contiguous(&self.bounding_box(), colors);
        picture
    }

    /// Renders a glass that lies wholly within the canvas.
    pub fn paste(&mut self, glass: &Glass, top_left: Point) {
        let (size, pixels) = glass.pixels(Rgb888::into_storage);
        let lines = self.pixels.chunks_mut(self.size.width as usize).skip(top_left.y as usize);
        for (line, row) in lines.zip(pixels.chunks(size.width as usize)) {
            line[top_left.x as usize..][..row.len()].copy_from_slice(row);
        }
    }
}

impl OriginDimensions for Canvas {
    fn size(&self) -> Size {
        self.size
    }
}

impl DrawTarget for Canvas {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Infallible>
    where
        I: IntoIterator<Item = Pixel<Rgb888>>,
    {
        let (width, height) = (self.size.width as i32, self.size.height as i32);
        for Pixel(Point { x, y }, color) in pixels {
            if (0..width).contains(&x) && (0..height).contains(&y) {
                self.pixels[(y * width + x) as usize] = color.into_storage();
            }
        }
        Ok(())
    }
}
