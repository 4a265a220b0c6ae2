//! Feeds a capture to a bench.

use std::io::Read;
use std::time::Duration;

use super::header;
use super::signals::{Signals, Tap};
use super::tokens::Tokens;
use crate::pin::{CS, Levels, SCL, SDA};
use crate::{Bench, Error, Glass};

/// How often a replay looks at the glass.
const FRAME_NS: u64 = 40_000_000;

/// The widest spike that the controllers' I2C inputs ignore.
const I2C_SPIKE_NS: u64 = 50;

type OnFrame<'a> = Box<dyn FnMut(Duration, Glass) + 'a>;

/// Plays a logic analyser's VCD file into a new [`Bench`], as a stream. Needs the `replay` feature.
///
/// ```no_run
/// use lcdsim::{Bench, Bus, Module, Replay};
///
/// let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
/// Replay::new().pin("E", "Channel 2").run(&bench, std::fs::File::open("boot.vcd")?)?;
/// bench.assert_text(&["Ready"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Default)]
#[must_use]
pub struct Replay<'a> {
    pins: Vec<(String, String)>,
    sample_rate: Option<f64>,
    on_frame: Option<OnFrame<'a>>,
}

impl<'a> Replay<'a> {
    /// With the pins found by their names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says which signal is a pin. `signal` may have scopes and a bit, as in `top.port[3]`; the
    /// role `D` takes a whole vector.
    pub fn pin(mut self, role: &str, signal: &str) -> Self {
        self.pins.push((role.into(), signal.into()));
        self
    }

    /// The analyser's sample rate. A limit counts as broken only by more than one sample, which is
    /// otherwise taken from sigrok's comment, or guessed from the times in the file.
    pub fn sample_rate_hz(mut self, hz: u64) -> Self {
        self.sample_rate = Some(hz.max(1) as f64);
        self
    }

    /// Calls `on_frame` with the time and the glass, at most every 40 ms of the capture.
    pub fn on_frame(mut self, on_frame: impl FnMut(Duration, Glass) + 'a) -> Self {
        self.on_frame = Some(Box::new(on_frame));
        self
    }

    /// Plays the capture.
    ///
    /// # Errors
    /// If it is not a VCD file, lacks a signal, or has a word past 64 KiB or a header past 16 MiB.
    pub fn run(self, bench: &Bench, vcd: impl Read) -> Result<(), Error> {
        let mut signals = Signals::new(bench.bus(), bench.module().is_graphic(), &self.pins)?;
        let mut tokens = Tokens::new(vcd)?;
        let header = header::read(&mut tokens, &mut signals)?;
        let taps = signals.taps(bench.module().buses())?;

        let sample_ns =
            self.sample_rate.or(header.sample_rate).map_or(0, |hz| (1e9 / hz).ceil() as u64);
        let (origin, levels) = {
            let mut board = bench.board.lock();
            board.log.resolution = header.femtoseconds_per_tick.div_ceil(1_000_000).max(sample_ns);
            board.log.sample_width = u64::MAX;
            board.log.common_step = (sample_ns == 0).then_some(0);
            let tied = if taps.iter().any(|tap| tap.pin == CS) { 0 } else { CS };
            (board.log.now, board.levels & !tied)
        };
        let tick = header.femtoseconds_per_tick;
        let on_frame = self.on_frame;
        let mut player = Player {
            bench,
            taps,
            tick,
            origin,
            time: 0,
            levels,
            valued: false,
            started: false,
            unplayed: None,
            next_frame: 0,
            on_frame,
        };
        let result = player.play(&mut tokens);
        let log = &mut bench.board.lock().log;
        (log.resolution, log.sample_width, log.common_step) = (0, 0, None);
        result
    }
}

struct Player<'a, 'b> {
    bench: &'a Bench,
    taps: Vec<Tap>,
    /// In femtoseconds.
    tick: u64,
    origin: u64,
    /// The time and the levels of the sample that is being read.
    time: u64,
    levels: Levels,
    /// A value has been read, and the first sample has been played.
    valued: bool,
    started: bool,
    /// The latest levels and since when, until they have outlasted a spike.
    unplayed: Option<(Levels, u64)>,
    next_frame: u64,
    on_frame: Option<OnFrame<'b>>,
}

