//! Writes pin changes to a VCD file as they happen.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use crate::pin::Levels;
use crate::{Error, Pin};

pub struct Recorder {
    path: PathBuf,
    file: BufWriter<File>,
    pins: Vec<Pin>,
    /// The latest sample, held back in case more changes come at the same time.
    time: u64,
    levels: Levels,
    written: Option<Levels>,
    /// The first failure, as the devices that cause writes cannot return it.
    status: io::Result<()>,
}

fn identifier(index: usize) -> char {
    char::from(b'a' + index as u8)
}

impl Recorder {
    pub fn create(path: &Path, pins: Vec<Pin>, time: u64, levels: Levels) -> Result<Self, Error> {
        let mut file =
            BufWriter::new(File::create(path).map_err(|error| Error::file(path, error))?);
        let wire = |(index, pin)| format!("$var wire 1 {} {pin} $end\n", identifier(index));
        let wires: String = pins.iter().enumerate().map(wire).collect();
        let status = write!(
            file,
            "$timescale 1 ns $end\n$scope module lcdsim $end\n{wires}$upscope $end\n$enddefinitions $end\n"
        );
        Ok(Self { path: path.into(), file, pins, time, levels, written: None, status })
    }

    pub fn record(&mut self, time: u64, levels: Levels) {
        if time != self.time && self.status.is_ok() {
            self.status = self.write_sample();
        }
        (self.time, self.levels) = (time, levels);
    }

    fn write_sample(&mut self) -> io::Result<()> {
        let changed = self.written.replace(self.levels).map_or(!0, |written| written ^ self.levels);
        writeln!(self.file, "#{}", self.time)?;
        for (index, pin) in
            self.pins.iter().enumerate().filter(|(_, pin)| changed & pin.mask() != 0)
        {
            writeln!(
                self.file,
                "{}{}",
                u8::from(self.levels & pin.mask() != 0),
                identifier(index)
            )?;
        }
        Ok(())
    }

    pub fn finish(mut self, now: u64) -> Result<(), Error> {
        // Decoders need some time after the last edge.
        let end = now.max(self.time).saturating_add(1000);
        self.record(end, self.levels);
        let ended = self
            .status
            .and_then(|()| writeln!(self.file, "#{end}"))
            .and_then(|()| self.file.flush());
        ended.map_err(|error| Error::file(&self.path, error))
    }
}
