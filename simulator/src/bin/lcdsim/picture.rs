//! Reads an image file as 16 grays.

use std::io::{BufRead, BufReader, Read, Seek};
use std::path::Path;

use image::imageops::{self, FilterType};
use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader, Luma};

use crate::{Failure, in_file};

const MAX_PIXELS: u64 = 120_000_000;

/// An upright, opaque, 8-bit gray image.
pub fn load(path: &Path) -> Result<GrayImage, Failure> {
    decode(path).map_err(|cause| in_file(path, cause))
}

fn decode(path: &Path) -> Result<GrayImage, Failure> {
    let open = || std::fs::File::open(path).map(BufReader::new);
    // The content decides the format: files are often misnamed.
    let mut reader = ImageReader::new(open()?).with_guessed_format()?;
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let format = reader.format();
    let mut decoder = reader.into_decoder().map_err(explain)?;
    let (width, height) = decoder.dimensions();
    if u64::from(width) * u64::from(height) > MAX_PIXELS {
        return Err(format!(
            "it has {width}x{height} pixels; the limit is 120 million. Scale it down first"
        )
        .into());
    }
    if width == 0 || height == 0 {
        return Err("the image has no pixels".into());
    }
    if format == Some(ImageFormat::Jpeg) && !jpeg_is_whole(open()?).unwrap_or(false) {
        return Err("the image is broken: the file is cut off".into());
    }
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    let mut gray =
        DynamicImage::from(on_white(DynamicImage::from_decoder(decoder).map_err(explain)?));
    gray.apply_orientation(orientation);
    Ok(gray.into_luma8())
}

fn explain(error: ImageError) -> String {
    match error {
        ImageError::Unsupported(_) => {
            "it is not a PNG, JPEG, BMP, GIF or PGM image of a kind that can be read".into()
        }
        ImageError::Limits(_) => {
            "it is larger than the limit of 120 million pixels. Scale it down first".into()
        }
        other => format!("the image is broken: {}", other.to_string().trim()),
    }
}

/// Whether the end marker follows the image data. The decoder fills what is missing with gray.
fn jpeg_is_whole(mut file: BufReader<impl Read + Seek>) -> std::io::Result<bool> {
    loop {
        let mut marker = [0xFF];
        file.skip_until(0xFF)?;
        while marker == [0xFF] {
            file.read_exact(&mut marker)?;
        }
        match marker[0] {
            0xD9 => return Ok(true),
            0x00 | 0x01 | 0xD0..=0xD8 => {}
            // Segments are skipped, as they may hold a thumbnail with an end of its own.
            _ => {
                let mut length = [0; 2];
                file.read_exact(&mut length)?;
                file.seek_relative(i64::from(u16::from_be_bytes(length).saturating_sub(2)))?;
            }
        }
    }
}

/// What is transparent shows the bare glass.
fn on_white(image: DynamicImage) -> GrayImage {
    if !image.color().has_alpha() {
        return image.into_luma8();
    }
    let image = image.into_luma_alpha8();
    GrayImage::from_fn(image.width(), image.height(), |x, y| {
        let [luma, alpha] = image[(x, y)].0.map(u32::from);
        Luma([((luma * alpha + 255 * (255 - alpha) + 127) / 255) as u8])
    })
}

/// Scales an image to touch two opposite edges of a size, and centres it on white.
pub fn fit(image: &GrayImage, (width, height): (u32, u32)) -> GrayImage {
    let scale = (f64::from(width) / f64::from(image.width()))
        .min(f64::from(height) / f64::from(image.height()));
    let [inner_width, inner_height] = [image.width(), image.height()]
        .map(|side| ((f64::from(side) * scale).round() as u32).max(1));
    // Enlarged pixel art stays crisp where it can.
    let filter = if scale.fract() == 0.0 { FilterType::Nearest } else { FilterType::CatmullRom };
    let inner = imageops::resize(image, inner_width, inner_height, filter);
    let mut fitted = GrayImage::from_pixel(width, height, Luma([255]));
    imageops::replace(
        &mut fitted,
        &inner,
        ((width - inner_width) / 2).into(),
        ((height - inner_height) / 2).into(),
    );
    fitted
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

/// The data of an `ImageRaw<Gray4>`.
pub fn to_gray4(mut image: GrayImage, dither: bool) -> Vec<u8> {
    // `dither` needs neighbours on both axes.
    if dither && image.width() > 1 && image.height() > 1 {
        imageops::dither(&mut image, &SixteenGrays);
    }
    let lumas = imageops::index_colors(&image, &SixteenGrays);
    let rows = lumas.chunks(image.width() as usize);
    rows.flat_map(|row| row.chunks(2).map(|pair| pair[0] << 4 | pair.get(1).unwrap_or(&0)))
        .collect()
}
