//! Each call that works on eight dots at a time draws what a plain loop over pixels would.

mod support;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline, LineHeight, Text, TextStyle, TextStyleBuilder};
use lcdsim::{Bench, Bus};
use proptest::prelude::*;
use st7528::module::{self, Module};
use st7528::{
    Font, FontStyle, Framebuffer, Orientation, PackedImage, Rotation, Sprite, St7528, Strip,
    Surface,
};
use support::font::{PlainFont, font};
use support::for_all;

#[derive(Clone, Debug)]
struct Label {
    text: String,
    at: Point,
    ink: Gray4,
    background: Option<Gray4>,
    layout: TextStyle,
}

impl Label {
    fn text<'a>(&'a self, font: &'a Font) -> Text<'a, FontStyle<'a>> {
        let style = FontStyle::new(font, self.ink);
        let style = self.background.map_or(style, |gray| style.with_background(gray));
        Text::with_text_style(&self.text, self.at, style, self.layout)
    }
}

#[derive(Clone, Debug)]
enum Call {
    Text(Label),
    Sprite(Point),
    Packed(Point),
    Invert(Rectangle),
    /// An ink, and how much of it.
    Tint(Rectangle, Gray4, Gray4),
    /// An ink, and so many coverages.
    Stencil(Rectangle, Gray4, usize),
    Move(Rectangle, Point, Gray4),
}

fn gray() -> impl Strategy<Value = Gray4> {
    (0..16u8).prop_map(Gray4::new)
}

fn coordinate(usual: std::ops::Range<i32>) -> impl Strategy<Value = i32> {
    prop_oneof![20 => usual, 1 => i32::MIN..i32::MIN + 30, 1 => i32::MAX - 30..=i32::MAX]
}

fn point() -> impl Strategy<Value = Point> {
    (coordinate(-25..150), coordinate(-25..140)).prop_map(Point::from)
}

fn area() -> impl Strategy<Value = Rectangle> {
    let side = || prop_oneof![4 => 0..20u32, 4 => 0..170u32, 1 => u32::MAX - 2..=u32::MAX];
    (point(), side(), side()).prop_map(|(corner, w, h)| Rectangle::new(corner, Size::new(w, h)))
}

fn label(at: impl Strategy<Value = Point>, characters: &str) -> impl Strategy<Value = Label> {
    use prop::sample::select;
    let text = prop::collection::vec(select(characters.chars().collect::<Vec<_>>()), 0..30);
    let alignment = select(&[Alignment::Left, Alignment::Center, Alignment::Right][..]);
    let baseline =
        select(&[Baseline::Top, Baseline::Middle, Baseline::Bottom, Baseline::Alphabetic][..]);
    let spacing =
        select(&[LineHeight::Percent(100), LineHeight::Percent(150), LineHeight::Pixels(7)][..]);
    let layout = (alignment, baseline, spacing).prop_map(|(alignment, baseline, spacing)| {
        TextStyleBuilder::new().alignment(alignment).baseline(baseline).line_height(spacing).build()
    });
    (text, at, gray(), prop::option::of(gray()), layout).prop_map(
        |(text, at, ink, background, layout)| Label {
            text: text.into_iter().collect(),
            at,
            ink,
            background,
            layout,
        },
    )
}

fn call() -> impl Strategy<Value = Call> {
    let offset = || prop_oneof![Just(0), -9..10, coordinate(-70..70)];
    prop_oneof![
        5 => label(point(), "aabbc é語😀?\n\r").prop_map(Call::Text),
        2 => point().prop_map(Call::Sprite),
        1 => point().prop_map(Call::Packed),
        1 => area().prop_map(Call::Invert),
        1 => (area(), gray(), gray()).prop_map(|(area, ink, alpha)| Call::Tint(area, ink, alpha)),
        1 => (area(), gray(), 0..900usize).prop_map(|(area, ink, n)| Call::Stencil(area, ink, n)),
        3 => (area(), offset(), offset(), gray()).prop_map(|(area, x, y, fill)| Call::Move(area, Point::new(x, y), fill)),
    ]
}

/// The luma and the alpha of a dot of the 14x19 sprite. Its upper half has hard edges.
fn sprite_dot(x: i64, y: i64) -> (u8, u8) {
    let hash = ((x * 37 + y * 101 + 5) as u32).wrapping_mul(0x9E37_79B1).to_be_bytes()[0];
    (hash >> 4, if y < 10 { hash % 2 * 15 } else { hash & 15 })
}

fn stencil(index: usize) -> u8 {
    (index * 7 % 16) as u8
}

