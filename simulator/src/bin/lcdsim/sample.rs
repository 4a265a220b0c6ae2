//! The picture of a packed font.

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics_simulator::SimulatorDisplay;
use embedded_text::TextBox;
use st7528::{FontStyle, Framebuffer};

/// More than the glass holds of the smallest font.
const MAX_CHARACTERS: usize = 4096;

/// The characters that were typed, as they were typed, and then the other packed ones.
pub fn of_packed(typed: &[String], packed: &[char]) -> String {
    let typed = typed.concat();
    let others = packed.iter().filter(|it| !it.is_whitespace() && !typed.contains(**it));
    typed.chars().chain(others.copied().take(MAX_CHARACTERS)).collect()
}

/// Wraps a text within a margin of one dot. False if the glass does not hold all of it.
pub fn draw(text: &str, style: FontStyle, frame: &mut Framebuffer) -> bool {
    let advance = |character: char| {
        let text = character.to_string();
        style.measure_string(&text, Point::zero(), Baseline::Top).next_position.x as u32
    };
    // A text box shows no line or letter that is larger than itself. So it grows to hold one, on a
    // page of its own, and the glass shows the part where the ink begins.
    let largest = Size::new(text.chars().map(advance).max().unwrap_or(0), style.line_height());
    let room = frame.bounding_box().offset(-1);
    let area = Rectangle::new(room.top_left, room.size.component_max(largest));
    let mut page = SimulatorDisplay::with_default_color(area.offset(1).size, Gray4::WHITE);
    let text_box = TextBox::new(text, area, style);
    let Ok(_) = text_box.draw(&mut page);
    let height = text_box.style.measure_text_height(&style, text.trim_end(), area.size.width);

    let ink = || page.bounding_box().points().filter(|dot| page.get_pixel(*dot) != Gray4::WHITE);
    let farthest = Point::zero() + (area.size - room.size);
    let corner = ink().reduce(Point::component_min).unwrap_or_default().component_min(farthest);
    let Ok(()) = frame.draw_iter(ink().map(|dot| Pixel(dot - corner, page.get_pixel(dot))));
    height <= area.size.height && ink().all(|dot| frame.bounding_box().contains(dot - corner))
}
