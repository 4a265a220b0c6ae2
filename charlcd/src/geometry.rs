//! Cells: where they are on the screen and in DDRAM, and how text moves through them.

use crate::Invalid;
use crate::instruction::Lines;

/// A rectangle of cells. What lies off the screen is clipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Region {
    pub(crate) column: u8,
    pub(crate) row: u8,
    pub(crate) columns: u8,
    pub(crate) rows: u8,
}

impl Region {
    /// `columns` x `rows` cells, with the top left one at (`column`, `row`).
    pub const fn new(column: u8, row: u8, columns: u8, rows: u8) -> Self {
        Self { column, row, columns, rows }
    }
}

/// Where the next character goes. The column may be one past the last: a row wraps only when
/// there is more to write, so that a newline after a full row skips none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub column: u8,
    pub row: u8,
}

impl Position {
    pub const HOME: Self = Self { column: 0, row: 0 };

    pub fn next_column(self) -> Self {
        Self { column: self.column + 1, ..self }
    }

    pub fn next_row(self) -> Self {
        Self { column: 0, row: self.row.saturating_add(1) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Geometry {
    pub columns: u8,
    pub rows: u8,
    /// One row whose right half is the controller's second line.
    pub split: bool,
}

impl Geometry {
    pub const fn check(self, cells: usize) -> Result<(), Invalid> {
        let fits = match (self.rows, self.columns) {
            (1, 1..=80) => !self.split || self.columns.is_multiple_of(2),
            (2, 1..=40) | (3 | 4, 1..=20) => !self.split,
            _ => false,
        };
        if fits && self.cells() <= cells { Ok(()) } else { Err(Invalid::Geometry) }
    }

    pub const fn cells(self) -> usize {
        self.columns as usize * self.rows as usize
    }

    pub const fn lines(self) -> Lines {
        if self.rows == 1 && !self.split { Lines::One5x8 } else { Lines::Two5x8 }
    }

    pub fn position(self, column: u8, row: u8) -> Result<Position, Invalid> {
        let on_screen = column < self.columns && row < self.rows;
        if on_screen { Ok(Position { column, row }) } else { Err(Invalid::Position) }
    }

    /// The cell that text at `position` lands in, unless that is past the last row.
    #[inline(never)]
    pub fn wrap(&self, position: Position) -> Option<Position> {
        let cell = if position.column < self.columns { position } else { position.next_row() };
        (cell.row < self.rows).then_some(cell)
    }

    /// Takes a cell for a character, and moves on.
    pub fn advance(&self, position: &mut Position) -> Option<Position> {
        let cell = self.wrap(*position)?;
        *position = cell.next_column();
        Some(cell)
    }

    pub fn index(self, cell: Position) -> usize {
        usize::from(cell.row) * usize::from(self.columns) + usize::from(cell.column)
    }

    /// All cells, in reading order.
    pub fn positions(self) -> impl Iterator<Item = Position> + Clone {
        let mut next = Position::HOME;
        core::iter::from_fn(move || self.advance(&mut next).filter(|_| self.columns > 0))
    }

    /// The controller's line, and the place in it, of a cell.
    pub fn line_and_offset(self, cell: Position) -> (u8, u8) {
        if self.split && cell.column >= self.columns / 2 {
            (1, cell.column - self.columns / 2)
        } else {
            (cell.row % 2, cell.column + cell.row / 2 * self.columns)
        }
    }
}
