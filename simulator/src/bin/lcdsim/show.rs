//! `lcdsim show`.

use std::process::ExitCode;

use embedded_graphics::image::ImageRaw;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use lcdsim::Module;
use st7528::{Framebuffer, Shadow, St7528, module};

use crate::arguments::Show;
use crate::console::Failure;
use crate::files::read_image;
use crate::output::Run;

pub fn run(arguments: &Show) -> Result<ExitCode, Failure> {
    match arguments.module {
        named if named == Module::AMG128128Q => show(arguments, &module::AMG128128Q),
        named if named == Module::NHD_C128128BZ => show(arguments, &module::NHD_C128128BZ),
        named if named == Module::NHD_C160100DIZ => show(arguments, &module::NHD_C160100DIZ),
        named if named == Module::ERC16064 => show(arguments, &module::ERC16064),
        other => Err(format!("{other} is a character module: use `lcdsim text`").into()),
    }
}

fn show<const W: usize, const H: usize, const PAGES: usize>(
    arguments: &Show,
    module: &module::Module<W, H, PAGES>,
) -> Result<ExitCode, Failure> {
    let bench = arguments.wiring.bench(arguments.module)?;
    let (mut frame, mut shadow) = (Framebuffer::new(module), Shadow::new(module));
    frame.set_orientation(arguments.rotate);
    let size = frame.size();
    let mut images = Vec::new();
    for path in &arguments.images {
        images.push(read_image(path)?.fit(size, arguments.fit).to_gray4(arguments.dither));
    }

    let mut run = Run::start(&bench, &arguments.outputs, &arguments.images)?;
    let mut display = St7528::init(bench.graphic_interface(), module, &mut bench.delay())?;
    for data in images {
        ImageRaw::<Gray4>::new(&data, size.width).draw(&mut frame)?;
        run.frame(|| Ok(display.flush_with_shadow(&mut frame, &mut shadow)?))?;
    }
    run.finish()
}
