//! Plays a capture that has been opened.

use std::fmt;
use std::time::Duration;

use super::player::Player;
use super::sample::Reader;
use super::survey::Survey;
use super::verdict;
use crate::log::Precision;
use crate::{Bench, Error, Glass, Pin};

/// How often a replay looks at the glass.
const FRAME_NS: u64 = 40_000_000;

pub type OnFrame<'a> = Box<dyn FnMut(Duration, Glass) + 'a>;

/// A capture whose bus and pins have been found, from [`Replay::open`](crate::Replay::open).
///
/// ```
/// use lcdsim::{Bench, Module, Pin, Replay};
///
/// let table = "Time [s],lcd_scl,lcd_sda\n0.0,1,1\n0.1,1,1";
/// let playback = Replay::new().open(Bench::builder(Module::AMC0802B_I2C), table.as_bytes())?;
/// assert_eq!(playback.pins(), [(Pin::Scl, "lcd_scl".into()), (Pin::Sda, "lcd_sda".into())]);
///
/// let (bench, mut frames) = (playback.bench(), 0);
/// playback.on_frame(|_time, _glass| frames += 1).run()?;
/// assert_eq!((frames, bench.findings()[0].rule), (1, lcdsim::Rule::NoTraffic));
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[must_use]
pub struct Playback<'a> {
    pub(super) bench: Bench,
    pub(super) reader: Box<dyn Reader + 'a>,
    pub(super) survey: Survey,
    pub(super) precision: Precision,
    pub(super) on_frame: Option<OnFrame<'a>>,
}

impl<'a> Playback<'a> {
    /// The bench that it plays into.
    pub fn bench(&self) -> Bench {
        self.bench.clone()
    }

    /// The name of the signal that each pin is taken from.
    pub fn pins(&self) -> Vec<(Pin, String)> {
        let Survey { wiring, lines, .. } = &self.survey;
        wiring.taps.iter().map(|(pin, line)| (*pin, lines[*line].to_string())).collect()
    }

    /// As [`Replay::on_frame`](crate::Replay::on_frame), for a callback that needs the bench first.
    pub fn on_frame(self, on_frame: impl FnMut(Duration, Glass) + 'a) -> Self {
        Self { on_frame: Some(Box::new(on_frame)), ..self }
    }

    /// Plays the capture to its end.
    ///
    /// # Errors
    /// If the rest of the file cannot be read.
    pub fn run(mut self) -> Result<(), Error> {
        self.bench.board.lock().log.precision = self.precision;
        let result = self.play();
        self.bench.board.lock().log.precision = Precision::default();
        result
    }

    fn play(&mut self) -> Result<(), Error> {
        let Self { bench, reader, survey, precision, on_frame } = self;
        let mut board = bench.board.lock();
        let writes_before = board.log.writes;
        survey.entry.prepare(&mut board);
        let mut player = Player::new(&survey.wiring, &board, *precision != Precision::NONE);
        drop(board);

        let opening = survey.opening.samples.iter().copied().map(Ok);
        let rest = std::iter::from_fn(|| reader.next(&survey.lines).transpose());
        let mut next_frame = 0;
        for sample in opening.chain(rest) {
            let sample = sample?;
            player.feed(&mut bench.board.lock(), &sample);
            if let Some(on_frame) = on_frame.as_mut().filter(|_| sample.time > next_frame) {
                on_frame(Duration::from_nanos(next_frame), bench.glass());
                next_frame = (sample.time / FRAME_NS + 1).saturating_mul(FRAME_NS);
            }
        }

        let board = &mut *bench.board.lock();
        player.flush(board);
        let writes = board.log.writes - writes_before;
        verdict::report(survey, board, writes, player.moved);
        Ok(())
    }
}

impl fmt::Debug for Playback<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Playback")
            .field("bus", &self.bench.bus())
            .field("pins", &self.pins())
            .finish_non_exhaustive()
    }
}
