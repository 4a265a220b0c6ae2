//! The job that brings the glass up to a screen.
//!
//! The screen learns of each write as it is queued, together with the [`Name`] that follows from
//! it. If the write then fails, the driver's name becomes unknown, and the screen forgets.

use super::controller::Controller;
use super::job::{Job, Progress};
use super::registers::{DisplayControl, EntryMode};
use super::shortcut::{self, Shortcut};
use super::writer::Writer;
use crate::error::Invalid;
use crate::instruction::{Direction, Instruction};
use crate::name::{Change, Name};
use crate::screen::cell::{Cell, UNKNOWN, slots_on_glass};
use crate::screen::{Bookmark, Cursor, Screen, Stage};
use crate::set::Set;

/// An address and eight rows.
const GLYPH_WRITES: usize = 9;
/// An address and a display control.
const CURSOR_WRITES: usize = 2;

/// What a flush did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Flushed {
    /// How many cells show a substitute, for want of a slot or of a glyph. See [`Screen::degraded`].
    pub degraded: u8,
}

/// The least that a flush can usefully do.
#[derive(Clone, Copy)]
enum Task {
    LoadSlot(u8),
    WriteCell { index: u8, code: u8 },
}

pub(crate) struct Flush<'a, const CELLS: usize> {
    screen: &'a mut Screen<CELLS>,
    begun: bool,
    /// The slots that the screen needs, and those of them that no cell showed at the start.
    needed: Set,
    hidden: Set,
    /// It began in the middle of the stages, where a step stopped, and must go through all again.
    another_round: bool,
    /// It has passed the end of the last stage.
    has_come_round: bool,
    writes_left: usize,
    has_done_a_task: bool,
    progress: Progress,
}

impl<'a, const CELLS: usize> Flush<'a, CELLS> {
    pub fn new(
        controller: &Controller,
        screen: &'a mut Screen<CELLS>,
        max_writes: usize,
    ) -> Result<Self, Invalid> {
        if screen.geometry != controller.geometry || screen.font.rom != controller.rom {
            return Err(Invalid::OtherModule);
        }
        // `init` has checked the rest of this geometry.
        if screen.geometry.size.cells() > CELLS {
            return Err(Invalid::Geometry);
        }
        Ok(Self {
            begun: false,
            needed: Set::EMPTY,
            hidden: Set::EMPTY,
            another_round: screen.bookmark != Bookmark::START,
            has_come_round: false,
            writes_left: max_writes.saturating_sub(CURSOR_WRITES),
            has_done_a_task: false,
            progress: Progress::More,
            screen,
        })
    }

    pub fn report(&self) -> Flushed {
        Flushed { degraded: self.screen.count_degraded() }
    }

    pub fn progress(&self) -> Progress {
        self.progress
    }

    fn begin(&mut self, controller: &mut Writer<'_>) {
        let lines = controller.geometry.lines();
        if controller.registers.lines != lines {
            let function_set = controller.function_set(lines);
            controller.undo_shift_for(lines);
            controller.send(function_set);
        }
        controller.set_entry_mode(EntryMode::FORWARD);
        controller.typesetter = self.screen.typesetter;
        controller.typesetter.end_letter();
        controller.user_left_ddram = false;
        controller.slots.defined = Set::EMPTY;
        controller.slots.keep_only(Set::ALL);

        if self.screen.name != controller.name {
            self.screen.name = controller.name;
            self.screen.slots.loaded = Set::EMPTY;
            self.screen.assume_shown(if controller.name == Name::BLANK { b' ' } else { UNKNOWN });
        }
        self.needed = self.screen.assign_slots();

        let writes_left = self.writes_left.saturating_sub(controller.queue.len());
        match shortcut::choose(self.screen, controller, writes_left) {
            Some(Shortcut::Clear) => {
                controller.clear();
                self.screen.assume_shown(b' ');
                self.record(Change::Clear, controller);
            }
            Some(Shortcut::ShiftLeft) => {
                controller.send(Instruction::ShiftDisplay(Direction::Left));
                self.screen.assume_shifted_left();
                self.record(Change::ShiftLeft, controller);
            }
            None => {}
        }
        self.screen.scrolling = false;
        self.hidden = self.needed.without(slots_on_glass(self.screen.cells()));
    }

