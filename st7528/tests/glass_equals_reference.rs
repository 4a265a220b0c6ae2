//! After any drawing, the model's glass equals embedded-graphics' own framebuffer.

mod support;

use std::convert::Infallible;

use embedded_graphics::framebuffer::{self, buffer_size};
use embedded_graphics::image::{GetPixel, Image, ImageRaw};
use embedded_graphics::mono_font::{MonoTextStyleBuilder, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU4};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, Line, PrimitiveStyle, Rectangle};
use embedded_graphics::text::Text;
use lcdsim::{Bench, Bus, block_on};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use st7528::module::{self, Module, Outputs};
use st7528::{
    Framebuffer, Orientation, PackedImage, Progress, Rotation, Shadow, St7528, Strip, asynch,
};

type Reference = framebuffer::Framebuffer<
    Gray4,
    RawU4,
    LittleEndian,
    160,
    160,
    { buffer_size::<Gray4>(160, 160) },
>;

const RAW: [u8; 7 * 19] = {
    let (mut bytes, mut i) = ([0; 7 * 19], 0);
    while i < bytes.len() {
        bytes[i] = (i * i * 7 + i) as u8;
        i += 1;
    }
    bytes
};
static PACKED: PackedImage<13, 19, 3> = PackedImage::new(&RAW);

#[derive(Clone, Debug)]
enum Call {
    Clear(Gray4),
    Pixels(Vec<Pixel<Gray4>>),
    Fill(Rectangle, Gray4),
    /// With so many colours, which may be too few or too many.
    Contiguous(Rectangle, usize),
    Line(Point, Point, u32, Gray4),
    Circle(Point, u32, Gray4),
    Text(Point, Gray4, bool),
    Packed(Point),
    Scroll(i32, Gray4),
}

fn call() -> impl Strategy<Value = Call> {
    let gray = || (0..16u8).prop_map(Gray4::new);
    let point = || (-20..165, -20..165).prop_map(|(x, y)| Point::new(x, y));
    let side = || prop_oneof![0..3u32, 0..40u32, 0..200u32];
    let area = || {
        (point(), side(), side()).prop_map(|(corner, w, h)| Rectangle::new(corner, Size::new(w, h)))
    };
    prop_oneof![
        1 => gray().prop_map(Call::Clear),
        2 => prop::collection::vec((point(), gray()).prop_map(|(p, c)| Pixel(p, c)), 0..20).prop_map(Call::Pixels),
        4 => (area(), gray()).prop_map(|(area, gray)| Call::Fill(area, gray)),
        4 => (area(), 0..3000usize).prop_map(|(area, count)| Call::Contiguous(area, count)),
        2 => (point(), point(), 1..5u32, gray()).prop_map(|(a, b, width, gray)| Call::Line(a, b, width, gray)),
        2 => (point(), 1..90u32, gray()).prop_map(|(centre, size, gray)| Call::Circle(centre, size, gray)),
        2 => (point(), gray(), any::<bool>()).prop_map(|(at, gray, opaque)| Call::Text(at, gray, opaque)),
        4 => point().prop_map(Call::Packed),
        2 => (prop_oneof![-20..20, -300..300], gray()).prop_map(|(lines, gray)| Call::Scroll(lines, gray)),
    ]
}

/// Packed images and scrolling are done the plain way.
fn draw(call: &Call, target: &mut impl DrawTarget<Color = Gray4, Error = Infallible>) {
    let Ok(()) = match call.clone() {
        Call::Clear(gray) => target.clear(gray),
        Call::Pixels(pixels) => target.draw_iter(pixels),
        Call::Fill(area, gray) => target.fill_solid(&area, gray),
        Call::Contiguous(area, count) => {
            target.fill_contiguous(&area, (0..count).map(|i| Gray4::new((i % 13) as u8)))
        }
        Call::Line(a, b, width, gray) => {
            Line::new(a, b).into_styled(PrimitiveStyle::with_stroke(gray, width)).draw(target)
        }
        Call::Circle(at, size, gray) => Circle::with_center(at, size)
            .into_styled(PrimitiveStyle::with_stroke(gray, 1))
            .draw(target),
        Call::Text(at, gray, opaque) => {
            let style = MonoTextStyleBuilder::new().font(&FONT_6X10).text_color(gray);
            let style = if opaque { style.background_color(Gray4::new(7)) } else { style };
            Text::new("Fg%", at, style.build()).draw(target).map(drop)
        }
        Call::Packed(at) => Image::new(&ImageRaw::<Gray4>::new(&RAW, 13), at).draw(target),
        Call::Scroll(..) => Ok(()),
    };
}

