//! Smooth shapes are held to their exact coverage, which is counted on 32x32 points a dot.

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::*;
use lcdsim::Bus;
use proptest::prelude::*;
use st7528::module::AMG128128Q;
use st7528::{Framebuffer, Sixteenths, Strip, Surface};

use crate::call::{View, area, coordinate, gray, point};
use crate::reference::Reference;
use crate::support::effort::cases;
use crate::support::{amg, for_all, noise};
use crate::{orientation, rectangle};

type Style = PrimitiveStyle<Gray4>;
type Xy = (f64, f64);

#[derive(Clone, Debug)]
enum Shape {
    Circle(Circle),
    Arc(Arc),
    Rounded(RoundedRectangle),
    /// The points of these three, and their widths, are in sixteenths if the flag is set.
    Line([Point; 2], bool),
    Polyline(Vec<Point>, bool),
    Triangle([Point; 3], bool),
}

impl Shape {
    fn draw(&self, style: Style, screen: &mut impl Surface) {
        macro_rules! in_either_unit {
            ($shape:expr, $fine:expr) => {
                match ($shape.into_styled(style), $fine) {
                    (styled, true) => screen.draw_smooth(&Sixteenths(styled)),
                    (styled, false) => screen.draw_smooth(&styled),
                }
            };
        }
        match *self {
            Self::Circle(circle) => screen.draw_smooth(&circle.into_styled(style)),
            Self::Arc(arc) => screen.draw_smooth(&arc.into_styled(style)),
            Self::Rounded(rounded) => screen.draw_smooth(&rounded.into_styled(style)),
            Self::Line([a, b], fine) => in_either_unit!(Line::new(a, b), fine),
            Self::Polyline(ref points, fine) => in_either_unit!(Polyline::new(points), fine),
            Self::Triangle([a, b, c], fine) => in_either_unit!(Triangle::new(a, b, c), fine),
        }
    }

    fn draw_in(&self, views: &[View], style: Style, screen: &mut impl Surface) {
        match views {
            [] => self.draw(style, screen),
            [View::Within(area), rest @ ..] => self.draw_in(rest, style, &mut screen.within(area)),
            [View::Shifted(by), rest @ ..] => self.draw_in(rest, style, &mut screen.shifted(*by)),
        }
    }

    fn on_white(&self, style: Style) -> Framebuffer {
        let mut frame = Framebuffer::new(&AMG128128Q);
        self.draw(style, &mut frame);
        frame
    }
}

fn style(width: impl Strategy<Value = u32>) -> impl Strategy<Value = Style> {
    use StrokeAlignment::*;
    let color = || prop::option::weighted(0.8, prop_oneof![Just(Gray4::BLACK), gray()]);
    let alignment = prop::sample::select(&[Inside, Center, Outside][..]);
    (color(), color(), width, alignment).prop_map(|(fill, stroke, width, alignment)| {
        let mut style = Style::new();
        (style.fill_color, style.stroke_color) = (fill, stroke);
        (style.stroke_width, style.stroke_alignment) = (width, alignment);
        style
    })
}

/// The share of a dot where a depth is positive. No depth may change faster than the distance.
fn coverage((x, y): Xy, depth: impl Fn(Xy) -> f64) -> f64 {
    fn part((x, y): Xy, side: f64, depth: &impl Fn(Xy) -> f64) -> f64 {
        let here = depth((x, y));
        if here.abs() > side * 0.71 || side < 0.04 {
            return f64::from(u8::from(here > 0.0));
        }
        let quarters = [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)];
        let quarter =
            |(dx, dy): Xy| part((x + dx * side / 4.0, y + dy * side / 4.0), side / 2.0, depth);
        quarters.map(quarter).iter().sum::<f64>() / 4.0
    }
    part((x, y), 1.0, &depth)
}

