//! A font's file, checked once and then read in place.

use core::fmt;
use core::str::Chars;

use super::extent::Extent;
use super::fast::Painter;
use super::glyph::{Dots, Glyph};
use super::unicode::{is_ignorable, plain_form};
use crate::Invalid;
use crate::draw::layout::header;

/// A packed font in flash: one-bit or anti-aliased, proportional or fixed, with any characters.
///
/// `lcdsim font` makes its file, and prints the line that [includes](crate::include_font) it. Draw it
/// through a [`FontStyle`](crate::FontStyle). There is no kerning.
///
/// A character that it lacks shows as a hollow box. But other kinds of space, dash and quotation
/// mark fall back on those of ASCII, and what Unicode wants invisible, such as a soft hyphen or a
/// byte order mark, takes no room.
///
/// # Font format 1
///
/// Numbers are little-endian.
///
/// | Bytes | Content |
/// |---|---|
/// | 5 | the letters `ST7F`, and a byte of 1 |
/// | 3 | planes (1, or 4 if anti-aliased), line height, and the row of the baseline within a line |
/// | 4 | the number of ranges, and of glyphs, as `u16` |
/// | 8 a range | its first character as `u32`, then its length and its first glyph as `u16`; in rising order |
/// | 8 a glyph | where its dots begin (3 bytes), width, height, left and top from the pen as `i8`, advance |
/// | the rest | each glyph's dots in turn: pages of 8 rows, in each the columns from the left, in each the planes from the highest, with the top row in bit 0 |
///
/// Glyph 0 stands in for missing characters. The baseline is the lowest row of an `H`. Bits below a
/// glyph's last row are zero, and no range holds the carriage return.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Font<'a> {
    ranges: &'a [[u8; 8]],
    glyphs: &'a [[u8; 8]],
    dots: &'a [u8],
    pub(super) smooth: bool,
    pub(super) painter: Painter,
    pub(super) line_height: u8,
    pub(super) baseline: u8,
    /// The first row of a line and of its glyphs, and the row past their last, from the line's top.
    pub(super) reach: (i16, i16),
}

/// A [`Font`] from a file, whose path is relative to the source file. A wrong file does not compile.
///
/// ```compile_fail,E0080
/// static FONT: st7528::Font = st7528::include_font!(concat!(env!("CARGO_MANIFEST_DIR"), "/README.md"));
/// ```
#[macro_export]
macro_rules! include_font {
    ($path:expr) => {
        const {
            match $crate::Font::new(::core::include_bytes!($path)) {
                ::core::result::Result::Ok(font) => font,
                ::core::result::Result::Err(invalid) => ::core::panic!("{}", invalid.as_str()),
            }
        }
    };
}

/// Neighbouring characters that have neighbouring glyphs.
#[derive(Clone, Copy, Default)]
struct Range {
    first: u32,
    length: u32,
    first_glyph: u32,
}

impl Range {
    const fn new(&[a, b, c, d, e, f, g, h]: &[u8; 8]) -> Self {
        Self {
            first: u32::from_le_bytes([a, b, c, d]),
            length: u16::from_le_bytes([e, f]) as u32,
            first_glyph: u16::from_le_bytes([g, h]) as u32,
        }
    }

    fn glyph(self, character: char) -> Option<usize> {
        let index = u32::from(character).wrapping_sub(self.first);
        (index < self.length).then(|| (self.first_glyph + index) as usize)
    }
}

/// A table of `count` entries, and what follows it.
const fn table(bytes: &[u8], count: [u8; 2]) -> Option<(&[[u8; 8]], &[u8])> {
    let Some(length) = (u16::from_le_bytes(count) as usize).checked_mul(8) else { return None };
    let Some((table, rest)) = bytes.split_at_checked(length) else { return None };
    Some((table.as_chunks().0, rest))
}

