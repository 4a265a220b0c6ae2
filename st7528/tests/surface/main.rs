//! Each call that works on eight dots at a time draws what a plain loop over pixels would.

mod call;
mod reference;
mod shapes;
#[path = "../support/mod.rs"]
mod support;
mod text;
mod text_box;
mod views;

use call::{Call, call, draw_in, gray, label, views};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::{Bench, Bus};
use proptest::prelude::*;
use reference::Reference;
use st7528::module::{self, Module};
use st7528::{Font, Framebuffer, Orientation, Rotation, St7528, Strip, Surface};
use support::font::font;
use support::for_all;

fn rectangle(x: i32, y: i32, width: u32, height: u32) -> Rectangle {
    Rectangle::new(Point::new(x, y), Size::new(width, height))
}

fn orientation() -> impl Strategy<Value = Orientation> {
    use Rotation::*;
    let rotation = prop::sample::select(&[Deg0, Deg0, Deg90, Deg180, Deg270][..]);
    (rotation.prop_map(Orientation::new), any::<bool>())
        .prop_map(|(turned, mirrored)| if mirrored { turned.mirrored() } else { turned })
}

fn check_frames<const W: usize, const H: usize, const PAGES: usize>(module: &Module<W, H, PAGES>) {
    let calls = prop::collection::vec((views(), call()), 1..12);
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

            for (views, call) in &calls {
                if let Call::Move(area, by, fill) = call {
                    frame.move_area(area, *by, *fill);
                    reference.draw_in(&[], call, &plain);
                } else {
                    draw_in(views, call, &font, &mut frame);
                    reference.draw_in(views, call, &plain);
                }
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
    let calls = prop::collection::vec((views(), call()), 1..10);
    for_all(40, (font(), orientation(), calls), |(plain, orientation, calls)| {
        let file = plain.file();
        let font = Font::new(&file).unwrap();
        let bench = Bench::new(module, Bus::Spi);
        let mut display = St7528::resume(bench.graphic_interface(), module, &[]).unwrap();
        let (mut frame, mut strip) = (Framebuffer::new(module), Strip::new(module));
        frame.set_orientation(orientation);
        strip.set_orientation(orientation);

        calls.iter().for_each(|(views, call)| draw_in(views, call, &font, &mut frame));
        display.flush(&mut frame).unwrap();
        let from_frame = bench.levels();
        let draw_all = |strip: &mut Strip<160, 100>| {
            calls.iter().for_each(|(views, call)| draw_in(views, call, &font, strip));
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