/// Leaves out `Move`, which only a framebuffer has.
fn draw(call: &Call, font: &Font, surface: &mut impl Surface) {
    let dots = || (0..19).flat_map(|y| (0..14).map(move |x| sprite_dot(x, y)));
    match *call {
        Call::Text(ref label) => surface.draw_text(&label.text(font)),
        Call::Sprite(at) => {
            let mut file = b"ST7S\x01\x0E\0\x13\0".to_vec();
            file.extend(dots().map(|(luma, alpha)| luma << 4 | alpha));
            surface.draw_sprite(&Sprite::<14, 19, 3>::from_slice(&file).unwrap(), at);
        }
        Call::Packed(at) => {
            let dots: Vec<_> = dots().collect();
            let data: Vec<_> = dots.chunks(2).map(|pair| pair[0].0 << 4 | pair[1].0).collect();
            surface.draw_packed(&PackedImage::<14, 19, 3>::from_slice(&data).unwrap(), at);
        }
        Call::Invert(area) => surface.invert(&area),
        Call::Tint(area, ink, alpha) => surface.coverage(ink).fill_solid(&area, alpha).unwrap(),
        Call::Stencil(area, ink, count) => {
            let coverages = (0..count).map(stencil).map(Gray4::new);
            surface.coverage(ink).fill_contiguous(&area, coverages).unwrap();
        }
        Call::Move(..) => {}
    }
}

/// Lumas, row by row. Its coordinates are too wide to overflow.
#[derive(Clone, PartialEq)]
struct Reference(Vec<Vec<u8>>);

impl Reference {
    fn of(frame: &(impl GetPixel<Color = Gray4> + OriginDimensions)) -> Self {
        let lumas = |row: Vec<u8>| row.into_iter().map(|level| 15 - level).collect();
        Self(support::levels(frame).into_iter().map(lumas).collect())
    }

    fn lay(&mut self, x: i64, y: i64, luma: u8, alpha: u8) {
        if let Some(dot) = self.0.get_mut(y as usize).and_then(|row| row.get_mut(x as usize)) {
            let share = f64::from(alpha) / 15.0;
            *dot = (f64::from(*dot) * (1.0 - share) + f64::from(luma) * share).round() as u8;
        }
    }

    /// The points of an area that are on the screen.
    fn within(&self, (left, top): (i64, i64), size: Size) -> Vec<(i64, i64)> {
        let columns = left.max(0)..(left + i64::from(size.width)).min(self.0[0].len() as i64);
        let rows = top.max(0)..(top + i64::from(size.height)).min(self.0.len() as i64);
        rows.flat_map(|y| columns.clone().map(move |x| (x, y))).collect()
    }

    fn draw(&mut self, call: &Call, font: &PlainFont) {
        let wide = |point: Point| (i64::from(point.x), i64::from(point.y));
        let area = match *call {
            Call::Text(ref label) => return self.write(label, font),
            Call::Sprite(at) | Call::Packed(at) => Rectangle::new(at, Size::new(14, 19)),
            Call::Invert(area) | Call::Tint(area, ..) => area,
            Call::Stencil(area, ..) | Call::Move(area, ..) => area,
        };
        let (old, (left, top)) = (self.0.clone(), wide(area.top_left));
        let points = self.within((left, top), area.size);
        for &(x, y) in &points {
            let (luma, alpha) = match *call {
                Call::Sprite(_) => sprite_dot(x - left, y - top),
                Call::Packed(_) => (sprite_dot(x - left, y - top).0, 15),
                Call::Invert(_) => (15 - old[y as usize][x as usize], 15),
                Call::Tint(_, ink, alpha) => (ink.luma(), alpha.luma()),
                Call::Stencil(_, ink, count) => {
                    let index =
                        i128::from(y - top) * i128::from(area.size.width) + i128::from(x - left);
                    (ink.luma(), if index < count as i128 { stencil(index as usize) } else { 0 })
                }
                Call::Move(_, by, fill) => {
                    let (from, first, last) =
                        ((x - wide(by).0, y - wide(by).1), points[0], points[points.len() - 1]);
                    let inside = (first.0..=last.0).contains(&from.0)
                        && (first.1..=last.1).contains(&from.1);
                    (if inside { old[from.1 as usize][from.0 as usize] } else { fill.luma() }, 15)
                }
                Call::Text(_) => unreachable!(),
            };
            self.lay(x, y, luma, alpha);
        }
    }

