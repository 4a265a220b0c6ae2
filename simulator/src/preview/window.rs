//! A desktop window.

use std::collections::HashSet;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::{Duration, Instant};

use embedded_graphics::prelude::*;
use minifb::{MouseButton, MouseMode};

use super::canvas::Canvas;
use super::input::Event;
use super::key::{Key, translate};
use crate::{Error, Picture};

/// How often the mouse is looked at. minifb tells only its state, so a short click could be missed.
const POLL: Duration = Duration::from_millis(5);

/// What minifb counts for one notch of the wheel.
fn notch() -> f32 {
    match std::env::consts::OS {
        "windows" => 12.0,
        "macos" => 1.0,
        _ if std::env::var_os("WAYLAND_DISPLAY").is_some() => -10.0,
        _ => 2.0,
    }
}

/// A window for pictures of one size, which needs no system library to build. Needs the `window` feature.
///
/// To run a GUI, [`Preview`](crate::Preview) is shorter.
///
/// ```no_run
/// # let bench = lcdsim::Bench::new(&st7528::module::AMG128128Q, lcdsim::Bus::Spi);
/// use embedded_graphics::prelude::*;
///
/// let mut window = lcdsim::Window::open("My GUI", bench.glass().render().size())?;
/// while window.is_open() {
///     // Look at `window.keys()`, draw and flush.
///     window.show(&bench.glass().render())?;
/// }
/// # Ok::<(), lcdsim::Error>(())
/// ```
pub struct Window {
    window: minifb::Window,
    keyboard: Receiver<Event>,
    /// The keys that are down.
    held: HashSet<Key>,
    has_focus: bool,
    mouse_is_down: bool,
    /// The part of a notch that the wheel has turned.
    wheel: f32,
    /// When the last picture's time was over.
    deadline: Instant,
    keys: Vec<Key>,
    escaped: bool,
}

/// Queues key events. minifb's own key state misses a tap that ends within one frame.
struct Keyboard(Sender<Event>);

impl minifb::InputCallback for Keyboard {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: minifb::Key, down: bool) {
        if let Some(key) = translate(key) {
            // The receiver lives as long as the window.
            let _ = self.0.send(if down { Event::Down(key) } else { Event::Up(key) });
        }
    }
}

impl Window {
    /// How long [`show`](Self::show) keeps each picture at least.
    pub const FRAME: Duration = Duration::from_millis(40);

    /// Opens a window.
    ///
    /// # Errors
    /// Where there is no display.
    pub fn open(title: &str, size: Size) -> Result<Self, Error> {
        let (width, height) = (size.width as usize, size.height as usize);
        let mut window = minifb::Window::new(title, width, height, Default::default())
            .map_err(|error| Error::new(format!("no window can be opened: {error}")))?;
        // `show_for` keeps the time.
        window.set_target_fps(0);
        let (sender, keyboard) = channel();
        window.set_input_callback(Box::new(Keyboard(sender)));
        Ok(Self {
            window,
            keyboard,
            held: HashSet::new(),
            has_focus: false,
            mouse_is_down: false,
            wheel: 0.0,
            deadline: Instant::now(),
            keys: Vec::new(),
            escaped: false,
        })
    }

    /// False once it was closed, or Escape was pressed.
    pub fn is_open(&self) -> bool {
        self.window.is_open() && !self.escaped
    }

    /// Shows a picture, takes in events, and waits for the next frame's time.
    pub fn show(&mut self, picture: &Picture) -> Result<(), Error> {
        self.keys.clear();
        for event in self.show_for(&Canvas::from_picture(picture), Self::FRAME)? {
            match event {
                Event::Down(Key::Escape) => self.escaped = true,
                Event::Down(key) => self.keys.push(key),
                Event::Up(_) | Event::Wheel(_) => {}
            }
        }
        Ok(())
    }

    /// The keys that went down during the last [`show`](Self::show).
    pub fn keys(&self) -> Vec<Key> {
        self.keys.clone()
    }

    /// Shows a picture until `length` after the last one's end, and tells what the user did meanwhile.
    pub(super) fn show_for(
        &mut self,
        canvas: &Canvas,
        length: Duration,
    ) -> Result<Vec<Event>, Error> {
        let Size { width, height } = canvas.size();
        self.window
            .update_with_buffer(&canvas.pixels, width as usize, height as usize)
            .map_err(Error::new)?;
        let mut events = self.take_events();
        self.deadline = (self.deadline + length).max(Instant::now());
        while let Some(left) = self.deadline.checked_duration_since(Instant::now()) {
            std::thread::sleep(left.min(POLL));
            self.window.update();
            events.extend(self.take_events());
        }
        Ok(events)
    }

    /// The pixel under the pointer.
    pub(super) fn pointer(&self) -> Option<Point> {
        let (x, y) = self.window.get_mouse_pos(MouseMode::Discard)?;
        Some(Point::new(x as i32, y as i32))
    }

    fn take_keys(&mut self) -> Vec<Event> {
        let mut events: Vec<_> = self.keyboard.try_iter().collect();
        for event in &events {
            match event {
                Event::Down(key) => _ = self.held.insert(*key),
                Event::Up(key) => _ = self.held.remove(key),
                Event::Wheel(_) => {}
            }
        }
        // After Alt-Tab, only the other window hears the keys come up.
        let had_focus = std::mem::replace(&mut self.has_focus, self.window.is_active());
        if had_focus && !self.has_focus {
            events.extend(self.held.drain().map(Event::Up));
        }
        events
    }

    fn take_events(&mut self) -> Vec<Event> {
        let mut events = self.take_keys();
        let down = self.window.get_mouse_down(MouseButton::Left);
        if down != std::mem::replace(&mut self.mouse_is_down, down) {
            events.push(if down { Event::Down(Key::Mouse) } else { Event::Up(Key::Mouse) });
        }
        self.wheel += self.window.get_scroll_wheel().map_or(0.0, |(_, turn)| turn / notch());
        if self.wheel.abs() >= 1.0 {
            events.push(Event::Wheel(self.wheel as i32));
            self.wheel = self.wheel.fract();
        }
        events
    }
}
