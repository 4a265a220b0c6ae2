//! Animations as GIF files.

use std::fs::File;
use std::io::{BufWriter, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use embedded_graphics::prelude::*;

use crate::{Error, Picture};

/// A looping GIF file that is written a frame at a time. Needs the `gif` feature.
pub struct Gif {
    path: PathBuf,
    size: [u16; 2],
    encoder: gif::Encoder<BufWriter<File>>,
}

impl Gif {
    /// Starts a file for pictures of one size.
    pub fn create(path: impl AsRef<Path>, size: Size) -> Result<Self, Error> {
        let path = path.as_ref();
        let size = [size.width, size.height].map(|side| u16::try_from(side).unwrap_or(u16::MAX));
        let file = File::create(path).map_err(|error| Error::file(path, error))?;
        let encoder = gif::Encoder::new(BufWriter::new(file), size[0], size[1], &[])
            .and_then(|mut encoder| encoder.set_repeat(gif::Repeat::Infinite).map(|()| encoder))
            .map_err(|error| Error::file(path, error))?;
        Ok(Self { path: path.into(), size, encoder })
    }

    /// Adds a frame. Viewers show none for less than 20 ms.
    pub fn push(&mut self, picture: &Picture, duration: Duration) -> Result<(), Error> {
        let [width, height] = self.size;
        if picture.size() != Size::new(width.into(), height.into()) {
            return Err(Error::file(&self.path, "a frame is not the size of the GIF"));
        }
        let mut frame = gif::Frame::from_rgb_speed(width, height, &picture.to_be_bytes(), 10);
        frame.delay = (duration.as_millis() / 10).clamp(2, u16::MAX.into()) as u16;
        self.encoder.write_frame(&frame).map_err(|error| Error::file(&self.path, error))
    }

    /// Completes the file.
    pub fn finish(self) -> Result<(), Error> {
        let mut file = self.encoder.into_inner().map_err(|error| Error::file(&self.path, error))?;
        file.flush().map_err(|error| Error::file(&self.path, error))
    }
}
