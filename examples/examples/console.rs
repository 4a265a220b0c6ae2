//! A log console on hardware scrolling: a new line costs one page, not the screen.

use embedded_graphics::mono_font::{MonoTextStyle, ascii::FONT_5X8};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::{Baseline, Text};
use lcdsim::{Bench, Bus, Module, Preview};
use st7528::{Framebuffer, Invalid, St7528, module::AMG128128Q};

fn log(frame: &mut Framebuffer, line: &str, urgent: bool) -> Result<(), Invalid> {
    let (paper, ink) =
        if urgent { (Gray4::new(2), Gray4::WHITE) } else { (Gray4::WHITE, Gray4::new(3)) };
    frame.scroll(8, paper)?;
    let Ok(_) = Text::with_baseline(
        line,
        Point::new(1, 120),
        MonoTextStyle::new(&FONT_5X8, ink),
        Baseline::Top,
    )
    .draw(frame);
    Ok(())
}

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let mut frame = Framebuffer::new(&AMG128128Q);
    let (mut number, mut cost) = (0, 0);
    Preview::new("Console", [&bench]).frame_rate(4).response(false).run(|_| {
        number += 1;
        log(&mut frame, &format!("#{number:02} last line: {cost} bytes"), number % 10 == 0)?;
        let before = bench.bytes();
        display.flush(&mut frame)?;
        cost = bench.bytes() - before;
        Ok(())
    })
}
