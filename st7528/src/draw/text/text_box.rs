//! Text that stays within a rectangle.

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::extent::Extent;
use super::fast::{draw_glyphs, held_tops};
use super::lines::{Limit, Line, Lines};
use super::source::{Formatted, Source};
use super::style::FontStyle;
use crate::draw::layout::clip::saturate;
use crate::draw::layout::pages::Pages;

/// Where the text of a [`TextBox`] stands. A box takes one of the first three, and one of the last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Align {
    /// Each line at the left edge.
    #[default]
    Left,
    /// Each line midway between the sides.
    Center,
    /// Each line at the right edge.
    Right,
    /// The first line at the top edge.
    Top,
    /// The lines midway between the top and the bottom.
    Middle,
    /// The last line at the bottom edge.
    Bottom,
}

impl Align {
    /// How much of the room to spare lies before the text.
    fn share_of(self, spare: i64) -> i64 {
        match self {
            Self::Left | Self::Top => 0,
            Self::Center | Self::Middle => spare >> 1,
            Self::Right | Self::Bottom => spare,
        }
    }
}

/// A rectangle of a [`Surface`](crate::Surface) to `write!` into. Text never leaves it.
///
/// `\n` starts the next line. What does not fit is cut off at the right and at the bottom, however
/// the box is aligned. Only a box that is lower than one line aligns that, and may cut its top.
///
/// The box holds no text: it formats the arguments of a `write!` once to measure each line, and
/// again to draw it. So give it all its text in one call. A further call cannot move what is drawn.
/// It goes on in the same line if that is aligned left, and else in the next. A `write!` fails only
/// if an argument does.
///
/// ```
/// use core::fmt::Write;
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
/// use st7528::{Align, Font, FontStyle, Surface};
///
/// /// Replaces the last reading, however long that was.
/// fn reading(screen: &mut impl Surface, font: &Font, volts: u32) -> core::fmt::Result {
///     let area = Rectangle::new(Point::new(60, 20), Size::new(64, 16));
///     let style = FontStyle::new(font, Gray4::BLACK).with_background(Gray4::WHITE);
///     write!(screen.text_box(&area, style).aligned(Align::Right).with_ellipsis(), "{volts} V")
/// }
/// ```
pub struct TextBox<'a> {
    pages: Pages<'a>,
    style: FontStyle<'a>,
    /// The box's top left on the whole screen.
    corner: (i64, i64),
    size: Size,
    across: Align,
    down: Align,
    limit: Limit,
    has_ellipsis: bool,
    /// The last line that was written to.
    current: Option<Current>,
    cut: bool,
}

/// A line in its place.
#[derive(Clone, Copy)]
struct Current {
    /// Where its pen began and its top row, counted from the box's corner.
    left: i64,
    top: i64,
    extent: Extent,
    /// It takes no more glyphs, as it ends in an ellipsis.
    closed: bool,
    /// It has had its line feed, or has been wrapped.
    ended: bool,
}

impl<'a> TextBox<'a> {
    pub(crate) fn new(mut pages: Pages<'a>, area: &Rectangle, style: FontStyle<'a>) -> Self {
        pages.cut_to(area);
        if let Some(background) = style.background {
            pages.clear(background);
        }
        let (column, row) = pages.locate(area.top_left);
        Self {
            corner: pages.turn(column, row),
            pages,
            style,
            size: area.size,
            across: Align::Left,
            down: Align::Top,
            limit: Limit::None,
            has_ellipsis: false,
            current: None,
            cut: false,
        }
    }

    /// Aligns the text across or down. Call it twice for both.
    #[must_use]
    pub fn aligned(mut self, align: Align) -> Self {
        match align {
            Align::Left | Align::Center | Align::Right => self.across = align,
            Align::Top | Align::Middle | Align::Bottom => self.down = align,
        }
        self
    }

    /// Breaks lines at spaces, and between Chinese or Japanese characters. A word that is longer
    /// than a line breaks after a hyphen, if it has one.
    #[must_use]
    pub fn wrapped(mut self) -> Self {
        self.limit = Limit::Wrap(self.size.width);
        self
    }

    /// Ends text that is cut in `…`, or in `...` if the font has only the period. After its first
    /// line, the box then shows only lines that it holds whole.
    #[must_use]
    pub fn with_ellipsis(mut self) -> Self {
        self.has_ellipsis = true;
        self
    }

    /// Writes a string, without the flash that `write!` takes.
    pub fn print(&mut self, text: &str) {
        self.write(&text);
    }

    /// Whether some of the text did not fit the box. What a view or a strip hides does not count.
    pub fn is_cut(&self) -> bool {
        self.cut
    }

    fn write(&mut self, text: &dyn Source) {
        let mut lines = Lines::new(self.style.font, text, self.limit);
        while lines.start.is_some() {
            let goes_on = self.current.filter(|line| !line.ended && self.across == Align::Left);
            lines.begun = goes_on.map(|line| line.extent).unwrap_or_default();
            let from_here = lines.clone();
            let Some(line) = lines.next() else { return };
            let top = match self.current {
                None => self.first_top(&lines),
                Some(current) if !current.ended && (current.closed || line.is_empty()) => {
                    self.current = Some(Current { ended: line.next.is_some(), ..current });
                    continue;
                }
                Some(current) if goes_on.is_some() => current.top,
                Some(current) if self.is_last(current.top) => {
                    if from_here.show_something() {
                        self.cut = true;
                        self.add_ellipsis();
                    }
                    return;
                }
                Some(current) => current.top + i64::from(self.style.font.line_height),
            };
            let hides_more = self.is_last(top) && lines.show_something();
            self.set_line(line, top, from_here, hides_more);
        }
    }

