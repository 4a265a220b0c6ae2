//! What the driver knows of the chip's RAM.

use core::ops::Range;

use crate::name::Name;

/// Neighbouring columns of one page, in a buffer's coordinates.
#[derive(Clone, Copy, Default)]
pub struct Run {
    pub page: u8,
    pub start: u8,
    pub end: u8,
}

impl Run {
    pub fn new(page: u8, columns: Range<usize>) -> Self {
        Self { page, start: columns.start as u8, end: columns.end as u8 }
    }

    pub fn columns(self) -> Range<usize> {
        self.start.into()..self.end.into()
    }

    /// The page, as a member of a set of pages.
    pub fn page_bit(self) -> u16 {
        1 << (self.page % 16)
    }

    fn word(self) -> u32 {
        u32::from_le_bytes([self.page, self.start, self.end, 0])
    }
}

/// RAM holds what `name` says, except in the `doubtful` run.
#[derive(Clone, Copy)]
pub struct Ram {
    pub name: Name,
    /// A write that began and was not confirmed. Its columns may hold anything.
    pub doubtful: Option<Run>,
}

impl Ram {
    pub const BLANK: Self = Self { name: Name::BLANK, doubtful: None };
    pub const UNKNOWN: Self = Self { name: Name::UNKNOWN, doubtful: None };

    /// After words that have the digest `content` have arrived in `run`.
    pub fn written(self, run: Run, content: u32) -> Self {
        Self { name: self.name.after(run.word(), content), doubtful: None }
    }

    /// After a buffer has taken stock: the doubtful run is part of the history, as a write of
    /// nothing. So is the first look at blank RAM, which is blank in any orientation only till then.
    pub fn settled(self) -> Self {
        match self {
            Self { doubtful: Some(run), .. } => self.written(run, 0),
            Self { name: Name::BLANK, .. } => self.written(Run::default(), 0),
            _ => self,
        }
    }
}
