//! A module, its pins and the clock: what every virtual device acts on.

use std::collections::VecDeque;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::fault::{Fault, HalError};
use crate::glass::{Glass, Mounting};
use crate::hal::Hal;
use crate::log::Log;
use crate::model::Model;
use crate::pin::{DATA, Levels, RST};
use crate::recorder::Recorder;
use crate::wire::{Change, Wire};
use crate::{Bus, Module, PinMap, Rule};

pub(crate) struct Board {
    pub module: Module,
    pub mounting: Mounting,
    pub bus: Bus,
    /// A backpack that is not wired in its expander's usual way.
    pub pin_map: Option<PinMap>,
    pub model: Model,
    pub wire: Wire,
    pub log: Log,
    pub levels: Levels,
    /// The pins that the bus has.
    pub wired: Levels,
    /// The MCU does not drive the data pins.
    pub floating: bool,
    pub clock_hz: u32,
    pub pin_ns: u64,
    pub hal: Hal,
    /// Bytes that an async SPI write has handed to the hardware, and that are not on the wire yet.
    pub spi_queue: VecDeque<u8>,
    pub operations: u64,
    pub fault: Option<(u64, Fault)>,
    pub recorder: Option<Recorder>,
}

impl Board {
    /// All pins take these levels at once, now.
    pub fn sample(&mut self, levels: Levels) {
        let change = Change { before: self.levels, after: levels };
        if !change.changed(!0) {
            return;
        }
        self.levels = levels;
        if let Some(recorder) = &mut self.recorder {
            recorder.record(self.log.now, levels);
        }
        if let (true, Model::Graphic(chip)) = (change.changed(RST), &mut self.model) {
            chip.set_reset_pin(levels & RST != 0, &mut self.log);
        }
        self.wire.sample(change, &mut self.model, &mut self.log);
    }

    /// Takes levels that were there before a capture began: they are no edges.
    #[cfg(feature = "replay")]
    pub fn assume(&mut self, levels: Levels) {
        self.levels = levels;
        if let Some(recorder) = &mut self.recorder {
            recorder.record(self.log.now, levels);
        }
        if let (0, Model::Graphic(chip)) = (levels & RST, &mut self.model) {
            chip.set_reset_pin(false, &mut self.log);
        }
    }

    pub fn wait(&mut self, nanoseconds: u64) {
        self.log.now = self.log.now.saturating_add(nanoseconds);
    }

    /// The MCU sets `pins` to their bits of `levels`, and the module answers.
    pub fn drive(&mut self, pins: Levels, levels: Levels) {
        let pins = pins & self.wired;
        self.sample(self.levels & !pins | levels & pins);
        let Wire::Parallel(parallel) = &self.wire else { return };
        let Some(byte) = parallel.output(self.levels, &self.model, self.log.now) else { return };
        if self.floating {
            let pins = DATA & self.wired;
            self.sample(self.levels & !pins | Levels::from(byte) & pins);
        } else {
            self.log.report(Rule::Contention, "", || {
                "the module drove the data pins while they were outputs of the MCU. Make them inputs before a read, \
                 or keep R/W low (RD high)."
                    .into()
            });
        }
    }

    pub fn set(&mut self, pin: Levels, high: bool) {
        self.drive(pin, if high { pin } else { 0 });
    }

    /// Runs one HAL operation, which `act` cuts to the number of bytes that it is given.
    pub fn operate<T>(
        &mut self,
        act: impl FnOnce(&mut Self, usize) -> Result<T, HalError>,
    ) -> Result<T, HalError> {
        let number = self.operations;
        self.operations += 1;
        self.wait(self.pin_ns);
        let bytes = match self.fault.take_if(|(at, _)| *at == number) {
            None => return act(self, usize::MAX),
            Some((_, Fault::Before)) => return Err(HalError::Injected),
            Some((_, Fault::AfterBytes(bytes))) => bytes,
            Some((_, Fault::After)) => usize::MAX,
        };
        act(self, bytes).and(Err(HalError::Injected))
    }

    /// One period of the serial clock, rounded up.
    pub fn period_ns(&self) -> u64 {
        1_000_000_000u64.div_ceil(self.clock_hz.into())
    }

    pub fn backlight(&self) -> bool {
        let Wire::I2c(i2c) = &self.wire else { return true };
        i2c.expander.as_ref().is_none_or(|expander| expander.backlight())
    }

    pub fn glass(&self) -> Glass {
        let block = matches!(&self.model, Model::Character(chip) if chip.shows_block(self.log.now));
        self.glass_in_phase(block)
    }

    /// The glass while a blinking cursor shows its block, or while it does not.
    pub fn glass_in_phase(&self, block: bool) -> Glass {
        let (look, (across, down)) = (self.module.look, self.module.size());
        let darkness = match &self.model {
            Model::Graphic(chip) => chip.darkness(),
            Model::Character(chip) => chip.darkness(look.cell_dots().1, block),
        };
        Glass::new(
            look,
            (across * look.cell_dots().0, down * look.cell_dots().1),
            darkness,
            self.backlight(),
        )
        .upright(self.mounting)
    }
}

/// One board, in the hands of a bench and all of its devices.
#[derive(Clone)]
pub(crate) struct Shared(Arc<Mutex<Board>>);

impl Shared {
    pub fn new(board: Board) -> Self {
        Self(Arc::new(Mutex::new(board)))
    }

    /// A failed assertion elsewhere leaves the board as usable as it was.
    pub fn lock(&self) -> MutexGuard<'_, Board> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl fmt::Debug for Shared {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("..")
    }
}
