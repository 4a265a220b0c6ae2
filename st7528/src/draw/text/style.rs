//! Packed fonts on any `Gray4` target, a pixel at a time.

use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};
use embedded_graphics_core::pixelcolor::Gray4;
use embedded_graphics_core::prelude::*;
use embedded_graphics_core::primitives::Rectangle;

use super::extent::FAR;
use super::font::Font;
use super::glyph::Glyph;
use super::lines::{Limit, Lines};
use crate::draw::layout::clip::contains;
use crate::draw::layout::word::blend;

/// A [`Font`] in a gray: the style of an embedded-graphics `Text`, or of an `embedded-text` box.
///
/// [`draw_text`](crate::Surface::draw_text) draws a `Text` quickly, and blends it into the picture.
/// `Drawable::draw` works on any target, but cannot read it, and blends against the
/// [backdrop](Self::with_backdrop).
///
/// ```
/// use embedded_graphics::{pixelcolor::Gray4, prelude::*, text::{Alignment, Text}};
/// use st7528::{Font, FontStyle, Surface};
///
/// fn title(screen: &mut impl Surface, font: &Font) {
///     let style = FontStyle::new(font, Gray4::BLACK);
///     screen.draw_text(&Text::with_alignment("21.5 °C", Point::new(64, 20), style, Alignment::Center));
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FontStyle<'a> {
    pub(super) font: &'a Font<'a>,
    pub(super) color: Option<Gray4>,
    pub(super) background: Option<Gray4>,
    backdrop: Option<Gray4>,
}

impl<'a> FontStyle<'a> {
    /// Letters of one gray, with nothing behind them.
    pub const fn new(font: &'a Font<'a>, color: Gray4) -> Self {
        Self { font, color: Some(color), background: None, backdrop: None }
    }

    /// Fills each line with a gray first, from where its pen begins to where it ends.
    ///
    /// Old text that was longer stays, and so does ink outside that, such as the hook of a `J`. To
    /// replace text, give this style to a [text box](crate::Surface::text_box), which fills all
    /// of its area.
    #[must_use]
    pub const fn with_background(mut self, background: Gray4) -> Self {
        self.background = Some(background);
        self
    }

    /// The gray that is taken to be under the text where the target cannot be read. By default
    /// that is white, or black for white text.
    #[must_use]
    pub const fn with_backdrop(mut self, backdrop: Gray4) -> Self {
        self.backdrop = Some(backdrop);
        self
    }

    /// The width of the narrowest [text box](crate::TextBox) that holds each line of a text.
    ///
    /// ```
    /// /// Where a unit goes, after its number.
    /// fn after(left: i32, number: &str, style: st7528::FontStyle) -> i32 {
    ///     left + style.width(number) as i32 + 2
    /// }
    /// ```
    pub fn width(&self, text: &str) -> u32 {
        Lines::new(self.font, &text, Limit::None).map(|line| line.width()).max().unwrap_or(0)
    }

    /// The height of a text in a [wrapped](crate::TextBox::wrapped) box of some width.
    ///
    /// ```
    /// /// How far a help page of 120x100 dots can scroll.
    /// fn overhang(help: &str, style: st7528::FontStyle) -> u32 {
    ///     style.height(help, 120).saturating_sub(100)
    /// }
    /// ```
    pub fn height(&self, text: &str, width: u32) -> u32 {
        let lines = Lines::new(self.font, &text, Limit::Wrap(width));
        lines.fold(0, |height, _| height.saturating_add(self.font.line_height.into()))
    }