    /// The top of the first line, which `others` follow.
    fn first_top(&self, others: &Lines<'_>) -> i64 {
        if self.down == Align::Top {
            return 0;
        }
        let (line, room) = (i64::from(self.style.font.line_height), i64::from(self.size.height));
        let (mut others, mut height) = (others.clone(), line);
        while !self.is_last(height - line) && others.next().is_some() {
            height = room.min(height + line);
        }
        self.down.share_of(room - height)
    }

    /// Whether no line can be shown below the one at `top`.
    fn is_last(&self, top: i64) -> bool {
        let line = i64::from(self.style.font.line_height);
        let needed = if self.has_ellipsis { line } else { 1 };
        top + line + needed > self.size.height.into()
    }

    /// Draws `line`, which is the first of `lines`, or as much of it as leaves room for an ellipsis.
    fn set_line(&mut self, mut line: Line, top: i64, mut lines: Lines<'_>, hides_more: bool) {
        let (width, begun, ended) = (self.size.width, lines.begun, line.next.is_some());
        let is_short = hides_more || line.extent.width() > width;
        self.cut = self.cut || is_short || self.is_too_tall(lines.text, &line, top);
        let closed = is_short && self.has_ellipsis;
        let (mut left, is_held) = (0, self.holds(top));
        if is_held {
            let mut taken = line.width();
            if closed {
                let dots = self.style.font.extent(self.ellipsis()).width();
                lines.limit = Limit::Cut(width.saturating_sub(dots));
                line = lines.next().unwrap_or_default();
                line.extent.pen = line.extent.right;
                taken = line.width() + dots;
            }
            left = self.across.share_of(width.saturating_sub(taken).into())
                - i64::from(line.extent.left);
            self.draw(lines.text, line.bytes, left + i64::from(begun.pen), top);
        }
        self.current = Some(Current { left, top, extent: line.extent, closed: false, ended });
        if closed {
            self.add_ellipsis();
        }
    }

    /// Whether a line has ink above the box or below it.
    fn is_too_tall(&self, text: &dyn Source, line: &Line, top: i64) -> bool {
        let (font, height) = (self.style.font, i64::from(self.size.height));
        let juts = |rows: Range<i32>| {
            top + i64::from(rows.start) < 0 || top + i64::from(rows.end) > height
        };
        let mut found = false;
        if juts(font.reach.0.into()..font.reach.1.into()) {
            text.read(line.bytes.clone(), &mut |piece| found |= font.inked_rows(piece).any(juts));
        }
        found
    }

    fn ellipsis(&self) -> &'static str {
        let font = self.style.font;
        if font.contains('…') || !font.contains('.') { "…" } else { "..." }
    }

    /// After the current line, unless that has one. If an earlier write left no room, it goes over
    /// the line's end, as a cut without a mark can read as another number.
    fn add_ellipsis(&mut self) {
        let Some(line) = self.current.filter(|line| self.has_ellipsis && !line.closed) else {
            return;
        };
        self.current = Some(Current { closed: true, ..line });
        if !self.holds(line.top) {
            return;
        }
        let (font, ellipsis) = (self.style.font, self.ellipsis());
        let (after, width) =
            (line.left + i64::from(line.extent.pen), font.extent(ellipsis).width());
        let left = after.min(self.size.width.saturating_sub(width).into());
        if let Some(background) = self.style.background.filter(|_| left < after) {
            let size = Size::new(width, font.line_height.into());
            self.pages
                .fill_on_screen(&Rectangle::new(self.on_screen(left, line.top), size), background);
        }
        self.draw(&ellipsis, 0..usize::MAX, left, line.top);
    }

    fn on_screen(&self, left: i64, top: i64) -> Point {
        Point::new(saturate(self.corner.0 + left), saturate(self.corner.1 + top))
    }

    /// Whether a line can have ink in what the surface holds.
    fn holds(&self, top: i64) -> bool {
        !self.pages.is_empty()
            && held_tops(&self.pages, self.style.font).contains(&self.on_screen(0, top).y)
    }

    fn draw(&mut self, text: &dyn Source, bytes: Range<usize>, left: i64, top: i64) {
        let mut pen = self.on_screen(left, top);
        let (pages, style) = (&mut self.pages, &self.style);
        text.read(bytes, &mut |piece| pen.x = draw_glyphs(pages, style, piece, pen));
    }
}

impl fmt::Write for TextBox<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print(text);
        Ok(())
    }

    fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> fmt::Result {
        let text = Formatted { arguments, result: Cell::new(Ok(())) };
        self.write(&text);
        text.result.get()
    }
}

/// Leaves the pixels out.
impl fmt::Debug for TextBox<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("TextBox")
            .field("size", &self.size)
            .field("cut", &self.cut)
            .finish_non_exhaustive()
    }
}