impl<'a> Font<'a> {
    /// Checks the bytes of a font's file.
    ///
    /// # Errors
    /// [`Invalid::Format`] if they are no font or not a whole one, and [`Invalid::Version`] for a
    /// later format.
    pub const fn new(file: &'a [u8]) -> Result<Self, Invalid> {
        let ([planes, line_height, baseline, r0, r1, g0, g1], rest) =
            match header::split(file, *b"ST7F", 1) {
                Ok(parts) => parts,
                Err(invalid) => return Err(invalid),
            };
        if let Some((ranges, rest)) = table(rest, [r0, r1])
            && let Some((glyphs @ [_, ..], dots)) = table(rest, [g0, g1])
            && let 1 | 4 = planes
            && ranges_are_sound(ranges, glyphs.len())
            && dots_are_sound(glyphs, planes, dots.len())
        {
            let reach = reach(glyphs, line_height, baseline);
            let smooth = planes == 4;
            let painter = if smooth { Painter::SMOOTH } else { Painter::ONE_BIT };
            Ok(Self { ranges, glyphs, dots, smooth, painter, line_height, baseline, reach })
        } else {
            Err(Invalid::Format)
        }
    }

    /// Whether it has a glyph for this very character.
    ///
    /// ```
    /// /// The first character of a translation that was not packed.
    /// fn missing(font: &st7528::Font, text: &str) -> Option<char> {
    ///     text.chars().find(|character| !font.contains(*character))
    /// }
    /// ```
    pub fn contains(&self, character: char) -> bool {
        self.range_before(character).glyph(character).is_some()
    }

    /// The glyph of any character, and a range that may hold the next. `None` if it takes no room.
    #[inline(never)]
    fn look_up(&self, character: char) -> Option<(usize, Range)> {
        if is_ignorable(character) {
            return None;
        }
        let range = self.range_before(character);
        let stand_in = || {
            let plain = plain_form(character)?;
            self.range_before(plain).glyph(plain)
        };
        Some((range.glyph(character).or_else(stand_in).unwrap_or(0), range))
    }

    pub(super) fn glyphs<'t>(&self, text: &'t str) -> Glyphs<'_, 'a, 't> {
        Glyphs { finder: Finder { font: self, range: Range::default() }, characters: text.chars() }
    }

    /// It begins in the first range, which is mostly ASCII.
    #[inline(always)]
    pub(super) fn finder(&self) -> Finder<'_, 'a> {
        Finder { font: self, range: self.ranges.first().map(Range::new).unwrap_or_default() }
    }

    /// The last range that begins at a character or before it.
    fn range_before(&self, character: char) -> Range {
        let after =
            self.ranges.partition_point(|range| Range::new(range).first <= character.into());
        self.ranges.get(after.wrapping_sub(1)).map(Range::new).unwrap_or_default()
    }

    /// How far a text moves the pen.
    pub(super) fn width(&self, text: &str) -> i32 {
        self.glyphs(text).fold(0, |width, glyph| width.saturating_add(glyph.advance().into()))
    }

    pub(super) fn extent(&self, text: &str) -> Extent {
        self.glyphs(text).fold(Extent::default(), Extent::and)
    }

    /// The rows of each glyph of a text that has ink, counted from the top of its line.
    pub(super) fn inked_rows(&self, text: &str) -> impl Iterator<Item = core::ops::Range<i32>> {
        self.glyphs(text).filter(|glyph| glyph.has_dots()).map(|glyph| {
            let top = i32::from(self.baseline) + i32::from(glyph.top());
            top..top + i32::from(glyph.height())
        })
    }

    pub(super) fn dots<const PLANES: usize>(
        &self,
        glyph: Glyph<'a>,
        grays: u32,
    ) -> Dots<'a, PLANES> {
        Dots { glyph, bytes: self.bytes(glyph), grays }
    }

    /// A glyph's own dots, and those that follow them.
    #[inline]
    pub(super) fn bytes(&self, glyph: Glyph<'a>) -> &'a [u8] {
        self.dots.get(glyph.start() as usize..).unwrap_or_default()
    }

    /// How much of a dot of its own a glyph covers, from 0 to 15.
    pub(super) fn coverage(&self, glyph: Glyph<'a>, x: usize, y: usize) -> u8 {
        if self.smooth {
            self.dots::<4>(glyph, 0).coverage(x, y)
        } else {
            self.dots::<1>(glyph, 0).coverage(x, y)
        }
    }
}

