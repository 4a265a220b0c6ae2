//! Shapes with smooth edges.
//!
//! A shape becomes outlines, and an outline is some edges. Only the dots that an edge cuts are
//! blended. What lies between is filled a word at a time.
//!
//! | File | Job |
//! |---|---|
//! | `round`, `arc`, `line`, `triangle` | from embedded-graphics' shapes to outlines |
//! | `quick` | paints an outline where its edges are at least a dot apart, which is nearly everywhere |
//! | `figure` | paints the rest: corners, ends and hairlines |
//! | `polyline`, `segment` | the one shape that can overlap itself |
//! | `outline` | the rows that some edges enclose in a column, and how much of each dot |
//! | `edge` | how much of a dot is inside one circle or one straight line |
//! | `straight`, `heading`, `share`, `brush` | points between dots, directions, fixed-point numbers, and grays |

mod arc;
mod brush;
mod edge;
mod figure;
mod heading;
mod line;
mod outline;
mod polyline;
mod quick;
mod round;
mod segment;
mod share;
mod straight;
mod triangle;

use embedded_graphics::primitives::{
    Arc, Circle, Line, Polyline, PrimitiveStyle, RoundedRectangle, Styled, Triangle,
};
use embedded_graphics_core::pixelcolor::Gray4;

use super::layout::pages::Pages;

/// What [`draw_smooth`](crate::Surface::draw_smooth) takes: embedded-graphics' `Line`, `Polyline`,
/// `Triangle`, `Circle`, `Arc` and `RoundedRectangle`, each with a `PrimitiveStyle<Gray4>`.
///
/// Each lies where `draw` would put it, and each dot is within two grays of its exact coverage.
/// The corners of an arc can be further off, and so can a polyline where it overlaps itself, and a
/// line that is thousands of dots wide. On a screen that is turned, a dot can differ by one gray.
///
/// | Shape | Its edges |
/// |---|---|
/// | `Circle`, `RoundedRectangle` | fill the bounding box. A corner that is not circular gets the smaller of its radii, and at most 32,767 |
/// | `Arc` | are the stroke of its circle, cut off along two radii. It has no fill |
/// | `Line` | lie evenly on both sides of the centres of its end dots, so an even width has soft sides. It ends half a dot past each |
/// | `Polyline` | are its lines', with round joints. Its width stops at 512 dots |
/// | `Triangle` | run between the centres of its corner dots. The stroke of a corner under 29° is blunted |
///
/// [`Sixteenths`] puts the last three between dots. A dotted stroke is drawn solid.
pub trait SmoothShape: Paint {}

/// Seals [`SmoothShape`].
pub trait Paint {
    fn paint(&self, pages: &mut Pages<'_>);
}

/// A styled `Line`, `Polyline` or `Triangle` whose points and stroke width are in sixteenths of a
/// dot, so that a needle or a chart's trace moves without steps.
///
/// `Point::new(16 * x, 16 * y)` is the centre of the dot `(x, y)`.
///
/// ```
/// use embedded_graphics::{image::GetPixel, pixelcolor::Gray4, prelude::*};
/// use embedded_graphics::primitives::{Line, PrimitiveStyle};
/// use st7528::{Framebuffer, Sixteenths, Surface, module::AMG128128Q};
///
/// // One dot wide, and a quarter of a dot below row 10.
/// let line = Line::new(Point::new(0, 164), Point::new(16 * 100, 164));
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// frame.draw_smooth(&Sixteenths(line.into_styled(PrimitiveStyle::with_stroke(Gray4::BLACK, 16))));
/// assert_eq!([10, 11].map(|y| frame.pixel(Point::new(50, y)).unwrap().luma()), [4, 11]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sixteenths<S>(pub S);

type InGray<P> = Styled<P, PrimitiveStyle<Gray4>>;

impl SmoothShape for InGray<Circle> {}
impl SmoothShape for InGray<Arc> {}
impl SmoothShape for InGray<RoundedRectangle> {}
impl SmoothShape for InGray<Line> {}
impl SmoothShape for InGray<Polyline<'_>> {}
impl SmoothShape for InGray<Triangle> {}
impl SmoothShape for Sixteenths<InGray<Line>> {}
impl SmoothShape for Sixteenths<InGray<Polyline<'_>>> {}
impl SmoothShape for Sixteenths<InGray<Triangle>> {}