    /// The box of a line that is `width` wide.
    pub(super) fn line(&self, position: Point, baseline: Baseline, width: u32) -> Rectangle {
        let height = self.font.line_height;
        let above = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => height.saturating_sub(1),
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Alphabetic => self.font.baseline,
        };
        let top_left = Point::new(position.x, position.y.saturating_sub(above.into()));
        Rectangle::new(top_left, Size::new(width, height.into()))
    }

    /// The glyphs of a line, each with the box around its dots.
    pub(super) fn layout(
        &self,
        text: &str,
        top_left: Point,
    ) -> impl Iterator<Item = (Glyph<'a>, Rectangle)> {
        let y = top_left.y.clamp(-FAR, FAR) + i32::from(self.font.baseline);
        let mut pen = Point::new(top_left.x.clamp(-FAR, FAR), y);
        self.font.glyphs(text).map(move |glyph| {
            let area = glyph.area(pen);
            pen.x = FAR.min(pen.x + i32::from(glyph.advance()));
            (glyph, area)
        })
    }

    fn coverage_at(&self, (glyph, area): (Glyph<'a>, Rectangle), point: Point) -> u8 {
        if !contains(&area, point) {
            return 0;
        }
        let Point { x, y } = point - area.top_left;
        self.font.coverage(glyph, x as usize, y as usize)
    }
}

impl TextRenderer for FontStyle<'_> {
    type Color = Gray4;

    fn draw_string<D: DrawTarget<Color = Gray4>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let width = self.font.width(text).unsigned_abs();
        let next = self.draw_whitespace(width, position, baseline, target)?;
        let Some(color) = self.color else { return Ok(next) };
        let line = self.line(position, baseline, width);
        let contrasting = if color == Gray4::WHITE { Gray4::BLACK } else { Gray4::WHITE };
        let backdrop = self.backdrop.unwrap_or(contrasting);

        // Glyphs can overlap up to this column.
        let mut inked_until = i32::MIN;
        for (index, placed @ (_, area)) in self.layout(text, line.top_left).enumerate() {
            let lay = |under: u8, placed, point| {
                blend(under, color.luma(), self.coverage_at(placed, point))
            };
            let pixel = |point: Point| {
                let behind = self.background.filter(|_| contains(&line, point)).unwrap_or(backdrop);
                let earlier = if self.font.smooth && point.x < inked_until { index } else { 0 };
                let under = self
                    .layout(text, line.top_left)
                    .take(earlier)
                    .fold(behind.luma(), |under, placed| lay(under, placed, point));
                Pixel(point, Gray4::new(lay(under, placed, point)))
            };
            let Point { x: left, y: top } = area.top_left;
            let (right, bottom) = (left + area.size.width as i32, top + area.size.height as i32);
            let points = (top..bottom).flat_map(|y| (left..right).map(move |x| Point::new(x, y)));
            target.draw_iter(
                points.filter(|point| self.coverage_at(placed, *point) > 0).map(pixel),
            )?;
            inked_until = inked_until.max(right);
        }
        Ok(next)
    }

    fn draw_whitespace<D: DrawTarget<Color = Gray4>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        if let Some(background) = self.background {
            target.fill_solid(&self.line(position, baseline, width), background)?;
        }
        Ok(Point::new(position.x.saturating_add_unsigned(width), position.y))
    }

    /// The box is the line's, widened to hold any ink that hangs out of it.
    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let (extent, line) = (self.font.extent(text), 0..i32::from(self.font.line_height));
        let rows =
            self.font.inked_rows(text).fold(line, |a, b| a.start.min(b.start)..a.end.max(b.end));
        let Point { x, y } = self.line(position, baseline, 0).top_left;
        let corner = Point::new(x.saturating_add(extent.left), y.saturating_add(rows.start));
        TextMetrics {
            bounding_box: Rectangle::new(corner, Size::new(extent.width(), rows.len() as u32)),
            next_position: Point::new(x.saturating_add(extent.pen), position.y),
        }
    }

    fn line_height(&self) -> u32 {
        self.font.line_height.into()
    }
}

impl CharacterStyle for FontStyle<'_> {
    type Color = Gray4;

    fn set_text_color(&mut self, color: Option<Gray4>) {
        self.color = color;
    }

    fn set_background_color(&mut self, background: Option<Gray4>) {
        self.background = background;
    }
}
