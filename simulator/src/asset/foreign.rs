//! Names the files that people have but that are not read, each with the way out.

/// What a file is, if it is known to be no image that can be read.
pub fn image(file: &[u8]) -> Option<&'static str> {
    Some(match file {
        [0x1F, 0x8B, ..] => "it is compressed with gzip. Unpack it first",
        [b'%', b'P', b'D', b'F', ..] => "it is a PDF document. Export the picture as PNG",
        [_, _, _, _, b'f', b't', b'y', b'p', ..] => "it is a HEIF photo or a video. Save it as PNG",
        _ if is_svg(file) => {
            "it is an SVG drawing. Export it as PNG at the size that you need, as Inkscape and \
            rsvg-convert do"
        }
        _ => return None,
    })
}

fn is_svg(file: &[u8]) -> bool {
    let text = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file).trim_ascii_start();
    text.starts_with(b"<") && text.windows(4).any(|word| word == b"<svg")
}
