//! Text that stays within a region.

mod flow;

use core::fmt;

use flow::Line;

use super::buffer::Screen;
use crate::geometry::{Region, Size};
use crate::text::font::{Font, Shape};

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

/// Where a log left off, for [`TextBox::continued`]. Keep one for each such log.
///
/// ```
/// # use charlcd::{Pen, Region, Screen, module::ENH0802C};
/// let (mut screen, mut pen) = (Screen::new(&ENH0802C), Pen::new());
/// let whole = Region::new(0, 0, 8, 2);
/// screen.log(whole).continued(&mut pen).print("AT");
/// assert_eq!(screen.log(whole).continued(&mut pen).end(), (2, 0));
/// ```
#[derive(Clone, Copy, Default)]
pub struct Pen {
    /// The log's region and the extent of its text, which tell whether the line is still there.
    left_at: Option<(Region, Size, Line)>,
}

impl Pen {
    /// A pen that starts in a new row.
    pub const fn new() -> Self {
        Self { left_at: None }
    }
}

/// A region of a [`Screen`] to `write!` into. Text never leaves it, and the screen's cursor stays.
///
/// `\n` starts the next row, and `\r` is ignored. A row that is too long is cut, unless the box is
/// [`wrapped`](Self::wrapped).
///
/// ```
/// use charlcd::{Align, Region, Screen, module::ENH0802C};
/// use core::fmt::Write;
/// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
/// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
///
/// let mut screen = Screen::new(&ENH0802C);
/// let mut title = screen.text_box(Region::new(0, 0, 8, 1));
/// write!(title, "A long song title")?;
/// assert!(title.is_cut());
/// let mut volume = screen.text_box(Region::new(0, 1, 8, 1)).aligned(Align::Right).with_ellipsis();
/// write!(volume, "{}%", 75)?;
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
    ellipsis: Option<Shape>,
    pen: Option<&'a mut Pen>,
    /// A word that does not fit the last row is left whole for the next page.
    is_page: bool,
    /// The rows of text that are still to be passed over. Each is set in the cursor's row, and blanked.
    hidden_rows: usize,
    line: Line,
    /// The last row is complete. The cursor stays in it, for an ellipsis.
    ended: bool,
    cut: bool,
}

impl<const CELLS: usize> Screen<CELLS> {
    /// Blanks a region, for new text.
    pub fn text_box(&mut self, region: Region) -> TextBox<'_, CELLS> {
        self.blank(region);
        TextBox::new(self, region)
    }

    /// Keeps a region's text, and goes on in a new row below it. When no row is left, the region
    /// scrolls up, like a terminal. To go on in the same row, see [`TextBox::continued`].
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
        log.line = Line::in_row(log.extent().rows);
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
            ellipsis: None,
            pen: None,
            is_page: false,
            hidden_rows: 0,
            line: Line::in_row(0),
            ended: false,
            cut: false,
        }
    }

    /// Aligns each row that is written from now on.
    #[must_use]
    pub fn aligned(self, align: Align) -> Self {
        Self { align, ..self }
    }

    /// Breaks rows at spaces. A word that is longer than a row breaks after a hyphen, if it has one.
    ///
    /// ```
    /// # use charlcd::{Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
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

    /// Ends a row that was cut in `…`, and also the last row if text goes on below it. Give every
    /// number's box one, so that 1000 is never read as 100.
    ///
    /// Where the screen has no `…` in its alphabets, or no slot to spare, the mark is `>`.
    ///
    /// ```
    /// # use charlcd::{Align, Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// screen.text_box(Region::new(0, 0, 3, 1)).aligned(Align::Right).with_ellipsis().print("1000");
    /// lcd.flush(&mut screen)?;
    /// bench.assert_text(&["10…"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn with_ellipsis(self) -> Self {
        // The usual substitute is a full stop, which would pass for a decimal point.
        let ellipsis = match self.screen.font.shape('…') {
            Some(Shape { glyph: Some(glyph), .. }) => Shape::glyph(glyph, b'>'),
            in_rom => in_rom.unwrap_or(Shape::rom(b'>')),
        };
        Self { ellipsis: Some(ellipsis), ..self }
    }

    /// Makes a [log](Screen::log) go on where this pen left off, so that only `\n` and wrapping start
    /// a row. If the region has been blanked or scrolled since, it starts in a new row.
    ///
    /// ```
    /// # use charlcd::{Pen, Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// let mut pen = Pen::new();
    /// for received in ["O", "K\r", "\n", "RI", "NG"] {
    ///     screen.log(Region::new(0, 0, 8, 2)).continued(&mut pen).print(received);
    ///     lcd.flush(&mut screen)?;
    /// }
    /// bench.assert_text(&["OK", "RING"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub fn continued(mut self, pen: &'a mut Pen) -> Self {
        if let Some((region, extent, line)) = pen.left_at
            && (region, extent) == (self.region, self.extent())
        {
            self.line = line;
        }
        Self { pen: Some(pen), ..self }
    }

    /// Whether anything but spaces has found no room. Rows that scrolled away, or that
    /// [`print_from`](Self::print_from) passed over, do not count.
    pub fn is_cut(&self) -> bool {
        self.cut
    }

    /// The screen's column and row just after the text, as it is aligned. That may be one column
    /// past the box.
    ///
    /// ```
    /// # use charlcd::{Align, Cursor, Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// let mut value = screen.text_box(Region::new(0, 1, 8, 1)).aligned(Align::Center);
    /// value.print("250 V");
    /// let (column, row) = value.end();
    /// screen.set_cursor(column - 3, row)?; // on the last digit
    /// screen.show_cursor(Cursor::Underline);
    /// # assert_eq!(screen.cursor(), Some((3, 1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn end(&self) -> (u8, u8) {
        let cursor = self.line.cursor();
        let column = cursor.column.saturating_add(self.line.indent);
        (self.region.column.saturating_add(column), self.region.row.saturating_add(cursor.row))
    }

    /// Adds text.
    pub fn print(&mut self, text: &str) {
        self.unindent();
        text.chars().for_each(|character| self.put(character));
        if core::mem::take(&mut self.hidden_rows) > 0 {
            self.restart_row();
        }
        self.line.indent = self.align_row(self.line.cursor());
        if let Some(pen) = self.pen.take() {
            pen.left_at = Some((self.region, self.extent(), self.line));
            self.pen = Some(pen);
        }
    }

    /// Adds a text without its first rows, to scroll or page through it. The last row ends as it
    /// would in a taller box, and [`is_cut`](Self::is_cut) says whether more follows.
    ///
    /// ```
    /// # use charlcd::{Region, Screen, module::ENH0802C};
    /// # let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio4);
    /// # let mut lcd = charlcd::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    /// # let mut screen = Screen::new(&ENH0802C);
    /// let mut page = screen.text_box(Region::new(0, 0, 8, 2)).wrapped();
    /// page.print_from(2, "Open the lid and clear the paper jam");
    /// assert!(page.is_cut());
    /// lcd.flush(&mut screen)?;
    /// bench.assert_text(&["clear", "the"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn print_from(&mut self, first_row: usize, text: &str) {
        (self.hidden_rows, self.is_page) = (first_row, true);
        self.print(text);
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
