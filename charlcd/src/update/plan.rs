//! Turns writes into steps of "send this, wait this long", after set-up if that is due. No I/O.

use crate::Error;
use crate::instruction::{Direction, Instruction, Lines, Width};
use crate::interface::{Link, Register, Transfer, Wait};
use crate::update::controller::{BEFORE_INIT, Controller, display_control};

/// The sheets ask for 40 ms after VDD has risen.
const POWER_ON_US: u32 = 50_000;
const FIRST_WAKE_US: u32 = 4_500;
/// After every other step of set-up: the sheets ask for more than 100 us.
const SETUP_US: u32 = 110;
/// The serial controller's own init waits more than 10 ms after Clear.
const SERIAL_CLEAR_US: u32 = 11_000;
/// A write that a dropped future left in a FIFO or with a DMA is out by then, at 10 kHz or more.
const DRAIN_US: u32 = 1_000;
/// The busy flag counts as stuck after this and four long instructions.
const TIMEOUT_US: u32 = 10_000;

#[derive(Clone, Copy)]
pub(crate) enum Op {
    Prepare,
    Instruction(u8),
    Data(u8),
    Read(Register),
}

/// Yields the operations of one driver call. It notes their effect in the controller as it goes,
/// so that set-up can restore the state which they lead to.
pub(crate) trait Source {
    fn next(&mut self, controller: &mut Controller) -> Option<Op>;
}

impl Source for Option<Op> {
    fn next(&mut self, _: &mut Controller) -> Option<Op> {
        self.take()
    }
}

pub(crate) enum Action {
    Prepare,
    /// Of the plan's `transfer`.
    Write,
    Read(Register),
}

/// A plan that is dropped early, by an error or a cancelled future, makes the next one start with
/// set-up and makes every screen stale.
pub(crate) struct Plan<'a> {
    controller: &'a mut Controller,
    /// The next step of set-up, if that is not over.
    setup: Option<u8>,
    first: bool,
    /// Taken from the source, but not part of the last transfer.
    held: Option<Op>,
    /// While the busy flag is polled: the microseconds that it has been waited for.
    patience: Option<u32>,
    polled: bool,
    replies: &'a mut [u8],
    pub transfer: Transfer,
    /// The wait after the last action.
    pub wait: Wait,
}

impl<'a> Plan<'a> {
    /// What the source reads goes to `replies`.
    pub fn new(controller: &'a mut Controller, replies: &'a mut [u8]) -> Self {
        let setup = controller.interrupted.then_some(0);
        let first = controller.stamp == BEFORE_INIT;
        if controller.interrupted {
            controller.forget_ram();

            controller.printed = None;
        }
        controller.interrupted = true;
        let transfer = Transfer::EMPTY;
        Self {
            controller,
            setup,
            first,
            held: None,
            patience: None,
            polled: false,
            replies,
            transfer,
            wait: Wait::None,
        }
    }

    /// `link` is an argument so that bursts and polling cost no flash on a bus without them.
    #[inline(always)]
    pub fn next(&mut self, source: &mut (impl Source + ?Sized), link: Link) -> Option<Action> {
        if let Some(step) = self.setup {
            return Some(self.set_up(step, link));
        }
        let timing = self.controller.timing;
        self.polled = link.readable && self.patience.is_some();
        if self.polled {
            return Some(Action::Read(Register::Instruction));
        }
        let bursts = link.burst_us > 0 && link.burst_us >= timing.short_us;
        let held = if bursts { self.held.take() } else { None };
        let Some(op) = held.or_else(|| source.next(self.controller)) else {
            self.controller.interrupted = false;
            return None;
        };
        let long = matches!(op, Op::Instruction(..4));
        let mut execution_us = if long { timing.long_us } else { timing.short_us };
        if link.readable {
            self.patience = Some(0);
            execution_us = 0;
        }
        self.wait = link.pacing.execution(execution_us.saturating_sub(link.lead_us).into());
        match op {
            Op::Read(register) if link.readable => return Some(Action::Read(register)),
            Op::Prepare | Op::Read(_) => return Some(Action::Prepare),
            Op::Instruction(byte) => self.transfer.start(Register::Instruction, byte),
            Op::Data(byte) => self.transfer.start(Register::Data, byte),
        }
        if bursts && !long {
            self.extend_burst(source);
        }
        Some(Action::Write)
    }

