//! Turns a job into steps of "do this on the bus, then wait this long".

use super::controller::{Controller, State};
use super::job::{Job, Progress};
use super::queue::Operation;
use super::setup::{self, Step};
use super::writer::Writer;
use crate::error::Error;
use crate::instruction::{Instruction, Status};
use crate::interface::{Link, Register, Transfer, Wait};
use crate::name::Name;
use crate::set::Set;

/// The busy flag counts as stuck after this and four long instructions.
const TIMEOUT_US: u32 = 10_000;

#[derive(Clone, Copy)]
pub(crate) enum Action {
    Prepare,
    /// Of the plan's `transfer`.
    Write,
    /// The byte goes to [`Plan::received`].
    Read(Register),
}

/// A plan that is dropped early, by an error or with its future, leaves the controller out of step.
/// The next plan then starts with set-up, and no screen knows what the glass holds.
pub(crate) struct Plan<'a> {
    controller: Writer<'a>,
    /// The steps of set-up that are done, until all are.
    set_up: Option<usize>,
    job: Progress,
    /// While the controller may be busy: for how long its flag has been polled.
    polled_us: Option<u32>,
    /// The last action was a poll.
    is_poll: bool,
    replies: &'a mut [u8],
    pub transfer: Transfer,
    /// The wait after the last action.
    pub wait: Wait,
}

impl<'a> Plan<'a> {
    /// What the job reads goes to `replies`.
    pub fn new(controller: &'a mut Controller, replies: &'a mut [u8]) -> Self {
        let set_up = (controller.state != State::InStep).then_some(0);
        match controller.state {
            State::PoweredOn => {}
            State::OutOfStep => {
                (controller.name, controller.slots.loaded) = (Name::UNKNOWN, Set::EMPTY);
            }
            State::InStep => controller.state = State::OutOfStep,
        }
        Self {
            controller: Writer::new(controller),
            set_up,
            job: Progress::More,
            polled_us: None,
            is_poll: false,
            replies,
            transfer: Transfer::EMPTY,
            wait: Wait::None,
        }
    }

    /// `link` is the interface's. Where that is a constant, bursts and polling cost no flash on a
    /// bus without them.
    #[inline(always)] // Also with two kinds of bus in one firmware. That spares a stack frame too.
    pub fn next(&mut self, job: &mut (impl Job + ?Sized), link: Link) -> Option<Action> {
        if let Some(action) = self.next_of_setup() {
            return Some(action);
        }
        self.is_poll = link.readable && self.polled_us.is_some();
        if self.is_poll {
            return Some(Action::Read(Register::Instruction));
        }
        let Some(operation) = self.peek(job) else {
            job.sent(&mut self.controller);
            self.controller.state = State::InStep;
            return None;
        };
        self.controller.queue.skip();

        let timing = self.controller.timing;
        let slow = matches!(operation, Operation::Instruction(byte) if Instruction::is_slow(byte));
        if link.readable {
            (self.polled_us, self.wait) = (Some(0), Wait::None);
        } else {
            let execution_us = if slow { timing.long_us } else { timing.short_us };
            self.wait = link.pacing.execution(execution_us.saturating_sub(link.lead_us).into());
        }
        match operation {
            Operation::Read(register) if link.readable => return Some(Action::Read(register)),
            Operation::Prepare | Operation::Read(_) => return Some(Action::Prepare),
            Operation::Instruction(byte) => self.transfer.start(Register::Instruction, byte),
            Operation::Data(byte) => self.transfer.start(Register::Data, byte),
        }
        if !slow && link.allows_bursts(timing.short_us) {
            self.extend_burst(job);
        }
        Some(Action::Write)
    }

    /// Takes the result of an [`Action::Read`].
    pub fn received<E>(&mut self, byte: u8) -> Result<(), Error<E>> {
        let Some(polled_us) = self.polled_us.filter(|_| self.is_poll) else {
            if let Some(reply) = self.replies.split_off_first_mut() {
                *reply = byte;
            }
            return Ok(());
        };
        let (timing, busy) = (self.controller.timing, Status::decode(byte).busy);
        if busy && polled_us > TIMEOUT_US + 4 * u32::from(timing.long_us) {
            return Err(Error::Timeout);
        }
        // The least pause covers the clock and a half by which the address moves after the flag
        // falls. Pauses grow, so that slow strobes or a coarse delay add little to the timeout.
        let pause_us = (u32::from(timing.short_us) / 8 + 1).max(polled_us / 16);
        self.wait = self.controller.link.pacing.execution(pause_us);
        self.polled_us = busy.then_some(polled_us + pause_us);
        Ok(())
    }

    fn next_of_setup(&mut self) -> Option<Action> {
        let done = self.set_up.take()?;
        let Some((step, wait)) = setup::nth_step(&self.controller, done) else {
            self.controller.registers.at_address = true;
            return None;
        };
        (self.set_up, self.wait) = (Some(done + 1), wait);
        let (Step::Strobe(instruction) | Step::Write(instruction)) = step else {
            return Some(Action::Prepare);
        };
        self.transfer.start(Register::Instruction, instruction.byte());
        self.transfer.high_nibble_only = matches!(step, Step::Strobe(_));
        Some(Action::Write)
    }

    /// The job's next operation, which stays in the queue.
    #[inline(always)] // As for `next`.
    fn peek(&mut self, job: &mut (impl Job + ?Sized)) -> Option<Operation> {
        while self.controller.queue.len() == 0 && self.job == Progress::More {
            self.controller.queue.clear();
            self.job = job.advance(&mut self.controller);
        }
        self.controller.queue.peek()
    }

    fn extend_burst(&mut self, job: &mut (impl Job + ?Sized)) {
        while !self.transfer.is_full()
            && let Some(Operation::Data(byte)) = self.peek(job)
        {
            self.transfer.push_data(byte);
            self.controller.queue.skip();
        }
    }
}