/// Checks the first 48x48 dots, given the depths in the shape with its stroke and without it.
fn check(
    shape: &Shape,
    style: Style,
    outer: impl Fn(Xy) -> f64,
    inner: impl Fn(Xy) -> f64,
    leeway: impl Fn(Xy) -> f64,
) {
    let frame = shape.on_white(style);
    let darkness = |gray: Option<Gray4>| gray.map_or(0.0, |gray| 15.0 - f64::from(gray.luma()));
    for point in rectangle(0, 0, 48, 48).points() {
        let at = (f64::from(point.x), f64::from(point.y));
        let (outer, inner) = (coverage(at, &outer), coverage(at, &inner));
        let exact =
            darkness(style.stroke_color) * (outer - inner) + darkness(style.fill_color) * inner;
        let drawn = darkness(frame.pixel(point));
        assert!((drawn - exact).abs() <= leeway(at), "{point}: {drawn}, not {exact}");
    }
}

/// How far a stroke reaches out of a round shape and into it.
fn reach(style: Style) -> (f64, f64) {
    let width = style.stroke_width;
    let outside = match style.stroke_alignment {
        StrokeAlignment::Inside => 0,
        StrokeAlignment::Center => width / 2,
        StrokeAlignment::Outside => width,
    };
    (outside.into(), f64::from(outside) - f64::from(width))
}

fn centre(top_left: Point, diameter: u32) -> Xy {
    let middle = |start: i32| f64::from(start) + f64::from(diameter) / 2.0 - 0.5;
    (middle(top_left.x), middle(top_left.y))
}

fn distance(a: Xy, b: Xy) -> f64 {
    (a.0 - b.0).hypot(a.1 - b.1)
}

fn near() -> impl Strategy<Value = Point> {
    (-6..50, -6..50).prop_map(Point::from)
}

/// Small ones, and large ones whose edge passes through the dots that are checked.
fn circle() -> impl Strategy<Value = Circle> {
    let large = (6..31u32, 1.0..2.0f64, 0.0..6.3f64).prop_map(|(bits, factor, angle)| {
        let radius = f64::from(1 << bits) * factor / 2.0;
        let start = |share: f64| (24.0 + radius * (share - 1.0)) as i32;
        Circle::new(Point::new(start(angle.cos()), start(angle.sin())), (2.0 * radius) as u32)
    });
    let small = (near(), prop_oneof![0..8u32, 0..50u32])
        .prop_map(|(at, size)| Circle::with_center(at, size));
    prop_oneof![3 => small, 1 => large]
}

#[test]
fn circles_are_within_two_grays_of_their_coverage() {
    for_all(cases(160), (circle(), style(0..9u32)), |(circle, style)| {
        let (centre, (outside, inside)) = (centre(circle.top_left, circle.diameter), reach(style));
        let depth =
            |by: f64| move |at| f64::from(circle.diameter) / 2.0 + by - distance(at, centre);
        check(&Shape::Circle(circle), style, depth(outside), depth(inside), |_| 2.0);
    });
}

#[test]
fn arcs_are_within_two_grays_of_their_coverage_but_at_their_corners() {
    let sweep = prop_oneof![4 => -400.0..400.0f32, 1 => (-4..5i8).prop_map(|quarters| f32::from(quarters) * 90.0)];
    let circle = (near(), 0..60u32).prop_map(|(at, size)| Circle::with_center(at, size));
    for_all(
        cases(160),
        (circle, -720.0..720.0f32, sweep, style(0..12u32)),
        |(circle, start, sweep, style)| {
            let (centre, (outside, inside)) =
                (centre(circle.top_left, circle.diameter), reach(style));
            let depth = |at: Xy| {
                let (from_centre, radius) =
                    (distance(at, centre), f64::from(circle.diameter) / 2.0);
                let angle = (at.1 - centre.1).atan2(at.0 - centre.0).to_degrees();
                let off_middle =
                    (angle - f64::from(start + sweep / 2.0) + 180.0).rem_euclid(360.0) - 180.0;
                let spare = if sweep.abs() < 360.0 {
                    f64::from(sweep.abs()) / 2.0 - off_middle.abs()
                } else {
                    90.0
                };
                let in_ring = (radius + outside - from_centre).min(from_centre - radius - inside);
                in_ring.min(from_centre * spare.clamp(-90.0, 90.0).to_radians().sin())
            };
            // Where an end meets the rim, the dots may be further off.
            let is_corner = |at: Xy| {
                let ends = [start, start + sweep].map(|angle| f64::from(angle).to_radians());
                let radii =
                    [outside, inside].map(|by| (f64::from(circle.diameter) / 2.0 + by).max(0.0));
                let corner = |angle: f64, radius: f64| {
                    (centre.0 + radius * angle.cos(), centre.1 + radius * angle.sin())
                };
                ends.iter()
                    .any(|end| radii.iter().any(|radius| distance(at, corner(*end, *radius)) < 1.0))
            };
            let arc = Arc::from_circle(circle, start.deg(), sweep.deg());
            check(
                &Shape::Arc(arc),
                style,
                depth,
                |_| -1.0,
                |at| if is_corner(at) { 5.0 } else { 2.0 },
            );
        },
    );
}

