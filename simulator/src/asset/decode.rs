//! Reads an image file of any format.

use std::io::{BufRead, Read, Seek};

use image::metadata::Orientation;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageError, ImageFormat, ImageReader};

use super::{foreign, xbm};

const MAX_PIXELS: u64 = 120_000_000;
const MAX_XBM_BYTES: u64 = 4 << 20;
const UNKNOWN: &str =
    "it is not a PNG, JPEG, BMP, GIF, WebP, PGM or XBM image of a kind that can be read";

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The image as it is stored, and how to turn it upright.
pub fn decode(mut file: impl BufRead + Seek) -> Result<(DynamicImage, Orientation)> {
    // The content decides the format: files are often misnamed.
    let Some(format) = ImageReader::new(&mut file).with_guessed_format()?.format() else {
        return Ok((decode_text(file)?.into(), Orientation::NoTransforms));
    };
    if !format.reading_enabled() {
        let name = format.extensions_str().first().unwrap_or(&"other").to_uppercase();
        return Err(format!("it is in the {name} format, which is not read. Save it as PNG").into());
    }
    if format == ImageFormat::Jpeg && !jpeg_is_whole(&mut file).unwrap_or(false) {
        return Err("the image is broken: the file is cut off".into());
    }
    file.rewind()?;
    let mut reader = ImageReader::with_format(file, format);
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(8 * MAX_PIXELS);
    reader.limits(limits);
    let mut decoder = reader.into_decoder().map_err(explain)?;
    check_size(&decoder)?;
    let orientation = decoder.orientation().unwrap_or(Orientation::NoTransforms);
    Ok((DynamicImage::from_decoder(decoder).map_err(explain)?, orientation))
}

/// XBM has no signature, so it is what remains.
fn decode_text(file: impl Read) -> Result<GrayImage> {
    let mut bytes = Vec::new();
    file.take(MAX_XBM_BYTES + 1).read_to_end(&mut bytes)?;
    if let Some(cause) = foreign::image(&bytes) {
        return Err(cause.into());
    }
    let image = xbm::parse(&String::from_utf8_lossy(&bytes)).ok_or(UNKNOWN)?;
    if bytes.len() as u64 > MAX_XBM_BYTES {
        return Err("it is C source, such as XBM, beyond the limit of 4 MiB. Save it as PNG".into());
    }
    Ok(image?)
}

fn check_size(decoder: &impl ImageDecoder) -> Result<()> {
    let (width, height) = decoder.dimensions();
    let refuse = |why: &str| {
        Err(format!("it has {width}x{height} pixels; {why}. Scale it down first").into())
    };
    let pixels = u64::from(width) * u64::from(height);
    if pixels == 0 {
        return Err("the image has no pixels".into());
    }
    if pixels > MAX_PIXELS {
        return refuse("the limit is 120 million");
    }
    // A decoder keeps up to two copies of its own, then come the gray planes, then the scaler's rows.
    let needed = 3 * decoder.total_bytes() + 4 * pixels + 64 * u64::from(width.max(height));
    if !has_memory(needed) {
        return refuse(&format!(
            "there is not enough memory for that, about {} MB",
            needed.div_ceil(1_000_000)
        ));
    }
    Ok(())
}

/// Asks ahead of the decoders, as an allocation that fails in them ends the process.
fn has_memory(bytes: u64) -> bool {
    let mut trial = Vec::<u8>::new();
    let granted = usize::try_from(bytes).is_ok_and(|bytes| trial.try_reserve_exact(bytes).is_ok());
    // The optimiser would remove an allocation that nothing uses.
    std::hint::black_box(trial);
    granted
}

fn explain(error: ImageError) -> String {
    match error {
        ImageError::Unsupported(_) => UNKNOWN.into(),
        ImageError::Limits(_) => {
            "it is larger than the limit of 120 million pixels. Scale it down first".into()
        }
        other => format!("the image is broken: {}", other.to_string().trim()),
    }
}

/// Whether the end marker follows the image data. The decoder fills what is missing with gray.
fn jpeg_is_whole(file: &mut (impl BufRead + Seek)) -> std::io::Result<bool> {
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
