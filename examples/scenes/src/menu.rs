//! A list of settings that scrolls under its title bar, while its selection slides from row to row.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use st7528::{Align, FontStyle, Icon, Sprite, Surface, include_sprite};

use crate::look::{DROP, SANS_12, pill, rectangle, title_bar};

static BATTERY: Sprite<13, 7, 1> = include_sprite!("../assets/battery.sprite");
static BELL: Sprite<10, 12, 2> = include_sprite!("../assets/bell.sprite");
static GLOBE: Sprite<11, 11, 2> = include_sprite!("../assets/globe.sprite");
static LOCK: Sprite<9, 11, 2> = include_sprite!("../assets/lock.sprite");
static SUN: Sprite<11, 11, 2> = include_sprite!("../assets/sun.sprite");
static THERMOMETER: Sprite<5, 12, 2> = include_sprite!("../assets/thermometer.sprite");

static ITEMS: [(Icon, &str); 11] = [
    (SUN.icon(), "Backlight"),
    (THERMOMETER.icon(), "Temperature compensation"),
    (DROP.icon(), "Humidity alarm threshold"),
    (BELL.icon(), "Beeper"),
    (BATTERY.icon(), "Automatic power-off"),
    (LOCK.icon(), "Child lock"),
    (GLOBE.icon(), "Čeština"),
    (GLOBE.icon(), "English (United Kingdom)"),
    (GLOBE.icon(), "Français"),
    (GLOBE.icon(), "Ελληνικά"),
    (GLOBE.icon(), "Русский"),
];

const WINDOW: Rectangle = rectangle(0, 15, 128, 113);
const PITCH: i32 = 18;
/// From the first row to the last.
const TRAVEL: i32 = PITCH * (ITEMS.len() as i32 - 1);

pub fn draw(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    title_bar(screen, "Settings")?;
    // It rests on a row for 14 ticks and slides for 6, down the list and up again.
    let (row, sliding) = ((tick / 20 % 20) as i32, (tick % 20).saturating_sub(14) as i32);
    let selected = TRAVEL - (TRAVEL - row * PITCH - sliding * PITCH / 6).abs();
    let scrolled = (selected - 2 * PITCH).clamp(0, TRAVEL + PITCH - 109);

    let mut window = screen.within(&WINDOW);
    pill(&mut window, rectangle(124, 18 + selected * 83 / TRAVEL, 3, 24), Gray4::new(7));
    let mut list = window.shifted(Point::new(2, 17 - scrolled));
    rows(&mut list, Gray4::BLACK);
    let selection = rectangle(0, selected, 120, PITCH as u32);
    pill(&mut list, selection, Gray4::new(2));
    rows(&mut list.within(&selection), Gray4::WHITE);
    Ok(())
}

fn rows(list: &mut impl Surface, ink: Gray4) {
    for (y, (icon, label)) in (0..).step_by(PITCH as usize).zip(ITEMS) {
        let place = Rectangle::with_center(Point::new(10, y + 8), icon.size());
        list.draw_icon(icon.tinted(ink), place.top_left);
        let text =
            list.text_box(&rectangle(21, y, 97, PITCH as u32), FontStyle::new(&SANS_12, ink));
        text.aligned(Align::Middle).with_ellipsis().print(label);
    }
}
