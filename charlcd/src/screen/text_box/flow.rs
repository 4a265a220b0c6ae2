//! How text flows through a box's rows: cutting, wrapping, scrolling and aligning.

use super::{Align, TextBox};
use crate::geometry::{Position, Region, Size};
use crate::screen::cell::Content;
use crate::text::font::{Shape, Spelling};
use crate::text::glyph::Glyph;
use crate::text::typesetter::{Piece, Typesetter};
use crate::text::unicode::{is_breaking_hyphen, is_breaking_space};

/// Looks like a space and takes no slot, but makes a log's row count as used.
const EMPTY_ROW: Shape = Shape::glyph(Glyph::BLANK, b' ');

/// What is known of the row that is being written.
#[derive(Clone, Copy)]
pub(super) struct Line {
    /// Its cursor counts from the region's corner, as if the row were at the left edge.
    pub typesetter: Typesetter,
    /// By how many cells the row has been moved to the right.
    pub indent: u8,
    /// The column after the row's last space, or 0.
    word_start: u8,
    /// The column after the row's last hyphen, or 0.
    after_hyphen: u8,
    /// The column of the row's last letter.
    letter_start: u8,
    /// The last character was a letter or a digit, so that a `-` is no minus sign.
    in_word: bool,
    has_ellipsis: bool,
}

impl Line {
    pub const fn in_row(row: u8) -> Self {
        Self {
            typesetter: Typesetter::at(Position { column: 0, row }),
            indent: 0,
            word_start: 0,
            after_hyphen: 0,
            letter_start: 0,
            in_word: false,
            has_ellipsis: false,
        }
    }

    pub fn cursor(&self) -> Position {
        self.typesetter.cursor
    }

    /// Notes where the row may break, after a character that began in column `start`.
    fn note(&mut self, character: char, start: u8) {
        let (end, is_space) = (self.cursor().column, is_breaking_space(character));
        if end > start {
            self.letter_start = start;
        }
        if is_space {
            self.word_start = end;
        } else if self.in_word && is_breaking_hyphen(character) {
            self.after_hyphen = end;
        }
        self.in_word = !is_space && !character.is_ascii_punctuation();
    }
}

