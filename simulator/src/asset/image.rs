//! An image in gray: scaled to a size, then rounded to 16 levels.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufReader, Cursor, Read};
use std::path::Path;

use embedded_graphics::geometry::Size;
use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, Luma};

use super::decode::decode;
use crate::Error;

/// An image of at most this many grays counts as pixel art.
const ART_GRAYS: usize = 64;
const MAX_STREAM_BYTES: u64 = 1 << 30;

/// How [`Image::fit`] scales.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fit {
    /// `Whole` for pixel art (up to 64 grays) that fits, and wherever a whole factor reaches two
    /// opposite edges. Otherwise `Smooth`.
    #[default]
    Auto,
    /// Multiplies or divides by a whole number, so that all pixels stay equal squares.
    Whole,
    /// Touches two opposite edges, by repeating or dropping pixels. It adds no gray.
    Crisp,
    /// Touches two opposite edges, by blending neighbouring pixels.
    Smooth,
}

/// An upright image in 256 grays, with its transparency.
#[derive(Clone, Debug)]
pub struct Image {
    /// How it looks on white. Unlike its own grays, these can be averaged whatever their alpha.
    on_white: GrayImage,
    /// `None` for a file with no alpha channel, until it is fitted.
    alpha: Option<GrayImage>,
}

impl Image {
    /// The longest side that `lcdsim pack` takes. More would not fit a microcontroller's flash.
    pub const MAX_SIDE: u32 = 1024;

