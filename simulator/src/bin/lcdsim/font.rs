//! `lcdsim font`.

use std::path::Path;
use std::process::ExitCode;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_text::TextBox;
use lcdsim::asset::Typeface;
use lcdsim::{Bench, Bus};
use st7528::module::AMG128128Q;
use st7528::{FontStyle, Framebuffer, St7528};

use crate::arguments::Font;
use crate::console::{Failure, in_file, note, print};
use crate::files;
use crate::output::Run;

const PANGRAM: &str = "The quick brown fox jumps over the lazy dog. 0123456789";

pub fn run(arguments: &Font) -> Result<ExitCode, Failure> {
    let file = pack(arguments)?;
    let font = st7528::Font::new(&file)?;
    let style = FontStyle::new(&font, Gray4::BLACK);
    let (bench, inputs) = (Bench::new(&AMG128128Q, Bus::Spi), [&arguments.font]);
    let output = files::Output::start(&arguments.output, &inputs)?;
    let run = sample(arguments)
        .map(|text| Run::start(&bench, &arguments.outputs, &inputs).map(|run| (run, text)))
        .transpose()?;
    output.finish(&file)?;

    let name = arguments.output.file_name().unwrap_or_default();
    let advice = format!(
        "// {} bytes, in lines of {} dots. The path is relative to the source file.\n\
         static FONT: st7528::Font = st7528::include_font!({name:?});\n",
        file.len(),
        style.line_height()
    );
    if arguments.outputs.json {
        note(&advice);
    } else {
        print(&advice)?;
    }

    let Some((mut run, text)) = run else { return Ok(ExitCode::SUCCESS) };
    let mut frame = Framebuffer::new(&AMG128128Q);
    TextBox::new(text, frame.bounding_box().offset(-1), style).draw(&mut frame)?;
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    run.frame(|| Ok(display.flush(&mut frame)?))?;
    run.finish()
}

fn pack(arguments: &Font) -> Result<Vec<u8>, Failure> {
    let mut typeface = open(&arguments.font)?.one_bit(arguments.one_bit);
    if let Some(size) = arguments.size {
        typeface = typeface.size(size);
    }
    typeface = arguments.chars.iter().fold(typeface, |typeface, text| typeface.chars(text));
    typeface = arguments.range.iter().cloned().fold(typeface, Typeface::range);
    typeface.pack().map_err(|cause| in_file(&arguments.font, cause))
}

/// A file, or else a mono font by name.
fn open(font: &Path) -> Result<Typeface, Failure> {
    match files::open(font) {
        Ok(file) => Typeface::read(file).map_err(|cause| in_file(font, cause)),
        Err(failure) if font.extension().is_some() || font.exists() => Err(failure),
        Err(_) => Typeface::mono(&font.to_string_lossy())
            .map_err(|names| in_file(font, format!("there is no such file, and {names}"))),
    }
}

/// What to show on the glass, if anything asks for the glass.
fn sample(arguments: &Font) -> Option<&str> {
    let default = arguments.chars.first().map_or(PANGRAM, String::as_str);
    arguments.sample.as_deref().or(arguments.outputs.is_any_named().then_some(default))
}
