//! What the driver knows of the glass: frames, shadows and digests on one display and on two.

mod support;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::bus::GraphicInterface;
use lcdsim::{Bench, Bus, Fault};
use proptest::prelude::*;
use st7528::module::{AMG128128Q, Module, NHD_C160100DIZ, Outputs};
use st7528::{Digests, Framebuffer, Progress, Rotation, Shadow, St7528, Strip};
use support::{amg, cost, levels, noise};

#[test]
fn steps_of_a_frame_that_is_redrawn_each_time_end_after_one_round() {
    type Upset = fn(&Bench, &mut St7528<GraphicInterface>, &mut Framebuffer);
    let upsets: [Upset; 4] = [
        |_, display, frame| display.refresh(frame).unwrap(),
        |_, display, _| display.invalidate(),
        |_, _, frame| frame.set_orientation(Rotation::Deg180),
        |bench, display, frame| {
            noise(frame, 1);
            bench.fail_operation(11, Fault::AfterBytes(9));
            display.flush(frame).unwrap_err();
        },
    ];
    for upset in upsets {
        let (bench, mut display, mut frame) = amg(Bus::Spi);
        let mut shadow = Shadow::new(&AMG128128Q);
        display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
        upset(&bench, &mut display, &mut frame);
        let mut step = || {
            frame.clear(Gray4::new(5)).unwrap();
            display.flush_step(&mut frame, Some(&mut shadow), 256).unwrap()
        };
        assert!((0..=8240 / 248).any(|_| step() == Progress::Done));
        assert_eq!(cost(&bench, || assert_eq!(step(), Progress::Done)), 0);
        assert_eq!(bench.levels().concat(), [10; 128 * 128]);
    }
}

#[test]
fn a_shadow_that_served_another_display_is_not_believed() {
    let ((left, mut first, mut frame), (_, mut second, mut other)) = (amg(Bus::Spi), amg(Bus::Spi));
    let mut shadow = Shadow::new(&AMG128128Q);
    second.invalidate();
    first.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    other.clear(Gray4::BLACK).unwrap();
    second.flush_step(&mut other, Some(&mut shadow), 0).unwrap();
    frame.clear(Gray4::BLACK).unwrap();
    first.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    assert_eq!(left.levels().concat(), [15; 128 * 128]);
}

/// Its last tile is narrower than the others.
const GLASS: Module<19, 20, 3> = Module::new(Outputs::Seg132Com128);

fn small_display(bench: &Bench) -> St7528<GraphicInterface, 19, 20, 3> {
    St7528::init(bench.graphic_interface(), &GLASS, &mut bench.delay()).unwrap()
}

#[test]
fn a_frame_is_sent_again_after_any_number_of_inits() {
    let bench = Bench::new(&GLASS, Bus::Spi);
    let [mut first, mut second] = [1, 2].map(|seed| {
        let mut frame = Framebuffer::new(&GLASS);
        noise(&mut frame, seed);
        frame
    });
    let mut display = small_display(&bench);
    display.flush(&mut first).unwrap();
    for _ in 0..255 {
        display = small_display(&bench);
        display.flush(&mut second).unwrap();
    }
    display.flush(&mut first).unwrap();
    assert_eq!(bench.levels(), levels(&first));
}

#[test]
fn a_redraw_after_a_refresh_with_the_shadow_is_free() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    let mut shadow = Shadow::new(&AMG128128Q);
    noise(&mut frame, 1);
    display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
    bench.scramble_ram(1);
    display.refresh_with_shadow(&mut frame, &mut shadow).unwrap();
    noise(&mut frame, 1);
    assert_eq!(cost(&bench, || display.flush_with_shadow(&mut frame, &mut shadow)), 0);
    assert_eq!(bench.levels(), levels(&frame));
}

#[test]
fn one_frame_stepped_to_two_displays_ends_if_each_has_a_shadow_or_digests() {
    let ((left, mut first, mut frame), (right, second, _)) = (amg(Bus::Spi), amg(Bus::Spi));
    let (mut shadow, mut digests) = (Shadow::new(&AMG128128Q), Digests::new(&AMG128128Q));
    let mut second = second.with_digests(&mut digests);
    noise(&mut frame, 1);
    assert!((0..40).any(|_| {
        let progress = first.flush_step(&mut frame, Some(&mut shadow), 256).unwrap();
        [progress, second.flush_step(&mut frame, None, 256).unwrap()] == [Progress::Done; 2]
    }));
    assert_eq!((left.levels(), right.levels()), (levels(&frame), levels(&frame)));
}