    fn write(&mut self, label: &Label, font: &PlainFont) {
        let height = u32::from(font.line_height);
        let above = match label.layout.baseline {
            Baseline::Top => 0,
            Baseline::Middle => height.saturating_sub(1) / 2,
            Baseline::Bottom => height.saturating_sub(1),
            Baseline::Alphabetic => font.baseline.into(),
        };
        let spacing = i64::from(label.layout.line_height.to_absolute(height));
        for (number, line) in (0..).zip(label.text.split('\n')) {
            let glyphs = line.chars().filter(|c| *c != '\r').map(|c| font.glyph(c));
            let width: u32 = glyphs.clone().map(|glyph| u32::from(glyph.advance)).sum();
            let indent = match label.layout.alignment {
                Alignment::Left => 0,
                Alignment::Center => (i64::from(width) - 1) / 2,
                Alignment::Right => i64::from(width) - 1,
            };
            let mut pen = i64::from(label.at.x) - indent;
            let top = i64::from(label.at.y) - i64::from(above) + number * spacing;
            if let Some(background) = label.background {
                for (x, y) in self.within((pen, top), Size::new(width, height)) {
                    self.lay(x, y, background.luma(), 15);
                }
            }
            for glyph in glyphs {
                for (y, row) in
                    (top + i64::from(font.baseline) + i64::from(glyph.top)..).zip(&glyph.rows)
                {
                    for (x, coverage) in (pen + i64::from(glyph.left)..).zip(row) {
                        self.lay(x, y, label.ink.luma(), *coverage);
                    }
                }
                pen += i64::from(glyph.advance);
            }
        }
    }
}

fn orientation() -> impl Strategy<Value = Orientation> {
    use Rotation::*;
    let rotation = prop::sample::select(&[Deg0, Deg0, Deg90, Deg180, Deg270][..]);
    (rotation.prop_map(Orientation::new), any::<bool>())
        .prop_map(|(turned, mirrored)| if mirrored { turned.mirrored() } else { turned })
}

fn check_frames<const W: usize, const H: usize, const PAGES: usize>(module: &Module<W, H, PAGES>) {
    let calls = prop::collection::vec(call(), 1..12);
    let scrolled = prop_oneof![Just(0), 0..128];
    for_all(
        60,
        (font(), orientation(), scrolled, calls),
        |(plain, orientation, scrolled, calls)| {
            let file = plain.file();
            let font = Font::new(&file).unwrap();
            let bench = Bench::new(module, Bus::Spi);
            let mut display = St7528::resume(bench.graphic_interface(), module, &[]).unwrap();
            let mut frame = Framebuffer::new(module);
            frame.set_orientation(orientation);
            assert_eq!(frame.scroll(scrolled, Gray4::WHITE).is_ok(), H == 128);
            support::noise(&mut frame, 1);
            let mut reference = Reference::of(&frame);
            display.flush(&mut frame).unwrap();

            for call in &calls {
                draw(call, &font, &mut frame);
                if let Call::Move(area, by, fill) = call {
                    frame.move_area(area, *by, *fill);
                }
                reference.draw(call, &plain);
                display.flush(&mut frame).unwrap();
            }
            assert!(Reference::of(&frame) == reference);
            let flushed = bench.levels();
            display.refresh(&mut frame).unwrap();
            assert!(flushed == bench.levels(), "a change was not marked");
        },
    );
}

#[test]
fn a_square_frame_equals_the_reference_and_its_changes_reach_the_glass() {
    check_frames(&module::AMG128128Q);
}

#[test]
fn a_wide_frame_equals_the_reference_and_its_changes_reach_the_glass() {
    check_frames(&module::NHD_C160100DIZ);
}

#[test]
fn strips_show_what_a_frame_shows() {
    let module = &module::NHD_C160100DIZ;
    let calls = prop::collection::vec(call(), 1..10);
    for_all(40, (font(), orientation(), calls), |(plain, orientation, calls)| {
        let file = plain.file();
        let font = Font::new(&file).unwrap();
        let bench = Bench::new(module, Bus::Spi);
        let mut display = St7528::resume(bench.graphic_interface(), module, &[]).unwrap();
        let (mut frame, mut strip) = (Framebuffer::new(module), Strip::new(module));
        frame.set_orientation(orientation);
        strip.set_orientation(orientation);

        calls.iter().for_each(|call| draw(call, &font, &mut frame));
        display.flush(&mut frame).unwrap();
        let from_frame = bench.levels();
        let draw_all = |strip: &mut Strip<160, 100>| {
            calls.iter().for_each(|call| draw(call, &font, strip));
            Ok(())
        };
        display.draw_strips(&mut strip, draw_all).unwrap();
        assert!(from_frame == bench.levels());
    });
}

#[test]
fn text_on_any_target_equals_the_fast_path_over_its_backdrop() {
    let at = (-25..150, -25..140).prop_map(Point::from);
    for_all(120, (font(), label(at, "aabbc é語😀?"), gray()), |(plain, label, backdrop)| {
        let file = plain.file();
        let font = Font::new(&file).unwrap();
        let mut fast = Framebuffer::new(&module::AMG128128Q);
        fast.clear(backdrop).unwrap();
        let mut slow = fast.clone();

        let mut text = label.text(&font);
        fast.draw_text(&text);
        text.character_style = text.character_style.with_backdrop(backdrop);
        text.draw(&mut slow).unwrap();
        assert!(Reference::of(&slow) == Reference::of(&fast));
    });
}
