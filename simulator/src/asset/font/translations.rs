//! Reads the text of a file of translations.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::Error;

const MAX_BYTES: u64 = 64 << 20;

/// All of its text, and then the characters that it spells as `\u00e9`.
pub fn read(path: &Path) -> Result<String, Error> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|error| Error::file(path, error))?;
    if bytes.len() as u64 > MAX_BYTES {
        return Err(Error::file(path, "it is longer than the limit of 64 MiB"));
    }
    let (text, _, is_malformed) = encoding(&bytes).decode(&bytes);
    // Zeros are left of UTF-32 and of files that are no text.
    if is_malformed || text.contains('\0') {
        let before = text.split([char::REPLACEMENT_CHARACTER, '\0']).next().unwrap_or_default();
        let line = before.matches('\n').count() + 1;
        return Err(Error::file(
            path,
            format!("line {line} is not UTF-8 or UTF-16. Save it as UTF-8"),
        ));
    }
    Ok(text.chars().chain(escaped(&text)).collect())
}

/// For a file with no byte order mark. In UTF-16, each space and line end has a zero byte.
fn encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |first| bytes.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (0, 0) => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}

/// JSON and Java's properties are often saved with all but ASCII escaped.
fn escaped(text: &str) -> impl Iterator<Item = char> {
    let escapes = text.split(r"\\").flat_map(|part| part.split(r"\u").skip(1));
    let units = escapes.filter_map(|rest| u16::from_str_radix(rest.get(..4)?, 16).ok());
    char::decode_utf16(units).flatten()
}
