//! Cells: where they are on the screen and in DDRAM.

use crate::error::Invalid;
use crate::instruction::Lines;

/// The DDRAM address at which the controller's second line starts.
pub(crate) const SECOND_LINE: u8 = 0x40;

/// A rectangle of cells. What lies off the screen is clipped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Region {
    pub(crate) column: u8,
    pub(crate) row: u8,
    pub(crate) size: Size,
}

impl Region {
    /// `columns` x `rows` cells, with the top left one at (`column`, `row`).
    pub const fn new(column: u8, row: u8, columns: u8, rows: u8) -> Self {
        Self { column, row, size: Size { columns, rows } }
    }

    /// The part that is on a screen.
    pub(crate) fn clipped_to(self, screen: Size) -> Self {
        let columns = self.size.columns.min(screen.columns.saturating_sub(self.column));
        let rows = self.size.rows.min(screen.rows.saturating_sub(self.row));
        Self::new(self.column, self.row, columns, rows)
    }

    /// Where one of its cells is on the screen.
    pub(crate) fn locate(self, cell: Position) -> Option<Position> {
        self.size.contains(cell).then_some(Position {
            column: self.column.saturating_add(cell.column),
            row: self.row.saturating_add(cell.row),
        })
    }
}

/// A cell, or a cursor. A cursor's column may be one past the last: a row wraps only when there
/// is more to write, so that a newline after a full row skips none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    pub column: u8,
    pub row: u8,
}

impl Position {
    pub const HOME: Self = Self { column: 0, row: 0 };
    /// The column of an address that no cell shows.
    pub const OFF_THE_GLASS: u8 = u8::MAX;

    pub fn next_column(self) -> Self {
        Self { column: self.column.saturating_add(1), ..self }
    }

    pub fn next_row(self) -> Self {
        Self { column: 0, row: self.row.saturating_add(1) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Size {
    pub columns: u8,
    pub rows: u8,
}

impl Size {
    pub const fn cells(self) -> usize {
        self.columns as usize * self.rows as usize
    }

    pub fn contains(self, cell: Position) -> bool {
        cell.column < self.columns && cell.row < self.rows
    }

    pub fn position(self, column: u8, row: u8) -> Result<Position, Invalid> {
        Some(Position { column, row }).filter(|cell| self.contains(*cell)).ok_or(Invalid::Position)
    }

    /// The cell that text at `cursor` lands in, unless that is below the last row.
    pub fn wrap(self, cursor: Position) -> Option<Position> {
        let cell = if cursor.column < self.columns { cursor } else { cursor.next_row() };
        self.contains(cell).then_some(cell)
    }

    /// The number of a cell in reading order.
    pub fn index(self, cell: Position) -> usize {
        usize::from(cell.row) * usize::from(self.columns) + usize::from(cell.column)
    }

    /// The cell with that number. It subtracts, as the small MCUs cannot divide.
    pub fn cell_at(self, index: u8) -> Position {
        let mut cell = Position { column: index, row: 0 };
        while cell.column >= self.columns && cell.row < self.rows {
            cell = Position { column: cell.column - self.columns, row: cell.row + 1 };
        }
        cell
    }

    /// All cells, in reading order.
    pub fn positions(self) -> impl Iterator<Item = Position> {
        core::iter::successors(self.wrap(Position::HOME), move |cell| self.wrap(cell.next_column()))
    }
}

/// Where in DDRAM the rows are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) enum Wiring {
    /// The third and fourth rows continue the controller's two lines.
    Usual,
    /// One row whose right half is the controller's second line.
    Split,
    /// The address of each row.
    Own([u8; 4]),
}

/// What a screen and a driver must agree on, besides the ROM.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub(crate) struct Geometry {
    pub size: Size,
    pub wiring: Wiring,
    pub slots: u8,
}

impl Geometry {
    /// Whether one controller can drive it, and a screen of `cells` hold it.
    pub fn check(&self, cells: usize) -> Result<(), Invalid> {
        let Size { columns, rows } = self.size;
        let drivable = matches!((rows, columns), (1, 1..=80) | (2, 1..=40) | (3 | 4, 1..=20));
        let wired = match self.wiring {
            Wiring::Usual => true,
            Wiring::Split => rows == 1 && columns.is_multiple_of(2),
            Wiring::Own(starts) => rows_lie_apart(starts, self.size),
        };
        let fits = drivable && wired && self.slots <= 8 && self.size.cells() <= cells;
        if fits { Ok(()) } else { Err(Invalid::Geometry) }
    }

    pub fn lines(&self) -> Lines {
        let one_line = self.size.rows == 1 && self.wiring != Wiring::Split;
        if one_line { Lines::One5x8 } else { Lines::Two5x8 }
    }

    pub fn has_own_rows(&self) -> bool {
        matches!(self.wiring, Wiring::Own(_))
    }

    pub const fn row_addresses(&self) -> [u8; 4] {
        let columns = self.size.columns;
        match self.wiring {
            Wiring::Own(starts) => starts,
            _ => [0, SECOND_LINE, columns, SECOND_LINE.wrapping_add(columns)],
        }
    }

    /// The DDRAM address that a cell shows while the display is not shifted.
    pub fn address(&self, cell: Position) -> u8 {
        let half = self.size.columns / 2;
        if self.wiring == Wiring::Split && cell.column >= half {
            SECOND_LINE + (cell.column - half)
        } else {
            self.row_addresses()[usize::from(cell.row % 4)] + cell.column
        }
    }
}

/// Whether each row has addresses of its own, all below 0x80.
fn rows_lie_apart(starts: [u8; 4], size: Size) -> bool {
    let mut rest = starts.get(..size.rows.into()).unwrap_or_default();
    while let [start, later @ ..] = rest {
        let overlaps = later.iter().any(|other| other.abs_diff(*start) < size.columns);
        if overlaps || start.saturating_add(size.columns) > 0x80 {
            return false;
        }
        rest = later;
    }
    true
}
