//! Saved frames, held rows and views.

mod support;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::{BinaryColor, Gray4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::{Bench, Bus};
use st7528::module::{AMG128128Q, NHD_C160100DIZ};
use st7528::{Framebuffer, Monochrome, Orientation, Rotation, St7528, Strip, Surface};
use support::{amg, cost, levels, noise};

#[test]
fn restoring_a_background_sends_only_what_was_drawn_over_it() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 1);
    let background = frame.clone();
    frame.invert(&Rectangle::new(Point::new(20, 16), Size::new(10, 8)));
    display.flush(&mut frame).unwrap();

    frame.restore(&background);
    assert_eq!(cost(&bench, || display.flush(&mut frame).unwrap()), 3 + 10 * 4);
    assert_eq!(bench.levels(), levels(&background));
}

#[test]
fn restoring_undoes_a_scroll_and_a_turn() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 2);
    let background = frame.clone();
    frame.scroll(13, Gray4::BLACK).unwrap();
    frame.set_orientation(Rotation::Deg90);
    assert_eq!(frame.orientation(), Orientation::new(Rotation::Deg90));
    display.flush(&mut frame).unwrap();

    frame.restore(&background);
    display.flush(&mut frame).unwrap();
    assert_eq!(frame.orientation(), Orientation::default());
    assert_eq!(bench.levels(), levels(&background));
}

#[test]
fn a_clone_and_its_original_take_turns_on_one_display() {
    let (bench, mut display, mut front) = amg(Bus::Spi);
    noise(&mut front, 3);
    display.flush(&mut front).unwrap();
    let mut back = front.clone();
    back.invert(&Rectangle::new(Point::new(3, 5), Size::new(40, 30)));
    for frame in [&mut back, &mut front] {
        display.flush(frame).unwrap();
        assert_eq!(bench.levels(), levels(frame));
    }
}

#[test]
fn a_strip_tells_the_rows_or_the_columns_that_it_holds() {
    let bench = Bench::new(&NHD_C160100DIZ, Bus::Spi);
    let mut display = St7528::resume(bench.graphic_interface(), &NHD_C160100DIZ, &[]).unwrap();
    let mut strip = Strip::new(&NHD_C160100DIZ);
    for (rotation, second, last) in [
        (Rotation::Deg0, ((0, 8), (160, 8)), ((0, 96), (160, 4))),
        (Rotation::Deg90, ((8, 0), (8, 160)), ((96, 0), (4, 160))),
    ] {
        let mut held = Vec::new();
        strip.set_orientation(rotation);
        let note = |strip: &mut Strip<160, 100>| {
            held.push(strip.held_area());
            Ok(())
        };
        display.draw_strips(&mut strip, note).unwrap();
        let expected =
            [second, last].map(|(corner, size)| Rectangle::new(corner.into(), size.into()));
        assert_eq!((held.len(), [held[1], held[12]]), (13, expected));
    }
}

#[test]
fn a_monochrome_view_can_own_its_frame() {
    fn keep(target: impl DrawTarget<Color = BinaryColor> + 'static) -> Size {
        target.bounding_box().size
    }
    let mut view = Monochrome::owning(Framebuffer::new(&AMG128128Q));
    Pixel(Point::new(1, 2), BinaryColor::On).draw(&mut view).unwrap();
    assert_eq!(view.target_mut().pixel(Point::new(1, 2)), Some(Gray4::BLACK));
    assert_eq!(keep(view), Size::new(128, 128));
}
