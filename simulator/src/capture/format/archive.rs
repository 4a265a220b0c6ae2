//! Streams files out of a ZIP archive, one after another.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::rc::Rc;

use flate2::CrcReader;
use flate2::read::DeflateDecoder;
use zip::{CompressionMethod, ZipArchive};

use super::limited::Limited;
use crate::Error;

/// The most that is read to list the members, all of which are kept in memory.
const MAX_INDEX: u64 = 3 << 20;

/// A file in the archive.
#[derive(Clone)]
pub struct Member {
    pub name: String,
    pub size: u64,
    start: u64,
    crc: u32,
    deflated: bool,
}

pub struct Archive {
    file: Rc<File>,
    pub members: Vec<Member>,
}

impl Archive {
    /// An archive's index is at its end, so the stream is copied to a temporary file.
    pub fn open(mut source: impl Read) -> Result<Self, Error> {
        let no_room = |error| Error::new(format!("a temporary copy cannot be made: {error}"));
        let mut file = tempfile::tempfile().map_err(no_room)?;
        io::copy(&mut source, &mut file).map_err(Error::new)?;
        let members = list(&file).map_err(|_| {
            Error::new("the ZIP archive is broken or cut off, or its index is past the limit of 3 MiB (about 30,000 parts)")
        })?;
        Ok(Self { file: Rc::new(file), members })
    }

    pub fn find(&self, name: &str) -> Option<&Member> {
        self.members.iter().find(|member| member.name == name)
    }

    /// The contents of `members` as one stream.
    pub fn read(&self, members: Vec<Member>) -> Contents {
        Contents { file: self.file.clone(), waiting: members.into_iter(), current: None }
    }
}

fn list(file: &File) -> zip::result::ZipResult<Vec<Member>> {
    let mut archive =
        ZipArchive::new(Limited::new(BufReader::new(file), MAX_INDEX, "a long index"))?;
    let count = archive.len();
    let member = |index| {
        let entry = archive.by_index_raw(index)?;
        Ok(Member {
            name: String::from_utf8_lossy(entry.name_raw()).into(),
            size: entry.size(),
            start: entry.data_start().unwrap_or_default(),
            crc: entry.crc32(),
            deflated: entry.compression() != CompressionMethod::STORE,
        })
    };
    (0..count).map(member).collect()
}

/// The `zip` crate's own reader borrows the archive, so it cannot be kept between samples.
pub struct Contents {
    file: Rc<File>,
    waiting: std::vec::IntoIter<Member>,
    current: Option<(Member, CrcReader<Box<dyn Read>>)>,
}

impl Contents {
    /// It gives no more than the size that the index states.
    fn unpack(&self, member: &Member) -> io::Result<Box<dyn Read>> {
        let mut file = self.file.try_clone()?;
        file.seek(SeekFrom::Start(member.start))?;
        Ok(if member.deflated {
            Box::new(DeflateDecoder::new(file).take(member.size))
        } else {
            Box::new(file.take(member.size))
        })
    }
}

impl Read for Contents {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if let Some((member, bytes)) = &mut self.current {
                match bytes.read(buffer) {
                    Ok(count @ 1..) => return Ok(count),
                    Ok(0) if bytes.crc().sum() == member.crc => {}
                    _ => {
                        return Err(io::Error::other(format!(
                            "{:?} in the archive is damaged",
                            member.name
                        )));
                    }
                }
            }
            let Some(member) = self.waiting.next() else { return Ok(0) };
            let bytes = CrcReader::new(self.unpack(&member)?);
            self.current = Some((member, bytes));
        }
    }
}
