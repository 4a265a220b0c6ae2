//! `lcdsim font`.

use std::path::Path;
use std::process::ExitCode;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::text::renderer::TextRenderer;
use lcdsim::asset::Typeface;
use lcdsim::{Bench, Bus};
use st7528::module::AMG128128Q;
use st7528::{FontStyle, Framebuffer, St7528};

use crate::arguments::Font;
use crate::console::{Failure, in_file, note, print, warn};
use crate::output::Run;
use crate::{files, sample};

pub fn run(arguments: &Font) -> Result<ExitCode, Failure> {
    arguments.range.iter().filter_map(|range| range.warning.as_ref()).for_each(warn);
    let (file, report) =
        typeface(arguments)?.pack_with_report().map_err(|cause| in_file(&arguments.font, cause))?;
    let font = st7528::Font::new(&file)?;
    let style = FontStyle::new(&font, Gray4::BLACK);

    let bench = Bench::new(&AMG128128Q, Bus::Spi);
    let inputs = [&arguments.font].into_iter().chain(&arguments.fallback);
    let inputs: Vec<_> = inputs.chain(&arguments.chars_file).collect();
    let output = files::Output::start(&arguments.output, &inputs)?;
    let is_shown = arguments.sample.is_some() || arguments.outputs.is_any_named();
    let run = is_shown.then(|| Run::start(&bench, &arguments.outputs, &inputs)).transpose()?;
    output.finish(&file)?;

    report.warnings().iter().for_each(warn);
    let name = arguments.output.file_name().unwrap_or_default();
    let advice = format!(
        "// {} bytes, in lines of {} dots, for {}\n\
         // The path is relative to the source file.\n\
         static FONT: st7528::Font = st7528::include_font!({name:?});\n",
        file.len(),
        style.line_height(),
        report.to_string().replace('\n', "\n// "),
    );
    if arguments.outputs.json {
        note(&advice);
    } else {
        print(&advice)?;
    }

    let Some(mut run) = run else { return Ok(ExitCode::SUCCESS) };
    let packed = || sample::of_packed(&arguments.chars, report.characters());
    let text = arguments.sample.clone().unwrap_or_else(packed);
    if let Some(missing) = report.lacks(&text) {
        warn(format!("the sample has what was not packed: {missing}"));
    }
    let mut frame = Framebuffer::new(&AMG128128Q);
    if !sample::draw(&text, style, &mut frame) {
        note("The glass holds only the beginning of the sample.\n");
    }
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    run.frame(|| Ok(display.flush(&mut frame)?))?;
    run.finish()
}

fn typeface(arguments: &Font) -> Result<Typeface, Failure> {
    let mut typeface = open(&arguments.font)?.one_bit(arguments.one_bit).tabular(arguments.tabular);
    typeface = arguments.size.into_iter().fold(typeface, Typeface::size);
    typeface = arguments.weight.into_iter().fold(typeface, Typeface::weight);
    typeface = arguments.face.into_iter().fold(typeface, Typeface::face);
    typeface = arguments.line_height.into_iter().fold(typeface, Typeface::line_height);
    typeface = arguments.chars.iter().map(String::as_str).fold(typeface, Typeface::chars);
    typeface = arguments.chars_file.iter().try_fold(typeface, Typeface::chars_file)?;
    let ranges = arguments.range.iter().map(|range| range.characters.clone());
    typeface = ranges.fold(typeface, Typeface::range);
    arguments.fallback.iter().try_fold(typeface, |typeface, it| Ok(typeface.fallback(open(it)?)))
}

/// A file, or else a mono font by name.
fn open(font: &Path) -> Result<Typeface, Failure> {
    if files::is_stdin(font) {
        Typeface::read(files::open(font)?).map_err(|cause| in_file(font, cause))
    } else if font.extension().is_some() || font.exists() {
        Ok(Typeface::open(font)?)
    } else {
        Typeface::mono(&font.to_string_lossy())
            .map_err(|names| in_file(font, format!("there is no such file, and {names}")))
    }
}
