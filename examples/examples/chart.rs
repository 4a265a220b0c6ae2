//! A chart that moves under a fixed header, on 160x100 glass, which cannot scroll by itself.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use lcdsim::{Bench, Bus, Preview};
use st7528::{Framebuffer, St7528, Surface, module::NHD_C160100DIZ};

const HEADER: Rectangle = Rectangle::new(Point::zero(), Size::new(160, 13));
const CHART: Rectangle = Rectangle::new(Point::new(4, 17), Size::new(152, 80));

fn main() -> lcd_examples::Result {
    let bench = Bench::new(&NHD_C160100DIZ, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &NHD_C160100DIZ, &mut bench.delay())?;
    let mut frame = Framebuffer::new(&NHD_C160100DIZ);
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::BLACK);
    Text::new("Flow, l/min", Point::new(4, 9), style).draw(&mut frame)?;
    frame.invert(&HEADER);

    let mut time = 0.0f32;
    Preview::new("Chart", [&bench]).run(|_| {
        time += 0.07;
        let height = (40.0 + 24.0 * time.sin() + 12.0 * (2.7 * time).sin()) as i32;
        frame.move_area(&CHART, Point::new(-1, 0), Gray4::WHITE);
        let column =
            (0..height).map(|up| Pixel(Point::new(155, 96 - up), Gray4::new(13 - up as u8 / 6)));
        frame.draw_iter(column)?;
        Ok(display.flush(&mut frame)?)
    })
}
