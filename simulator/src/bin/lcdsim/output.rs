//! Collects what a command did, and sends it where the options say.

use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use embedded_graphics::prelude::*;
use lcdsim::{Bench, Gif, Severity, save_png};

use crate::arguments::Outputs;
use crate::console::{Failure, in_file, print};
use crate::film::Film;
use crate::report::{Cost, Note, Report};

pub fn refuse_overwrite(output: &Path, inputs: &[impl AsRef<Path>]) -> Result<(), Failure> {
    let Ok(target) = output.canonicalize() else { return Ok(()) };
    if inputs.iter().any(|input| input.as_ref().canonicalize().is_ok_and(|input| input == target)) {
        return Err(in_file(
            output,
            "it is an input too, and would be overwritten. Name another output",
        ));
    }
    Ok(())
}

pub struct Run<'a> {
    bench: &'a Bench,
    outputs: &'a Outputs,
    /// Only if a GIF or the window will show it.
    pub film: Option<Film>,
    report: Report,
}

impl<'a> Run<'a> {
    pub fn start(
        bench: &'a Bench,
        outputs: &'a Outputs,
        inputs: &[impl AsRef<Path>],
    ) -> Result<Self, Failure> {
        for output in [&outputs.png, &outputs.gif, &outputs.vcd].into_iter().flatten() {
            refuse_overwrite(output, inputs)?;
        }
        if let Some(path) = &outputs.vcd {
            bench.record_vcd(path)?;
        }
        let gif = outputs
            .gif
            .as_ref()
            .map(|path| Gif::create(path, bench.glass().render().size()))
            .transpose()?;
        let in_window = outputs.png.is_none() && outputs.vcd.is_none() && !outputs.json;
        let film = (gif.is_some() || in_window).then(|| Film::new(gif, outputs.response));
        Ok(Self { bench, outputs, film, report: Report::default() })
    }

    fn frame_length(&self) -> Duration {
        Duration::from_millis(self.outputs.frame_ms)
    }

    /// Measures one flush.
    pub fn frame(&mut self, flush: impl FnOnce() -> Result<(), Failure>) -> Result<(), Failure> {
        let (bytes, start) = (self.bench.bytes(), self.bench.elapsed());
        flush()?;
        let micros = (self.bench.elapsed() - start).as_nanos().div_ceil(1000) as u64;
        let time = self.frame_length() * self.report.frames.len() as u32;
        self.report.frames.push(Cost { bytes: self.bench.bytes() - bytes, micros });
        if let Some(film) = &mut self.film {
            film.add(time, self.bench.glass());
        }
        Ok(())
    }

    pub fn warn(&mut self, rule: &str, message: String) {
        let micros = self.bench.elapsed().as_micros() as u64;
        self.report.add(Note {
            rule: rule.into(),
            severity: Severity::Warning,
            micros,
            count: 1,
            message,
        });
    }

    pub fn finish(mut self) -> Result<ExitCode, Failure> {
        let (bench, outputs, frame_length) = (self.bench, self.outputs, self.frame_length());
        bench.findings().into_iter().for_each(|finding| self.report.add(finding.into()));
        bench.finish_vcd()?;
        if let Some(path) = &outputs.png {
            save_png(&bench.glass().render(), path)?;
        }
        if !outputs.json {
            eprint!("{}", self.report.to_text());
        }
        if let Some(mut film) = self.film {
            film.hold_until(frame_length * self.report.frames.len() as u32, frame_length);
            if !film.finish(&format!("lcdsim: {} on {}", bench.module(), bench.bus()))? {
                print(&bench.glass().to_terminal())?;
            }
        }
        if outputs.json {
            print(&format!("{:#}\n", self.report.to_json(bench)))?;
        }
        Ok(ExitCode::from(u8::from(self.report.has_error())))
    }
}
