//! Tells the formats apart by their content, and opens a reader for each.

mod archive;
mod i2c_table;
mod level_table;
mod limited;
mod rows;
mod sigrok;
mod units;
mod vcd;

use std::io::{self, Cursor, Read};

use flate2::read::MultiGzDecoder;
use limited::Limited;

use super::channel::Channels;
use super::sample::Reader;
use crate::Error;

type Source<'a> = Box<dyn Read + 'a>;

/// How much of a text is looked at to tell its layout.
const HEAD: u64 = 128 * 1024;
/// The most that a gzip file may unpack to, and the largest ZIP file.
const MAX_PACKED: u64 = 4 << 30;

const GZIP: &[u8] = b"\x1F\x8B";
const ZIP: &[u8] = b"PK\x03\x04";

const LONG_HEAD: &str = "its first 128 KiB hold no VCD header and no table of levels or I2C bytes. If it is a table, what stands above its first row is longer than that limit: delete some of the comments";
const FROM_LOGIC_1: &str = "it is a Saleae Logic 1 session, whose format is not public. In Logic, use Options > Export data, as CSV or VCD";
const FROM_FST: &str = "it is an FST waveform. Convert it to VCD with GTKWave's fst2vcd";
const FROM_PACKER: &str = "it is packed with something other than gzip. Unpack it first";

/// How the formats that cannot be read begin, and what to do about each.
const REFUSED: [(&[u8], &str); 10] = [
    (b"\x7F\x01\x0A\x01\x0AData save", FROM_LOGIC_1),
    (
        b"<SALEAE>",
        "it is a Saleae binary export of one channel. Export the raw data as CSV instead",
    ),
    (b"\0\0\0\0\0\0\0\x01\x49", FROM_FST),
    (b"\xFE\0\0\0", FROM_FST),
    (b"GHDLwave", "it is a GHDL waveform. Run the simulation with --vcd=FILE instead"),
    (GZIP, "it is gzip inside gzip. Unpack it first"),
    (b"\xFD7zXZ", FROM_PACKER),
    (b"BZh", FROM_PACKER),
    (b"\x28\xB5\x2F\xFD", FROM_PACKER),
    (b"7z\xBC\xAF", FROM_PACKER),
];

/// Reads a capture's header, and declares its signals in `channels`. `sample_rate` is the user's.
pub fn open<'a>(
    source: impl Read + 'a,
    channels: &mut Channels<'_>,
    sample_rate: Option<f64>,
) -> Result<Box<dyn Reader + 'a>, Error> {
    let (mut magic, mut source) = peek(Box::new(source), 16)?;
    if magic.starts_with(GZIP) {
        let excess =
            "it unpacks to more than the limit of 4 GiB. If that is right, unpack it first";
        let unpacked = Limited::new(Gunzip(MultiGzDecoder::new(source)), MAX_PACKED, excess);
        (magic, source) = peek(Box::new(unpacked), 16)?;
    }
    if magic.is_empty() {
        return Err(Error::new("it is empty, so not a VCD file or any other capture"));
    }
    if let Some((_, advice)) = REFUSED.iter().find(|(start, _)| magic.starts_with(start)) {
        return Err(Error::new(advice));
    }
    if magic.starts_with(ZIP) {
        let source =
            Limited::new(source, MAX_PACKED, "the archive is larger than the limit of 4 GiB");
        return Ok(Box::new(sigrok::Session::open(source, channels, sample_rate)?));
    }

    let (head, text) = peek(decode(source, &magic), HEAD)?;
    let (is_vcd, is_cut) = (vcd::is_vcd(&head), head.len() as u64 == HEAD);
    let last_line_end = head.iter().rposition(|byte| b"\r\n".contains(byte)).filter(|_| is_cut);
    let whole_lines = last_line_end.map_or(&head[..], |end| &head[..=end]);
    Ok(match rows::Layout::find(whole_lines).filter(|_| !is_vcd) {
        None if is_cut && !is_vcd && may_be_notes(&head) => {
            Box::new(vcd::Vcd::open(text, channels).map_err(|_| Error::new(LONG_HEAD))?)
        }
        None => Box::new(vcd::Vcd::open(text, channels)?),
        Some(layout) if i2c_table::is_i2c_table(&layout) => {
            Box::new(i2c_table::I2cTable::open(text, &layout, channels)?)
        }
        Some(layout) => {
            Box::new(level_table::LevelTable::open(text, &layout, channels, sample_rate)?)
        }
    })
}

/// Whether it is comments or titles, such as stand above a table.
fn may_be_notes(head: &[u8]) -> bool {
    match head.trim_ascii() {
        [b';' | b'#', ..] => true,
        [b'$', ..] => false,
        text => text.iter().any(|byte| b"\r\n".contains(byte)) && !text.contains(&0),
    }
}

/// The first bytes, and the whole of the source again.
fn peek(mut source: Source<'_>, count: u64) -> Result<(Vec<u8>, Source<'_>), Error> {
    let mut first = Vec::new();
    source.by_ref().take(count).read_to_end(&mut first).map_err(Error::new)?;
    Ok((first.clone(), Box::new(Cursor::new(first).chain(source))))
}

/// Turns UTF-16 into UTF-8, with or without a byte-order mark.
fn decode<'a>(source: Source<'a>, first: &[u8]) -> Source<'a> {
    let unmarked = match first {
        [1..=255, 0, ..] => Some(encoding_rs::UTF_16LE),
        [0, 1..=255, ..] => Some(encoding_rs::UTF_16BE),
        _ => None,
    };
    let mut options = encoding_rs_io::DecodeReaderBytesBuilder::new();
    Box::new(options.encoding(unmarked).utf8_passthru(true).strip_bom(true).build(source))
}

/// Says in its errors that they are about gzip.
struct Gunzip<'a>(MultiGzDecoder<Source<'a>>);

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|error| {
            io::Error::new(error.kind(), format!("the gzip file is broken or cut off: {error}"))
        })
    }
}

/// The start of something unreadable, for a message.
fn excerpt(text: &[u8]) -> String {
    String::from_utf8_lossy(&text[..text.len().min(40)]).into_owned()
}