    /// Reads a PNG, JPEG, BMP, GIF, WebP, PGM or XBM file. Its content tells the format.
    ///
    /// # Errors
    /// If it is broken, has more than 120 million pixels, or needs more memory than there is.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|error| Error::file(path, error))?;
        let decoded = decode(BufReader::new(file)).map_err(|cause| Error::file(path, cause))?;
        Ok(Self::new(decoded))
    }

    /// As [`open`](Self::open), from a stream or a slice of up to 1 GiB.
    pub fn read(stream: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        stream.take(MAX_STREAM_BYTES + 1).read_to_end(&mut bytes).map_err(Error::new)?;
        if bytes.len() as u64 > MAX_STREAM_BYTES {
            return Err(Error::new("it is longer than the limit of 1 GiB"));
        }
        Ok(Self::new(decode(Cursor::new(bytes)).map_err(Error::new)?))
    }

    fn new((image, orientation): (DynamicImage, Orientation)) -> Self {
        let upright = |plane: GrayImage| {
            let mut plane = DynamicImage::from(plane);
            plane.apply_orientation(orientation);
            plane.into_luma8()
        };
        if !image.color().has_alpha() {
            return Self { on_white: upright(image.into_luma8()), alpha: None };
        }
        let image = image.into_luma_alpha8();
        let plane = |value: fn([u32; 2]) -> u32| {
            let pixel = |x, y| Luma([value(image[(x, y)].0.map(u32::from)) as u8]);
            upright(GrayImage::from_fn(image.width(), image.height(), pixel))
        };
        Self {
            on_white: plane(|[luma, alpha]| (luma * alpha + 255 * (255 - alpha) + 127) / 255),
            alpha: Some(plane(|[_, alpha]| alpha)),
        }
    }

    /// Its width and height.
    pub fn size(&self) -> Size {
        self.on_white.dimensions().into()
    }

    /// Scales it into a size, keeping its shape, and centres it. The margins are transparent:
    /// a sprite keeps them so, and in a packed image they are white.
    #[must_use]
    pub fn fit(&self, size: Size, fit: Fit) -> Self {
        let own = self.size();
        let room = (f64::from(size.width) / f64::from(own.width))
            .min(f64::from(size.height) / f64::from(own.height));
        let stays_crisp = || room >= 1.0 && (room.fract() == 0.0 || self.is_pixel_art());
        let whole = if room >= 1.0 { room.floor() } else { room.recip().ceil().recip() };
        let (scale, filter) = match fit {
            Fit::Auto if stays_crisp() => (whole, FilterType::Nearest),
            Fit::Whole => (whole, FilterType::Nearest),
            Fit::Crisp => (room, FilterType::Nearest),
            Fit::Auto | Fit::Smooth => (room, FilterType::CatmullRom),
        };
        let side = |side| ((f64::from(side) * scale).round() as u32).max(1);
        let inner = Size::new(side(own.width), side(own.height));
        let corner = size.saturating_sub(inner) / 2;
        let place = |plane: &GrayImage, margin| {
            let scaled = imageops::resize(plane, inner.width, inner.height, filter);
            let mut fitted = GrayImage::from_pixel(size.width, size.height, Luma([margin]));
            imageops::replace(&mut fitted, &scaled, corner.width.into(), corner.height.into());
            fitted
        };
        let opaque = GrayImage::from_pixel(1, 1, Luma([255]));
        let alpha = place(self.alpha.as_ref().unwrap_or(&opaque), 0);
        Self { on_white: place(&self.on_white, 255), alpha: Some(alpha) }
    }

    fn is_pixel_art(&self) -> bool {
        self.on_white.iter().collect::<HashSet<_>>().len() <= ART_GRAYS
    }

    /// The data of a `st7528::PackedImage` or an `ImageRaw<Gray4>`. What is transparent becomes
    /// white, the bare glass. `dither` diffuses the error of rounding to 16 grays.
    pub fn to_gray4(&self, dither: bool) -> Vec<u8> {
        let lumas = sixteen_grays(self.on_white.clone(), dither);
        let rows = lumas.chunks(lumas.width().max(1) as usize);
        rows.flat_map(|row| row.chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)))
            .collect()
    }

    /// Whether any pixel is partly or wholly transparent, which only [`to_sprite`](Self::to_sprite) keeps.
    pub fn has_transparency(&self) -> bool {
        self.alpha.as_ref().is_some_and(|alpha| alpha.iter().any(|alpha| *alpha < 255))
    }

    /// The file that `st7528::include_sprite!` takes: 16 grays, and 16 steps of transparency.
    ///
    /// # Errors
    /// If a side is longer than [`MAX_SIDE`](Self::MAX_SIDE).
    pub fn to_sprite(&self, dither: bool) -> Result<Vec<u8>, Error> {
        let Size { width, height } = self.size();
        if width.max(height) > Self::MAX_SIDE {
            let limit = Self::MAX_SIDE;
            return Err(Error::new(format!("it is {width}x{height}; the limit is {limit} a side")));
        }
        let opaque = || GrayImage::from_pixel(width, height, Luma([255]));
        let alphas = self.alpha.clone().unwrap_or_else(opaque);
        let own_gray = |x, y| {
            let ink = u32::from(255 - self.on_white[(x, y)][0]) * 255;
            Luma([255 - (ink / u32::from(alphas[(x, y)][0].max(1))).min(255) as u8])
        };
        let lumas = sixteen_grays(GrayImage::from_fn(width, height, own_gray), dither);
        let alphas = sixteen_grays(alphas, false);

        let mut file = b"ST7S\x01".to_vec();
        file.extend([width as u16, height as u16].map(u16::to_le_bytes).as_flattened());
        file.extend(lumas.iter().zip(alphas.iter()).map(|(luma, alpha)| luma << 4 | alpha));
        Ok(file)
    }
}

/// Each pixel from 0 to 15.
fn sixteen_grays(mut image: GrayImage, dither: bool) -> GrayImage {
    // `dither` needs neighbours on both axes.
    if dither && image.width() > 1 && image.height() > 1 {
        imageops::dither(&mut image, &SixteenGrays);
    }
    imageops::index_colors(&image, &SixteenGrays)
}

struct SixteenGrays;

impl imageops::ColorMap for SixteenGrays {
    type Color = Luma<u8>;

    fn index_of(&self, color: &Luma<u8>) -> usize {
        (usize::from(color[0]) + 8) / 17
    }

    fn map_color(&self, color: &mut Luma<u8>) {
        color[0] = self.index_of(color) as u8 * 17;
    }
}
