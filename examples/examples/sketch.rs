//! Draw with the mouse, on I2C at its real speed: the preview's pointer, wheel and long presses.

use std::time::Duration;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::{Circle, PrimitiveStyle, Rectangle, StyledDrawable};
use lcdsim::{Bench, Bus, Key, Module, Preview};
use st7528::{Framebuffer, Shadow, St7528, module::AMG128128Q};

const HELP: &str = "mouse: draw   wheel: gray   hold backspace: wipe";
const SWATCH: Rectangle = Rectangle::new(Point::new(2, 2), Size::new(12, 12));

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::I2c);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let (mut frame, mut shadow) = (Framebuffer::new(&AMG128128Q), Shadow::new(&AMG128128Q));
    let mut luma = 0;

    Preview::new("Sketch", [&bench]).help(HELP).paced_by_bus(true).run(|input| {
        luma = (luma + input.wheel()).clamp(0, 15);
        let ink = Gray4::new(luma as u8);
        if let (Some(dot), Some(_)) = (input.pointer(0), input.held(Key::Mouse)) {
            Circle::with_center(dot, 7).draw_styled(&PrimitiveStyle::with_fill(ink), &mut frame)?;
        }
        if input.held(Key::Backspace) > Some(Duration::from_millis(500)) {
            frame.clear(Gray4::WHITE)?;
        }
        frame.fill_solid(&SWATCH, ink)?;
        Ok(display.flush_with_shadow(&mut frame, &mut shadow)?)
    })
}
