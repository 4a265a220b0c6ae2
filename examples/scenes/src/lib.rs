//! The demo's scenes: ordinary `no_std` drawing code, which the desktop and the firmware share.
#![no_std]

mod instrument;
mod look;
mod menu;
mod ripples;
mod text;

use core::convert::Infallible;

use charlcd::Screen;
use embedded_graphics::prelude::*;
use st7528::{Surface, TestCard};

/// A picture for the 128x128 display, and one for the 8x2 beside it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scene {
    /// A thermostat; a reading and a bar.
    Instrument,
    /// A paragraph over ripples in all grays; big digits and a sparkline.
    Widgets,
    /// A list that scrolls; several languages.
    Languages,
    /// The test card; a canvas and a marquee.
    TestCard,
}

impl Scene {
    /// In the order of the demo's keys.
    pub const ALL: [Self; 4] = [Self::Instrument, Self::Widgets, Self::Languages, Self::TestCard];

    /// Draws the whole 128x128 picture as it is at `tick`. There are 25 ticks a second.
    pub fn draw(self, screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
        match self {
            Self::Instrument => instrument::draw(screen, tick),
            Self::Widgets => ripples::draw(screen, tick),
            Self::Languages => menu::draw(screen, tick),
            Self::TestCard => TestCard.draw(screen),
        }
    }

    /// Writes the whole 8x2 screen, which should have all alphabets.
    pub fn write(self, screen: &mut Screen<16>, tick: u32) {
        screen.clear();
        match self {
            Self::Instrument => text::reading(screen, tick),
            Self::Widgets => text::widgets(screen, tick),
            Self::Languages => text::languages(screen, tick),
            Self::TestCard => text::canvas(screen, tick),
        }
    }
}

/// 1000 times the sine, by Bhaskara's approximation.
fn sine(degrees: i32) -> i32 {
    let (half_turns, angle) = (degrees.div_euclid(180), degrees.rem_euclid(180));
    let arch = angle * (180 - angle);
    4000 * arch / (40_500 - arch) * if half_turns % 2 == 0 { 1 } else { -1 }
}

/// The made-up measurement, from 0 to 100,000. It repeats every 120 ticks.
fn wave(tick: i32) -> i32 {
    50_000 + 30 * sine(3 * tick) + 14 * sine(9 * tick + 40)
}

/// The same from 0 to 100.
fn signal(tick: u32) -> u16 {
    (wave((tick % 120) as i32) / 1000) as u16
}

/// The signal as a temperature, in degrees and tenths.
fn temperature(tick: u32) -> (u16, u16) {
    let tenths = 150 + 2 * signal(tick);
    (tenths / 10, tenths % 10)
}
