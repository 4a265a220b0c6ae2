//! How the files of fonts and sprites begin: four letters, and the version of their format.

use crate::Invalid;

/// The `N` bytes that follow the version, and the rest of the file.
pub const fn split<const N: usize>(
    file: &[u8],
    letters: [u8; 4],
    version: u8,
) -> Result<([u8; N], &[u8]), Invalid> {
    let [a, b, c, d, found_version, rest @ ..] = file else { return Err(Invalid::Format) };
    if u32::from_le_bytes([*a, *b, *c, *d]) != u32::from_le_bytes(letters) {
        return Err(Invalid::Format);
    }
    if *found_version != version {
        return Err(Invalid::Version);
    }
    match rest.split_first_chunk() {
        Some((fields, rest)) => Ok((*fields, rest)),
        None => Err(Invalid::Format),
    }
}