#[test]
fn rounded_rectangles_are_within_two_grays_of_their_coverage() {
    let inputs = (near(), 0..44u32, 0..44u32, any::<([u8; 4], bool)>(), style(0..6u32));
    for_all(cases(160), inputs, |(at, width, height, ([a, b, c, d], is_even), style)| {
        // Neighbours fit their side, even when the stroke is taken off. Opposite corners may overlap.
        let room = width.min(height).saturating_sub(style.stroke_width * 2);
        let (a, c) = (u32::from(a) % (room + 1), u32::from(c) % (room + 1));
        let [b, d] = [b, d].map(|radius| u32::from(radius) % (room - a.max(c) + 1));
        let [a, b, c, d] = if is_even { [a / 2; 4] } else { [a, b, c, d] };
        let [top_left, top_right, bottom_right, bottom_left] = [a, b, c, d].map(Size::new_equal);
        let corners = CornerRadii { top_left, top_right, bottom_right, bottom_left };
        let area = Rectangle::with_center(at, Size::new(width, height));
        let depth = |by: f64| {
            move |(x, y): Xy| {
                let left = x + 0.5 - f64::from(area.top_left.x) + by;
                let top = y + 0.5 - f64::from(area.top_left.y) + by;
                let right = f64::from(width) + 2.0 * by - left;
                let bottom = f64::from(height) + 2.0 * by - top;
                let corner = |(across, down, radius): (f64, f64, u32)| {
                    let radius = (f64::from(radius) + by).max(0.0);
                    if across < radius && down < radius {
                        radius - distance((across, down), (radius, radius))
                    } else {
                        across.min(down)
                    }
                };
                let corners =
                    [(left, top, a), (right, top, b), (right, bottom, c), (left, bottom, d)];
                corners.map(corner).into_iter().fold(f64::MAX, f64::min)
            }
        };
        let ((outside, inside), shape) = (reach(style), RoundedRectangle::new(area, corners));
        check(&Shape::Rounded(shape), style, depth(outside), depth(inside), |_| 2.0);
    });
}

/// Points and a style, in dots or in sixteenths, and how many of those make a dot.
fn in_either_unit(
    count: std::ops::Range<usize>,
) -> impl Strategy<Value = (Vec<Point>, Style, f64)> {
    prop_oneof![Just(1), Just(16)].prop_flat_map(move |unit| {
        let spread = prop_oneof![1 => Just(4), 4 => Just(50)];
        let count = count.clone();
        let points = spread.prop_flat_map(move |spread| {
            let place = || -2 * unit..spread * unit;
            prop::collection::vec((place(), place()).prop_map(Point::from), count.clone())
        });
        (points, style(0..7 * unit as u32), Just(f64::from(unit)))
    })
}

fn in_dots(points: &[Point], unit: f64) -> Vec<Xy> {
    points.iter().map(|point| (f64::from(point.x) / unit, f64::from(point.y) / unit)).collect()
}

