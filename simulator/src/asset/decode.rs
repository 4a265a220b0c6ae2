//! Reads an image file of any format.

use std::io::{BufRead, BufReader, Read, Seek};
use std::path::Path;

use image::metadata::Orientation;
use image::{DynamicImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

const MAX_PIXELS: u64 = 120_000_000;

/// The image as it is stored, and how to turn it upright.
pub fn decode(path: &Path) -> Result<(DynamicImage, Orientation), Box<dyn std::error::Error>> {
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
    Ok((DynamicImage::from_decoder(decoder).map_err(explain)?, orientation))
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
