//! Text that stays within a region.

mod flow;

use core::fmt;

use super::buffer::Screen;
use crate::geometry::{Position, Region};
use crate::text::typesetter::Typesetter;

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