/// How far a point is beside the way between two others, and how far beyond its nearer end.
fn place(at: Xy, from: Xy, to: Xy) -> Xy {
    let length = distance(from, to);
    let (x, y) = if length > 0.0 {
        ((to.0 - from.0) / length, (to.1 - from.1) / length)
    } else {
        (1.0, 0.0)
    };
    let along = |end: Xy| x * (at.0 - end.0) + y * (at.1 - end.1);
    (x * (at.1 - from.1) - y * (at.0 - from.0), along(to).max(-along(from)))
}

fn check_line(ends: [Point; 2], style: Style, unit: f64) {
    let (dots, half_width) = (in_dots(&ends, unit), f64::from(style.stroke_width) / unit / 2.0);
    let depth = |at| {
        let (beside, beyond) = place(at, dots[0], dots[1]);
        (half_width - beside.abs()).min(0.5 - beyond)
    };
    for shape in [Shape::Line(ends, unit > 1.0), Shape::Polyline(ends.to_vec(), unit > 1.0)] {
        check(&shape, style, depth, |_| -1.0, |_| 2.0);
    }
}

#[test]
fn lines_are_within_two_grays_of_their_coverage() {
    for_all(cases(160), in_either_unit(2..3), |(points, style, unit)| {
        check_line([points[0], points[1]], style, unit);
    });
}

#[test]
fn a_line_from_afar_passes_through_the_right_dots() {
    check_line([Point::new(4, i32::MAX), Point::zero()], Style::with_stroke(Gray4::BLACK, 1), 1.0);
    let reach = (4..31u32).prop_flat_map(|bits| [-1 << bits..1 << bits, -1 << bits..1 << bits]);
    for_all(cases(160), (near(), reach), |(middle, [x, y])| {
        let ends = [middle - Point::new(x, y), middle + Point::new(x, y + 1)];
        check_line(ends, Style::with_stroke(Gray4::BLACK, 3), 1.0);
    });
}

#[test]
fn a_polyline_has_no_gap_or_knot_where_its_lines_join_or_cross() {
    for_all(cases(160), in_either_unit(3..5), |(points, mut style, unit)| {
        style.stroke_width += unit as u32;
        let (dots, half_width) =
            (in_dots(&points, unit), f64::from(style.stroke_width) / unit / 2.0);
        let depth = |at| {
            let from_line = |ends: &[Xy]| {
                let (beside, beyond) = place(at, ends[0], ends[1]);
                beside.hypot(beyond.max(0.0))
            };
            half_width - dots.windows(2).map(from_line).fold(f64::MAX, f64::min)
        };
        let is_end = |at| {
            [dots[0], dots[dots.len() - 1]].iter().any(|end| distance(at, *end) < half_width + 1.5)
        };
        check(
            &Shape::Polyline(points, unit > 1.0),
            style,
            depth,
            |_| -1.0,
            |at| if is_end(at) { 15.0 } else { 2.5 },
        );
    });
}

#[test]
fn triangles_are_within_two_grays_of_their_coverage() {
    for_all(cases(160), in_either_unit(3..4), |(points, style, unit)| {
        let mut corners = in_dots(&points, unit);
        let side = place(corners[2], corners[0], corners[1]).0;
        if side.abs() < 1e-9 || corners[0] == corners[1] {
            return;
        } else if side < 0.0 {
            corners.reverse();
        }
        let half_width = f64::from(style.stroke_width) / unit / 2.0;
        let middle = (half_width - 0.5).max(0.0)
            * match style.stroke_alignment {
                StrokeAlignment::Inside => -1.0,
                StrokeAlignment::Center => 0.0,
                StrokeAlignment::Outside => 1.0,
            };
        let depth = |by: f64| {
            let corners = corners.clone();
            move |at: Xy| {
                let corner = |index: usize| {
                    let [before, tip, after] = [2, 0, 1].map(|step| corners[(index + step) % 3]);
                    let unit = |to: Xy| {
                        ((to.0 - tip.0) / distance(to, tip), (to.1 - tip.1) / distance(to, tip))
                    };
                    let (a, b, side) = (unit(before), unit(after), place(at, tip, after).0);
                    let inwards = (tip.0 + a.0 + b.0, tip.1 + a.1 + b.1);
                    let along = ((at.0 - tip.0) * (a.0 + b.0) + (at.1 - tip.1) * (a.1 + b.1))
                        / distance(inwards, tip);
                    if by > 0.0 && a.0 * b.0 + a.1 * b.1 > 0.875 { side.min(along) } else { side }
                };
                by + corner(0).min(corner(1)).min(corner(2))
            }
        };
        let has_stroke = style.stroke_color.is_some() && style.stroke_width > 0;
        let (outer, inner) =
            if has_stroke { (middle + half_width, middle - half_width) } else { (0.0, 0.0) };
        let shape = Shape::Triangle([points[0], points[1], points[2]], unit > 1.0);
        check(&shape, style, depth(outer), depth(inner), |_| 2.0);
    });
}

