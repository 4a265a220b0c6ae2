//! Reads XBM, the C source that u8g2 and GIMP use for one-bit images.

use image::{GrayImage, Luma};

/// The image in this text, with set bits black. `None` if it defines no width and height.
pub fn parse(text: &str) -> Option<Result<GrayImage, String>> {
    let code = without_comments(text);
    let (width, height) = (define(&code, "width")?, define(&code, "height")?);
    Some(pixels(&code, width, height).map_err(|cause| format!("the XBM image is broken: {cause}")))
}

fn without_comments(text: &str) -> String {
    let mut code = String::new();
    let mut rest = text;
    while let Some((before, comment)) = rest.split_once('/') {
        code.extend([before, " "]);
        let end = if comment.starts_with('*') { "*/" } else { "\n" };
        rest = comment.split_once(end).map_or("", |(_, after)| after);
    }
    code + rest
}

/// The number in a line such as `#define logo_width 97`.
fn define(code: &str, suffix: &str) -> Option<u32> {
    code.split("#define").skip(1).find_map(|line| {
        let mut words = line.split_whitespace();
        words.next().filter(|name| name.to_lowercase().ends_with(suffix))?;
        words.next()?.parse().ok()
    })
}

fn pixels(code: &str, width: u32, height: u32) -> Result<GrayImage, String> {
    let (_, rest) = code.split_once('{').ok_or("it has no array")?;
    let (array, _) = rest.split_once('}').ok_or("the file is cut off")?;
    let words = array.split(',').map(str::trim).filter(|word| !word.is_empty());
    let bytes = words.map(byte).collect::<Result<Vec<_>, _>>()?;
    let stride = width.div_ceil(8) as usize;
    let needed = stride.saturating_mul(height as usize);
    if needed == 0 || bytes.len() < needed {
        return Err(format!("it has {} bytes for {width}x{height} pixels", bytes.len()));
    }
    // The leftmost pixel is the lowest bit.
    let is_set = |x: usize, y: usize| bytes[y * stride + x / 8] >> (x % 8) & 1 == 1;
    Ok(GrayImage::from_fn(width, height, |x, y| {
        Luma([if is_set(x as usize, y as usize) { 0 } else { 255 }])
    }))
}

fn byte(word: &str) -> Result<u8, String> {
    let parsed = match word.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => u8::from_str_radix(digits, 16),
        Some(("0b" | "0B", digits)) => u8::from_str_radix(digits, 2),
        _ => word.parse(),
    };
    parsed.map_err(|_| format!("{:?} is no byte", word.chars().take(20).collect::<String>()))
}
