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

/// Why a file is not read as a font.
pub fn font(file: &[u8]) -> &'static str {
    match file {
        [0, 1, 0, 0, ..] | [b'O', b'T', b'T', b'O', ..] | [b't', b't', b'c', b'f', ..] => {
            "the font is broken: the file is cut off"
        }
        [1, b'f', b'c', b'p', ..] => "it is a PCF font. Convert it to BDF with pcf2bdf",
        [0x36, 0x04, ..] | [0x72, 0xB5, 0x4A, 0x86, ..] => {
            "it is a PSF console font. Convert it to BDF, as gbdfed and monobit do"
        }
        [b'M', b'Z', ..] => {
            "it is a Windows FON font, or a program. Convert a font to BDF with FontForge"
        }
        [b'%', b'!', ..] | [0x80, 1, ..] => "it is a Type 1 font. Convert it to OTF with FontForge",
        [b'P', b'K', 3, 4, ..] => "it is a ZIP archive. Unpack the font from it first",
        [b'S', b'T', b'7', b'F', ..] => "it is packed already. Name the font that it was made from",
        _ if file.get(34..36) == Some(b"LP") => "it is an EOT web font. Take its WOFF or TTF file",
        _ if is_svg(file) => {
            "it is an SVG font or drawing. Take the font's WOFF or TTF file, or export a drawing \
            as PNG and pack that as a sprite"
        }
        _ => "it is not a TTF, OTF or BDF font, nor a WOFF web font",
    }
}

fn is_svg(file: &[u8]) -> bool {
    let text = file.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(file).trim_ascii_start();
    text.starts_with(b"<") && text.windows(4).any(|word| word == b"<svg")
}
