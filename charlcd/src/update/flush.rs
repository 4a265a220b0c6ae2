//! Chooses the writes that bring the glass up to a screen. No I/O.
//!
//! Cells are marked as they are yielded. That is safe because a plan that does not end makes the
//! whole screen stale.

use crate::Invalid;
use crate::geometry::Position;
use crate::instruction::{Direction, Instruction};
use crate::screen::slots::{bit, on_glass};
use crate::screen::{Cell, Cursor, Flushed, Kind, Screen, UNKNOWN};
use crate::update::controller::{Controller, FORWARD, display_control};
use crate::update::plan::{Op, Source};
use crate::update::print::Upload;

#[derive(Clone, Copy)]
enum Stage {
    Modes,
    /// Slots that no cell shows, and then the cells that need no other slot.
    Hidden,
    /// Slots that were on the glass, now that most cells have let go of them, and their cells.
    Reused,
    Cursor,
}

pub(crate) struct Flush<'a, const CELLS: usize> {
    screen: &'a mut Screen<CELLS>,
    stage: Stage,
    /// The slots that the screen needs.
    needed: u8,
    /// Those that this stage may load.
    loadable: u8,
    upload: Upload,
    next: Position,
}

impl<'a, const CELLS: usize> Flush<'a, CELLS> {
    pub fn new(controller: &Controller, screen: &'a mut Screen<CELLS>) -> Result<Self, Invalid> {
        if screen.geometry != controller.geometry || screen.rom != controller.rom {
            return Err(Invalid::OtherModule);
        }
        screen.geometry.check(CELLS)?;
        Ok(Self {
            screen,
            stage: Stage::Modes,
            needed: 0,
            loadable: 0,
            upload: Upload::NONE,
            next: Position::HOME,
        })
    }

    pub fn report(&self) -> Flushed {
        Flushed { degraded: self.screen.degraded().count() as u8 }
    }

    /// Finds out what the screen knows of the controller, and makes it the only one that does.
    fn synchronise(&mut self, controller: &mut Controller) {
        controller.claim_stamps();
        if self.screen.stamp != controller.stamp {
            self.screen.slots.loaded = 0;
            self.assume_everywhere(if controller.blank { b' ' } else { UNKNOWN });
        }
        controller.forget_ram();
        self.screen.stamp = controller.stamp;
        controller.cursor = self.screen.position;
        controller.defined_slots = 0;
        controller.printed = None;
    }

    fn assume_everywhere(&mut self, code: u8) {
        self.screen.cells.iter_mut().for_each(|cell| cell.shown = code);
        self.screen.blank_beyond = if code == b' ' { 0xFF } else { 0 };
    }

    #[inline(never)]
    fn assign_slots(&mut self) {
        let Screen { cells, slots, matcher, rom, .. } = &mut *self.screen;
        if let Some(settle) = matcher {
            cells
                .iter_mut()
                .filter(|cell| cell.kind == Kind::Drawn)
                .for_each(|cell| settle(cell, rom, None));
        }
        self.needed = slots.assign(cells);
        if let Some(settle) = matcher {
            let homeless =
                |cell: &&mut Cell| cell.kind == Kind::Picture && slots.code_for(cell).is_none();
            cells.iter_mut().filter(homeless).for_each(|cell| settle(cell, rom, Some(slots)));
        }
    }

    fn target(&self, cell: &Cell) -> u8 {
        self.screen.slots.code_for(cell).unwrap_or(cell.code)
    }

    /// What a cell would show after the display moved left.
    fn shown_after_shift(&self, at: Position) -> u8 {
        let screen = &*self.screen;
        match screen.cells.get(screen.geometry.index(at) + 1) {
            Some(right) if at.column + 1 < screen.geometry.columns => right.shown,
            _ if screen.blank_beyond >> (at.row % 8) & 1 == 1 => b' ',
            _ => UNKNOWN,
        }
    }

    /// The writes needed after an instruction, or after none: one a cell and one a run.
    fn writes_after(&self, instruction: Option<Instruction>) -> u32 {
        let (mut writes, mut in_run) = (0, false);
        for (at, cell) in self.screen.geometry.positions().zip(&self.screen.cells) {
            let shown = match instruction {
                None => cell.shown,
                Some(Instruction::Clear) => b' ',
                Some(_) => self.shown_after_shift(at),
            };
            let differs = shown != self.target(cell);
            writes += u32::from(differs) + u32::from(differs && (!in_run || at.column == 0));
            in_run = differs;
        }
        writes
    }

