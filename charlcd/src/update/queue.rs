//! Operations that are decided and not yet sent.

use crate::interface::Register;

#[derive(Clone, Copy)]
pub(crate) enum Operation {
    /// Puts the interface's lines at rest.
    Prepare,
    Instruction(u8),
    Data(u8),
    Read(Register),
}

/// It is filled, and then emptied.
pub(crate) struct Queue {
    operations: [Operation; Self::CAPACITY],
    length: u8,
    taken: u8,
}

impl Queue {
    /// A 5x10 glyph with its entry modes and addresses, or a 5x8 glyph and three cells with theirs.
    const CAPACITY: usize = 15;

    pub const EMPTY: Self =
        Self { operations: [Operation::Prepare; Self::CAPACITY], length: 0, taken: 0 };

    pub fn clear(&mut self) {
        (self.length, self.taken) = (0, 0);
    }

    pub fn len(&self) -> usize {
        (self.length - self.taken).into()
    }

    pub fn push(&mut self, operation: Operation) {
        debug_assert!(usize::from(self.length) < Self::CAPACITY);
        if let Some(place) = self.operations.get_mut(usize::from(self.length)) {
            *place = operation;
            self.length += 1;
        }
    }

    pub fn peek(&self) -> Option<Operation> {
        self.operations.get(usize::from(self.taken)).copied().filter(|_| self.taken < self.length)
    }

    /// Drops what `peek` gave.
    pub fn skip(&mut self) {
        self.taken += 1;
    }
}
