//! Several buffers on one display, packed images, and arguments at the extremes.

mod support;

use std::cell::Cell;
use std::iter;

use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mock_display::MockDisplay;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::{Bench, Bus};
use st7528::module::{AMG128128Q, ERC16064, NHD_C160100DIZ};
use st7528::{Framebuffer, Invalid, PackedImage, Rotation, Shadow, St7528, Strip, TestCard};
use support::{amg, levels, noise};

#[test]
fn black_is_dark_and_init_leaves_the_glass_clear() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    assert!(bench.display_on() && bench.levels().concat().iter().all(|level| *level == 0));
    frame
        .draw_iter(
            [0, 1, 7, 15]
                .into_iter()
                .zip(0..)
                .map(|(luma, x)| Pixel(Point::new(x, x), Gray4::new(luma))),
        )
        .unwrap();
    display.flush(&mut frame).unwrap();
    bench.assert_art(0, 0, &["#....", ".e...", "..8..", "....."]);
    assert!(bench.glass().darkness(0, 0).unwrap() > 0.95);
}

#[test]
fn frames_strips_and_shadows_can_take_turns() {
    let (bench, mut display, mut first) = amg(Bus::Spi);
    let (mut second, mut shadow) = (Framebuffer::new(&AMG128128Q), Shadow::new(&AMG128128Q));
    noise(&mut first, 1);
    noise(&mut second, 2);
    for turn in 0..40 {
        let frame = if turn % 4 < 2 { &mut first } else { &mut second };
        Pixel(Point::new(5, 5), Gray4::new(turn % 2)).draw(frame).unwrap();
        if turn % 7 == 3 {
            display
                .draw_strips(&mut Strip::new(&AMG128128Q), |strip| TestCard.draw(strip))
                .unwrap();
        }
        if turn % 11 == 2 {
            display = St7528::init(display.release(), &AMG128128Q, &mut bench.delay()).unwrap();
        }
        display.flush_step(frame, (turn % 5 != 0).then_some(&mut shadow), usize::MAX).unwrap();
        assert_eq!(bench.levels(), levels(frame), "turn {turn}");
    }
}

#[test]
fn one_frame_can_go_to_two_displays() {
    let ((left, mut first, mut frame), (right, mut second, _)) = (amg(Bus::Spi), amg(Bus::Spi));
    for x in 0..3 {
        Pixel(Point::new(x, 0), Gray4::BLACK).draw(&mut frame).unwrap();
        first.flush(&mut frame).unwrap();
        second.flush(&mut frame).unwrap();
        assert_eq!((left.levels(), right.levels()), (levels(&frame), levels(&frame)));
    }
}

#[test]
fn a_half_turn_at_run_time_takes_the_picture_along_and_a_quarter_turn_clears() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    let mut shadow = Shadow::new(&AMG128128Q);
    noise(&mut frame, 1);
    display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    frame.set_orientation(Rotation::Deg180);
    display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    assert!(bench.levels().concat().into_iter().rev().eq(levels(&frame).concat()));
    frame.set_orientation(Rotation::Deg90);
    display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    assert_eq!(bench.levels().concat(), [0; 128 * 128]);
}

#[test]
fn scrolling_is_refused_where_the_wrap_is_unknown() {
    let mut frame = Framebuffer::new(&NHD_C160100DIZ);
    noise(&mut frame, 1);
    let before = levels(&frame);
    assert_eq!(frame.scroll(8, Gray4::WHITE), Err(Invalid::Scroll));
    assert_eq!(levels(&frame), before);
}

/// Users keep these bytes in their source trees, so their meaning must never change.
#[test]
fn image_data_has_the_left_pixel_high_and_rows_padded() {
    let image = PackedImage::<3, 2, 1>::new(&[0x0F, 0x7A, 0x12, 0x3B]);
    let mut display = MockDisplay::new();
    Image::new(&image, Point::new(1, 0)).draw(&mut display).unwrap();
    Image::new(
        &image.sub_image(&Rectangle::new(Point::new(1, 1), Size::new(2, 1))),
        Point::new(0, 2),
    )
    .draw(&mut display)
    .unwrap();
    display.assert_pattern(&[" 0F7", " 123", "23  "]);
    assert_eq!(PackedImage::from_slice(&[0x0F, 0x70, 0x12, 0x30]), Ok(image));
    assert_eq!(PackedImage::<3, 2, 1>::from_slice(&[0; 5]), Err(Invalid::ImageLength));
}

#[test]
fn the_test_card_has_a_border_an_f_and_all_grays() {
    let bench = Bench::new(lcdsim::Module::ERC16064, Bus::Spi);
    let mut display =
        St7528::init(bench.graphic_interface(), &ERC16064, &mut bench.delay()).unwrap();
    display.draw_strips(&mut Strip::new(&ERC16064), |strip| TestCard.draw(strip)).unwrap();
    bench.assert_art(0, 0, &["######", "#.....", "#.....", "#.....", "#...##"]);
    bench.assert_art(157, 62, &["..#", "###"]);
    bench.assert_art(4, 7, &["################.", "####............."]);
    let mut bars = bench.levels()[45][4..156].to_vec();
    bars.dedup();
    assert!(bars.into_iter().eq((0..16).rev()));
}

