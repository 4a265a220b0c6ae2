//! The screen itself.

use core::fmt;

use super::cell::{Cell, Content, Kind, UNKNOWN};
use super::slots::Slots;
use crate::error::Invalid;
use crate::geometry::{Geometry, Position, Region};
use crate::module::Module;
use crate::name::Name;
use crate::set::Set;
use crate::text::alphabet::{Alphabet, LATIN_1};
use crate::text::font::{Shape, WithAlphabets};
use crate::text::glyph::Glyph;
use crate::text::rom::{self, Rom};
use crate::text::typesetter::{Piece, Typesetter, set_in_one_line};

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

/// The stages of a flush, in the order that keeps cells from flashing each other's glyphs.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Slots that no cell shows.
    HiddenSlots,
    /// The cells that need no other slot.
    ReadyCells,
    /// Slots that were on the glass, now that most cells have let go of them.
    ShownSlots,
    OtherCells,
}

/// The slot or cell at which a flush goes on, so that those which keep changing starve no others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bookmark {
    pub stage: Stage,
    pub index: u8,
}

impl Bookmark {
    pub const START: Self = Self { stage: Stage::HiddenSlots, index: 0 };
}

/// Gives a drawn cell its code: from the ROM alone if that is exact, or with the slots the nearest.
pub(super) type Matcher = fn(&mut Content, &Rom, Option<&Slots>);

/// What a module of up to `CELLS` cells should show. An 8x2 has a `Screen<16>`, and a 16x2
/// a `Screen<32>`.
///
/// Writing does no I/O and cannot fail. Text wraps at the end of a row, `\n` starts the next row,
/// `\r` returns to the start of this one, and what does not fit below the last row is dropped.
/// [`CharLcd::flush`](crate::CharLcd::flush) sends the cells that changed, and gives CGRAM slots
/// to whatever the ROM lacks. To keep text within some cells, use [`text_box`](Self::text_box).
///
/// ```
/// use charlcd::{Screen, module::AMC0802BR_SPI};
/// use core::fmt::Write;
/// # let bench = lcdsim::Bench::new(&AMC0802BR_SPI, lcdsim::Bus::Spi);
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
    pub(crate) font: WithAlphabets<'static>,
    pub(crate) typesetter: Typesetter,
    pub(crate) cursor: Cursor,
    pub(crate) display_on: bool,
    /// A marquee has moved since the last flush. Only then may that shift the display: elsewhere it
    /// would show cells in their neighbours' places for a moment, to save a write or two.
    pub(crate) scrolling: bool,
    pub(crate) bookmark: Bookmark,
    /// Set by the canvas, so that firmware holds the ROM's dots only if something draws.
    pub(super) matcher: Option<Matcher>,

    /// What `blank_beyond`, the loaded slots and each cell's `shown` are true for.
    pub(crate) name: Name,
    /// The rows whose DDRAM beyond the glass holds spaces only.
    blank_beyond: Set,
    pub(crate) slots: Slots,
    cells: [Cell; CELLS],
}

impl<const CELLS: usize> Screen<CELLS> {
    /// A blank screen that has [`LATIN_1`] beside the module's ROM.
    pub const fn new(module: &Module<CELLS>) -> Self {
        Self::with_alphabets(module, &[LATIN_1])
    }

    /// A blank screen with the given [alphabets](crate::alphabet), which may be none.
    pub const fn with_alphabets(module: &Module<CELLS>, alphabets: &'static [Alphabet]) -> Self {
        Self {
            geometry: module.geometry,
            font: WithAlphabets { rom: module.rom, alphabets },
            typesetter: Typesetter::at(Position::HOME),
            cursor: Cursor::Hidden,
            display_on: true,
            scrolling: false,
            bookmark: Bookmark::START,
            matcher: None,
            name: Name::BLANK,
            blank_beyond: Set::ALL,
            slots: Slots::new(module.geometry.slots),
            cells: [Cell { content: Content::SPACE, shown: b' ' }; CELLS],
        }
    }

    /// Columns and rows.
    pub const fn size(&self) -> (u8, u8) {
        (self.geometry.size.columns, self.geometry.size.rows)
    }

    /// Blanks every cell and moves to the top left. Writing the same text again costs nothing.
    pub fn clear(&mut self) {
        self.cells.iter_mut().for_each(|cell| cell.content.set(Shape::SPACE));
        self.typesetter = Typesetter::at(Position::HOME);
    }

