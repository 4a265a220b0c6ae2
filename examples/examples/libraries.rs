//! `embedded-text`, `u8g2-fonts` and `tinybmp`, unchanged, on the framebuffer.

use embedded_graphics::image::Image;
use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_6X10};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_text::{TextBox, alignment::HorizontalAlignment};
use lcdsim::{Bench, Bus, Module};
use st7528::{Framebuffer, St7528, module::AMG128128Q};
use tinybmp::Bmp;
use u8g2_fonts::types::{FontColor, VerticalPosition};
use u8g2_fonts::{FontRenderer, fonts};

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let mut frame = Framebuffer::new(&AMG128128Q);

    let planet = Bmp::<Gray4>::from_slice(include_bytes!("../assets/planet.bmp"))
        .map_err(|error| format!("{error:?}"))?;
    Image::new(&planet, Point::new(76, 4)).draw(&mut frame)?;

    FontRenderer::new::<fonts::u8g2_font_helvB14_tr>()
        .render(
            "Saturn",
            Point::new(4, 20),
            VerticalPosition::Top,
            FontColor::Transparent(Gray4::BLACK),
            &mut frame,
        )
        .map_err(|error| error.to_string())?;

    let text =
        "The sixth planet from the Sun is so light that it would float, given a bath large enough.";
    let bounds = Rectangle::new(Point::new(4, 62), Size::new(120, 62));
    let style = MonoTextStyle::new(&FONT_6X10, Gray4::new(4));
    TextBox::with_alignment(text, bounds, style, HorizontalAlignment::Justified)
        .draw(&mut frame)?;

    display.flush(&mut frame)?;
    Ok(bench.preview()?)
}
