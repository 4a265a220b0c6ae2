//! "Initializing by instruction", from the datasheets' flow charts.
//!
//! The same chart also brings a running controller back in step. It then keeps RAM and the picture,
//! and writes the registers as the driver knows them.

use super::controller::{Controller, State};
use super::registers::DisplayControl;
use crate::instruction::{Direction, Instruction, Width};
use crate::interface::Wait;

// The charts' waits, each with a margin for a delay that is a little short.
/// More than 40 ms after VDD has risen.
const POWER_ON_US: u32 = 50_000;
/// More than 4.1 ms.
const FIRST_WAKE_US: u32 = 4_500;
/// More than 100 us.
const STEP_US: u32 = 110;
/// More than 10 ms after the serial controller's Clear.
const SERIAL_CLEAR_US: u32 = 11_000;

/// A byte that a dropped future left in a FIFO or with a DMA is out by then, at 10 kHz or more.
const DRAIN_US: u32 = 1_000;
/// Clear on a 100 kHz oscillator. The busy flag cannot be read during set-up, and whoever polls it
/// expects a slow module to work.
const SLOWEST_CLEAR_US: u32 = 4_200;

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// Puts the interface's lines at rest.
    Prepare,
    /// One strobe, which on a 4-bit bus is the high nibble alone.
    Strobe(Instruction),
    Write(Instruction),
}

fn flow_chart(controller: &Controller, chart: &mut Chart) {
    use Step::{Prepare, Strobe, Write};

    let Controller { link, registers, .. } = controller;
    let first_time = controller.state == State::PoweredOn;
    let function_set = controller.function_set(registers.lines);
    let long_us = long_us(controller) + Wait::LONGEST_TICK_US;

    chart.add(Prepare, if first_time { POWER_ON_US } else { DRAIN_US + long_us });

    // Nibbles 3, 3, 3, 2 reach 4-bit mode in phase from any state. The first may complete half a
    // byte into any instruction, so it gets a long wait, and all registers are written after it.
    if !link.serial {
        let eight_bits = Instruction::FunctionSet(Width::Eight, registers.lines);
        chart.add(Strobe(eight_bits), FIRST_WAKE_US.max(long_us));
        chart.add(Strobe(eight_bits), STEP_US);
        chart.add(Strobe(eight_bits), STEP_US);
        if link.width == Width::Four {
            chart.add(Strobe(function_set), STEP_US);
        }
    }
    chart.add(Write(function_set), STEP_US);

    for &(byte, wait_us) in controller.setup {
        chart.add(Write(Instruction::Raw(byte)), wait_us.saturating_add(STEP_US));
    }
    if !controller.setup.is_empty() {
        chart.add(Write(function_set), STEP_US);
    }

    if first_time {
        chart.add(Write(DisplayControl::OFF.instruction()), STEP_US);
        chart.add(Write(Instruction::Clear), if link.serial { SERIAL_CLEAR_US } else { STEP_US });
    } else {
        chart.add(Write(registers.control.instruction()), STEP_US);
        chart.add(Write(Instruction::Home), STEP_US);
    }
    chart.add(Write(registers.entry.instruction()), STEP_US);

    // The datasheets' charts end here, with the display off.
    chart.add(Write(registers.control.instruction()), STEP_US);
    for _ in 0..registers.shift {
        chart.add(Write(Instruction::ShiftDisplay(Direction::Left)), STEP_US);
    }
    chart.add(Write(Instruction::DdramAddress(registers.address)), STEP_US);
}

/// The step with that number, or `None` past the last. Its wait is the chart's, or the execution
/// time of its instruction if the chart's might fall short of that.
#[inline(never)] // Its stack is then free again while a job runs.
pub(super) fn nth_step(controller: &Controller, number: usize) -> Option<(Step, Wait)> {
    let mut chart = Chart { wanted: number, count: 0, found: None };
    flow_chart(controller, &mut chart);
    let (step, chart_us) = chart.found?;
    let execution_us = match step {
        Step::Write(instruction) if Instruction::is_slow(instruction.byte()) => long_us(controller),
        _ => controller.timing.short_us.into(),
    };
    let has_margin = chart_us >= execution_us + Wait::LONGEST_TICK_US;
    let wait = match has_margin && chart_us < Wait::SLEEPS_FROM_US {
        true => Wait::Us(chart_us),
        false => controller.link.pacing.execution(execution_us.max(chart_us)),
    };
    Some((step, wait))
}

fn long_us(controller: &Controller) -> u32 {
    let long_us = u32::from(controller.timing.long_us);
    if controller.link.readable { long_us.max(SLOWEST_CLEAR_US) } else { long_us }
}

/// Picks one step out of the flow chart, so that the chart needs no room and can be plain code.
struct Chart {
    wanted: usize,
    count: usize,
    found: Option<(Step, u32)>,
}

impl Chart {
    #[inline(never)] // A copy for each step would double the chart's flash.
    fn add(&mut self, step: Step, wait_us: u32) {
        if self.count == self.wanted {
            self.found = Some((step, wait_us));
        }
        self.count += 1;
    }
}