#[test]
fn with_digests_a_redraw_is_free_and_a_dot_costs_a_tile_from_frames_and_strips() {
    const DOTS: [Point; 3] = [Point::new(0, 1), Point::new(77, 40), Point::new(159, 99)];
    fn gui(target: &mut impl DrawTarget<Color = Gray4>, dot: Option<Point>) {
        noise(target, 1);
        let dots =
            DOTS.map(|at| Pixel(at, if dot == Some(at) { Gray4::new(1) } else { Gray4::BLACK }));
        assert!(target.draw_iter(dots).is_ok());
    }
    let module = &NHD_C160100DIZ;
    let bench = Bench::new(module, Bus::Spi);
    let (mut frame, mut strip, mut digests) =
        (Framebuffer::new(module), Strip::new(module), Digests::new(module));
    let display = St7528::init(bench.graphic_interface(), module, &mut bench.delay()).unwrap();
    let mut display = display.with_digests(&mut digests);
    gui(&mut frame, None);
    display.refresh(&mut frame).unwrap();
    for dot in DOTS {
        for (dot, bytes) in [(None, 0), (Some(dot), 35), (Some(dot), 0), (None, 35)] {
            gui(&mut frame, dot);
            assert_eq!(cost(&bench, || display.flush(&mut frame)), bytes);
            assert_eq!(bench.levels(), levels(&frame));
        }
    }
    for dot in DOTS {
        for (dot, bytes) in [(None, 0), (Some(dot), 35), (Some(dot), 0), (None, 35)] {
            let draw = |strip: &mut Strip<160, 100>| {
                gui(strip, dot);
                Ok(())
            };
            assert_eq!(cost(&bench, || display.draw_strips(&mut strip, draw)), bytes);
            gui(&mut frame, dot);
            assert_eq!(bench.levels(), levels(&frame));
        }
    }
    assert!(size_of::<Digests>() <= 1132);
}

#[test]
fn three_dots_that_move_by_one_gray_reach_the_glass_with_digests() {
    let before = "bbbbccccaaaabbbb9999aaaa8888999977778888666677775555666644445555";
    let after = before.replace("aaaabbbb", "aaaabbab").replace("44445555", "44445454");
    let (bench, display, mut frame) = amg(Bus::Spi);
    let mut digests = Digests::new(&AMG128128Q);
    let mut display = display.with_digests(&mut digests);
    for tile in [before, &after] {
        let grays = tile.chars().map(|level| Gray4::new(15 - level.to_digit(16).unwrap() as u8));
        frame.fill_contiguous(&Rectangle::new(Point::zero(), Size::new(8, 8)), grays).unwrap();
        display.flush(&mut frame).unwrap();
        assert!(bench.levels() == levels(&frame));
    }
}

#[test]
fn a_busy_narrow_tile_does_not_starve_the_others() {
    let bench = Bench::new(&GLASS, Bus::Spi);
    let (mut frame, mut digests) = (Framebuffer::new(&GLASS), Digests::new(&GLASS));
    let mut display = small_display(&bench).with_digests(&mut digests);
    noise(&mut frame, 1);
    for luma in 0..9 {
        Pixel(Point::new(18, 0), Gray4::new(luma)).draw(&mut frame).unwrap();
        assert!(cost(&bench, || display.flush_step(&mut frame, None, 0)) <= 35);
    }
    assert_eq!(bench.levels()[1..], levels(&frame)[1..]);
}

#[derive(Clone, Debug)]
enum Event {
    Fill(Rectangle, Gray4),
    Turn(Rotation),
    Step(usize),
    /// Steps until the end, and draws the same picture again before each.
    Finish(usize),
    Strips,
    FailIn(u64, Fault),
    Scramble,
    Init,
    Resume,
    /// From the other frame.
    Restore,
}

