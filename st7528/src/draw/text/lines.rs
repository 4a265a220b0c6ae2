//! Breaks text into lines.

use core::ops::{ControlFlow, Range};

use super::extent::Extent;
use super::font::Font;
use super::source::Source;
use super::unicode::{is_breaking_space, is_hyphen, is_ideograph, is_ignorable};

/// A line of a text.
#[derive(Clone, Default)]
pub struct Line {
    /// Up to its last character that is no space.
    pub bytes: Range<usize>,
    /// That of those bytes, and of what the line held before.
    pub extent: Extent,
    /// Where the pen is after the spaces at its end.
    pub pen: i32,
    /// Where the next line begins, unless the text ends in this one.
    pub next: Option<usize>,
}

impl Line {
    /// With the spaces at its end.
    pub fn width(&self) -> u32 {
        self.extent.right.max(self.pen).abs_diff(self.extent.left)
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.is_empty() && self.pen == 0
    }

    /// The line so far, for one that breaks here and goes on at `next`.
    fn broken(&self, next: usize) -> Self {
        Self { pen: self.extent.pen, next: Some(next), ..self.clone() }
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
        let extent = core::mem::take(&mut self.begun);
        let mut filling = Filling {
            line: Line { bytes: start..start, extent, pen: extent.pen, next: None },
            at: start,
            after_space: true,
            before_word: None,
            after_hyphen: None,
        };
        let mut full = ControlFlow::Continue(());
        self.text.read(start..usize::MAX, &mut |piece| {
            if full.is_continue() {
                full = filling.take(piece, self.font, self.limit);
            }
        });
        let line = full.break_value().unwrap_or(filling.line);
        self.start = line.next;
        (filling.at > start).then_some(line)
    }
}

/// A line while it takes characters, and the places at which it could break.
struct Filling {
    line: Line,
    /// The bytes of the text that have been read.
    at: usize,
    after_space: bool,
    before_word: Option<Line>,
    after_hyphen: Option<Line>,
}

impl Filling {
    /// Breaks with the line once that is complete.
    fn take(&mut self, piece: &str, font: &Font<'_>, limit: Limit) -> ControlFlow<Line> {
        let (mut finder, line) = (font.finder(), &mut self.line);
        for character in piece.chars() {
            let start = self.at;
            self.at = start.saturating_add(character.len_utf8());
            if character == '\n' {
                return ControlFlow::Break(Line { next: Some(self.at), ..line.clone() });
            }
            let is_space = is_breaking_space(character);
            self.after_space |= is_space;
            let Some(glyph) = finder.glyph(character) else { continue };
            let extent = Extent { pen: line.pen, ..line.extent }.and(glyph);
            if is_space {
                line.pen = extent.pen;
                continue;
            }
            match limit {
                Limit::Cut(width) if extent.width() > width => {
                    return ControlFlow::Break(line.broken(start));
                }
                Limit::Wrap(width) if line.pen > 0 => {
                    if self.after_space || is_ideograph(character) {
                        self.before_word = Some(line.broken(start));
                    }
                    if extent.width() > width {
                        let best = self.before_word.take().or(self.after_hyphen.take());
                        return ControlFlow::Break(best.unwrap_or_else(|| line.broken(start)));
                    }
                }
                _ => {}
            }
            (line.bytes.end, line.extent, line.pen) = (self.at, extent, extent.pen);
            // At the start of a word it is a minus.
            if !self.after_space && is_hyphen(character) {
                self.after_hyphen = Some(line.broken(self.at));
            }
            self.after_space = false;
        }
        ControlFlow::Continue(())
    }
}