#[test]
fn extreme_areas_are_clipped_exactly() {
    static IMAGE: PackedImage<2, 2, 1> = PackedImage::new(&[0; 2]);
    let extents = [i32::MIN, -1, 0, 127, 128, i32::MAX]
        .map(|start| [0, 1, 2, 1 << 31, (1 << 31) + 5, u32::MAX].map(|length| (start, length)))
        .concat();
    let covers = |(start, length): (i32, u32), at: i32| {
        (0..i64::from(length)).contains(&(i64::from(at) - i64::from(start)))
    };
    for rotation in [Rotation::Deg0, Rotation::Deg90] {
        let (mut frame, mut strip) = (Framebuffer::new(&AMG128128Q), Strip::new(&AMG128128Q));
        frame.set_orientation(rotation);
        for (across, down) in
            extents.iter().flat_map(|across| extents.iter().map(|down| (*across, *down)))
        {
            let area = Rectangle::new(Point::new(across.0, down.0), Size::new(across.1, down.1));
            for contiguous in [false, true] {
                frame.scroll(down.0, Gray4::WHITE).unwrap();
                frame.clear(Gray4::WHITE).unwrap();
                if contiguous {
                    frame.fill_contiguous(&area, iter::repeat(Gray4::BLACK))
                } else {
                    frame.fill_solid(&area, Gray4::BLACK)
                }
                .unwrap();
                for (x, y) in [(0, 0), (1, 0), (4, 5), (5, 4), (127, 0), (0, 127), (127, 127)] {
                    let black = frame.pixel(Point::new(x, y)) == Some(Gray4::BLACK);
                    assert_eq!(black, covers(across, x) && covers(down, y), "{area:?} at {x}, {y}");
                }
            }
            frame.fill_contiguous(&area, []).unwrap();
            frame.draw_iter([Pixel(area.top_left, Gray4::BLACK)]).unwrap();
            frame.draw_packed(&IMAGE, area.top_left);
            IMAGE.draw_sub_image(&mut frame, &area).unwrap();
            strip.fill_solid(&area, Gray4::BLACK).unwrap();
            strip.draw_packed(&IMAGE, area.top_left);
            assert_eq!(
                frame.pixel(area.top_left).is_some(),
                covers((0, 128), across.0) && covers((0, 128), down.0)
            );
        }
    }
}

#[test]
fn a_huge_image_is_read_no_further_than_its_last_visible_pixel() {
    let mut frame = Framebuffer::new(&AMG128128Q);
    let taken = Cell::new(0);
    let colors = iter::repeat(Gray4::BLACK).inspect(|_| taken.set(taken.get() + 1));
    frame
        .fill_contiguous(&Rectangle::new(Point::new(-2, -1), Size::new(1000, 1_000_000)), colors)
        .unwrap();
    assert_eq!(taken.get(), 128 * 1000 + 130);

    let data: Vec<u8> = (0..150 * 300).map(|i| (i % 251) as u8).collect();
    let raw = ImageRaw::<Gray4>::new(&data, 300);
    Image::new(&raw, Point::new(-99, -77)).draw(&mut frame).unwrap();
    assert!(
        frame
            .bounding_box()
            .points()
            .all(|point| frame.pixel(point) == raw.pixel(point + Point::new(99, 77)))
    );
}

#[test]
fn frames_with_the_same_history_on_two_displays_are_told_apart() {
    let ((left, mut first, mut ours), (_, mut second, mut theirs)) = (amg(Bus::Spi), amg(Bus::Spi));
    noise(&mut theirs, 2);
    first.flush(&mut ours).unwrap();
    second.flush(&mut theirs).unwrap();
    first.flush(&mut theirs).unwrap();
    assert_eq!(left.levels(), levels(&theirs));
}

#[test]
fn monochrome_code_draws_dark_on_clear_or_in_chosen_grays() {
    use embedded_graphics::pixelcolor::BinaryColor::{Off, On};
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    let mut chosen = st7528::Monochrome::new(&mut frame).with_colors(Gray4::new(3), Gray4::new(14));
    chosen
        .fill_contiguous(
            &Rectangle::new(Point::new(i32::MIN, i32::MIN), Size::new(u32::MAX, u32::MAX)),
            iter::repeat(Off),
        )
        .unwrap();
    Pixel(Point::new(3, 0), On).draw(&mut chosen).unwrap();
    let mut plain = st7528::Monochrome::new(&mut frame);
    plain
        .fill_contiguous(&Rectangle::new(Point::new(-1, 0), Size::new(3, 1)), [Off, On, Off])
        .unwrap();
    plain.fill_solid(&Rectangle::new(Point::new(0, 1), Size::new(2, 1)), On).unwrap();
    display.flush(&mut frame).unwrap();
    bench.assert_art(0, 0, &["#.1c", "##11"]);
}