impl Player<'_, '_> {
    fn play(&mut self, tokens: &mut Tokens<'_>) -> Result<(), Error> {
        let mut vector = Vec::new();
        loop {
            tokens.renew_limit();
            let Some(token) = tokens.next()? else { break };
            let problem = match token {
                [b'#', digits @ ..] => self.advance(digits).err(),
                [
                    b'0' | b'1' | b'x' | b'X' | b'z' | b'Z' | b'u' | b'U' | b'h' | b'H' | b'l'
                    | b'L',
                    id @ ..,
                ] if !id.is_empty() => {
                    self.assign(id, &token[..1]);
                    None
                }
                [kind @ (b'b' | b'B' | b'r' | b'R' | b's' | b'S'), value @ ..] => {
                    let binary = kind.eq_ignore_ascii_case(&b'b');
                    value.clone_into(&mut vector);
                    if let Some(id) = tokens.next()?.filter(|_| binary) {
                        self.assign(id, &vector);
                    }
                    None
                }
                b"$comment" => tokens.section().map(|_| None)?,
                [b'$', ..] => None,
                _ => Some(format!("{:?} is neither a time nor a value", excerpt(token))),
            };
            if let Some(problem) = problem.filter(|_| !tokens.at_cut()) {
                return Err(tokens.error(problem));
            }
        }
        self.commit(None);
        Ok(())
    }

    /// An unknown level keeps the one before, and so does a floating one, except on I2C's pull-ups.
    fn assign(&mut self, id: &[u8], value: &[u8]) {
        self.valued = true;
        for tap in self.taps.iter().filter(|tap| tap.id.iter().eq(id)) {
            // A short vector is extended to the left with 0, or with its x or z.
            let extension = value.first().map(|first| if *first == b'1' { &b'0' } else { first });
            match value.iter().rev().nth(tap.place).or(extension) {
                Some(b'0' | b'l' | b'L') => self.levels &= !tap.pin,
                Some(b'1' | b'h' | b'H') => self.levels |= tap.pin,
                Some(b'z' | b'Z') => self.levels |= tap.pin & (SCL | SDA),
                _ => {}
            }
        }
    }

    fn advance(&mut self, digits: &[u8]) -> Result<(), String> {
        let ticks = str::from_utf8(digits).ok().and_then(|digits| digits.parse::<u64>().ok());
        let nanoseconds = ticks.and_then(|ticks| {
            u64::try_from(u128::from(ticks) * u128::from(self.tick) / 1_000_000).ok()
        });
        match nanoseconds {
            None => {
                Err(format!("#{} is not a whole number of ticks within 500 years", excerpt(digits)))
            }
            Some(time) if time < self.time => {
                Err(format!("the time goes back, to #{}", excerpt(digits)))
            }
            Some(time) if time == self.time => Ok(()),
            Some(time) => {
                self.commit(Some(time));
                Ok(())
            }
        }
    }

    /// Plays the sample that has been read, and moves on to the time of the next, if there is one.
    fn commit(&mut self, next: Option<u64>) {
        let (more, next) = (next.is_some(), next.unwrap_or(self.time));
        let mut board = self.bench.board.lock();
        if more {
            let (log, step) = (&mut board.log, next - self.time);
            log.sample_width = log.sample_width.min(step);
            log.common_step = log.common_step.map(|common| gcd(common, step));
        }
        if !self.started {
            board.assume(self.levels);
            self.started = self.valued;
        }
        let (_, since) = self
            .unplayed
            .take()
            .filter(|(levels, _)| *levels == self.levels)
            .unwrap_or((0, self.time));
        if more && board.bus.is_i2c() && self.levels != board.levels && next - since <= I2C_SPIKE_NS
        {
            (self.unplayed, self.time) = (Some((self.levels, since)), next);
            return;
        }
        board.log.now = self.origin.saturating_add(since);
        board.sample(self.levels);
        let frame = (self.on_frame.is_some() && next >= self.next_frame).then(|| board.glass());
        board.log.now = self.origin.saturating_add(next);
        drop(board);
        if let Some((glass, on_frame)) = frame.zip(self.on_frame.as_mut()) {
            on_frame(Duration::from_nanos(self.next_frame), glass);
            self.next_frame = (next / FRAME_NS + 1).saturating_mul(FRAME_NS);
        }
        self.time = next;
    }
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}

fn excerpt(token: &[u8]) -> String {
    String::from_utf8_lossy(&token[..token.len().min(40)]).into_owned()
}
