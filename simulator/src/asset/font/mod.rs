//! Makes the file of a `st7528::Font`.
//!
//! `outline`, `bdf` and `mono` are each a `Source` of glyphs, and `file` packs those.

mod file;
mod glyph;
mod source;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::File;
use std::io::Read;
use std::ops::RangeInclusive;
use std::path::Path;

use self::glyph::{Glyph, describe};
use self::source::{Source, bdf, mono, outline};
use crate::Error;

const SIZES: RangeInclusive<u32> = 4..=128;
const DEFAULT_SIZE: u32 = 12;
const MAX_FILE_BYTES: u64 = 256 << 20;

/// A font to pack for `st7528::Font`, with the size and the characters that are wanted.
///
/// Without [`chars`](Self::chars) and [`range`](Self::range), those are printable ASCII.
///
/// ```
/// use lcdsim::asset::Typeface;
///
/// // Usually `Typeface::open("DejaVuSans.ttf")`.
/// let file = Typeface::read(dejavu::sans::regular())?.size(32).chars("-0123456789.°C").pack()?;
/// assert!(st7528::Font::new(&file).is_ok());
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Typeface {
    kind: Kind,
    size: Option<u32>,
    one_bit: bool,
    required: BTreeSet<char>,
    ranges: Vec<RangeInclusive<char>>,
}

#[derive(Clone, Debug)]
enum Kind {
    Outline(Vec<u8>),
    Bdf(bdf::Bdf),
    Mono(mono::Mono),
}

impl Typeface {
    /// Reads a TTF, OTF or BDF file, or the first font of a TTC. Its content tells the format.
    ///
    /// # Errors
    /// If it is broken, of another format, or longer than 256 MiB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|error| Error::file(path, error))?;
        Self::read(file).map_err(|error| Error::file(path, error))
    }

    /// As [`open`](Self::open), from a stream or a slice.
    pub fn read(stream: impl Read) -> Result<Self, Error> {
        let mut bytes = Vec::new();
        stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(Error::new)?;
        if bytes.len() as u64 > MAX_FILE_BYTES {
            return Err(Error::new("it is longer than the limit of 256 MiB"));
        }
        if let Some(bdf) = bdf::Bdf::parse(&bytes) {
            return Ok(Self::new(Kind::Bdf(bdf?)));
        }
        outline::open(&bytes)?;
        Ok(Self::new(Kind::Outline(bytes)))
    }

    /// One of embedded-graphics' mono fonts, such as `FONT_6X10`, with the characters of all its
    /// character sets. A path before the name, as in `ascii::FONT_6X10`, makes no difference.
    ///
    /// # Errors
    /// For another name. The message lists those that there are.
    pub fn mono(name: &str) -> Result<Self, Error> {
        mono::Mono::named(name).map(|mono| Self::new(Kind::Mono(mono)))
    }

    fn new(kind: Kind) -> Self {
        Self { kind, size: None, one_bit: false, required: BTreeSet::new(), ranges: Vec::new() }
    }

    /// The em in pixels, from 4 to 128; 12 by default. A BDF or mono font has only its own size.
    #[must_use]
    pub fn size(self, pixels: u32) -> Self {
        Self { size: Some(pixels), ..self }
    }

    /// Leaves out anti-aliasing, for less than half the flash. BDF and mono fonts have none anyway.
    #[must_use]
    pub fn one_bit(self, one_bit: bool) -> Self {
        Self { one_bit, ..self }
    }

    /// Adds characters that the font must have. The space is always added, if it has one.
    #[must_use]
    pub fn chars(mut self, text: &str) -> Self {
        self.required.extend(text.chars().filter(|character| !character.is_control()));
        self
    }

    /// Adds those characters of a range that the font has.
    #[must_use]
    pub fn range(mut self, range: RangeInclusive<char>) -> Self {
        self.ranges.push(range);
        self
    }

    /// The file that `st7528::include_font!` takes.
    ///
    /// # Errors
    /// For a size that the font cannot have, a character or a whole range that it lacks, and a
    /// glyph that is broken or larger than the format's 255 dots.
    pub fn pack(&self) -> Result<Vec<u8>, Error> {
        match &self.kind {
            Kind::Outline(bytes) => {
                let size = self.size.unwrap_or(DEFAULT_SIZE);
                if !SIZES.contains(&size) {
                    let (least, most) = SIZES.into_inner();
                    let limit = format!("the size must be from {least} to {most} pixels");
                    return Err(Error::new(format!("{limit}, not {size}")));
                }
                self.pack_from(&outline::Outlines::new(bytes, size, self.one_bit)?)
            }
            Kind::Bdf(bdf) => self.pack_from(bdf),
            Kind::Mono(mono) => self.pack_from(mono),
        }
    }

    fn pack_from(&self, source: &impl Source) -> Result<Vec<u8>, Error> {
        let size = source.metrics().size;
        if self.size.is_some_and(|wanted| wanted != size) {
            return Err(Error::new(format!(
                "it is a bitmap font of {size} pixels, and cannot be scaled. Leave the size out"
            )));
        }
        let mut glyphs = self.required_glyphs(source)?;
        let ascii = (self.required.is_empty() && self.ranges.is_empty()).then_some(' '..='~');
        for range in self.ranges.iter().cloned().chain(ascii) {
            let found = glyphs_of(source, range.clone())?;
            if found.is_empty() {
                let (first, last) = (describe(*range.start()), describe(*range.end()));
                return Err(Error::new(format!("the font has nothing from {first} to {last}")));
            }
            glyphs.extend(found);
        }
        glyphs.extend(glyphs_of(source, [' '])?);
        file::write(source.metrics(), &Glyph::stand_in(source), &glyphs)
    }

    fn required_glyphs(&self, source: &impl Source) -> Result<BTreeMap<char, Glyph>, Error> {
        let glyphs = glyphs_of(source, self.required.iter().copied())?;
        let missing: Vec<_> = self.required.iter().filter(|c| !glyphs.contains_key(c)).collect();
        let named: Vec<_> = missing.iter().take(8).map(|character| describe(**character)).collect();
        match missing.len() - named.len() {
            0 if named.is_empty() => Ok(glyphs),
            0 => Err(Error::new(format!("the font lacks {}", named.join(", ")))),
            more => Err(Error::new(format!("the font lacks {} and {more} more", named.join(", ")))),
        }
    }
}

/// The glyphs of those characters that the source has.
fn glyphs_of(
    source: &impl Source,
    characters: impl IntoIterator<Item = char>,
) -> Result<BTreeMap<char, Glyph>, Error> {
    let printable = characters.into_iter().filter(|character| !character.is_control());
    printable
        .filter_map(|character| {
            let glyph = source.glyph(character)?;
            Some(glyph.map(|glyph| (character, glyph)).map_err(|cause| cause.of(character)))
        })
        .collect()
}
