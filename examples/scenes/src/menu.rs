//! A menu of languages, whose selection slides from item to item.

use core::convert::Infallible;

use embedded_graphics::pixelcolor::Gray4;
use st7528::Surface;

use crate::look::{BODY, label, rectangle, title_bar};

const ITEMS: [&str; 6] = ["Čeština", "Deutsch", "English", "Français", "Ελληνικά", "Русский"];
const TOP: i32 = 18;
const PITCH: i32 = 18;

pub fn draw(screen: &mut impl Surface, tick: u32) -> Result<(), Infallible> {
    title_bar(screen, "Language")?;
    for (y, item) in (TOP..).step_by(PITCH as usize).zip(ITEMS) {
        label(screen, item, 10, y + 12, BODY);
        screen.fill_solid(&rectangle(4, y + PITCH - 1, 120, 1), Gray4::new(13))?;
    }
    label(screen, "✓", 108, TOP + 2 * PITCH + 12, BODY);

    // It rests on an item for 14 ticks and slides for 6, down the list and up again.
    let (item, sliding) = ((tick / 20 % 10) as i32, (tick % 20).saturating_sub(14) as i32);
    let travelled = item * PITCH + sliding * PITCH / 6;
    let y = TOP + 5 * PITCH - (5 * PITCH - travelled).abs();
    screen.invert(&rectangle(4, y, 120, PITCH as u32 - 1));
    Ok(())
}
