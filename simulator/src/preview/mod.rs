//! Runs a GUI's loop in a window.

mod canvas;
mod input;
mod key;
mod panel;
mod window;

use std::io::Write;
use std::time::Duration;

use canvas::Canvas;
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::iso_8859_1::FONT_7X13;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
pub use input::{Event, Input};
pub use key::Key;
use panel::Panel;
pub use window::Window;

use crate::{Bench, Error, Picture};

const DESK: Rgb888 = Rgb888::new(30, 33, 38);
const HELP: MonoTextStyle<Rgb888> = MonoTextStyle::new(&FONT_7X13, Rgb888::new(150, 156, 164));
/// Around and between the panels, in pixels.
const GAP: i32 = 16;

/// What a GUI's frame returns: `?` works on the errors of both drivers.
type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Runs a GUI on one bench, or on several side by side. Needs the `window` feature.
///
/// For each frame it calls the GUI with the user's [`Input`], advances the benches' clocks, prints
/// new findings to standard error, and shows the glass as slowly as the liquid crystal follows.
///
/// ```no_run
/// use charlcd::{CharLcd, module::ENH0802C};
/// use lcdsim::{Bench, Bus, Preview};
///
/// let bench = Bench::new(&ENH0802C, Bus::Gpio4);
/// let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
/// let mut volume = 0;
/// Preview::new("Volume", [&bench]).run(|input| {
///     volume += input.wheel();
///     lcd.set_cursor(0, 0)?;
///     Ok(write!(lcd, "{volume:4} dB")?)
/// })?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[must_use]
pub struct Preview {
    title: String,
    help: String,
    panels: Vec<Panel>,
    period: Duration,
    response: bool,
    paced_by_bus: bool,
    escape_quits: bool,
    input: Input,
    window: Option<Window>,
}

