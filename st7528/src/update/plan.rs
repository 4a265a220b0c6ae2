//! Walks through a flow, and keeps track of how much of it has reached the chip.

use core::mem::{replace, take};

use super::chip::{Chip, State};
use super::flow::{self, Flow};
use super::pixels::Pixels;
use super::ram::{Ram, Run};
use super::stage::Stage;
use super::step::Step;
use crate::command::Command;
use crate::name::Name;
use crate::{Error, Invalid, Setting};

/// Yields steps until the chip is up to date.
///
/// Asking for a step says that the one before it was sent. A plan that is dropped early, by an error
/// or with its future, leaves the chip `Unsure` and its last run doubtful, and the next one repairs both.
pub struct Plan<'a> {
    chip: &'a mut Chip,
    /// The present stage and those after it.
    flow: Flow,
    /// How many steps the present stage has had.
    steps: usize,
    /// The run of the last step, if that had one.
    writing: Option<Run>,
    /// The chip's state once all is sent.
    outcome: State,
}

impl<'a> Plan<'a> {
    pub fn power_up(chip: &'a mut Chip) -> Result<Self, Invalid> {
        chip.registers.glass.check()?;
        // No flush can begin before the flow has cleared RAM.
        (chip.state, chip.awaits_layout, chip.ram) = (State::PoweredDown, false, Ram::BLANK);
        Ok(Self::new(chip, flow::POWER_UP, State::InStep))
    }

    pub fn power_down(chip: &'a mut Chip) -> Self {
        chip.state = State::PoweredDown;
        Self::new(chip, flow::POWER_DOWN, State::PoweredDown)
    }

    pub fn set<E>(chip: &'a mut Chip, setting: Setting) -> Result<Self, Error<E>> {
        chip.registers.apply(&setting)?;
        Self::registers(chip, flow::setting(&setting))
    }

    /// Sends `flow`, or all registers if they are in doubt.
    pub fn registers<E>(chip: &'a mut Chip, flow: Flow) -> Result<Self, Error<E>> {
        Ok(match chip.state {
            State::PoweredDown => return Err(Error::PoweredDown),
            State::Unsure => Self::new(chip, flow::RESTORE, State::InStep),
            State::InStep => Self::new(chip, flow, State::InStep),
        })
    }

    /// Brings the glass up to `pixels`, which each call of [`next`](Self::next) must be given too.
    pub fn pixels<E>(chip: &'a mut Chip, pixels: &mut dyn Pixels) -> Result<Self, Error<E>> {
        if chip.state == State::PoweredDown {
            return Err(Error::PoweredDown);
        }
        if take(&mut chip.awaits_layout) {
            chip.forget_registers();
        }
        let (orientation, scroll) = pixels.layout();
        let turned = replace(&mut chip.registers.orientation, orientation) != orientation;
        let scrolled = replace(&mut chip.registers.scroll, scroll) != scroll;
        if turned && chip.ram.name != Name::BLANK {
            // Whether ADC acts when RAM is written or when it is scanned is unknown.
            chip.forget_ram();
        }
        let before = chip.ram;
        chip.ram = before.settled();
        pixels.take_stock(before, chip.ram.name);
        Self::registers(chip, flow::pixels(turned, scrolled))
    }

    fn new(chip: &'a mut Chip, flow: Flow, outcome: State) -> Self {
        chip.forget_registers();
        Self { chip, flow, steps: 0, writing: None, outcome }
    }

    /// Fills in the next step. False at the end.
    ///
    /// `padding` is how many bytes the chip may still expect after a cut transfer.
    pub fn next<'p>(
        &mut self,
        step: &mut Step<'p>,
        pixels: &'p mut (impl Pixels + ?Sized),
        padding: u16,
    ) -> bool {
        let chip = &mut *self.chip;
        if let Some(run) = self.writing.take() {
            pixels.sent(run, &mut chip.ram);
        }
        while let &[stage, ref rest @ ..] = self.flow {
            let deferred = chip.awaits_layout && stage.needs_layout();
            if !deferred && stage.fill(step, self.steps, &chip.registers, padding) {
                self.steps += 1;
                return true;
            }
            if stage == Stage::Pixels
                && let Some(run) = pixels.next_run(&mut chip.last_run)
            {
                (self.writing, chip.ram.doubtful) = (Some(run), Some(run));
                step.push(Command::Page(run.page))
                    .push_column(chip.registers.ram_column(run.start));
                step.data = bytemuck::must_cast_slice(pixels.words(run));
                return true;
            }
            (self.flow, self.steps) = (rest, 0);
        }
        chip.state = self.outcome;
        false
    }

    /// Says that the last step's data, if it is cut short, can spoil any column of its page.
    pub fn doubt_whole_page(&mut self) {
        if let Some(run) = self.writing {
            self.chip.ram.doubtful =
                Some(Run { start: 0, end: self.chip.registers.glass.width, ..run });
        }
    }
}
