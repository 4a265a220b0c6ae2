//! Takes a font out of gzip, WOFF and WOFF2.

use std::io::Read;

use flate2::read::{GzDecoder, ZlibDecoder};

use crate::Error;

const MAX_BYTES: usize = 256 << 20;

pub fn unpack(stream: impl Read) -> Result<Vec<u8>, Error> {
    let mut file = read_up_to(MAX_BYTES, stream)?;
    if file.starts_with(&[0x1F, 0x8B]) {
        file = read_up_to(MAX_BYTES, GzDecoder::new(&file[..]))
            .map_err(|cause| Error::new(format!("its gzip cannot be unpacked: {cause}")))?;
    }
    // The sizes that a file states are not trusted.
    let mut room = MAX_BYTES;
    let mut inflate = |packed: &[u8], _| {
        let table = read_up_to(room, ZlibDecoder::new(packed))?;
        room -= table.len();
        Ok(table)
    };
    let unpacked = match file.first_chunk() {
        Some(b"wOFF") => wuff::decompress_woff1_with_custom_z(&file, &mut inflate),
        Some(b"wOF2") => wuff::decompress_woff2(&file),
        _ => return Ok(file),
    };
    unpacked.map_err(|_| Error::new("the WOFF font is broken or cut off"))
}

fn read_up_to(limit: usize, stream: impl Read) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    stream.take(limit as u64 + 1).read_to_end(&mut bytes).map_err(Error::new)?;
    if bytes.len() > limit {
        return Err(Error::new("it is longer than the limit of 256 MiB"));
    }
    Ok(bytes)
}
