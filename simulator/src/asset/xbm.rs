//! Reads XBM, the C source that u8g2 and GIMP use for one-bit images.

use image::{GrayImage, Luma};

const BIT_ORDER: &str = "it is a C array that may not be XBM, so its bit order is unknown. XBM \
    has the left dot in a byte's lowest bit, and Adafruit GFX in its highest. Pack the picture \
    that it was made from. If it is XBM, give it NAME_width, NAME_height, and NAME_bits[] in hex";

/// The image in this text, with set bits black. `None` if it has neither a size nor a C array.
pub fn parse(text: &str) -> Option<Result<GrayImage, String>> {
    let code = without_comments(&text.replace('\r', "\n"));
    let broken = |cause| format!("the XBM image is broken: {cause}");
    match (define(&code, "width").zip(define(&code, "height")), Array::first_of(&code)) {
        (Some((width, height)), Some(array)) if array.is_xbm() => {
            Some(array.pixels(width, height).map_err(broken))
        }
        (_, Some(_)) => Some(Err(BIT_ORDER.into())),
        (Some(_), None) => Some(Err(broken("it has no array".into()))),
        (None, None) => None,
    }
}

fn without_comments(text: &str) -> String {
    let mut code = String::new();
    let mut rest = text;
    while let Some((before, comment)) = rest.split_once('/') {
        let (end, gap) = if comment.starts_with('*') { ("*/", " ") } else { ("\n", "\n") };
        code.extend([before, gap]);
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

struct Array<'a> {
    /// Its type, name and attributes, in lower case.
    declaration: String,
    /// What follows the opening brace.
    rest: &'a str,
}

impl<'a> Array<'a> {
    fn first_of(code: &'a str) -> Option<Self> {
        let (before, rest) = code.split_once('{')?;
        let lines = before.lines().filter(|line| !line.trim_start().starts_with('#'));
        let declaration = lines.collect::<Vec<_>>().join(" ").to_lowercase();
        let is_array = declaration.contains('[') && declaration.trim_end().ends_with('=');
        is_array.then_some(Self { declaration, rest })
    }

    /// The bytes do not tell their bit order, so this goes by XBM's names and by u8g2's. Binary
    /// numbers are written to look like the picture, with the left dot in the highest bit.
    fn is_xbm(&self) -> bool {
        let mut words = self.declaration.split(|c: char| !c.is_ascii_alphanumeric());
        let first = self.rest.trim_start();
        let is_binary = ["0b", "0B", "B"].iter().any(|prefix| first.starts_with(prefix));
        words.any(|word| word.contains("xbm") || word == "u8x8" || word == "bits" && !is_binary)
    }

    fn pixels(&self, width: u32, height: u32) -> Result<GrayImage, String> {
        let (array, _) = self.rest.split_once('}').ok_or("the file is cut off")?;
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
}

fn byte(word: &str) -> Result<u8, String> {
    let parsed = match word.split_at_checked(2) {
        Some(("0x" | "0X", digits)) => u8::from_str_radix(digits, 16),
        Some(("0b" | "0B", digits)) => u8::from_str_radix(digits, 2),
        _ => word.parse(),
    };
    parsed.map_err(|_| format!("{:?} is no byte", word.chars().take(20).collect::<String>()))
}
