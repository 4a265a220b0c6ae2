//! The screen buffer: what the cells should show, and what they do.

pub(crate) mod canvas;
pub(crate) mod slots;
pub mod widgets;

use core::fmt;

pub(crate) use slots::Slots;

use crate::alphabet::{Alphabet, LATIN_1};
use crate::geometry::{Geometry, Position};
use crate::module::Module;
use crate::text::font::{self, REPLACEMENT, Shape};
use crate::{Glyph, Invalid, Rom};

/// How the place of the next character is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Cursor {
    /// Not at all.
    #[default]
    Hidden,
    /// A line in the cell's bottom row.
    Underline,
    /// A blinking block.
    Blink,
    /// Both.
    UnderlineAndBlink,
}

/// What a flush did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Flushed {
    /// How many cells show a substitute, for want of a slot or of a glyph. See [`Screen::degraded`].
    pub degraded: u8,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The cell's `code` is exact.
    Rom,
    /// Its `code` is the best there is.
    Missing,
    /// Its `glyph` needs a slot, or else it shows its `code`.
    Glyph,
    /// Drawn on, and not yet compared with the ROM.
    Drawn,
    /// Drawn on and unlike any ROM glyph. It needs a slot, or else the nearest glyph.
    Picture,
}

/// As `shown`: not known. No flush writes this alias of slot 0.
pub(crate) const UNKNOWN: u8 = 0x08;

#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub kind: Kind,
    pub code: u8,
    /// The code on the glass.
    pub(crate) shown: u8,
    pub glyph: Glyph,
}

/// Settles a drawn cell against the ROM and, if given, the slots.
pub(crate) type Matcher = fn(&mut Cell, &Rom, Option<&Slots>);

/// What a module of up to `CELLS` cells should show. An 8x2 has a `Screen<16>`, and a 16x2
/// a `Screen<32>`.
///
/// Writing does no I/O and cannot fail. Text wraps at the end of a row, `\n` starts the next row,
/// `\r` returns to the start of this one, and what does not fit below the last row is dropped.
/// [`CharLcd::flush`](crate::CharLcd::flush) sends the cells that changed, and gives CGRAM slots
/// to whatever the ROM lacks.
///
/// ```
/// use charlcd::{Screen, module::AMC0802BR_SPI};
/// use core::fmt::Write;
/// # let bench = lcdsim::Bench::new(lcdsim::Module::AMC0802BR_SPI, lcdsim::Bus::Spi);
/// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &AMC0802BR_SPI, bench.delay())?;
///
/// let mut screen = Screen::new(&AMC0802BR_SPI);
/// write!(screen, "{:.1}°C\ncafé", 21.53)?;
/// lcd.flush(&mut screen)?;
/// # bench.assert_text(&["21.5°C", "café"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Screen<const CELLS: usize> {
    pub(crate) geometry: Geometry,
    pub(crate) position: Position,
    pub(crate) cursor: Cursor,
    pub(crate) display_on: bool,
    /// A marquee has moved since the last flush. Only then may that shift the display: elsewhere it
    /// would show cells in their neighbours' places for a moment, to save a write or two.
    pub(crate) scrolling: bool,
    /// Rows, a bit each, whose DDRAM beyond the glass holds spaces only.
    pub(crate) blank_beyond: u8,
    /// The character before `position`, which an accent may follow.
    last: Option<char>,
    /// While this is the controller's stamp, `shown` and the slots are true.
    pub(crate) stamp: u32,
    pub(crate) rom: Rom,
    alphabets: &'static [Alphabet],
    /// Set by the canvas, so that the ROM's dots are in flash only if something draws.
    pub(crate) matcher: Option<Matcher>,
    pub(crate) slots: Slots,
    pub(crate) cells: [Cell; CELLS],
}

impl<const CELLS: usize> Screen<CELLS> {
    /// A blank screen that has [`LATIN_1`] beside the module's ROM.
    #[inline]
    pub const fn new(module: &Module<CELLS>) -> Self {
        Self::with_alphabets(module, &[LATIN_1])
    }

