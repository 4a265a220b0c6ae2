//! Fades the picture out and in through the palette, without touching RAM, into `target/fade.gif`.

use std::time::Duration;

use embedded_graphics::prelude::*;
use lcdsim::{Bench, Bus, Gif, Module};
use scenes::Scene;
use st7528::{Framebuffer, Setting, St7528, gray::Palette, module::AMG128128Q};

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let mut frame = Framebuffer::new(&AMG128128Q);
    Scene::Instrument.draw(&mut frame, 20)?;
    display.flush(&mut frame)?;

    std::fs::create_dir_all("target")?;
    let mut gif = Gif::create("target/fade.gif", bench.glass().render().size())?;
    let amounts = (0..=255).step_by(17);
    for amount in amounts.clone().chain(amounts.rev()) {
        display.set(Setting::Palette(Palette::LINEAR.blend(&Palette::CLEAR, amount)))?;
        gif.push(&bench.glass().render(), Duration::from_millis(80))?;
    }
    println!("Wrote target/fade.gif.");
    Ok(gif.finish()?)
}
