//! Breaks text into lines.

use core::mem;
use core::ops::Range;

use super::extent::Extent;
use super::font::{Finder, Font};
use super::source::Source;
use super::unicode::{is_breaking_space, is_hyphen, is_ideograph, is_ignorable};

/// A line of a text.
#[derive(Clone, Default)]
pub struct Line {
    /// Up to its last character that is no space.
    pub bytes: Range<usize>,
    /// That of those bytes, and of what the line held before. Spaces at its end move only the pen.
    pub extent: Extent,
    /// Where the next line begins, unless the text ends in this one.
    pub next: Option<usize>,
}

impl Line {
    /// With the spaces at its end.
    pub fn width(&self) -> u32 {
        Extent { right: self.extent.right.max(self.extent.pen), ..self.extent }.width()
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty() && self.extent.pen == 0
    }

    /// The line so far without its last spaces, for one that breaks here and goes on at `next`.
    fn broken(&self, next: usize) -> Self {
        let extent = Extent { pen: self.extent.pen.min(self.extent.right), ..self.extent };
        Self { bytes: self.bytes.clone(), extent, next: Some(next) }
    }
}

/// How wide a line may be, and where it breaks when it is full.
#[derive(Clone, Copy)]
pub enum Limit {
    None,
    /// At a space; if it has none, after a hyphen; else anywhere. A line takes at least one glyph.
    Wrap(u32),
    /// After the last glyph that fits.
    Cut(u32),
}

impl Limit {
    fn width(self) -> u32 {
        match self {
            Self::None => u32::MAX,
            Self::Wrap(width) | Self::Cut(width) => width,
        }
    }
}

/// The lines of a text. A line feed at its very end begins none.
#[derive(Clone)]
pub struct Lines<'a> {
    pub font: &'a Font<'a>,
    pub text: &'a dyn Source,
    pub limit: Limit,
    /// Where the next line begins.
    pub start: Option<usize>,
    /// What that line holds already.
    pub begun: Extent,
}

impl<'a> Lines<'a> {
    pub fn new(font: &'a Font<'a>, text: &'a dyn Source, limit: Limit) -> Self {
        Self { font, text, limit, start: Some(0), begun: Extent::default() }
    }

    /// Whether any of the remaining lines has more than spaces.
    pub fn show_something(&self) -> bool {
        let shows = |c: char| c != '\n' && !is_breaking_space(c) && !is_ignorable(c);
        let mut found = false;
        if let Some(start) = self.start {
            self.text.read(start..usize::MAX, &mut |piece| found |= piece.chars().any(shows));
        }
        found
    }
}

impl Iterator for Lines<'_> {
    type Item = Line;

    fn next(&mut self) -> Option<Line> {
        let start = self.start?;
        let mut filling = Filling {
            finder: self.font.finder(),
            limit: self.limit,
            line: Line { bytes: start..start, extent: mem::take(&mut self.begun), next: None },
            at: start,
            after_space: true,
            best_break: None,
        };
        self.text.read(start..usize::MAX, &mut |piece| filling.take(piece));
        self.start = filling.line.next;
        (filling.at > start).then_some(filling.line)
    }
}

/// A line while it takes characters. It is complete once it knows the next.
struct Filling<'a> {
    finder: Finder<'a, 'a>,
    limit: Limit,
    line: Line,
    /// The bytes of the text that have been read.
    at: usize,
    after_space: bool,
    /// The line as it would be if it were wrapped, and whether that is between words.
    best_break: Option<(Line, bool)>,
}

impl Filling<'_> {
    fn take(&mut self, mut piece: &str) {
        while self.line.next.is_none() {
            if !(self.after_space && matches!(self.limit, Limit::Wrap(_))) {
                piece = self.take_letters(piece);
            }
            let mut characters = piece.chars();
            let Some(character) = characters.next() else { return };
            piece = characters.as_str();
            self.take_any(character);
        }
    }

    /// The quick way through letters of ASCII at which no line breaks, while they fit. Returns
    /// what is left.
    fn take_letters<'t>(&mut self, piece: &'t str) -> &'t str {
        let (mut extent, mut count, width) = (self.line.extent, 0, self.limit.width());
        for byte in piece.bytes() {
            let Some(glyph) = self.finder.letter(byte) else { break };
            let longer = extent.and(glyph);
            if longer.width() > width {
                break;
            }
            (extent, count) = (longer, count + 1);
        }
        if count > 0 {
            self.at = self.at.saturating_add(count);
            (self.line.bytes.end, self.line.extent) = (self.at, extent);
        }
        piece.get(count..).unwrap_or_default()
    }

    #[inline(never)]
    fn take_any(&mut self, character: char) {
        let (start, line) = (self.at, &mut self.line);
        self.at = start.saturating_add(character.len_utf8());
        if character == '\n' {
            line.next = Some(self.at);
            return;
        }
        let is_space = is_breaking_space(character);
        self.after_space |= is_space;
        let Some(glyph) = self.finder.glyph(character) else { return };
        let extent = line.extent.and(glyph);
        if is_space {
            line.extent.pen = extent.pen;
            return;
        }
        let (begins_word, fits) =
            (mem::take(&mut self.after_space), extent.width() <= self.limit.width());
        let wraps = matches!(self.limit, Limit::Wrap(_));
        if wraps && line.extent.pen > 0 && (begins_word || is_ideograph(character)) {
            self.best_break = Some((line.broken(start), true));
        }
        if !fits && (!wraps || line.extent.pen > 0) {
            *line = self.best_break.take().map_or_else(|| line.broken(start), |(line, _)| line);
            return;
        }
        (line.bytes.end, line.extent) = (self.at, extent);
        // At the start of a word it is a minus.
        if wraps
            && is_hyphen(character)
            && !begins_word
            && !matches!(self.best_break, Some((_, true)))
        {
            self.best_break = Some((line.broken(self.at), false));
        }
    }
}
