//! Pictures side by side, over their captions.

use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::FONT_9X15;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use lcd_examples::Result;
use lcdsim::{Picture, save_png};

pub const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/pictures");

/// The colour behind the modules.
pub const DESK: Rgb888 = Rgb888::new(30, 33, 38);
/// The colour of captions.
pub const INK: Rgb888 = Rgb888::new(222, 226, 230);

fn paste(target: &mut Picture, picture: &Picture, top_left: Point) {
    let area = picture.bounding_box();
    let colors = area.points().map(|point| picture.get_pixel(point));
    let Ok(()) = target.fill_contiguous(&area.translate(top_left), colors);
}

/// Saves pictures in a grid, each over its caption.
pub fn sheet(name: &str, columns: usize, pictures: &[(impl AsRef<str>, Picture)]) -> Result {
    let largest =
        pictures.iter().fold(Size::zero(), |size, (_, picture)| size.component_max(picture.size()));
    let cell = largest + Size::new(16, 36);
    let grid = Size::new(columns as u32, pictures.len().div_ceil(columns) as u32);
    let mut sheet = Picture::with_default_color(cell.component_mul(grid) + Size::new(16, 16), DESK);
    for (index, (caption, picture)) in pictures.iter().enumerate() {
        let corner = Point::new(16, 16)
            + cell.component_mul(Size::new((index % columns) as u32, (index / columns) as u32));
        paste(&mut sheet, picture, corner);
        let below = corner + Size::new(0, picture.size().height + 18);
        Text::new(caption.as_ref(), below, MonoTextStyle::new(&FONT_9X15, INK)).draw(&mut sheet)?;
    }
    Ok(save_png(&sheet, format!("{FOLDER}/{name}.png"))?)
}
