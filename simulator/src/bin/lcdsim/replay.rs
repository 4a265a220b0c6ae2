//! `lcdsim replay`.

use std::process::ExitCode;

use indicatif::{ProgressBar, ProgressStyle};

use crate::arguments::Replay;
use crate::console::{Failure, in_file, note};
use crate::files;
use crate::output::Run;

/// Smaller files replay in a blink.
const LONG_CAPTURE: u64 = 20_000_000;

pub fn run(arguments: &Replay) -> Result<ExitCode, Failure> {
    let path = &arguments.file;
    let options = arguments.wiring.builder(arguments.module)?;
    let file = files::open(path)?;
    let length = path.metadata().map_or(0, |metadata| metadata.len());
    // It draws only if standard error is a terminal.
    let bar = if length < LONG_CAPTURE { ProgressBar::hidden() } else { ProgressBar::new(length) };
    bar.set_style(ProgressStyle::with_template("{wide_bar} {bytes} of {total_bytes}, {eta} left")?);

    let opened = replay(arguments).open(options, bar.wrap_read(file));
    let playback = opened.map_err(|error| in_file(path, error))?;
    let (bench, pins) = (playback.bench(), playback.pins());
    let mut run = Run::start(&bench, &arguments.outputs, &[path])?;
    run.report.pins = pins;
    let result = match &mut run.film {
        Some(film) => playback.on_frame(|time, glass| film.add(time, glass)).run(),
        None => playback.run(),
    };
    bar.finish_and_clear();
    result.map_err(|error| in_file(path, error))?;
    if let Some(film) = &mut run.film {
        film.add(bench.elapsed(), bench.glass());
    }
    if !arguments.outputs.json {
        note(&format!(
            "replayed {} bytes in {} us on {}\n",
            bench.bytes(),
            bench.elapsed().as_micros(),
            bench.bus()
        ));
    }
    run.finish()
}

fn replay(arguments: &Replay) -> lcdsim::Replay<'static> {
    let mut replay = lcdsim::Replay::new().start(arguments.start);
    for (role, signal) in &arguments.pin {
        replay = replay.pin(role, signal);
    }
    if let Some(hz) = arguments.sample_rate {
        replay = replay.sample_rate_hz(hz);
    }
    if arguments.ignore_timing { replay.ignore_timing() } else { replay }
}