    /// Takes the result of an [`Action::Read`].
    #[inline(always)]
    pub fn received<E>(&mut self, byte: u8) -> Result<(), Error<E>> {
        if !self.polled {
            if let Some(reply) = self.replies.split_off_first_mut() {
                *reply = byte;
            }
            return Ok(());
        }
        let (timing, waited) = (self.controller.timing, self.patience.unwrap_or(0));
        if waited > TIMEOUT_US + 4 * u32::from(timing.long_us) {
            return Err(Error::Timeout);
        }
        // Also covers the clock and a half by which the address moves after the flag falls.
        let pause = (u32::from(timing.short_us) / 8 + 1).max(waited / 16);
        self.wait = self.controller.link.pacing.execution(pause);
        self.patience = (byte & 0x80 != 0).then_some(waited + pause);
        Ok(())
    }

    fn extend_burst(&mut self, source: &mut (impl Source + ?Sized)) {
        while !self.transfer.is_full() {
            match source.next(self.controller) {
                Some(Op::Data(byte)) => self.transfer.push_data(byte),
                other => {
                    self.held = other;
                    break;
                }
            }
        }
    }

    /// Brings the controller from any state to the tracked one. Only the first set-up clears RAM
    /// and turns the display off for it.
    ///
    /// Nibbles 3, 3, 3, 2 reach 4-bit mode in phase from anywhere. The first may complete half a
    /// byte into any instruction, so it gets a long wait, and all registers are written after it.
    #[inline(never)]
    fn set_up(&mut self, step: u8, link: Link) -> Action {
        let Link { serial, width, .. } = link;
        const WAKE: u8 = Instruction::FunctionSet(Width::Eight, Lines::One5x8).byte();
        let controller = &mut *self.controller;
        // The busy flag cannot be read yet, and whoever polls it expects a slow module to work.
        let long_us = u32::from(controller.timing.long_us);
        let long_us = if link.readable { long_us.max(FIRST_WAKE_US) } else { long_us };

        self.setup = Some(step + 1);
        let mut wait_us = u32::from(controller.timing.short_us);
        let byte = match step {
            0 => {
                self.setup = Some(if serial { 5 } else { 1 });
                self.wait = Wait::Us(if self.first { POWER_ON_US } else { DRAIN_US + long_us });
                return Action::Prepare;
            }
            1..=3 if !serial => {
                if step == 1 {
                    wait_us = long_us.max(FIRST_WAKE_US);
                }
                if step == 3 && width == Width::Eight {
                    self.setup = Some(5);
                }
                WAKE | controller.function
            }
            4 | 5 => controller.function,
            6 if self.first => display_control(false, false, false),
            6 | 9 => controller.control,
            7 => {
                wait_us = if serial && self.first { long_us.max(SERIAL_CLEAR_US) } else { long_us };
                if self.first { Instruction::Clear.byte() } else { Instruction::Home.byte() }
            }
            8 => controller.entry,
            _ if step - 10 < controller.shift => Instruction::ShiftDisplay(Direction::Left).byte(),
            _ => {
                self.setup = None;
                controller.in_cgram = false;
                Instruction::DdramAddress(controller.address).byte()
            }
        };
        self.transfer.start(Register::Instruction, byte);
        self.transfer.high_nibble_only = step < 5;

        self.wait = match wait_us {
            SERIAL_CLEAR_US => Wait::Us(wait_us),
            _ if wait_us + Wait::LONGEST_TICK_US <= SETUP_US => Wait::Us(SETUP_US),
            _ => link.pacing.execution(wait_us.max(SETUP_US)),
        };
        Action::Write
    }
}
