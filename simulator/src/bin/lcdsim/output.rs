//! Collects what a command did, and sends it where the options say.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use embedded_graphics::prelude::*;
use lcdsim::{Bench, Gif, Severity, save_png};

use crate::arguments::Outputs;
use crate::console::{Failure, note, print};
use crate::files::Output;
use crate::film::Film;
use crate::report::{Cost, Note, Report};

pub struct Run<'a> {
    bench: &'a Bench,
    outputs: &'a Outputs,
    /// Only if a GIF or the window will show it.
    pub film: Option<Film>,
    pub report: Report,
    png: Option<Output>,
    gif: Option<Output>,
    vcd: Option<Output>,
}

impl<'a> Run<'a> {
    pub fn start(
        bench: &'a Bench,
        outputs: &'a Outputs,
        inputs: &[impl AsRef<Path>],
    ) -> Result<Self, Failure> {
        let start = |path: &Option<PathBuf>| {
            path.as_ref().map(|path| Output::start(path, inputs)).transpose()
        };
        let (png, gif, vcd) = (start(&outputs.png)?, start(&outputs.gif)?, start(&outputs.vcd)?);
        if let Some(vcd) = &vcd {
            bench.record_vcd(vcd.draft())?;
        }
        let film = match &gif {
            Some(gif) => {
                let encoder = Gif::create(gif.draft(), bench.glass().render().size())?;
                Some(Film::new(Some(encoder), outputs.response))
            }
            None if outputs.is_any_named() => None,
            None => Some(Film::new(None, outputs.response)),
        };
        Ok(Self { bench, outputs, film, report: Report::default(), png, gif, vcd })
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
        if let Some(png) = &self.png {
            save_png(&bench.glass().render(), png.draft())?;
        }
        if !outputs.json {
            note(&self.report.to_text());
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
        [self.png, self.gif, self.vcd].into_iter().flatten().try_for_each(Output::commit)?;
        Ok(ExitCode::from(u8::from(self.report.has_error())))
    }
}
