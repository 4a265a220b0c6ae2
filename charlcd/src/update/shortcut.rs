//! Clear or a display shift, where that gets the glass to a screen sooner than rewriting cells.

use super::controller::Controller;
use crate::geometry::{Position, Wiring};
use crate::screen::Screen;
use crate::screen::cell::{Cell, UNKNOWN};

#[derive(Clone, Copy)]
pub(super) enum Shortcut {
    Clear,
    ShiftLeft,
}

/// A shortcut disturbs all cells, so it is taken only if the time of `max_writes` puts them right.
pub(super) fn choose<const CELLS: usize>(
    screen: &Screen<CELLS>,
    controller: &Controller,
    max_writes: usize,
) -> Option<Shortcut> {
    let changed = |cell: &&Cell| cell.shown != screen.slots.code_for(&cell.content);
    let has_few_changes = screen.cells().iter().filter(changed).count() < 2;
    // A refresh must not blank or move a healthy display.
    if has_few_changes || screen.cells().iter().any(|cell| cell.shown == UNKNOWN) {
        return None;
    }
    let plain = writes(screen, &|_, cell| cell.shown);
    let size = screen.geometry.size;
    let can_shift = screen.scrolling
        && screen.geometry.wiring == Wiring::Usual
        && size.rows <= 2
        && size.columns < controller.registers.line_length();
    let shifted = match can_shift {
        true => 1 + writes(screen, &|at, _| screen.shown_after_shift(at)),
        false => plain,
    };
    let cleared = 1 + writes(screen, &|_, _| b' ');

    let write_us = u32::from(controller.timing.short_us.max(controller.link.burst_us));
    let cleared_us = cleared * write_us + u32::from(controller.timing.long_us);
    let limit = plain.min(max_writes.try_into().unwrap_or(u32::MAX));
    if cleared_us < limit.min(shifted) * write_us {
        Some(Shortcut::Clear)
    } else {
        (shifted < limit).then_some(Shortcut::ShiftLeft)
    }
}

/// The writes needed if the glass showed `shown`: one a cell, and an address for each run of them.
fn writes<const CELLS: usize>(
    screen: &Screen<CELLS>,
    shown: &dyn Fn(Position, &Cell) -> u8,
) -> u32 {
    let (mut writes, mut in_run) = (0, false);
    for (at, cell) in screen.geometry.size.positions().zip(screen.cells()) {
        let differs = shown(at, cell) != screen.slots.code_for(&cell.content);
        let starts_run = differs && (!in_run || at.column == 0);
        writes += u32::from(differs) + u32::from(starts_run);
        in_run = differs;
    }
    writes
}
