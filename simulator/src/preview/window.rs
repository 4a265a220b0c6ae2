//! A desktop window.

use std::io::Write;
use std::sync::mpsc::{Receiver, Sender, channel};
use std::time::Duration;

use embedded_graphics::prelude::*;

use crate::{Bench, Error, Picture};

/// A key that was pressed in a [`Window`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "the variants are the keys' names")]
pub enum Key {
    Left,
    Right,
    Up,
    Down,
    Enter,
    /// A digit, a small letter or a space.
    Char(char),
}

/// A window for pictures of one size, which needs no system library to build. Needs the `window` feature.
///
/// ```no_run
/// # let bench = lcdsim::Bench::new(lcdsim::Module::AMG128128Q, lcdsim::Bus::Spi);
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
    presses: Receiver<minifb::Key>,
    keys: Vec<Key>,
    escaped: bool,
}

/// Queues key presses. minifb's own key state misses a tap that ends within one frame.
struct Keyboard(Sender<minifb::Key>);

impl minifb::InputCallback for Keyboard {
    fn add_char(&mut self, _: u32) {}

    fn set_key_state(&mut self, key: minifb::Key, down: bool) {
        if down {
            // The receiver lives as long as the window.
            let _ = self.0.send(key);
        }
    }
}

fn translate(key: minifb::Key) -> Option<Key> {
    match key {
        minifb::Key::Left => Some(Key::Left),
        minifb::Key::Right => Some(Key::Right),
        minifb::Key::Up => Some(Key::Up),
        minifb::Key::Down => Some(Key::Down),
        minifb::Key::Enter => Some(Key::Enter),
        minifb::Key::Space => Some(Key::Char(' ')),
        // minifb numbers the digits from 0 and the letters from 10.
        other => char::from_digit(other as u32, 36).map(Key::Char),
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
        let mut window = minifb::Window::new(
            title,
            size.width as usize,
            size.height as usize,
            Default::default(),
        )
        .map_err(|error| Error::new(format!("no window can be opened: {error}")))?;
        window.set_target_fps(1000 / Self::FRAME.as_millis() as usize);
        let (sender, presses) = channel();
        window.set_input_callback(Box::new(Keyboard(sender)));
        Ok(Self { window, presses, keys: Vec::new(), escaped: false })
    }

    /// False once it was closed, or Escape was pressed.
    pub fn is_open(&self) -> bool {
        self.window.is_open() && !self.escaped
    }

    /// Shows a picture, takes in events, and waits for the next frame's time.
    pub fn show(&mut self, picture: &Picture) -> Result<(), Error> {
        let bytes = picture.to_be_bytes();
        let pixels: Vec<_> =
            bytes.chunks(3).map(|rgb| u32::from_be_bytes([0, rgb[0], rgb[1], rgb[2]])).collect();
        let Size { width, height } = picture.size();
        self.window
            .update_with_buffer(&pixels, width as usize, height as usize)
            .map_err(Error::new)?;
        let presses: Vec<_> = self.presses.try_iter().collect();
        self.escaped |= presses.contains(&minifb::Key::Escape);
        self.keys = presses.into_iter().filter_map(translate).collect();
        Ok(())
    }

    /// The keys that went down before the last [`show`](Self::show).
    pub fn keys(&self) -> Vec<Key> {
        self.keys.clone()
    }
}

impl Bench {
    /// Prints the findings, and shows the glass in a window until that is closed, or in the
    /// terminal where there is no display. Needs the `window` feature.
    pub fn preview(&self) -> Result<(), Error> {
        self.findings().iter().for_each(|finding| eprintln!("{finding}"));
        let Ok(mut window) = Window::open(&self.module().to_string(), self.glass().render().size())
        else {
            return std::io::stdout()
                .write_all(self.glass().to_terminal().as_bytes())
                .map_err(Error::new);
        };
        while window.is_open() {
            window.show(&self.glass().render())?;
            self.wait(Window::FRAME);
        }
        Ok(())
    }
}
