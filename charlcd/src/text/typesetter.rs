//! The one typesetter, which screens, text boxes, marquees and direct text all use.
//!
//! It works in two steps: [`Typesetter::read`] turns a character into cells, and
//! [`Typesetter::place`] finds room for them.

use core::num::NonZeroU8;

use super::font::{Font, Shape, Spelling};
use super::unicode::{is_accent, is_ignorable, is_kana, voicing_mark};
use crate::geometry::{Position, Size};

/// What a character adds to the text.
#[derive(Clone, Copy)]
pub(crate) enum Piece {
    Nothing,
    NextRow,
    RowStart,
    /// An accent or a mark gives the whole letter again, in place of the last `replaces` cells.
    Letter {
        spelling: Spelling,
        replaces: u8,
    },
}

impl Piece {
    pub const fn cell(shape: Shape) -> Self {
        Self::Letter { spelling: Spelling::single(shape), replaces: 0 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Typesetter {
    pub cursor: Position,
    /// The letter before the cursor, which an accent or a mark may still join.
    last: Option<char>,
    /// The ROM code in that letter's second cell.
    second: Option<NonZeroU8>,
    /// An accent or a mark of that letter cannot be shown.
    lost_a_part: bool,
}

impl Typesetter {
    pub const fn at(cursor: Position) -> Self {
        Self { cursor, last: None, second: None, lost_a_part: false }
    }

    /// Keeps anything from joining the last letter.
    pub fn end_letter(&mut self) {
        self.last = None;
    }

    /// Whether a character belongs to the last letter.
    pub fn joins(&self, character: char) -> bool {
        self.last.is_some_and(|letter| {
            is_accent(character)
                || voicing_mark(character).is_some() && is_kana(letter) && self.second.is_none()
        })
    }

    pub fn read(&mut self, character: char, font: &impl Font) -> Piece {
        if is_ignorable(character) {
            return Piece::Nothing;
        }
        let (spelling, replaces) = match self.last.filter(|_| self.joins(character)) {
            Some(letter) => {
                let replaces = 1 + u8::from(self.second.is_some());
                (self.join(letter, character, font), replaces)
            }
            None => {
                *self = Self::at(self.cursor);
                match character {
                    '\n' => return Piece::NextRow,
                    '\r' => return Piece::RowStart,
                    _ if is_accent(character) => return Piece::Nothing,
                    _ => self.last = Some(character),
                }
                (font.spell(character), 0)
            }
        };
        self.second = spelling.second.and_then(NonZeroU8::new);
        Piece::Letter { spelling, replaces }
    }

    /// The last letter again, with one more accent or mark.
    fn join(&mut self, mut letter: char, addition: char, font: &impl Font) -> Spelling {
        let mut second = self.second.map(u8::from);
        if let Some(mark) = voicing_mark(addition) {
            second = font.rom().code(mark);
            self.lost_a_part |= second.is_none();
        } else if let Some(composed) = font.compose(letter, addition) {
            letter = composed;
        } else {
            self.lost_a_part = true;
        }
        self.last = Some(letter);
        let mut spelling = font.spell(letter);
        spelling.second = second.or(spelling.second);
        spelling.first.exact &= !self.lost_a_part;
        spelling
    }

    /// Calls `set` for each cell that a piece fills, and moves the cursor. A full row wraps, and a
    /// letter's two cells stay together. Returns false for a letter that finds no room.
    pub fn place(
        &mut self,
        piece: Piece,
        size: Size,
        mut set: impl FnMut(Position, Shape),
    ) -> bool {
        match piece {
            Piece::Nothing => true,
            Piece::NextRow => {
                self.cursor = self.cursor.next_row();
                true
            }
            Piece::RowStart => {
                self.cursor.column = 0;
                true
            }
            Piece::Letter { mut spelling, replaces } => {
                self.cursor.column = self.cursor.column.saturating_sub(replaces);
                if size.columns == 1 && spelling.second.take().is_some() {
                    (spelling.first.exact, self.second, self.lost_a_part) = (false, None, true);
                }
                if spelling.second.is_some() && self.cursor.next_column().column == size.columns {
                    self.fill(Shape::SPACE, size, &mut set);
                }
                let fits = self.fill(spelling.first, size, &mut set);
                if let Some(code) = spelling.second {
                    self.fill(Shape::rom(code), size, &mut set);
                }
                fits
            }
        }
    }

    fn fill(&mut self, shape: Shape, size: Size, set: &mut impl FnMut(Position, Shape)) -> bool {
        let cell = size.wrap(self.cursor);
        match cell {
            Some(cell) => {
                set(cell, shape);
                self.cursor = cell.next_column();
            }
            None => self.end_letter(),
        }
        cell.is_some()
    }
}

/// Calls `set` for each letter and its place in a line of any length, and returns that length.
pub(crate) fn set_in_one_line(
    text: &str,
    font: &impl Font,
    mut set: impl FnMut(usize, Spelling),
) -> usize {
    let (mut typesetter, mut length) = (Typesetter::at(Position::HOME), 0usize);
    for character in text.chars() {
        let character = if character.is_control() { ' ' } else { character };
        if let Piece::Letter { spelling, replaces } = typesetter.read(character, font) {
            let place = length.saturating_sub(replaces.into());
            set(place, spelling);
            length = place.saturating_add(spelling.width().into());
        }
    }
    length
}