fn scroll(reference: &mut Reference, screen: Rectangle, by: Point, fill: Gray4) {
    let moved =
        |to: Point| if screen.contains(to + by) { reference.pixel(to + by).unwrap() } else { fill };
    let colors: Vec<_> = screen.points().map(moved).collect();
    reference.fill_contiguous(&screen, colors).unwrap();
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Ram {
    Buffered,
    Shadowed,
    Stepped,
    Strips,
}

/// Makes the same call on whichever driver there is.
macro_rules! either {
    ($drivers:expr, $($call:tt)*) => {
        match &mut $drivers {
            (Some(blocking), _) => blocking.$($call)*.unwrap(),
            (_, Some(asynchronous)) => block_on(asynchronous.$($call)*).unwrap(),
            _ => unreachable!(),
        }
    };
}

fn check<const W: usize, const H: usize, const PAGES: usize>(
    (module, glass): (&Module<W, H, PAGES>, lcdsim::Module),
    (bus, ram, awaited): (Bus, Ram, bool),
    (rotation, mirrored): (Rotation, bool),
    frames: &[Vec<Call>],
) {
    let bench = Bench::builder(glass).bus(bus).pin_nanos(0).build().unwrap();
    let (interface, delay) = (bench.graphic_interface(), &mut bench.delay());
    let mut drivers = match awaited {
        false => (Some(St7528::init(interface, module, delay).unwrap()), None),
        true => (None, Some(block_on(asynch::St7528::init(interface, module, delay)).unwrap())),
    };
    let (mut frame, mut shadow, mut strip) =
        (Framebuffer::new(module), Shadow::new(module), Strip::new(module));
    let orientation =
        if mirrored { Orientation::new(rotation).mirrored() } else { rotation.into() };
    frame.set_orientation(orientation);
    strip.set_orientation(orientation);
    let screen = frame.bounding_box();
    let mut reference = Reference::new();
    reference.clear(Gray4::WHITE).unwrap();

    for (index, calls) in frames.iter().enumerate() {
        for call in calls {
            draw(call, &mut reference);
            match *call {
                Call::Packed(at) => frame.draw_packed(&PACKED, at),
                Call::Scroll(lines, fill)
                    if ram != Ram::Strips && frame.scroll(lines, fill).is_ok() =>
                {
                    let sideways = matches!(rotation, Rotation::Deg90 | Rotation::Deg270);
                    scroll(
                        &mut reference,
                        screen,
                        if sideways { Point::new(lines, 0) } else { Point::new(0, lines) },
                        fill,
                    );
                }
                _ => draw(call, &mut frame),
            }
        }
        match ram {
            Ram::Buffered => either!(drivers, flush(&mut frame)),
            Ram::Shadowed => either!(drivers, flush_with_shadow(&mut frame, &mut shadow)),
            Ram::Stepped => {
                while either!(
                    drivers,
                    flush_step(&mut frame, (index != 1).then_some(&mut shadow), 300)
                ) == Progress::More
                {}
            }
            Ram::Strips => {
                let replay = |strip: &mut Strip<W, H>| {
                    for call in frames[..=index].iter().flatten() {
                        if let Call::Packed(at) = call {
                            strip.draw_packed(&PACKED, *at)
                        } else {
                            draw(call, strip)
                        }
                    }
                    Ok(())
                };
                either!(drivers, draw_strips(&mut strip, replay));
            }
        }
        let levels = bench.levels();
        for point in screen.points() {
            let (x, y) = (
                if mirrored { screen.size.width as i32 - 1 - point.x } else { point.x } as usize,
                point.y as usize,
            );
            let level = match rotation {
                Rotation::Deg0 => levels[y][x],
                Rotation::Deg90 => levels[x][W - 1 - y],
                Rotation::Deg180 => levels[H - 1 - y][W - 1 - x],
                Rotation::Deg270 => levels[H - 1 - x][y],
            };
            let expected = reference.pixel(point);
            assert_eq!(
                Some(Gray4::new(15 - level)),
                expected,
                "{point} on {bus}, {ram:?}, {rotation:?}, async {awaited}"
            );
            assert_eq!(frame.pixel(point), expected);
        }
    }
    bench.assert_no_findings();
}

fn check_everywhere<const W: usize, const H: usize, const PAGES: usize>(
    module: &Module<W, H, PAGES>,
    glass: lcdsim::Module,
) {
    let mut seed = (W * H) as u64;
    for bus in support::BUSES {
        for ram in [Ram::Buffered, Ram::Shadowed, Ram::Stepped, Ram::Strips] {
            for rotation in [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270] {
                for awaited in [false, true] {
                    seed += 1;
                    // A sample has each mix of the other three on one of the five buses.
                    if !seed.is_multiple_of(support::effort::sample_or_all(5, 1)) {
                        continue;
                    }
                    let config = Config {
                        cases: 1,
                        rng_seed: RngSeed::Fixed(seed),
                        failure_persistence: None,
                        ..Config::default()
                    };
                    let frames = prop::collection::vec(prop::collection::vec(call(), 0..8), 3);
                    let result = TestRunner::new(config).run(
                        &(any::<bool>(), frames),
                        |(mirrored, frames)| {
                            check(
                                (module, glass),
                                (bus, ram, awaited),
                                (rotation, mirrored),
                                &frames,
                            );
                            Ok(())
                        },
                    );
                    result.unwrap();
                }
            }
        }
    }
}

#[test]
fn on_the_amg128128q() {
    check_everywhere(&module::AMG128128Q, lcdsim::Module::AMG128128Q);
}

#[test]
fn on_the_nhd_c128128bz() {
    check_everywhere(&module::NHD_C128128BZ, lcdsim::Module::NHD_C128128BZ);
}

#[test]
fn on_the_nhd_c160100diz() {
    check_everywhere(&module::NHD_C160100DIZ, lcdsim::Module::NHD_C160100DIZ);
}

#[test]
fn on_the_erc16064() {
    check_everywhere(&module::ERC16064, lcdsim::Module::ERC16064);
}

#[test]
fn on_odd_glass_that_is_off_centre_and_wired_backwards() {
    let own =
        Module::<101, 45, 6>::new(Outputs::Seg132Com128).with_offsets(7, 30).with_scan(true, false);
    check_everywhere(&own, (&own).into());
}