    /// Clear or a display shift, where that gets there sooner than rewriting cells.
    #[inline(never)]
    fn shortcut(&mut self, controller: &mut Controller) -> Option<Op> {
        const SHIFT: Instruction = Instruction::ShiftDisplay(Direction::Left);
        let geometry = self.screen.geometry;
        let (plain, scrolling) =
            (self.writes_after(None), core::mem::take(&mut self.screen.scrolling));
        // A refresh must not blank or move a healthy display.
        if plain <= 2
            || self.screen.cells.iter().take(geometry.cells()).any(|cell| cell.shown == UNKNOWN)
        {
            return None;
        }
        let write_us = u32::from(controller.timing.short_us.max(controller.link.burst_us));
        let can_shift = scrolling
            && geometry.rows <= 2
            && !geometry.split
            && geometry.columns < controller.ring;
        let shifted = if can_shift { 1 + self.writes_after(Some(SHIFT)) } else { plain };
        let cleared = 1 + self.writes_after(Some(Instruction::Clear));
        if cleared * write_us + u32::from(controller.timing.long_us) < plain.min(shifted) * write_us
        {
            self.assume_everywhere(b' ');
            return controller.instruction(Instruction::Clear.byte());
        }
        if shifted >= plain {
            return None;
        }
        let mut blank_beyond = self.screen.blank_beyond;
        for at in geometry.positions() {
            let shown = self.shown_after_shift(at);
            let cell = self.screen.cells.get_mut(geometry.index(at))?;
            if at.column == 0 && cell.shown != b' ' {
                blank_beyond &= !(1 << (at.row % 8));
            }
            cell.shown = shown;
        }
        self.screen.blank_beyond = blank_beyond;
        controller.instruction(SHIFT.byte())
    }

    #[inline(never)]
    fn next_glyph_write(&mut self, controller: &mut Controller) -> Option<Op> {
        self.upload.next(controller).or_else(|| {
            let slots = &mut self.screen.slots;
            let slot = (0..8).find(|slot| self.loadable & !slots.loaded & bit(*slot) != 0)?;
            slots.loaded |= bit(slot);
            self.upload = Upload::new(slot, slots.glyph(slot));
            self.upload.next(controller)
        })
    }

    #[inline(never)]
    fn next_cell_write(&mut self, controller: &mut Controller) -> Option<Op> {
        let geometry = self.screen.geometry;
        loop {
            let at = geometry.wrap(self.next)?;
            let code = self.target(self.screen.cells.get(geometry.index(at))?);
            let cell = self.screen.cells.get_mut(geometry.index(at))?;
            if cell.shown != code && bit(code) & !self.screen.slots.loaded == 0 {
                if let Some(seek) = controller.seek(controller.address_of(at)) {
                    return Some(seek);
                }
                cell.shown = code;
                return controller.data(code);
            }
            geometry.advance(&mut self.next);
        }
    }

    #[inline(never)]
    fn next_cursor_write(&self, controller: &mut Controller) -> Option<Op> {
        let Screen { geometry, position, cursor, display_on, .. } = *self.screen;
        let cell = geometry.wrap(position).filter(|_| cursor != Cursor::Hidden);
        let underline = cell.is_some() && cursor != Cursor::Blink;
        let blink = cell.is_some() && cursor != Cursor::Underline;
        let control = display_control(display_on, underline, blink);
        let seek = cell.and_then(|cell| controller.seek(controller.address_of(cell)));
        if seek.is_some() || control == controller.control {
            seek
        } else {
            controller.instruction(control)
        }
    }
}

impl<const CELLS: usize> Source for Flush<'_, CELLS> {
    fn next(&mut self, controller: &mut Controller) -> Option<Op> {
        if let Stage::Modes = self.stage {
            let function = controller.function_for(controller.geometry.lines());
            if controller.function != function {
                return controller.instruction(function);
            }
            if controller.entry != FORWARD {
                return controller.instruction(FORWARD);
            }
            self.synchronise(controller);
            self.assign_slots();
            controller.flushed_slots = self.needed;
            let shortcut = self.shortcut(controller);
            self.loadable = self.needed & !on_glass(&self.screen.cells);
            self.stage = Stage::Hidden;
            if shortcut.is_some() {
                return shortcut;
            }
        }
        while let Stage::Hidden | Stage::Reused = self.stage {
            if let Some(op) =
                self.next_glyph_write(controller).or_else(|| self.next_cell_write(controller))
            {
                return Some(op);
            }
            self.stage = if let Stage::Hidden = self.stage { Stage::Reused } else { Stage::Cursor };
            (self.loadable, self.next) = (self.needed, Position::HOME);
        }
        self.next_cursor_write(controller)
    }
}
