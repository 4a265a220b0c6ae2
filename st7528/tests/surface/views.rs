//! Views mean what embedded-graphics' adapters mean, and what they hide is not sent.

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use lcdsim::Bus;
use proptest::prelude::*;
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Strip, Surface};

use crate::reference::Reference;
use crate::support::font::blocks;
use crate::support::{amg, cost, for_all, noise};
use crate::{orientation, rectangle};

/// Uses each method of `DrawTarget`, and returns the bounding box.
fn scribble(target: &mut impl DrawTarget<Color = Gray4>, area: &Rectangle) -> Rectangle {
    let grays = (0..).map(|count: u32| Gray4::new((count % 13) as u8));
    let ring =
        Circle::new(area.top_left, 50).into_styled(PrimitiveStyle::with_stroke(Gray4::BLACK, 3));
    assert!(target.clear(Gray4::new(7)).is_ok());
    assert!(target.fill_contiguous(area, grays).is_ok());
    assert!(target.draw_iter(ring.pixels()).is_ok());
    assert!(target.fill_solid(&area.offset(-5), Gray4::new(3)).is_ok());
    target.bounding_box()
}

#[test]
fn nested_views_equal_clipped_and_translated() {
    let side = || prop_oneof![1 => Just(0), 6 => 0..150u32];
    let area = || (-30..90, -30..90, side(), side()).prop_map(|(x, y, w, h)| rectangle(x, y, w, h));
    let by = || (-40..40, -40..40).prop_map(Point::from);
    let inputs = (orientation(), [area(), area(), area()], [by(), by()]);
    for_all(60, inputs, |(orientation, [outer, inner, drawn], [first, second])| {
        let mut ours = Framebuffer::new(&AMG128128Q);
        ours.set_orientation(orientation);
        let mut theirs = ours.clone();
        let our_box = scribble(
            &mut ours.shifted(first).within(&outer).shifted(second).within(&inner),
            &drawn,
        );
        let their_box = scribble(
            &mut theirs.translated(first).clipped(&outer).translated(second).clipped(&inner),
            &drawn,
        );
        assert_eq!(our_box, their_box);
        assert!(Reference::of(&ours) == Reference::of(&theirs));
    });
}

#[test]
fn shifts_beyond_32_bits_neither_wrap_nor_get_lost() {
    let file = blocks().file();
    let font = Font::new(&file).unwrap();
    let draw = |screen: &mut st7528::View, at: Point| {
        let style = FontStyle::new(&font, Gray4::BLACK);
        screen.draw_text(&Text::new("ab", at, style));
        screen.text_box(&Rectangle::new(at, Size::new(20, 9)), style).print("cd");
        screen.invert(&Rectangle::new(at, Size::new(3, 30)));
    };
    let blank = Framebuffer::new(&AMG128128Q);
    let (mut near, mut far, mut wrapped) = (blank.clone(), blank.clone(), blank.clone());
    let (most, least) = (Point::new_equal(i32::MAX), Point::new_equal(i32::MIN));
    draw(&mut near.shifted(Point::zero()), Point::new(20, 20));
    draw(&mut far.shifted(most).shifted(most).shifted(least), least + Point::new(22, 22));
    draw(&mut wrapped.shifted(most).shifted(most), Point::new(22, 22));
    assert!(Reference::of(&far) == Reference::of(&near));
    assert!(Reference::of(&near) != Reference::of(&blank));
    assert!(Reference::of(&wrapped) == Reference::of(&blank));
}

#[test]
fn a_whole_screen_that_is_drawn_within_an_area_sends_only_that() {
    let area = rectangle(30, 42, 20, 10);
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    display.flush(&mut frame).unwrap();
    frame.invert(&area);
    let alone = cost(&bench, || display.flush(&mut frame).unwrap());

    let mut view = frame.within(&area);
    view.clear(Gray4::new(4)).unwrap();
    noise(&mut view, 3);
    view.invert(&rectangle(0, 0, 128, 128));
    view.coverage(Gray4::BLACK).clear(Gray4::new(3)).unwrap();
    assert_eq!(cost(&bench, || display.flush(&mut frame).unwrap()), alone);
}

#[test]
fn a_view_holds_its_share_of_a_strip() {
    let mut strip = Strip::new(&AMG128128Q);
    let mut clipped = strip.within(&rectangle(10, 5, 30, 50));
    assert_eq!(clipped.shifted(Point::new(4, -20)).held_area(), rectangle(6, 25, 30, 3));
    assert!(strip.within(&rectangle(10, 8, 30, 50)).held_area().is_zero_sized());
}
