//! Packs and draws.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use lcdsim::asset::Typeface;
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Surface};

pub fn sans() -> Typeface {
    Typeface::read(dejavu::sans::regular()).unwrap()
}

pub fn lumas(frame: &Framebuffer) -> Vec<u8> {
    frame.bounding_box().points().map(|point| frame.pixel(point).unwrap().luma()).collect()
}

/// The levels in the top left corner, in hex.
pub fn corner(frame: &Framebuffer, width: i32, height: i32) -> Vec<String> {
    let level = |x, y| format!("{:x}", 15 - frame.pixel(Point::new(x, y)).unwrap().luma());
    (0..height).map(|y| (0..width).map(|x| level(x, y)).collect()).collect()
}

pub fn written(typeface: &Typeface, text: &str, at: Point, baseline: Baseline) -> Framebuffer {
    let file = typeface.pack().unwrap();
    let font = Font::new(&file).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.draw_text(&Text::with_baseline(text, at, FontStyle::new(&font, Gray4::BLACK), baseline));
    frame
}

#[track_caller]
pub fn assert_refused(typeface: Result<Typeface, lcdsim::Error>, cause: &str) {
    let error = typeface.and_then(|typeface| typeface.pack()).unwrap_err().to_string();
    assert!(error.contains(cause), "{error}");
}

pub fn read(file: impl AsRef<[u8]>) -> Typeface {
    Typeface::read(file.as_ref()).unwrap()
}

/// The levels of a text whose line begins in the top left corner.
pub fn art(typeface: &Typeface, text: &str, width: i32, height: i32) -> Vec<String> {
    corner(&written(typeface, text, Point::zero(), Baseline::Top), width, height)
}

/// How far a text moves the pen.
pub fn width(typeface: &Typeface, text: &str) -> i32 {
    let file = typeface.pack().unwrap();
    let font = Font::new(&file).unwrap();
    let style = FontStyle::new(&font, Gray4::BLACK);
    style.measure_string(text, Point::zero(), Baseline::Top).next_position.x
}

pub fn gzip(file: &[u8]) -> Vec<u8> {
    let encoder = flate2::read::GzEncoder::new(file, flate2::Compression::fast());
    read_all(encoder)
}

pub fn read_all(mut stream: impl std::io::Read) -> Vec<u8> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    bytes
}
