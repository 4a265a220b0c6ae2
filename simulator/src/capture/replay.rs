//! The options of a replay.

use std::io::Read;
use std::time::Duration;

use super::channel::Channels;
use super::entry::{Entry, Start};
use super::format;
use super::playback::{OnFrame, Playback};
use super::survey::{Request, Survey};
use super::wiring::Choices;
use crate::log::Precision;
use crate::{Bench, BenchBuilder, Error, Glass};

/// Plays a logic analyser's capture into a [`Bench`], as a stream. Needs the `replay` feature.
///
/// It reads VCD files, sigrok sessions, analysers' CSV exports and Saleae's I2C tables, gzipped or not.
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
    start: Start,
    ignore_timing: bool,
    on_frame: Option<OnFrame<'a>>,
}

impl<'a> Replay<'a> {
    /// With the pins found by their names.
    pub fn new() -> Self {
        Self::default()
    }

    /// Says which signal is a pin. `signal` may have scopes and a bit, as in `top.port[3]`; the
    /// role `D` takes a whole vector. Both may be ranges, as in `D4..D7` and `D2..D5`.
    pub fn pin(mut self, role: &str, signal: &str) -> Self {
        self.pins.push((role.into(), signal.into()));
        self
    }

    /// The analyser's sample rate. A limit counts as broken only by more than one sample, which is
    /// otherwise taken from the file, or guessed from its times.
    pub fn sample_rate_hz(self, hz: u64) -> Self {
        Self { sample_rate: Some(hz.max(1) as f64), ..self }
    }

    /// The module's state when the capture begins.
    pub fn start(self, start: Start) -> Self {
        Self { start, ..self }
    }

    /// Checks no time and loses no write, for a testbench that has been sped up.
    ///
    /// ```
    /// use lcdsim::{Bench, Bus, Module, Replay};
    ///
    /// // Two letters, 5 us apart.
    /// let table = "Time [us],Packet ID,Address,Data,Read/Write,ACK/NAK
    /// 0,1,0x3C,0x40,Write,ACK
    /// 5,1,0x3C,0x48,Write,ACK
    /// 10,1,0x3C,0x69,Write,ACK";
    /// let bench = Bench::new(Module::AMC0802B_I2C, Bus::I2c);
    /// Replay::new().ignore_timing().run(&bench, table.as_bytes())?;
    /// bench.assert_text(&["Hi"]);
    /// # Ok::<(), lcdsim::Error>(())
    /// ```
    pub fn ignore_timing(self) -> Self {
        Self { ignore_timing: true, ..self }
    }

    /// Calls `on_frame` with the time and the glass, at most every 40 ms of the capture.
    pub fn on_frame(self, on_frame: impl FnMut(Duration, Glass) + 'a) -> Self {
        Self { on_frame: Some(Box::new(on_frame)), ..self }
    }

    /// Plays the capture on the bench's bus. A bench that has had traffic goes on from the state that
    /// it is in, unless the start is [`Start::Running`].
    ///
    /// # Errors
    /// If the file cannot be read or is past a limit, or if it is not clear which signal is a pin.
    pub fn run(self, bench: &Bench, capture: impl Read) -> Result<(), Error> {
        let goes_on = bench.bytes() > 0 && self.start != Start::Running;
        let mut playback = self.open(bench.options.clone().bus(bench.bus()), capture)?;
        playback.bench = bench.clone();
        if goes_on {
            let survey = &mut playback.survey;
            (survey.entry, survey.has_init, survey.better) = (Entry::default(), true, None);
        }
        playback.run()
    }

    /// Reads the start of the capture, and builds a bench on the bus that it fits, unless `bench` names one.
    ///
    /// ```
    /// use lcdsim::{Bench, Bus, Module, Replay};
    ///
    /// // The two nibbles of an A, through a backpack that is already running.
    /// let table = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
    /// 0.0001,1,0x27,0x4D,Write,ACK
    /// 0.0002,1,0x27,0x49,Write,ACK
    /// 0.0003,1,0x27,0x1D,Write,ACK
    /// 0.0004,1,0x27,0x19,Write,ACK";
    /// let playback = Replay::new().open(Bench::builder(Module::ENH0802C), table.as_bytes())?;
    /// let bench = playback.bench();
    /// playback.run()?;
    /// assert_eq!(bench.bus(), Bus::Pcf8574);
    /// bench.assert_text(&["A"]);
    /// # Ok::<(), lcdsim::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`run`](Self::run) and of [`BenchBuilder::build`].
    pub fn open<'b>(
        self,
        bench: BenchBuilder,
        capture: impl Read + 'b,
    ) -> Result<Playback<'b>, Error>
    where
        'a: 'b,
    {
        bench.check()?;
        let choices = Choices::new(&self.pins)?;
        let pins: Vec<_> = bench.module.buses().iter().flat_map(|bus| bus.pins(true)).collect();
        let is_wanted = |name: &str| choices.could_use(name, &pins);
        let mut channels = Channels::new(&is_wanted);
        let mut reader = format::open(capture, &mut channels, self.sample_rate)?;

        let request = Request {
            bench: &bench,
            choices: &choices,
            start: self.start,
            has_real_times: !self.ignore_timing,
        };
        let survey = Survey::new(&request, &channels, &mut *reader)?;
        let precision = if self.ignore_timing {
            Precision::NONE
        } else {
            survey.opening.precision(reader.clock(), self.sample_rate.or(reader.sample_rate()))
        };
        let bench = bench.bus(survey.wiring.bus).build()?;
        Ok(Playback {
            bench,
            reader,
            survey,
            precision,
            on_frame: self.on_frame.map(|on_frame| on_frame as _),
        })
    }
}
