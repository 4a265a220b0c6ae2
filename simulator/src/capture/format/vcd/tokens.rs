//! Splits a VCD stream into words, in constant memory.
//!
//! The `vcd` crate's parser is not used: it collects a token or a comment of any length.

use std::io::{self, Read};

use crate::Error;

/// The longest word.
const MAX_TOKEN: usize = 64 * 1024;
/// The longest header, and the longest stretch without a value or a time.
pub const MAX_SECTION: u64 = 16 * 1024 * 1024;

pub struct Tokens<'a> {
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    start: usize,
    end: usize,
    exhausted: bool,
    /// Bytes before the buffer.
    offset: u64,
    /// Where reading is refused.
    limit: u64,
    line: u64,
}

impl<'a> Tokens<'a> {
    pub fn new(source: Box<dyn Read + 'a>) -> Self {
        let buffer = vec![0; 2 * MAX_TOKEN];
        Self {
            source,
            buffer,
            start: 0,
            end: 0,
            exhausted: false,
            offset: 0,
            limit: MAX_SECTION,
            line: 1,
        }
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::new(format!("line {}: {cause}", self.line))
    }

    /// Allows another [`MAX_SECTION`] bytes from here.
    pub fn renew_limit(&mut self) {
        self.limit = self.offset + self.start as u64 + MAX_SECTION;
    }

    /// Whether the last word ran into the end of the file, and so may be cut off.
    pub fn at_cut(&self) -> bool {
        self.exhausted && self.start == self.end
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<&[u8]>, Error> {
        loop {
            while self.start < self.end && self.buffer[self.start].is_ascii_whitespace() {
                self.line += u64::from(self.buffer[self.start] == b'\n');
                self.start += 1;
            }
            let rest = &self.buffer[self.start..self.end];
            let whole = rest.iter().position(u8::is_ascii_whitespace);
            if whole.unwrap_or(rest.len()) > MAX_TOKEN {
                return Err(
                    self.error("a word is longer than the limit of 64 KiB; is this a VCD file?")
                );
            }
            if let Some(length) = whole.or(self.exhausted.then_some(rest.len())) {
                self.start += length;
                return Ok((length > 0).then(|| &self.buffer[self.start - length..self.start]));
            }
            self.refill()?;
        }
    }

    fn refill(&mut self) -> Result<(), Error> {
        self.buffer.copy_within(self.start..self.end, 0);
        self.offset += self.start as u64;
        (self.start, self.end) = (0, self.end - self.start);
        if self.offset > self.limit {
            return Err(self.error(
                "a header or comment is longer than the limit of 16 MiB; is this a VCD file?",
            ));
        }
        match self.source.read(&mut self.buffer[self.end..]) {
            Ok(count) => (self.end, self.exhausted) = (self.end + count, count == 0),
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            Err(error) => return Err(Error::new(error)),
        }
        Ok(())
    }

    /// Skips to after `$end`, and returns the first words before it.
    pub fn section(&mut self) -> Result<Vec<String>, Error> {
        let mut words = Vec::new();
        while let Some(word) = self.next()?.filter(|word| *word != b"$end") {
            if words.len() < 32 {
                words.push(String::from_utf8_lossy(word).into_owned());
            }
        }
        Ok(words)
    }
}
