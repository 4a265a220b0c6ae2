//! Makes the file of a `st7528::Font`.
//!
//! Each kind of font is a `source` of glyphs. A `chain` asks one after another, `pack` takes the
//! characters that are wanted from it, and `file` writes them.

mod chain;
mod characters;
mod file;
mod glyph;
mod line;
mod pack;
mod report;
mod source;
mod translations;

use std::collections::BTreeSet;
use std::fs::File;
use std::io::Read;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use self::chain::Choices;
pub use self::report::FontReport;
use self::source::Kind;
use crate::Error;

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
    path: Option<PathBuf>,
    choices: Choices,
    fallbacks: Vec<Self>,
    one_bit: bool,
    tabular: bool,
    line_height: Option<u32>,
    required: BTreeSet<char>,
    ranges: Vec<RangeInclusive<char>>,
}

impl Typeface {
    /// Reads a TTF, OTF, TTC, OTB, WOFF, WOFF2 or BDF file, gzipped or not. Its content tells the
    /// format.
    ///
    /// # Errors
    /// If it is broken, of another format, or longer than 256 MiB.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let path = path.as_ref();
        let file = File::open(path).map_err(|error| Error::file(path, error))?;
        let typeface = Self::read(file).map_err(|error| Error::file(path, error))?;
        Ok(Self { path: Some(path.into()), ..typeface })
    }

    /// As [`open`](Self::open), from a stream or a slice.
    pub fn read(stream: impl Read) -> Result<Self, Error> {
        Kind::read(stream).map(Self::new)
    }

    /// One of embedded-graphics' mono fonts, such as `FONT_6X10`, with the characters of all its
    /// character sets. A path before the name, as in `ascii::FONT_6X10`, makes no difference.
    ///
    /// # Errors
    /// For another name. The message lists those that there are.
    pub fn mono(name: &str) -> Result<Self, Error> {
        Kind::mono(name).map(Self::new)
    }

    fn new(kind: Kind) -> Self {
        Self {
            kind,
            path: None,
            choices: Choices::default(),
            fallbacks: Vec::new(),
            one_bit: false,
            tabular: false,
            line_height: None,
            required: BTreeSet::new(),
            ranges: Vec::new(),
        }
    }

    /// The em in pixels, from 4 to 128; 12 by default. A bitmap font has only its own sizes, and
    /// by default the one nearest to that.
    #[must_use]
    pub fn size(mut self, pixels: u32) -> Self {
        self.choices.size = Some(pixels);
        self
    }

    /// The weight of a variable font: 400 is regular and 700 bold. The default is the font's.
    #[must_use]
    pub fn weight(mut self, weight: u32) -> Self {
        self.choices.weight = Some(weight);
        self
    }

    /// The face of a collection, such as a TTC file. The first is 0, which is the default.
    #[must_use]
    pub fn face(mut self, index: u32) -> Self {
        self.choices.face = Some(index);
        self
    }

    /// Takes from another font, on the same baseline, what this one and earlier fallbacks lack.
    ///
    /// It gets this one's [`size`](Self::size), [`weight`](Self::weight) and [`face`](Self::face),
    /// unless it was given its own. Its other settings, such as its characters, do not count.
    ///
    /// ```
    /// use lcdsim::asset::Typeface;
    ///
    /// let symbols = Typeface::read(dejavu::sans::regular())?;
    /// let file = Typeface::mono("FONT_6X13")?.fallback(symbols).chars("Done ✓").pack()?;
    /// assert!(st7528::Font::new(&file).unwrap().contains('✓'));
    /// # Ok::<(), lcdsim::Error>(())
    /// ```
    #[must_use]
    pub fn fallback(mut self, typeface: Self) -> Self {
        self.fallbacks.push(typeface);
        self
    }

    /// Leaves out anti-aliasing, for less than half the flash. Most bitmap fonts have none anyway.
    #[must_use]
    pub fn one_bit(self, one_bit: bool) -> Self {
        Self { one_bit, ..self }
    }

    /// Centres each digit from 0 to 9 in the advance of the widest, so that readings stay put.
    #[must_use]
    pub fn tabular(self, tabular: bool) -> Self {
        Self { tabular, ..self }
    }

    /// The height of a line, from 1 to 255. It and the baseline then stay, whichever characters are
    /// packed. By default, a line is as high as the font says, or as its packed glyphs need.
    #[must_use]
    pub fn line_height(self, pixels: u32) -> Self {
        Self { line_height: Some(pixels), ..self }
    }

    /// Adds characters that the font must have. The space is always added, if it has one.
    #[must_use]
    pub fn chars(mut self, text: &str) -> Self {
        self.required.extend(text.chars().filter(|character| !character.is_control()));
        self
    }

    /// As [`chars`](Self::chars), for all that a file of translations holds, in UTF-8 or UTF-16.
    /// Escapes such as JSON's `\u00e9` count as their characters too.
    ///
    /// # Errors
    /// If it cannot be read, is in another encoding, or is longer than 64 MiB.
    pub fn chars_file(self, path: impl AsRef<Path>) -> Result<Self, Error> {
        Ok(self.chars(&translations::read(path.as_ref())?))
    }

    /// Adds those characters of a range that the font has. Control codes are skipped, unless the
    /// range has nothing else.
    #[must_use]
    pub fn range(mut self, range: RangeInclusive<char>) -> Self {
        self.ranges.push(range);
        self
    }

    /// The file that `st7528::include_font!` takes. A visible character of a range is left out if
    /// its glyph is blank, and [`pack_with_report`](Self::pack_with_report) tells of that.
    ///
    /// # Errors
    /// For a size, weight or face that the font does not have; a character of
    /// [`chars`](Self::chars) that it lacks or has no ink for; a whole range that it lacks; no ink
    /// at all; a glyph that is broken; and more than the format holds.
    pub fn pack(&self) -> Result<Vec<u8>, Error> {
        self.pack_with_report().map(|(file, _)| file)
    }

    /// As [`pack`](Self::pack), with what `lcdsim font` says of it.
    ///
    /// ```
    /// let sans = lcdsim::asset::Typeface::read(dejavu::sans::regular())?;
    /// let (file, report) = sans.range('0'..='9').pack_with_report()?;
    /// assert_eq!(report.to_string(), "11 characters: 20,30-39\n11 from DejaVu Sans, at 12 pixels");
    /// assert_eq!(report.lacks("21 V").unwrap(), "'V' (U+0056)");
    /// for warning in report.warnings() {
    ///     println!("cargo::warning={warning}");
    /// }
    /// # Ok::<(), lcdsim::Error>(())
    /// ```
    pub fn pack_with_report(&self) -> Result<(Vec<u8>, FontReport), Error> {
        pack::pack(self)
    }
}
