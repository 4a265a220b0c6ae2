//! What a driver remembers between its calls.

use super::ram::{Ram, Run};
use super::registers::Registers;
use crate::module::Description;
use crate::{Invalid, Setting};

/// How the chip's registers compare with the driver's copy.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum State {
    PoweredDown,
    /// Running, but resumed, or a plan was cut short and the chip may have taken any part of a step.
    Unsure,
    InStep,
}

/// All that a driver knows of its chip.
pub struct Chip {
    pub state: State,
    /// Resumed, in an orientation and with a start line that no buffer has told the driver yet.
    pub awaits_layout: bool,
    pub ram: Ram,
    /// The last run that was sent, after which the next step of a flush goes on.
    pub last_run: Run,
    pub registers: Registers,
}

impl Chip {
    // In line, its temporaries would stay on the stack for all of `init`.
    #[inline(never)]
    pub fn powered_down(glass: &Description) -> Self {
        Self {
            state: State::PoweredDown,
            awaits_layout: false,
            ram: Ram::UNKNOWN,
            last_run: Run::default(),
            registers: Registers::new(glass),
        }
    }

    /// Takes the chip for running already, with these settings.
    pub fn resume(&mut self, settings: &[Setting]) -> Result<(), Invalid> {
        self.registers.glass.check()?;
        (self.state, self.awaits_layout) = (State::Unsure, true);
        settings.iter().try_for_each(|setting| self.registers.apply(setting))
    }

    pub fn forget_ram(&mut self) {
        self.ram = Ram::UNKNOWN;
    }

    /// Makes the next plan rewrite every register.
    pub fn forget_registers(&mut self) {
        if self.state != State::PoweredDown {
            self.state = State::Unsure;
        }
    }
}
