//! A run's frames, on their way to a GIF file or the window.

use std::time::Duration;

use embedded_graphics::prelude::*;
use lcdsim::{Error, Gif, Glass, Window};

/// How many frames are kept for the window. Beyond that, every other one goes.
const KEPT: usize = 256;

pub struct Film {
    gif: Option<Gif>,
    /// The first failure to write, as a replay's callback cannot return it.
    status: Result<(), Error>,
    response: bool,
    /// What the eye sees, which with `response` lags behind.
    seen: Option<Glass>,
    /// The latest frame and when it began. Its length is not known yet.
    current: Option<(Duration, Glass)>,
    kept: Vec<(Duration, Glass)>,
}

impl Film {
    /// Without a GIF, it keeps the frames for the window.
    pub fn new(gif: Option<Gif>, response: bool) -> Self {
        Self { gif, status: Ok(()), response, seen: None, current: None, kept: Vec::new() }
    }

    pub fn add(&mut self, time: Duration, glass: Glass) {
        if self.current.as_ref().is_none_or(|(_, current)| *current != glass) {
            self.end_frame(|start| time.saturating_sub(start));
            self.current = Some((time, glass));
        }
    }

    /// Lets the latest frame last at least until `time`.
    pub fn hold_until(&mut self, time: Duration, at_least: Duration) {
        self.end_frame(|start| time.saturating_sub(start).max(at_least));
    }

    fn end_frame(&mut self, length: impl FnOnce(Duration) -> Duration) {
        let Some((start, glass)) = self.current.take() else { return };
        let mut left = length(start).max(Window::FRAME / 2);
        let Some(gif) = &mut self.gif else {
            if self.kept.len() == KEPT {
                self.kept = self
                    .kept
                    .chunks(2)
                    .map(|pair| (pair[0].0 + pair[1].0, pair[1].1.clone()))
                    .collect();
            }
            return self.kept.push((left, glass));
        };
        let seen = self.seen.get_or_insert_with(|| glass.clone());
        while !left.is_zero() && self.status.is_ok() {
            let step = if self.response && *seen != glass { left.min(Window::FRAME) } else { left };
            seen.follow(&glass, if self.response { step } else { Duration::MAX });
            self.status = gif.push(&seen.render(), step);
            left -= step;
        }
    }

    /// Completes the GIF, or plays the frames round and round. False if there is no display for that.
    pub fn finish(self, title: &str) -> Result<bool, Error> {
        if let Some(gif) = self.gif {
            return self.status.and_then(|()| gif.finish()).map(|()| true);
        }
        let Some(mut seen) = self.kept.first().map(|(_, glass)| glass.clone()) else {
            return Ok(false);
        };
        let Ok(mut window) = Window::open(title, seen.render().size()) else { return Ok(false) };
        let mut left = Duration::ZERO;
        for (length, glass) in self.kept.iter().cycle() {
            left += *length;
            while left >= Window::FRAME {
                if !window.is_open() {
                    return Ok(true);
                }
                seen.follow(glass, if self.response { Window::FRAME } else { Duration::MAX });
                window.show(&seen.render())?;
                left -= Window::FRAME;
            }
        }
        Ok(true)
    }
}