    /// Moves to a cell, counted from 0.
    ///
    /// # Errors
    /// [`Invalid::Position`] if it is not on the screen.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Invalid> {
        self.typesetter = Typesetter::at(self.geometry.size.position(column, row)?);
        Ok(())
    }

    /// The column and row of the next character, or `None` if it would be dropped.
    pub fn cursor(&self) -> Option<(u8, u8)> {
        self.geometry.size.wrap(self.typesetter.cursor).map(|cell| (cell.column, cell.row))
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
        text.chars().for_each(|character| self.put(character));
    }

    /// Writes one character at the cursor.
    pub fn put(&mut self, character: char) {
        let piece = self.typesetter.read(character, &self.font);
        self.place(piece);
    }

    /// How many cells a text takes in one line, as in a [marquee](super::widgets::marquee), where
    /// `\n` is a space.
    ///
    /// ```
    /// # let screen = charlcd::Screen::new(&charlcd::module::LCD_16X2);
    /// assert_eq!(screen.width("cafe\u{301}"), 4);
    /// assert_eq!(screen.width("21℃"), 4);
    /// ```
    pub fn width(&self, text: &str) -> usize {
        set_in_one_line(text, &self.font, |_, _| {})
    }

    /// Writes a glyph of your own at the cursor. If no slot is left, the cell shows `?`.
    pub fn put_glyph(&mut self, glyph: Glyph) {
        self.put_shape(Shape::glyph(glyph, Shape::MISSING.code));
    }

    /// Writes a ROM code at the cursor.
    ///
    /// # Errors
    /// [`Invalid::Address`] below 16: those are the slots, which the screen manages.
    pub fn put_code(&mut self, code: u8) -> Result<(), Invalid> {
        if code < rom::FIRST_CODE {
            return Err(Invalid::Address);
        }
        self.put_shape(Shape::rom(code));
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
        let cells = self.geometry.size.positions().zip(&self.cells);
        cells
            .filter(|(_, cell)| self.slots.is_degraded(&cell.content))
            .map(|(at, _)| (at.column, at.row))
    }

    fn put_shape(&mut self, shape: Shape) {
        self.typesetter.end_letter();
        self.place(Piece::cell(shape));
    }

    fn place(&mut self, piece: Piece) {
        let size = self.geometry.size;
        self.typesetter.place(piece, size, |at, shape| {
            if let Some(cell) = self.cells.get_mut(size.index(at)) {
                cell.content.set(shape);
            }
        });
    }

    /// The content of a region's cell, if that is in the region and on the screen.
    pub(super) fn content_mut(&mut self, region: Region, at: Position) -> Option<&mut Content> {
        let size = self.geometry.size;
        let at = region.locate(at).filter(|at| size.contains(*at))?;
        self.cells.get_mut(size.index(at)).map(|cell| &mut cell.content)
    }

    pub(super) fn set(&mut self, region: Region, at: Position, shape: Shape) {
        if let Some(content) = self.content_mut(region, at) {
            content.set(shape);
        }
    }

    /// Sets a shape whose code will do as well as its glyph, when slots are short.
    pub(super) fn set_ornament(&mut self, region: Region, at: Position, shape: Shape) {
        if let Some(content) = self.content_mut(region, at) {
            content.set(shape);
            if content.has_glyph() {
                content.kind = Kind::Ornament;
            }
        }
    }

    pub(super) fn blank(&mut self, region: Region) {
        let region = region.clipped_to(self.geometry.size);
        region.size.positions().for_each(|at| self.set(region, at, Shape::SPACE));
    }
}

/// What a flush asks of a screen, and tells it.
impl<const CELLS: usize> Screen<CELLS> {
    /// The cells that the module has, in reading order.
    pub(crate) fn cells(&self) -> &[Cell] {
        self.cells.get(..self.geometry.size.cells()).unwrap_or_default()
    }

    pub(crate) fn count_degraded(&self) -> u8 {
        self.cells().iter().filter(|cell| self.slots.is_degraded(&cell.content)).count() as u8
    }

    /// Settles the code of every cell, and returns the slots that must be loaded for them.
    pub(crate) fn assign_slots(&mut self) -> Set {
        let Self { cells, slots, font, matcher, .. } = self;
        let Some(matcher) = matcher else { return slots.assign(cells) };
        for Cell { content, .. } in &mut *cells {
            if content.kind == Kind::Drawn {
                matcher(content, &font.rom, None);
            }
        }
        let needed = slots.assign(cells);
        for Cell { content, .. } in cells {
            if content.kind == Kind::Picture && slots.lacks_slot(content) {
                matcher(content, &font.rom, Some(slots));
            }
        }
        needed
    }

    pub(crate) fn assume_cell(&mut self, index: u8, code: u8) {
        if let Some(cell) = self.cells.get_mut(usize::from(index)) {
            cell.shown = code;
        }
    }

    /// Takes all of DDRAM to hold `code`.
    pub(crate) fn assume_shown(&mut self, code: u8) {
        self.cells.iter_mut().for_each(|cell| cell.shown = code);
        self.blank_beyond = if code == b' ' { Set::ALL } else { Set::EMPTY };
    }

    /// What a cell would show after the display moved left.
    pub(crate) fn shown_after_shift(&self, at: Position) -> u8 {
        let (size, right) = (self.geometry.size, at.next_column());
        match self.cells.get(size.index(right)) {
            Some(cell) if size.contains(right) => cell.shown,
            _ if self.blank_beyond.contains(at.row) => b' ',
            _ => UNKNOWN,
        }
    }

    pub(crate) fn assume_shifted_left(&mut self) {
        let mut blank_beyond = self.blank_beyond;
        for (index, at) in self.geometry.size.positions().enumerate() {
            let shown = self.shown_after_shift(at);
            let Some(cell) = self.cells.get_mut(index) else { break };
            if at.column == 0 && cell.shown != b' ' {
                blank_beyond.remove(at.row);
            }
            cell.shown = shown;
        }
        self.blank_beyond = blank_beyond;
    }
}

impl<const CELLS: usize> fmt::Write for Screen<CELLS> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }
}

#[cfg(feature = "ufmt")]
impl<const CELLS: usize> ufmt_write::uWrite for Screen<CELLS> {
    type Error = core::convert::Infallible;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text);
        Ok(())
    }
}
