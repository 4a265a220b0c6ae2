//! What the user did, as a GUI sees it.

use std::collections::HashMap;
use std::time::Duration;

use embedded_graphics::geometry::Point;

use super::key::Key;

/// One thing that the user did.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A key went down. Holding it does not repeat this.
    Down(Key),
    /// A key came up.
    Up(Key),
    /// The wheel turned by so many notches, positive away from the user.
    Wheel(i32),
}

/// What a [`Preview`](crate::Preview) hands to the GUI for each frame.
#[derive(Clone, Debug, Default)]
pub struct Input {
    frame: u32,
    time: Duration,
    events: Vec<Event>,
    /// When each key that is down, or came up in this frame, went down.
    down_at: HashMap<Key, Duration>,
    /// For each bench.
    pub(super) pointers: Vec<Option<Point>>,
}

impl Input {
    /// The number of this frame, from 0.
    pub fn frame(&self) -> u32 {
        self.frame
    }

    /// The length of all frames before this one.
    pub fn time(&self) -> Duration {
        self.time
    }

    /// Everything since the last frame, in order.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The keys that went down since the last frame, in order.
    pub fn keys(&self) -> impl Iterator<Item = Key> {
        self.events.iter().filter_map(|event| match event {
            Event::Down(key) => Some(*key),
            _ => None,
        })
    }

    /// For how long a key has been down. It still answers in the frame that has the key's
    /// [`Event::Up`], which tells a long press from a short one.
    pub fn held(&self, key: Key) -> Option<Duration> {
        self.down_at.get(&key).map(|start| self.time - *start)
    }

    /// The wheel's notches since the last frame, as a rotary encoder would count them.
    pub fn wheel(&self) -> i32 {
        let notches = |event: &Event| if let Event::Wheel(notches) = event { *notches } else { 0 };
        self.events.iter().map(notches).fold(0, i32::saturating_add)
    }

    /// The dot under the pointer, if that is over the glass of the preview's bench with this index,
    /// from 0. For a turned GUI, give the bench its [`orientation`](crate::BenchBuilder::orientation).
    /// The button is [`Key::Mouse`].
    pub fn pointer(&self, index: usize) -> Option<Point> {
        *self.pointers.get(index)?
    }

    fn is_down(&self, key: Key) -> bool {
        let latest = self.events.iter().rev().find_map(|event| match *event {
            Event::Down(other) if other == key => Some(true),
            Event::Up(other) if other == key => Some(false),
            _ => None,
        });
        latest.unwrap_or(self.down_at.contains_key(&key))
    }

    /// Takes an event in, unless it changes nothing, as a keyboard's repeats do.
    pub(super) fn add(&mut self, event: Event) {
        match event {
            Event::Down(key) if self.is_down(key) => return,
            Event::Up(key) if !self.is_down(key) => return,
            Event::Down(key) => _ = self.down_at.insert(key, self.time),
            Event::Up(_) | Event::Wheel(_) => {}
        }
        self.events.push(event);
    }

    pub(super) fn next_frame(&mut self, after: Duration) {
        let still_down = self.down_at.clone().into_iter().filter(|(key, _)| self.is_down(*key));
        self.down_at = still_down.collect();
        self.events.clear();
        self.frame = self.frame.wrapping_add(1);
        self.time += after;
    }
}
