//! Random drawing calls.

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Baseline, LineHeight, Text, TextStyle, TextStyleBuilder};
use proptest::prelude::*;
use st7528::{Align, Font, FontStyle, PackedImage, Sprite, Surface};

#[derive(Clone, Debug)]
pub struct Label {
    pub text: String,
    pub at: Point,
    pub ink: Gray4,
    pub background: Option<Gray4>,
    pub layout: TextStyle,
}

impl Label {
    pub fn text<'a>(&'a self, font: &'a Font) -> Text<'a, FontStyle<'a>> {
        let style = FontStyle::new(font, self.ink);
        let style = self.background.map_or(style, |gray| style.with_background(gray));
        Text::with_text_style(&self.text, self.at, style, self.layout)
    }
}

#[derive(Clone, Debug)]
pub enum Call {
    Text(Label),
    Sprite(Point),
    Packed(Point),
    Invert(Rectangle),
    /// An ink, and how much of it.
    Tint(Rectangle, Gray4, Gray4),
    /// An ink, and so many coverages.
    Stencil(Rectangle, Gray4, usize),
    Move(Rectangle, Point, Gray4),
    Icon(Point, Option<Gray4>),
    Clear(Gray4),
    Fill(Rectangle, Gray4),
    /// So many grays.
    Contiguous(Rectangle, usize),
    /// A dot of gray 5, or that much of an ink.
    Dot(Point, Option<Gray4>),
    /// The label's text and grays, in an aligned box.
    Boxed(Rectangle, Label, [Align; 2]),
}

#[derive(Clone, Copy, Debug)]
pub enum View {
    Within(Rectangle),
    Shifted(Point),
}

/// Views of views, from the outermost on.
pub fn views() -> impl Strategy<Value = Vec<View>> {
    let large = (-10..60, -10..60, 30..140u32, 30..140u32)
        .prop_map(|(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h)));
    let view = prop_oneof![
        3 => large.prop_map(View::Within),
        1 => area().prop_map(View::Within),
        3 => (coordinate(-40..40), coordinate(-40..40)).prop_map(|by| View::Shifted(by.into())),
    ];
    prop_oneof![Just(vec![]), prop::collection::vec(view, 1..4)]
}

pub fn draw_in(views: &[View], call: &Call, font: &Font, surface: &mut impl Surface) {
    match views {
        [] => draw(call, font, surface),
        [View::Within(area), rest @ ..] => draw_in(rest, call, font, &mut surface.within(area)),
        [View::Shifted(by), rest @ ..] => draw_in(rest, call, font, &mut surface.shifted(*by)),
    }
}

pub fn gray() -> impl Strategy<Value = Gray4> {
    (0..16u8).prop_map(Gray4::new)
}

pub fn coordinate(usual: std::ops::Range<i32>) -> impl Strategy<Value = i32> {
    prop_oneof![20 => usual, 1 => i32::MIN..i32::MIN + 30, 1 => i32::MAX - 30..=i32::MAX]
}

pub fn point() -> impl Strategy<Value = Point> {
    (coordinate(-25..150), coordinate(-25..140)).prop_map(Point::from)
}

pub fn area() -> impl Strategy<Value = Rectangle> {
    let side = || prop_oneof![4 => 0..20u32, 4 => 0..170u32, 1 => u32::MAX - 2..=u32::MAX];
    (point(), side(), side()).prop_map(|(corner, w, h)| Rectangle::new(corner, Size::new(w, h)))
}

pub fn label(at: impl Strategy<Value = Point>, characters: &str) -> impl Strategy<Value = Label> {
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

pub fn aligns() -> impl Strategy<Value = [Align; 2]> {
    use Align::*;
    [&[Left, Center, Right][..], &[Top, Middle, Bottom][..]].map(prop::sample::select)
}

pub fn call() -> impl Strategy<Value = Call> {
    let offset = || prop_oneof![Just(0), -9..10, coordinate(-70..70)];
    prop_oneof![
        5 => label(point(), "aabbc é語😀?\n\r").prop_map(Call::Text),
        2 => point().prop_map(Call::Sprite),
        1 => point().prop_map(Call::Packed),
        1 => area().prop_map(Call::Invert),
        1 => (area(), gray(), gray()).prop_map(|(area, ink, alpha)| Call::Tint(area, ink, alpha)),
        1 => (area(), gray(), 0..900usize).prop_map(|(area, ink, n)| Call::Stencil(area, ink, n)),
        3 => (area(), offset(), offset(), gray()).prop_map(|(area, x, y, fill)| Call::Move(area, Point::new(x, y), fill)),
        1 => (point(), prop::option::of(gray())).prop_map(|(at, tint)| Call::Icon(at, tint)),
        1 => gray().prop_map(Call::Clear),
        1 => (area(), gray()).prop_map(|(area, gray)| Call::Fill(area, gray)),
        1 => (area(), 0..900usize).prop_map(|(area, count)| Call::Contiguous(area, count)),
        1 => (point(), prop::option::of(gray())).prop_map(|(at, ink)| Call::Dot(at, ink)),
        3 => (area(), label(point(), "aabbcé語😀?\n\r"), aligns()).prop_map(|(area, label, aligns)| Call::Boxed(area, label, aligns)),
    ]
}

/// The luma and the alpha of a dot of the 14x19 sprite. Its upper half has hard edges.
pub fn sprite_dot(x: i64, y: i64) -> (u8, u8) {
    let hash = ((x * 37 + y * 101 + 5) as u32).wrapping_mul(0x9E37_79B1).to_be_bytes()[0];
    (hash >> 4, if y < 10 { hash % 2 * 15 } else { hash & 15 })
}

pub fn stencil(index: usize) -> u8 {
    (index * 7 % 16) as u8
}

/// Leaves out `Move`, which only a framebuffer has.
fn draw(call: &Call, font: &Font, surface: &mut impl Surface) {
    let dots = || (0..19).flat_map(|y| (0..14).map(move |x| sprite_dot(x, y)));
    let sprite = || {
        let mut file = b"ST7S\x01\x0E\0\x13\0".to_vec();
        file.extend(dots().map(|(luma, alpha)| luma << 4 | alpha));
        Sprite::<14, 19, 3>::from_slice(&file).unwrap()
    };
    match *call {
        Call::Text(ref label) => surface.draw_text(&label.text(font)),
        Call::Sprite(at) => surface.draw_sprite(&sprite(), at),
        Call::Icon(at, None) => surface.draw_icon(sprite().icon(), at),
        Call::Icon(at, Some(tint)) => surface.draw_icon(sprite().icon().tinted(tint), at),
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
        Call::Clear(gray) => surface.clear(gray).unwrap(),
        Call::Fill(area, gray) => surface.fill_solid(&area, gray).unwrap(),
        Call::Contiguous(area, count) => {
            surface.fill_contiguous(&area, (0..count).map(stencil).map(Gray4::new)).unwrap();
        }
        Call::Dot(at, None) => Pixel(at, Gray4::new(5)).draw(surface).unwrap(),
        Call::Dot(at, Some(ink)) => {
            Pixel(at, Gray4::new(5)).draw(&mut surface.coverage(ink)).unwrap();
        }
        Call::Boxed(area, ref label, [across, down]) => {
            let style = label.text(font).character_style;
            surface.text_box(&area, style).aligned(down).aligned(across).print(&label.text);
        }
        Call::Move(..) => {}
    }
}
