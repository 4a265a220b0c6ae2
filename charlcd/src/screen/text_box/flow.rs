//! How text flows through a box's rows: cutting, wrapping, scrolling and aligning.

use super::{Align, TextBox};
use crate::geometry::{Position, Region, Size};
use crate::screen::cell::Content;
use crate::text::typesetter::Piece;
use crate::text::unicode::is_breaking_space;

impl<const CELLS: usize> TextBox<'_, CELLS> {
    pub(super) fn put(&mut self, character: char) {
        let is_space = is_breaking_space(character);
        let piece = self.typesetter.read(character, &self.screen.font);
        match piece {
            Piece::Nothing | Piece::RowStart => {}
            Piece::NextRow => {
                self.align_row(self.typesetter.cursor);
                (self.typesetter.cursor, self.word_start) = (self.typesetter.cursor.next_row(), 0);
            }
            Piece::Letter { spelling, replaces } => {
                self.scroll_to_cursor();
                // The word that a first break takes along may still leave no room for two cells.
                for _ in 0..2 {
                    let start = self.typesetter.cursor.column.saturating_sub(replaces);
                    let overflows = spelling.width() > self.region.size.columns - start;
                    if self.wraps && overflows && !is_space && start > 0 {
                        self.break_row(replaces);
                    }
                }
                let fits = self.place_in_row(piece);
                self.cut |= !fits && !is_space;
                if is_space {
                    self.word_start = self.typesetter.cursor.column;
                }
            }
        }
    }

    fn place_in_row(&mut self, piece: Piece) -> bool {
        let Self { screen, region, typesetter, .. } = self;
        let rows = region.size.rows.min(typesetter.cursor.next_row().row);
        let size = Size { rows, ..region.size };
        typesetter.place(piece, size, |at, shape| screen.set(*region, at, shape))
    }

    /// Goes to the next row if there is one, and takes along the word that has been begun. A word
    /// as long as the row stays, but for its last `unfinished` cells.
    fn break_row(&mut self, unfinished: u8) {
        let end = self.typesetter.cursor;
        if !self.scrolls && end.next_row().row >= self.region.size.rows {
            return;
        }
        let takes_word = self.word_start > 0 && self.region.size.rows > 1;
        let start =
            if takes_word { self.word_start } else { end.column.saturating_sub(unfinished) };
        let length = end.column.saturating_sub(start);
        (self.typesetter.cursor, self.word_start) = (end.next_row(), 0);
        self.scroll_to_cursor();
        self.typesetter.cursor.column = length;

        let row = self.typesetter.cursor.row;
        if let Some(above) = row.checked_sub(1) {
            for column in 0..length {
                self.swap(
                    Position { column: start + column, row: above },
                    Position { column, row },
                );
            }
            let column = self.width_of(above);
            self.align_row(Position { column, row: above });
        }
    }

    fn scroll_to_cursor(&mut self) {
        let Region { column, row, size } = self.region;
        while self.scrolls && size.rows > 0 && self.typesetter.cursor.row >= size.rows {
            // The blanked top row sinks to the bottom.
            self.screen.blank(Region::new(column, row, size.columns, 1));
            size.positions().for_each(|at| self.swap(at, Position { row: at.row + 1, ..at }));
            self.typesetter.cursor.row -= 1;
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
        let end = self.typesetter.cursor;
        for column in 0..end.column {
            self.swap(Position { column, ..end }, Position { column: column + self.indent, ..end });
        }
    }

    /// The cells of a row, up to the last that is not a space.
    pub(super) fn width_of(&mut self, row: u8) -> u8 {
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