#[test]
fn a_flat_triangle_is_a_line_as_wide_as_its_stroke_reaches_out() {
    let [a, b, c] = [5, 55, 30].map(|x| Point::new(x, 20));
    use StrokeAlignment::*;
    for (alignment, width) in [(Inside, 1), (Center, 9), (Outside, 17)] {
        let mut style = Style::with_stroke(Gray4::BLACK, 9);
        style.stroke_alignment = alignment;
        let flat = Shape::Triangle([a, b, c], false).on_white(style);
        let line = Shape::Line([a, b], false).on_white(Style::with_stroke(Gray4::BLACK, width));
        assert!(Reference::of(&flat) == Reference::of(&line), "{alignment:?}");
    }
}

#[test]
fn a_fill_and_a_stroke_of_one_gray_are_one_shape() {
    let mut both = Style::with_stroke(Gray4::BLACK, 3);
    (both.fill_color, both.stroke_alignment) = (Some(Gray4::BLACK), StrokeAlignment::Inside);
    let rounded = RoundedRectangle::with_equal_corners(rectangle(5, 5, 60, 31), Size::new(9, 9));
    for shape in [Shape::Circle(Circle::new(Point::new(5, 5), 41)), Shape::Rounded(rounded)] {
        let filled = shape.on_white(Style::with_fill(Gray4::BLACK));
        assert!(Reference::of(&shape.on_white(both)) == Reference::of(&filled));
    }
}

#[test]
fn shapes_lie_where_draw_puts_them() {
    let corners = [Point::new(20, 20), Point::new(70, 20), Point::new(20, 60)];
    let circle = Circle::new(Point::new(20, 20), 41);
    let pill = RoundedRectangle::with_equal_corners(rectangle(20, 20, 60, 31), Size::new(99, 99));
    let arc = Arc::from_circle(circle, 135.0.deg(), (-200.0).deg());
    let moved = Polyline::new(&corners).translate(Point::new(9, 30));
    for_all(12, style(prop::sample::select(&[1, 3, 5][..])), |mut style| {
        (style.stroke_color, style.fill_color) = (Some(Gray4::BLACK), None);
        macro_rules! compare {
            ($($shape:expr),*) => {$(
                let (mut ours, mut theirs) = (Framebuffer::new(&AMG128128Q), Framebuffer::new(&AMG128128Q));
                ours.draw_smooth(&$shape.into_styled(style));
                $shape.into_styled(style).draw(&mut theirs).unwrap();
                for (one, other) in [(&ours, &theirs), (&theirs, &ours)] {
                    let has_ink = |at| other.pixel(at) != Some(Gray4::WHITE);
                    let mut black = rectangle(0, 0, 100, 100).points().filter(|at| one.pixel(*at) == Some(Gray4::BLACK));
                    let stray = black.find(|at| !Rectangle::with_center(*at, Size::new(3, 3)).points().any(has_ink));
                    assert_eq!(stray, None, "{}", stringify!($shape));
                }
            )*};
        }
        compare!(circle, pill, arc, Line::new(corners[1], corners[2]));
        if style.stroke_width == 1 {
            compare!(moved, Triangle::from_slice(&corners));
        }
    });
}