impl<const CELLS: usize> TextBox<'_, CELLS> {
    pub(super) fn put(&mut self, character: char) {
        match self.line.typesetter.read(character, &self.screen.font) {
            Piece::Nothing | Piece::RowStart => {}
            Piece::NextRow => self.end_row(),
            Piece::Letter { spelling, replaces } => self.put_letter(character, spelling, replaces),
        }
    }

    fn put_letter(&mut self, character: char, spelling: Spelling, replaces: u8) {
        let is_space = is_breaking_space(character);
        let start = |line: &Line| line.cursor().column.saturating_sub(replaces);
        self.scroll_to_cursor();
        // The word that a first break takes along may still leave no room for two cells.
        for _ in 0..2 {
            let overflows = spelling.width() > self.region.size.columns - start(&self.line);
            if self.wraps && overflows && !is_space && !self.ended && start(&self.line) > 0 {
                self.break_row(replaces);
            }
        }
        let start = start(&self.line);
        let fits = !self.ended && self.place_in_row(Piece::Letter { spelling, replaces });
        self.line.note(character, start);
        if !fits {
            self.line.typesetter.end_letter();
            if !is_space && self.hidden_rows == 0 {
                self.mark_cut();
            }
        }
    }

    fn place_in_row(&mut self, piece: Piece) -> bool {
        let Self { screen, region, line, .. } = self;
        let rows = region.size.rows.min(line.cursor().next_row().row);
        let size = Size { rows, ..region.size };
        line.typesetter.place(piece, size, |at, shape| screen.set(*region, at, shape))
    }

    /// Any ellipsis goes after the row's text, or in a full row in place of the last letter.
    fn mark_cut(&mut self) {
        self.cut = true;
        let Some(ellipsis) = self.ellipsis.filter(|_| !self.line.has_ellipsis) else { return };
        self.line.has_ellipsis = true;
        let mut at = self.line.cursor();
        if at.column < self.region.size.columns {
            self.line.typesetter.cursor = at.next_column();
        } else {
            at.column = self.line.letter_start;
        }
        self.blank_from(at.column);
        self.screen.set_ornament(self.region, at, ellipsis);
    }

    fn is_in_last_row(&self) -> bool {
        !self.scrolls && self.line.cursor().next_row().row >= self.region.size.rows
    }

    /// After a newline.
    fn end_row(&mut self) {
        if self.hidden_rows > 0 {
            self.hidden_rows -= 1;
            return self.restart_row();
        }
        if self.is_in_last_row() {
            self.ended = true;
            return;
        }
        self.scroll_to_cursor();
        let end = self.line.cursor();
        self.align_row(end);
        if self.scrolls && self.width_of(end.row) == 0 {
            self.screen.set(self.region, Position { column: 0, ..end }, EMPTY_ROW);
        }
        self.line = Line::in_row(end.next_row().row);
    }

    pub(super) fn restart_row(&mut self) {
        self.blank_from(0);
        self.line = Line::in_row(self.line.cursor().row);
    }

    /// Goes to the next row if there is one, and takes along the word that has been begun. Of a word
    /// as long as the row it takes what follows a hyphen, or else the last `unfinished` cells.
    fn break_row(&mut self, unfinished: u8) {
        let end = self.line.cursor();
        let scrolls_away = self.scrolls && self.region.size.rows == 1;
        let start = match (self.line.word_start, self.line.after_hyphen) {
            (start @ 1.., _) | (_, start @ 1..) if !scrolls_away => start,
            _ => end.column.saturating_sub(unfinished),
        };
        let length = end.column.saturating_sub(start);
        if self.hidden_rows > 0 {
            self.hidden_rows -= 1;
            self.take_along(Position { column: start, ..end }, length);
            self.blank_from(length);
        } else if !self.is_in_last_row() {
            self.line.typesetter.cursor = end.next_row();
            self.scroll_to_cursor();
            // In a log of one row, the row above is gone.
            let above = self.line.cursor().row.wrapping_sub(1);
            self.take_along(Position { column: start, row: above }, length);
            let column = self.width_of(above);
            self.align_row(Position { column, row: above });
        } else if self.is_page {
            self.blank_from(start);
            (self.line.typesetter.cursor.column, self.ended) = (self.width_of(end.row), true);
        }
    }

    /// Moves cells to the start of the cursor's row, and goes on after them.
    fn take_along(&mut self, from: Position, length: u8) {
        let row = self.line.cursor().row;
        for column in 0..length {
            self.swap(Position { column: from.column + column, ..from }, Position { column, row });
        }
        self.line.typesetter.cursor.column = length;
        self.line.word_start = 0;
        self.line.after_hyphen = self.line.after_hyphen.saturating_sub(from.column);
    }

    /// Blanks the cursor's row from a column on.
    fn blank_from(&mut self, first: u8) {
        for column in first..self.region.size.columns {
            self.screen.set(self.region, Position { column, ..self.line.cursor() }, Shape::SPACE);
        }
    }

    fn scroll_to_cursor(&mut self) {
        let Region { column, row, size } = self.region;
        while self.scrolls && size.rows > 0 && self.line.cursor().row >= size.rows {
            // The blanked top row sinks to the bottom.
            self.screen.blank(Region::new(column, row, size.columns, 1));
            size.positions().for_each(|at| self.swap(at, Position { row: at.row + 1, ..at }));
            self.line.typesetter.cursor.row -= 1;
        }
    }

    /// Moves the text before `end` to its place in the row, and returns by how many cells.
    pub(super) fn align_row(&mut self, end: Position) -> u8 {
        let spare = self.region.size.columns.saturating_sub(end.column);
        let indent = match self.align {
            Align::Left => 0,
            Align::Center => spare / 2,
            Align::Right => spare,
        };
        for column in (0..end.column).rev() {
            self.swap(Position { column, ..end }, Position { column: column + indent, ..end });
        }
        indent
    }

    /// Moves the cursor's row back to the left edge, where it can grow.
    pub(super) fn unindent(&mut self) {
        let (end, indent) = (self.line.cursor(), self.line.indent);
        for column in 0..end.column {
            self.swap(Position { column, ..end }, Position { column: column + indent, ..end });
        }
    }

    /// The number of rows up to the last that is not blank, and the width of that one.
    pub(super) fn extent(&mut self) -> Size {
        let last = (0..self.region.size.rows).rfind(|row| self.width_of(*row) > 0);
        Size { columns: self.width_of(last.unwrap_or(0)), rows: last.map_or(0, |row| row + 1) }
    }

    /// The cells of a row, up to the last that is not a space.
    fn width_of(&mut self, row: u8) -> u8 {
        let last = (0..self.region.size.columns).rfind(|&column| {
            self.get(Position { column, row }).is_some_and(|cell| !cell.is_space())
        });
        last.map_or(0, |column| column + 1)
    }

    fn get(&mut self, at: Position) -> Option<&mut Content> {
        self.screen.content_mut(self.region, at)
    }

    /// Does nothing unless both cells are in the region.
    fn swap(&mut self, a: Position, b: Position) {
        let Some(&mut from_a) = self.get(a) else { return };
        let Some(from_b) = self.get(b).map(|b| core::mem::replace(b, from_a)) else { return };
        if let Some(a) = self.get(a) {
            *a = from_b;
        }
    }
}
