//! The glass in embedded-graphics-simulator's own window. Needs SDL2:
//! `cargo run --example sdl --features lcd-examples/sdl`.

use lcdsim::embedded_graphics_simulator::{OutputSettings, Window};
use lcdsim::{Bench, Bus, Module};
use scenes::Scene;
use st7528::{Framebuffer, St7528, module::AMG128128Q};

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let mut frame = Framebuffer::new(&AMG128128Q);
    Scene::Instrument.draw(&mut frame, 20)?;
    display.flush(&mut frame)?;
    Window::new("AMG128128Q", &OutputSettings::default()).show_static(&bench.glass().render());
    Ok(())
}