/// With any numbers at all.
fn any_shape() -> impl Strategy<Value = Shape> {
    let angle = || prop_oneof![8 => -400.0..400.0f32, 1 => any::<u32>().prop_map(f32::from_bits), 1 => Just(f32::NAN)];
    let circle = || area().prop_map(|area| Circle::new(area.top_left, area.size.width));
    let radius = || area().prop_map(|area| area.size);
    let fine = || (coordinate(-200..2200), coordinate(-200..2200)).prop_map(Point::from);
    let points = move |count: usize| {
        prop_oneof![
            (prop::collection::vec(point(), count), Just(false)),
            (prop::collection::vec(fine(), count), Just(true))
        ]
    };
    prop_oneof![
        circle().prop_map(Shape::Circle),
        (circle(), angle(), angle()).prop_map(|(circle, start, sweep)| Shape::Arc(
            Arc::from_circle(circle, start.rad(), sweep.deg())
        )),
        (area(), [radius(), radius(), radius(), radius()]).prop_map(
            |(area, [top_left, top_right, bottom_right, bottom_left])| {
                Shape::Rounded(RoundedRectangle::new(
                    area,
                    CornerRadii { top_left, top_right, bottom_right, bottom_left },
                ))
            }
        ),
        points(2).prop_map(|(points, fine)| Shape::Line([points[0], points[1]], fine)),
        points(3)
            .prop_map(|(points, fine)| Shape::Triangle([points[0], points[1], points[2]], fine)),
        (0..6usize).prop_flat_map(points).prop_map(|(points, fine)| Shape::Polyline(points, fine)),
    ]
}

fn any_style() -> impl Strategy<Value = Style> {
    style(prop_oneof![8 => 0..9u32, 2 => 0..300u32, 1 => any::<u32>(), 1 => Just(u32::MAX)])
}

#[test]
fn any_shape_is_the_same_turned_scrolled_clipped_and_in_strips_and_reaches_the_glass() {
    let inputs = (any_shape(), any_style(), orientation(), 0..128, area());
    for_all(cases(160), inputs, |(shape, style, orientation, scrolled, clip)| {
        let mut upright = Framebuffer::new(&AMG128128Q);
        noise(&mut upright, 2);
        let mut expected = upright.clone();
        shape.draw(style, &mut upright);
        let kept = upright.bounding_box().points().map(|at| Pixel(at, upright.pixel(at).unwrap()));
        expected.within(&clip).draw_iter(kept).unwrap();

        let (bench, mut display, mut frame) = amg(Bus::Spi);
        frame.set_orientation(orientation);
        frame.scroll(scrolled, Gray4::WHITE).unwrap();
        noise(&mut frame, 2);
        display.flush(&mut frame).unwrap();
        shape.draw(style, &mut frame.within(&clip));
        let (drawn, expected) =
            (Reference::of(&frame).0.concat(), Reference::of(&expected).0.concat());
        assert!(drawn.iter().zip(expected).all(|(drawn, expected)| drawn.abs_diff(expected) <= 1));

        display.flush(&mut frame).unwrap();
        let (from_frame, mut strip) = (bench.glass(), Strip::new(&AMG128128Q));
        strip.set_orientation(orientation);
        let draw = |strip: &mut Strip| {
            noise(strip, 2);
            shape.draw(style, &mut strip.within(&clip));
            Ok(())
        };
        display.draw_strips(&mut strip, draw).unwrap();
        assert!(bench.glass() == from_frame);
    });
}

#[test]
fn no_shape_in_any_view_panics_or_leaves_it() {
    for_all(
        cases(4000),
        (any_shape(), any_style(), crate::call::views()),
        |(shape, style, mut views)| {
            let mut frame = Framebuffer::new(&AMG128128Q);
            let window = rectangle(9, 13, 20, 20);
            views.insert(0, View::Within(window));
            shape.draw_in(&views, style, &mut frame);
            let mut around = window.offset(2).points().filter(|at| !window.contains(*at));
            assert!(around.all(|at| frame.pixel(at) == Some(Gray4::WHITE)));
        },
    );
}
