//! Text that stays within a region.

use core::fmt;

use super::buffer::Screen;
use super::cell::Content;
use crate::geometry::{Position, Region, Size};
use crate::text::typesetter::{Piece, Typesetter};
use crate::text::unicode::is_breaking_space;

/// Where a row of a [`TextBox`] stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Align {
    /// At the left edge.
    #[default]
    Left,
    /// In the middle, or half a cell to its left.
    Center,
    /// At the right edge.
    Right,
}

/// A region of a [`Screen`] to `write!` into. Text never leaves it, and the screen's cursor stays.
///
/// `\n` starts the next row, and `\r` is ignored. A row that is too long is cut, unless the box is
/// [`wrapped`](Self::wrapped).
///
/// ```
/// use charlcd::{Align, Region, Screen, module::ENH0802C};
/// use core::fmt::Write;
/// # let bench = lcdsim::Bench::new(lcdsim::Module::ENH0802C, lcdsim::Bus::Gpio4);
/// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
///
/// let mut screen = Screen::new(&ENH0802C);
/// let mut title = screen.text_box(Region::new(0, 0, 8, 1));
/// write!(title, "A long song title")?;
/// assert!(title.is_cut());
/// write!(screen.text_box(Region::new(0, 1, 8, 1)).aligned(Align::Right), "{}%", 75)?;
/// lcd.flush(&mut screen)?;
/// bench.assert_text(&["A long s", "     75%"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct TextBox<'a, const CELLS: usize> {
    screen: &'a mut Screen<CELLS>,
    region: Region,
    align: Align,
    wraps: bool,
    scrolls: bool,
    /// Its cursor counts from the region's corner, as if the row were at the left edge.
    typesetter: Typesetter,
    /// The column after the row's last space.
    word_start: u8,
    /// By how many cells the cursor's row has been moved to the right.
    indent: u8,
    cut: bool,
}

impl<const CELLS: usize> Screen<CELLS> {
    /// Blanks a region, for new text.
    pub fn text_box(&mut self, region: Region) -> TextBox<'_, CELLS> {
        self.blank(region);
        TextBox::new(self, region)
    }

    /// Keeps a region's text, and goes on in a new row below it. When no row is left, the region
    /// scrolls up, like a terminal.
    ///
    /// ```
    /// # use charlcd::{Region, Screen, module::LCD_16X2};
    /// # use core::fmt::Write;
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay())?;
    /// # let mut screen = Screen::new(&LCD_16X2);
    /// for event in ["boot", "link up", "ready"] {
    ///     write!(screen.log(Region::new(0, 0, 16, 2)), "> {event}")?;
    ///     lcd.flush(&mut screen)?;
    /// }
    /// bench.assert_text(&["> link up", "> ready"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn log(&mut self, region: Region) -> TextBox<'_, CELLS> {
        let mut log = TextBox { scrolls: true, ..TextBox::new(self, region) };
        let last_used = (0..log.region.size.rows).rfind(|row| log.width_of(*row) > 0);
        log.typesetter.cursor.row = last_used.map_or(0, |row| row + 1);
        log
    }
}

impl<'a, const CELLS: usize> TextBox<'a, CELLS> {
    fn new(screen: &'a mut Screen<CELLS>, region: Region) -> Self {
        Self {
            region: region.clipped_to(screen.geometry.size),
            screen,
            align: Align::Left,
            wraps: false,
            scrolls: false,
            typesetter: Typesetter::at(Position::HOME),
            word_start: 0,
            indent: 0,
            cut: false,
        }
    }

    /// Aligns each row that is written from now on.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Breaks rows at spaces, and within a word that is longer than a row.
    ///
    /// ```
    /// # use charlcd::{Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(lcdsim::Module::ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// screen.text_box(Region::new(0, 0, 8, 2)).wrapped().print("Out of paper");
    /// lcd.flush(&mut screen)?;
    /// bench.assert_text(&["Out of", "paper"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn wrapped(self) -> Self {
        Self { wraps: true, ..self }
    }

    /// Whether anything but spaces has found no room. Rows that scrolled away do not count.
    pub fn is_cut(&self) -> bool {
        self.cut
    }

    /// Adds text.
    pub fn print(&mut self, text: &str) {
        self.unindent();
        text.chars().for_each(|character| self.put(character));
        self.indent = self.align_row(self.typesetter.cursor);
    }

    fn put(&mut self, character: char) {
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
    fn align_row(&mut self, end: Position) -> u8 {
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
    fn unindent(&mut self) {
        let end = self.typesetter.cursor;
        for column in 0..end.column {
            self.swap(Position { column, ..end }, Position { column: column + self.indent, ..end });
        }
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

impl<const CELLS: usize> fmt::Write for TextBox<'_, CELLS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl<const CELLS: usize> ufmt_write::uWrite for TextBox<'_, CELLS> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text);
        Ok(())
    }
}
