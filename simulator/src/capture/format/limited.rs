//! Stops a source that goes on for too long.

use std::io::{self, Read, Seek, SeekFrom};

/// Fails, with its own message, once it has given too many bytes.
pub struct Limited<R> {
    source: R,
    left: u64,
    excess: &'static str,
}

impl<R> Limited<R> {
    pub fn new(source: R, limit: u64, excess: &'static str) -> Self {
        Self { source, left: limit, excess }
    }
}

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        let left = self.left.checked_sub(count as u64);
        self.left = left.unwrap_or(0);
        left.map(|_| count).ok_or_else(|| io::Error::new(io::ErrorKind::FileTooLarge, self.excess))
    }
}

impl<R: Seek> Seek for Limited<R> {
    fn seek(&mut self, to: SeekFrom) -> io::Result<u64> {
        self.source.seek(to)
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.source.stream_position()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_source_is_stopped_only_past_its_limit() {
        let drain = |length| {
            let mut source = Limited::new(io::repeat(0).take(length), 1000, "too much");
            io::copy(&mut source, &mut io::sink()).map_err(|error| error.to_string())
        };
        assert_eq!(drain(1000), Ok(1000));
        assert_eq!(drain(u64::MAX), Err("too much".into()));
    }
}