    /// Moves the bookmark on to the next task.
    fn next_task(&mut self) -> Option<Task> {
        loop {
            let Bookmark { stage, index } = self.screen.bookmark;
            let (task, next_stage) = match stage {
                Stage::HiddenSlots => (self.slot_from(index, self.hidden), Stage::ReadyCells),
                Stage::ReadyCells => (self.cell_from(index), Stage::ShownSlots),
                Stage::ShownSlots => (self.slot_from(index, self.needed), Stage::OtherCells),
                // With no slot to wait for, all cells were ready.
                Stage::OtherCells if self.needed == Set::EMPTY => (None, Stage::HiddenSlots),
                Stage::OtherCells => (self.cell_from(index), Stage::HiddenSlots),
            };
            if let Some(Task::LoadSlot(index) | Task::WriteCell { index, .. }) = task {
                self.screen.bookmark.index = index;
                return task;
            }
            self.screen.bookmark = Bookmark { stage: next_stage, index: 0 };
            self.has_come_round |= stage == Stage::OtherCells;
            if stage == Stage::OtherCells && !core::mem::take(&mut self.another_round) {
                return None;
            }
        }
    }

    fn slot_from(&self, first: u8, slots: Set) -> Option<Task> {
        slots
            .without(self.screen.slots.loaded)
            .iter()
            .find(|slot| *slot >= first)
            .map(Task::LoadSlot)
    }

    /// The next cell that differs from the glass and does not wait for its slot.
    fn cell_from(&self, first: u8) -> Option<Task> {
        let slots = &self.screen.slots;
        let waiting = self.needed.without(slots.loaded);
        let task = |(index, cell): (u8, &Cell)| {
            let code = slots.code_for(&cell.content);
            (code != cell.shown && !waiting.contains(code))
                .then_some(Task::WriteCell { index, code })
        };
        (first..u8::MAX).zip(self.screen.cells().get(first.into()..)?).find_map(task)
    }

    /// The first task is always done, so that steps of any size come to an end.
    fn has_room_for(&self, task: Task, controller: &Controller) -> bool {
        let writes = match task {
            Task::LoadSlot(_) => GLYPH_WRITES,
            Task::WriteCell { index, .. } => {
                let address = controller.address_of(controller.geometry.size.cell_at(index));
                if controller.is_at(address) { 1 } else { 2 }
            }
        };
        writes <= self.writes_left || !self.has_done_a_task
    }

    fn perform(&mut self, task: Task, controller: &mut Writer<'_>) {
        match task {
            Task::LoadSlot(slot) => {
                let glyph = self.screen.slots.glyph(slot);
                controller.load(slot, &glyph.rows());
                self.screen.slots.loaded.insert(slot);
                for dots in glyph.columns {
                    self.record(Change::GlyphColumn { slot, dots }, controller);
                }
            }
            Task::WriteCell { index, code } => {
                controller.seek_cell(self.screen.geometry.size.cell_at(index));
                controller.write(code);
                self.screen.assume_cell(index, code);
                self.record(Change::Cell { index, code }, controller);
            }
        }
        self.screen.bookmark.index += 1;
        self.has_done_a_task = true;
    }

    fn record(&mut self, change: Change, controller: &mut Controller) {
        controller.name = controller.name.after(change);
        self.screen.name = controller.name;
    }

    fn place_cursor(&self, controller: &mut Writer<'_>) {
        let screen = &*self.screen;
        let cell = screen.geometry.size.wrap(screen.typesetter.cursor);
        let cell = cell.filter(|_| screen.cursor != Cursor::Hidden);
        if let Some(cell) = cell {
            controller.seek_cell(cell);
        }
        // A display that is off stays so until the steps have overwritten what was there before.
        let may_show = controller.registers.control.display
            || self.has_come_round
            || screen.cells().iter().all(|cell| cell.shown != UNKNOWN);
        let control = DisplayControl {
            display: screen.display_on && may_show,
            cursor: cell.is_some() && screen.cursor != Cursor::Blink,
            blink: cell.is_some() && screen.cursor != Cursor::Underline,
        };
        if controller.registers.control != control {
            controller.send(control.instruction());
        }
    }
}

impl<const CELLS: usize> Job for Flush<'_, CELLS> {
    fn advance(&mut self, controller: &mut Writer<'_>) -> Progress {
        if !core::mem::replace(&mut self.begun, true) {
            self.begin(controller);
        } else {
            match self.next_task() {
                Some(task) if self.has_room_for(task, controller) => self.perform(task, controller),
                left => {
                    self.progress = if left.is_some() { Progress::More } else { Progress::Done };
                    self.place_cursor(controller);
                    return Progress::Done;
                }
            }
        }
        self.writes_left = self.writes_left.saturating_sub(controller.queue.len());
        Progress::More
    }

    fn sent(&mut self, controller: &mut Controller) {
        if self.progress == Progress::Done {
            controller.slots.keep_only(self.needed);
        }
    }
}