    /// A blank screen with the given [alphabets](crate::alphabet), which may be none.
    #[inline]
    pub const fn with_alphabets(module: &Module<CELLS>, alphabets: &'static [Alphabet]) -> Self {
        Self {
            geometry: module.geometry,
            position: Position::HOME,
            cursor: Cursor::Hidden,
            display_on: true,
            scrolling: false,
            blank_beyond: 0,
            last: None,
            stamp: 0,
            rom: module.rom,
            alphabets,
            matcher: None,
            slots: Slots::EMPTY,
            cells: [Cell { kind: Kind::Rom, code: b' ', shown: UNKNOWN, glyph: Glyph::BLANK };
                CELLS],
        }
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.geometry.columns, self.geometry.rows)
    }

    /// Blanks every cell and moves to the top left. Writing the same text again costs nothing.
    pub fn clear(&mut self) {
        for cell in &mut self.cells {
            (cell.kind, cell.code) = (Kind::Rom, b' ');
        }
        (self.position, self.last) = (Position::HOME, None);
    }

    /// Moves to a cell, counted from 0.
    ///
    /// # Errors
    /// [`Invalid::Position`] if it is not on the screen.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        (self.position, self.last) = (self.geometry.position(column, row)?, None);
        Ok(())
    }

    /// The column and row of the next character, or `None` if it would be dropped.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.geometry.wrap(self.position).map(|cell| (cell.column, cell.row))
    }

    /// Shows or hides the cursor. Past the last cell it is hidden.
    pub fn show_cursor(&mut self, cursor: Cursor) {
        self.cursor = cursor;
    }

    /// Shows the cells, or blanks the glass and keeps them.
    pub fn set_display_on(&mut self, on: bool) {
        self.display_on = on;
    }

    /// Writes text at the cursor.
    pub fn print(&mut self, text: &str) {
        for character in text.chars() {
            self.put(character);
        }
    }

    /// Writes one character at the cursor.
    pub fn put(&mut self, mut character: char) {
        if font::is_combining(character) {
            let Some(base) = self.last else { return };
            self.position.column = self.position.column.saturating_sub(1);
            match font::compose(base, character, self.alphabets) {
                Some(composed) => character = composed,
                None => return self.drop_accent(),
            }
        } else if !font::takes_a_cell(character) {
            return;
        }
        self.last = None;
        match character {
            '\n' => self.position = self.position.next_row(),
            '\r' => self.position.column = 0,
            _ if self.cursor().is_none() => {}
            _ => {
                match font::shape(character, &self.rom, self.alphabets) {
                    Shape::Rom(codes) => {
                        self.store(Kind::Rom, codes.first(), Glyph::BLANK);
                        if codes.second() != 0 {
                            return self.store(Kind::Rom, codes.second(), Glyph::BLANK);
                        }
                    }
                    Shape::Glyph(glyph, fallback) => self.store(Kind::Glyph, fallback, glyph),
                    Shape::Missing(fallback) => self.store(Kind::Missing, fallback, Glyph::BLANK),
                }
                self.last = Some(character);
            }
        }
    }

    /// Writes a glyph of your own at the cursor. If no slot is left, the cell shows `?`.
    pub fn put_glyph(&mut self, glyph: Glyph) {
        self.store(Kind::Glyph, REPLACEMENT, glyph);
    }

    /// Writes a ROM code at the cursor.
    ///
    /// # Errors
    /// [`Invalid::Address`] below 16: those are the slots, which the screen manages.
    pub fn put_code(&mut self, code: u8) -> Result<(), Invalid> {
        if code < 16 {
            return Err(Invalid::Address);
        }
        self.store(Kind::Rom, code, Glyph::BLANK);
        Ok(())
    }

    /// Keeps a slot for a glyph, shown or not, so that it never degrades or has to load again.
    ///
    /// # Errors
    /// [`Invalid::AllSlotsPinned`].
    pub fn pin(&mut self, glyph: Glyph) -> Result<(), Invalid> {
        self.slots.pin(glyph, &self.cells)
    }

    /// Lets the glyph's slot go when another needs it.
    pub fn unpin(&mut self, glyph: Glyph) {
        self.slots.unpin(glyph);
    }

    /// Straight after a flush: the column and row of each cell that shows a substitute.
    pub fn degraded(&self) -> impl Iterator<Item = (u8, u8)> {
        let cells = self.geometry.positions().zip(&self.cells);
        cells
            .filter(|(_, cell)| self.slots.code_for(cell).is_none())
            .map(|(at, _)| (at.column, at.row))
    }

    pub(crate) fn cell_mut(&mut self, column: u8, row: u8) -> Option<&mut Cell> {
        self.cells.get_mut(self.geometry.index(self.geometry.position(column, row).ok()?))
    }

    /// For a marquee: replaces a row by what `write` puts, as if it were the last, and leaves the
    /// cursor alone.
    pub(crate) fn scroll_row(&mut self, row: u8, write: impl FnOnce(&mut Self)) {
        let (position, rows) = (self.position, self.geometry.rows);
        if self.set_cursor(0, row).is_ok() {
            (self.geometry.rows, self.scrolling) = (row + 1, true);
            write(self);
            while self.cursor().is_some() {
                self.store(Kind::Rom, b' ', Glyph::BLANK);
            }
            (self.position, self.geometry.rows) = (position, rows);
        }
    }

    fn next_cell(&mut self) -> Option<&mut Cell> {
        self.cells.get_mut(self.geometry.index(self.geometry.advance(&mut self.position)?))
    }

    fn store(&mut self, kind: Kind, code: u8, glyph: Glyph) {
        self.last = None;
        if let Some(cell) = self.next_cell() {
            (cell.kind, cell.code, cell.glyph) = (kind, code, glyph);
        }
    }

    /// Leaves the letter at the cursor bare, and counts it as degraded.
    fn drop_accent(&mut self) {
        if let Some(cell) = self.next_cell() {
            cell.kind = Kind::Missing;
        }
    }
}

impl<const CELLS: usize> fmt::Write for Screen<CELLS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}