impl Preview {
    /// A preview at 25 frames a second. No window opens yet.
    pub fn new<'a>(title: &str, benches: impl IntoIterator<Item = &'a Bench>) -> Self {
        let mut panels = Vec::new();
        for bench in benches {
            let left = panels.last().map_or(0, |panel: &Panel| panel.end().x);
            panels.push(Panel::new(bench, Point::new(left + GAP, GAP)));
        }
        Self {
            title: title.into(),
            help: String::new(),
            panels,
            period: Window::FRAME,
            response: true,
            paced_by_bus: false,
            escape_quits: true,
            input: Input::default(),
            window: None,
        }
    }

    /// Lines to show under the glass, such as what the keys do.
    pub fn help(self, text: &str) -> Self {
        Self { help: text.lines().flat_map(|line| [line, "\n"]).collect(), ..self }
    }

    /// Frames a second, kept within 1 to 1000.
    pub fn frame_rate(self, hz: u32) -> Self {
        Self { period: Duration::from_secs(1) / hz.clamp(1, 1000), ..self }
    }

    /// Whether the glass lags as the liquid crystal does, which is the default. F1 toggles it.
    pub fn response(self, response: bool) -> Self {
        Self { response, ..self }
    }

    /// Whether a frame lasts as long as its transfers and delays would, on the slowest bench, where
    /// that is longer than the frame rate allows. Off by default. F2 toggles it.
    pub fn paced_by_bus(self, paced_by_bus: bool) -> Self {
        Self { paced_by_bus, ..self }
    }

    /// Whether Escape closes the window, which is the default, or goes to the GUI.
    pub fn escape_quits(self, escape_quits: bool) -> Self {
        Self { escape_quits, ..self }
    }

    /// Calls `gui` for each frame, until the window is closed or `gui` fails. Where there is no
    /// display, it runs the frames of one second without input, and draws the glass in the terminal.
    pub fn run(mut self, mut gui: impl FnMut(&Input) -> Outcome) -> Outcome {
        if self.open().is_ok() {
            while self.is_open() {
                self.step(&mut gui)?;
            }
            return Ok(());
        }
        while self.input.time() < Duration::from_secs(1) {
            self.step(&mut gui)?;
        }
        let text: String =
            self.panels.iter().map(|panel| panel.bench.glass().to_terminal()).collect();
        match std::io::stdout().write_all(text.as_bytes()) {
            Err(error) if error.kind() != std::io::ErrorKind::BrokenPipe => Err(error.into()),
            _ => Ok(()),
        }
    }

    /// Opens the window ahead of [`run`](Self::run), to learn whether there is a display.
    pub fn open(&mut self) -> Result<(), Error> {
        if self.window.is_none() {
            self.window = Some(Window::open(&self.title, self.canvas().size())?);
        }
        Ok(())
    }

    /// Runs one frame. Without a window it does not wait, which suits a test or a GIF.
    ///
    /// ```
    /// use charlcd::module::ENH0802C;
    /// use lcdsim::{Bench, Bus, Event, Key, Preview};
    ///
    /// let bench = Bench::new(&ENH0802C, Bus::Gpio4);
    /// let mut preview = Preview::new("Test", [&bench]);
    /// preview.send(Event::Down(Key::Enter));
    /// preview.step(|input| Ok(assert!(input.keys().eq([Key::Enter]))))?;
    /// assert_eq!(bench.elapsed().as_millis(), 40);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn step(&mut self, mut gui: impl FnMut(&Input) -> Outcome) -> Outcome {
        self.panels.iter_mut().for_each(Panel::begin_frame);
        gui(&self.input)?;
        Ok(self.end_frame()?)
    }

    /// Adds an event to the next frame's input, as if the user had done it.
    pub fn send(&mut self, event: Event) {
        self.input.add(event);
    }

    /// What the window shows.
    pub fn picture(&self) -> Picture {
        self.canvas().to_picture()
    }

    fn canvas(&self) -> Canvas {
        let state = |on| if on { "on " } else { "off" };
        let help = format!(
            "{}F1 crystal response: {}   F2 bus pacing: {}",
            self.help,
            state(self.response),
            state(self.paced_by_bus)
        );
        let end = self.panels.iter().map(Panel::end).fold(Point::zero(), Point::component_max);
        let help = Text::with_baseline(&help, Point::new(GAP, end.y + GAP), HELP, Baseline::Top);
        let help_area = help.bounding_box();
        let end = end.component_max(help_area.top_left + help_area.size) + Point::new_equal(GAP);

        let mut canvas = Canvas::new(Size::new(end.x as u32, end.y as u32), DESK);
        self.panels.iter().for_each(|panel| panel.draw(&mut canvas));
        let Ok(_) = help.draw(&mut canvas);
        canvas
    }

    fn is_open(&self) -> bool {
        let escaped = self.escape_quits && self.input.held(Key::Escape).is_some();
        self.window.as_ref().is_some_and(Window::is_open) && !escaped
    }

    fn end_frame(&mut self) -> Result<(), Error> {
        for key in self.input.keys() {
            self.response ^= key == Key::Function(1);
            self.paced_by_bus ^= key == Key::Function(2);
        }
        let spent = self.panels.iter().map(Panel::spent).max().unwrap_or_default();
        let length = if self.paced_by_bus { spent.max(self.period) } else { self.period };
        self.input.next_frame(length);

        // While the bus is at work, the old picture stays.
        let mut late = length - self.period;
        while !late.is_zero() && self.window.as_ref().is_none_or(Window::is_open) {
            let part = late.min(self.period);
            self.show_for(part)?;
            late -= part;
        }
        self.panels.iter_mut().for_each(|panel| panel.end_frame(length));
        self.show_for(self.period)
    }

    fn show_for(&mut self, length: Duration) -> Result<(), Error> {
        let elapsed = if self.response { length } else { Duration::MAX };
        self.panels.iter_mut().for_each(|panel| panel.follow(elapsed));
        let Some(mut window) = self.window.take() else { return Ok(()) };
        window.show_for(&self.canvas(), length)?.into_iter().for_each(|event| self.send(event));
        self.input.pointers =
            self.panels.iter().map(|panel| panel.dot_at(window.pointer()?)).collect();
        self.window = Some(window);
        Ok(())
    }
}

impl Bench {
    /// Prints the findings, and shows the glass in a window until that is closed, or in the
    /// terminal where there is no display. Needs the `window` feature.
    pub fn preview(&self) -> Result<(), Error> {
        Preview::new(&self.module().to_string(), [self]).run(|_| Ok(())).map_err(Error::new)
    }
}
