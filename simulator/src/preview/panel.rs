//! One bench's place in the preview: its glass, and under it what the last frame cost.

use std::collections::HashSet;
use std::io::Write;
use std::time::Duration;

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_9X15, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;

use super::canvas::Canvas;
use crate::{Bench, Glass};

/// Room for the two lines under the glass.
const CAPTION: Size = Size::new(330, 46);
const NAME: MonoTextStyle<Rgb888> = MonoTextStyle::new(&FONT_9X15_BOLD, Rgb888::new(222, 226, 230));
const COST: MonoTextStyle<Rgb888> = MonoTextStyle::new(&FONT_9X15, Rgb888::new(130, 210, 150));

pub struct Panel {
    pub bench: Bench,
    /// Where the glass is, in pixels.
    area: Rectangle,
    /// What the controller drives.
    driven: Glass,
    /// What the eye sees, which lags behind.
    seen: Glass,
    /// The bench's byte count and clock when the frame began.
    start: (u64, Duration),
    /// The bytes and time that the last frame took.
    cost: (u64, Duration),
    /// The messages of the findings so far.
    printed: HashSet<String>,
}

impl Panel {
    pub fn new(bench: &Bench, top_left: Point) -> Self {
        let glass = bench.glass();
        Self {
            bench: bench.clone(),
            area: Rectangle::new(top_left, glass.render().size()),
            driven: glass.clone(),
            seen: glass,
            start: Default::default(),
            cost: Default::default(),
            printed: HashSet::new(),
        }
    }

    /// The corner past its glass and its caption.
    pub fn end(&self) -> Point {
        let Size { width, height } = self.area.size;
        self.area.top_left + Size::new(width.max(CAPTION.width), height + CAPTION.height)
    }

    pub fn dot_at(&self, pixel: Point) -> Option<Point> {
        self.seen.dot_at(pixel - self.area.top_left)
    }

    pub fn begin_frame(&mut self) {
        self.start = (self.bench.bytes(), self.bench.elapsed());
    }

    /// How far the bench's clock has gone since the frame began.
    pub fn spent(&self) -> Duration {
        self.bench.elapsed() - self.start.1
    }

    /// Takes in what the GUI did, and lets the bench rest until the frame has lasted `length`.
    pub fn end_frame(&mut self, length: Duration) {
        self.cost = (self.bench.bytes() - self.start.0, self.spent());
        self.bench.wait(length.saturating_sub(self.spent()));
        self.driven = self.bench.glass();
        for finding in self.bench.findings() {
            if self.printed.insert(finding.message.clone()) {
                // A closed standard error is no reason to stop.
                let _ = writeln!(std::io::stderr(), "{}: {finding}", self.bench.module());
            }
        }
    }

    /// Lets the liquid crystal move for a while.
    pub fn follow(&mut self, elapsed: Duration) {
        self.seen.follow(&self.driven, elapsed);
    }

    pub fn draw(&self, canvas: &mut Canvas) {
        canvas.paste(&self.seen, self.area.top_left);
        let line = |down| self.area.top_left + Size::new(0, self.area.size.height + down);
        let name = format!("{} on {}", self.bench.module(), self.bench.bus());
        let cost = format!("this frame: {:4} bytes, {:5} us", self.cost.0, self.cost.1.as_micros());
        let Ok(_) = Text::new(&name, line(20), NAME).draw(canvas);
        let Ok(_) = Text::new(&cost, line(40), COST).draw(canvas);
    }
}

#[cfg(test)]
mod tests {
    use embedded_graphics::pixelcolor::Gray4;
    use st7528::module::NHD_C160100DIZ as GLASS;
    use st7528::{Framebuffer, Orientation, Rotation, St7528};

    use super::*;

    #[test]
    fn a_turned_gui_is_upright_and_a_click_on_its_dot_names_that_dot() {
        let turns = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270];
        for orientation in turns.map(Orientation::new).into_iter().flat_map(|o| [o, o.mirrored()]) {
            let bench = Bench::builder(&GLASS).orientation(orientation).build().unwrap();
            let mut display =
                St7528::init(bench.graphic_interface(), &GLASS, &mut bench.delay()).unwrap();
            let (mut frame, dot) = (Framebuffer::new(&GLASS), Point::new(90, 7));
            frame.set_orientation(orientation);
            let Ok(()) = Pixel(dot, Gray4::BLACK).draw(&mut frame);
            display.flush(&mut frame).unwrap();
            bench.assert_art(89, 7, &[".#."]);

            let panel = Panel::new(&bench, Point::zero());
            assert_eq!(panel.area.size, frame.size() * 4 + Size::new(32, 32));
            let mut canvas = Canvas::new(panel.area.size, Rgb888::BLACK);
            panel.draw(&mut canvas);
            let pixel = dot * 4 + Point::new(17, 17);
            assert!(canvas.to_picture().get_pixel(pixel).g() < 100, "{orientation:?}");
            assert_eq!(panel.dot_at(pixel), Some(dot));
        }
    }
}