/// An event, and the display, frame and shadow that it is for.
fn event() -> impl Strategy<Value = (Event, usize, usize, Option<usize>)> {
    // Few grays and places, so that histories often are alike.
    let gray = prop_oneof![Just(Gray4::WHITE), Just(Gray4::BLACK), Just(Gray4::new(6))];
    let area = (0..3, 0..3, 0..3usize).prop_map(|(x, y, size)| {
        Rectangle::new(Point::new(7 * x, 7 * y), Size::new_equal([1, 9, 20][size]))
    });
    let budget = || prop_oneof![Just(0), Just(50), Just(usize::MAX)];
    let fault = prop_oneof![
        Just(Fault::Before),
        Just(Fault::After),
        (0..40usize).prop_map(Fault::AfterBytes)
    ];
    let event = prop_oneof![
        8 => (area, gray).prop_map(|(area, gray)| Event::Fill(area, gray)),
        1 => prop_oneof![Just(Rotation::Deg0), Just(Rotation::Deg180)].prop_map(Event::Turn),
        8 => budget().prop_map(Event::Step),
        4 => budget().prop_map(Event::Finish),
        2 => Just(Event::Strips),
        4 => (0..12u64, fault).prop_map(|(after, fault)| Event::FailIn(after, fault)),
        1 => Just(Event::Scramble),
        1 => Just(Event::Init),
        1 => Just(Event::Resume),
        1 => Just(Event::Restore),
    ];
    (event, 0..2usize, 0..2usize, prop::option::of(0..2usize))
}

fn copy(picture: &[Vec<u8>], target: &mut impl DrawTarget<Color = Gray4>) {
    let grays = picture.iter().flatten().map(|level| Gray4::new(15 - level));
    assert!(target.fill_contiguous(&target.bounding_box(), grays).is_ok());
}

/// Makes the same call on either display. The second has digests.
macro_rules! on {
    ($displays:expr, $which:expr, $($call:tt)*) => {
        if $which == 0 { $displays.0.$($call)* } else { $displays.1.$($call)* }
    };
}

proptest! {
    #![proptest_config(ProptestConfig { cases: support::effort::cases(300), rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn after_any_mix_of_calls_the_glass_is_right_and_steps_end(events in prop::collection::vec(event(), 60)) {
        let benches = [(); 2].map(|()| Bench::new(&GLASS, Bus::Spi));
        let mut frames = [(); 2].map(|()| (Framebuffer::new(&GLASS), Rotation::Deg0));
        let mut shadows = [(); 2].map(|()| Shadow::new(&GLASS));
        let mut digests = Digests::new(&GLASS);
        let mut displays = (small_display(&benches[0]), small_display(&benches[1]).with_digests(&mut digests));

        for (event, display, frame, shadow) in events {
            let other = frames[1 - frame].clone();
            let (bench, (frame, rotation)) = (&benches[display], &mut frames[frame]);
            let mut shadow = shadow.map(|shadow| &mut shadows[shadow]);
            let picture = levels(frame);
            let heal = || bench.fail_operation(u64::MAX, Fault::Before);
            let shown = match event {
                Event::Step(budget) => on!(displays, display, flush_step(frame, shadow, budget)) == Ok(Progress::Done),
                Event::Finish(budget) => {
                    heal();
                    let remembered = display == 1 || shadow.is_some();
                    let ended = (0..=19 * 3).any(|_| {
                        if remembered {
                            copy(&picture, frame);
                        }
                        on!(displays, display, flush_step(frame, shadow.as_deref_mut(), budget)) == Ok(Progress::Done)
                    });
                    prop_assert!(ended);
                    true
                }
                Event::Strips => {
                    let mut strip = Strip::new(&GLASS);
                    strip.set_orientation(*rotation);
                    let draw = |strip: &mut Strip<19, 20>| {
                        copy(&picture, strip);
                        Ok(())
                    };
                    on!(displays, display, draw_strips(&mut strip, draw)).is_ok()
                }
                Event::Fill(area, gray) => {
                    frame.fill_solid(&area, gray).unwrap();
                    false
                }
                Event::Turn(to) => {
                    frame.set_orientation(to);
                    *rotation = to;
                    false
                }
                Event::FailIn(operations, fault) => {
                    bench.fail_operation(operations, fault);
                    false
                }
                Event::Scramble => {
                    bench.scramble_ram(1);
                    on!(displays, display, invalidate());
                    false
                }
                Event::Resume => {
                    displays.0 = St7528::resume(benches[0].graphic_interface(), &GLASS, &[]).unwrap();
                    false
                }
                Event::Restore => {
                    frame.restore(&other.0);
                    *rotation = other.1;
                    false
                }
                Event::Init => {
                    heal();
                    if display == 0 {
                        displays.0 = small_display(bench);
                    } else {
                        displays.1.power_up(&mut bench.delay()).unwrap();
                    }
                    false
                }
            };
            if shown {
                let mut expected = picture.concat();
                if *rotation == Rotation::Deg180 {
                    expected.reverse();
                }
                prop_assert_eq!(bench.levels().concat(), expected);
            }
        }
    }
}
