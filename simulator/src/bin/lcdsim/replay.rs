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
    let bench = arguments.wiring.bench(arguments.module)?;
    let file = files::open(path)?;
    let length = path.metadata().map_or(0, |metadata| metadata.len());
    // It draws only if standard error is a terminal.
    let bar = if length < LONG_CAPTURE { ProgressBar::hidden() } else { ProgressBar::new(length) };
    bar.set_style(ProgressStyle::with_template("{wide_bar} {bytes} of {total_bytes}, {eta} left")?);

    let mut run = Run::start(&bench, &arguments.outputs, &[path])?;
    let mut replay = arguments
        .pin
        .iter()
        .fold(lcdsim::Replay::new(), |replay, (role, signal)| replay.pin(role, signal));
    if let Some(hz) = arguments.sample_rate {
        replay = replay.sample_rate_hz(hz);
    }
    if let Some(film) = &mut run.film {
        replay = replay.on_frame(|time, glass| film.add(time, glass));
    }
    let result = replay.run(&bench, bar.wrap_read(file));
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
