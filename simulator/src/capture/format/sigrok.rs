//! The sessions that PulseView and sigrok-cli save.

use std::io::Read;

use super::archive::{Archive, Contents};
use super::units;
use crate::Error;
use crate::capture::channel::{Channel, Channels};
use crate::capture::sample::{Clock, Reader, Sample};

/// The most bytes of samples, of metadata, and in one sample.
const MAX_SAMPLES: u64 = 16 << 30;
const MAX_METADATA: u64 = 64 << 10;
const MAX_UNIT: usize = 64;
/// How many samples are unpacked at a time.
const BLOCK: usize = 32 << 10;
/// How many bytes are compared at a time.
const STRETCH: usize = 32;

pub struct Session {
    samples: Contents,
    rate: f64,
    /// The bytes in a sample.
    unit: usize,
    /// Whole samples. Its first is the last of the block before.
    block: Vec<u8>,
    /// As long as a block, with the bits that are watched. The others would only make needless changes.
    mask: Vec<u8>,
    /// The number in the session of the block's first sample.
    first: u64,
    /// The number in the block of the last sample that was given.
    given: Option<usize>,
}

/// Why an archive without sigrok's metadata cannot be read.
fn other_archive(archive: &Archive) -> Error {
    let has = |name| archive.find(name).is_some();
    Error::new(if has("meta.json") {
        "it is a Saleae Logic 2 session, whose format is not public. In Logic 2, use File > Export Raw Data, as CSV"
    } else if has("header") {
        "it is a DSView session. In DSView, use File > Export, as CSV or VCD"
    } else if has("[Content_Types].xml") || has("mimetype") {
        "it is a spreadsheet. Save it as CSV"
    } else {
        "it is a ZIP archive, but no sigrok session. Unpack it first"
    })
}

impl Session {
    pub fn open(
        source: impl Read,
        channels: &mut Channels<'_>,
        sample_rate: Option<f64>,
    ) -> Result<Self, Error> {
        let archive = Archive::open(source)?;
        let metadata = archive.find("metadata").ok_or_else(|| other_archive(&archive))?;
        let mut text = Vec::new();
        let mut metadata = archive.read(vec![metadata.clone()]).take(MAX_METADATA);
        metadata.read_to_end(&mut text).map_err(Error::new)?;
        let text = String::from_utf8_lossy(&text);
        let pairs = text.lines().filter_map(|line| line.split_once('='));
        let pairs = pairs.map(|(key, value)| (key.trim(), value.trim()));
        let value = |wanted| pairs.clone().find(|(key, _)| *key == wanted).map(|(_, value)| value);

        let unit = value("unitsize").and_then(|size| size.parse().ok());
        let unit = unit.filter(|unit| (1..=MAX_UNIT).contains(unit)).ok_or_else(|| {
            Error::new("the session has no logic channels: its unitsize is not from 1 to 64")
        })?;
        let rate = value("samplerate").and_then(units::hertz).or(sample_rate);
        let rate =
            rate.ok_or_else(|| Error::new("the session has no sample rate. Give --sample-rate"))?;
        for (key, name) in pairs.clone() {
            let probe = key.strip_prefix("probe").and_then(|number| number.parse::<usize>().ok());
            if let Some(probe) = probe.filter(|probe| (1..=8 * unit).contains(probe)) {
                channels.add_at(probe - 1, name);
            }
        }

        // The samples are in logic-1-1, logic-1-2 and on, or in old sessions all in logic-1.
        let stem = value("capturefile").unwrap_or("logic-1");
        let number = |name: &str| match name.strip_prefix(stem)? {
            "" => Some(0),
            rest => rest.strip_prefix('-')?.parse::<u64>().ok(),
        };
        let mut parts = archive.members.clone();
        parts.retain(|part| number(&part.name).is_some());
        parts.sort_by_key(|part| number(&part.name));
        let first = parts.first().and_then(|part| number(&part.name)).unwrap_or(0).min(1);
        let mut numbered = parts.iter().zip(first..);
        if let Some((_, lost)) = numbered.find(|(part, due)| number(&part.name) != Some(*due)) {
            return Err(Error::new(format!("the session lacks its part {stem}-{lost}")));
        }
        if parts.iter().fold(0, |sum, part| part.size.saturating_add(sum)) > MAX_SAMPLES {
            return Err(Error::new(
                "its samples unpack to more than the limit of 16 GiB. Save a shorter range",
            ));
        }
        Ok(Self {
            samples: archive.read(parts),
            rate,
            unit,
            block: Vec::new(),
            mask: Vec::new(),
            first: 0,
            given: None,
        })
    }

    /// Drops all but the block's last sample, and unpacks more. False at the end.
    fn refill(&mut self) -> Result<bool, Error> {
        let dropped = self.block.drain(..self.block.len().saturating_sub(self.unit)).len();
        self.first += (dropped / self.unit) as u64;
        let kept = self.block.len();
        let mut more = self.samples.by_ref().take((BLOCK * self.unit) as u64);
        more.read_to_end(&mut self.block).map_err(Error::new)?;
        self.block.truncate(self.block.len() / self.unit * self.unit);
        self.block.iter_mut().zip(&self.mask).for_each(|(byte, mask)| *byte &= mask);
        Ok(self.block.len() > kept)
    }

    /// The next sample after `given` that differs from it, or else the block's last.
    fn next_change(&self, given: usize) -> usize {
        let rest = &self.block[given * self.unit..];
        let later = &rest[self.unit..];
        // Most samples repeat, and whole stretches compare faster than bytes.
        let stretches = rest.chunks_exact(STRETCH).zip(later.chunks_exact(STRETCH));
        let skipped = STRETCH * stretches.take_while(|(before, after)| before == after).count();
        let same = (skipped..later.len()).find(|index| rest[*index] != later[*index]);
        same.map_or(self.block.len() / self.unit - 1, |bytes| given + 1 + bytes / self.unit)
    }
}

impl Reader for Session {
    fn clock(&self) -> Clock {
        Clock::Sampled
    }

    fn sample_rate(&self) -> Option<f64> {
        Some(self.rate)
    }

    fn next(&mut self, lines: &[Channel]) -> Result<Option<Sample>, Error> {
        if self.mask.is_empty() {
            let mut watched = vec![0; self.unit];
            lines.iter().for_each(|line| watched[line.place / 8] |= 1 << (line.place % 8));
            self.mask = watched.repeat(BLOCK + 1);
        }
        if self.given.is_none_or(|given| (given + 1) * self.unit == self.block.len()) {
            self.given = self.given.map(|_| 0);
            if !self.refill()? {
                return Ok(None);
            }
        }
        let index = self.given.map_or(0, |given| self.next_change(given));
        self.given = Some(index);
        let bytes = &self.block[index * self.unit..];
        let time = (self.first + index as u64) as f64 * 1e9 / self.rate;
        let mut sample = Sample::default().at(time.round() as u64);
        for (line, Channel { place, .. }) in lines.iter().enumerate() {
            sample.set(line, (bytes[place / 8] >> (place % 8) & 1 == 1).into());
        }
        Ok(Some(sample))
    }
}