/// Finds the glyphs of one character after another.
pub(super) struct Finder<'f, 'a> {
    font: &'f Font<'a>,
    /// That of the last character, as text mostly stays within one.
    range: Range,
}

impl<'a> Finder<'_, 'a> {
    /// That of a byte that is a letter or a digit or such, if it is in the same range as the last.
    #[inline(always)]
    pub fn letter(&self, byte: u8) -> Option<Glyph<'a>> {
        let index = self.range.glyph(byte.into()).filter(|_| matches!(byte, b'.'..=b'~'))?;
        self.font.glyphs.get(index).map(Glyph)
    }

    /// `None` for a character that takes no room.
    #[inline(always)]
    pub fn glyph(&mut self, character: char) -> Option<Glyph<'a>> {
        let index;
        // A font can have a glyph for what must stay invisible, but not within ASCII.
        (index, self.range) = match self.range.glyph(character) {
            Some(index) if character.is_ascii() => (index, self.range),
            _ => self.font.look_up(character)?,
        };
        self.font.glyphs.get(index).map(Glyph)
    }
}

/// The glyphs of a text.
pub(super) struct Glyphs<'f, 'a, 't> {
    finder: Finder<'f, 'a>,
    characters: Chars<'t>,
}

impl<'t> Glyphs<'_, '_, 't> {
    pub fn rest(&self) -> &'t str {
        self.characters.as_str()
    }
}

impl<'a> Iterator for Glyphs<'_, 'a, '_> {
    type Item = Glyph<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Glyph<'a>> {
        loop {
            if let Some(glyph) = self.finder.glyph(self.characters.next()?) {
                return Some(glyph);
            }
        }
    }
}

/// Whether the ranges rise, and have only glyphs that exist and no carriage return.
const fn ranges_are_sound(mut ranges: &[[u8; 8]], glyphs: usize) -> bool {
    let mut end = 0;
    while let [range, rest @ ..] = ranges {
        let Range { first, length, first_glyph } = Range::new(range);
        let has_return = ('\r' as u32).wrapping_sub(first) < length;
        if has_return
            || first < end
            || first > char::MAX as u32
            || first_glyph + length > glyphs as u32
        {
            return false;
        }
        (end, ranges) = (first + length, rest);
    }
    true
}

/// Whether the glyphs' dots follow each other, and are exactly `bytes` long.
const fn dots_are_sound(mut glyphs: &[[u8; 8]], planes: u8, bytes: usize) -> bool {
    let mut end = 0;
    while let [glyph, rest @ ..] = glyphs {
        let glyph = Glyph(glyph);
        if glyph.start() != end {
            return false;
        }
        end += planes as u32 * glyph.width() as u32 * glyph.height().div_ceil(8) as u32;
        glyphs = rest;
    }
    end as u64 == bytes as u64
}

const fn reach(mut glyphs: &[[u8; 8]], line_height: u8, baseline: u8) -> (i16, i16) {
    let (mut first, mut end) = (0, line_height as i16);
    while let [glyph, rest @ ..] = glyphs {
        let top = baseline as i16 + Glyph(glyph).top() as i16;
        let bottom = top + Glyph(glyph).height() as i16;
        first = if top < first { top } else { first };
        end = if bottom > end { bottom } else { end };
        glyphs = rest;
    }
    (first, end)
}

impl fmt::Debug for Font<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Font")
            .field("line_height", &self.line_height)
            .field("smooth", &self.smooth)
            .field("glyphs", &self.glyphs.len())
            .finish_non_exhaustive()
    }
}
