//! Text that is read several times, so that nothing need hold it.

use core::cell::Cell;
use core::fmt;
use core::ops::Range;

/// A string, or the arguments of a `write!`, which are formatted again for each reading.
pub trait Source {
    /// Hands out some of the text's bytes, piece by piece. The range may run past the end.
    fn read(&self, bytes: Range<usize>, reader: &mut dyn FnMut(&str));
}

impl Source for &str {
    fn read(&self, bytes: Range<usize>, reader: &mut dyn FnMut(&str)) {
        reader(self.get(bytes.start..bytes.end.min(self.len())).unwrap_or_default());
    }
}

/// Notes whether an argument failed to format itself.
pub struct Formatted<'a> {
    pub arguments: fmt::Arguments<'a>,
    pub result: Cell<fmt::Result>,
}

impl Source for Formatted<'_> {
    fn read(&self, bytes: Range<usize>, reader: &mut dyn FnMut(&str)) {
        if let Err(error) = fmt::write(&mut Window { bytes, reader }, self.arguments) {
            self.result.set(Err(error));
        }
    }
}

/// Passes on a range of what is written. It never stops the writer, which may not expect that.
struct Window<'a> {
    /// Counted from the next piece.
    bytes: Range<usize>,
    reader: &'a mut dyn FnMut(&str),
}

impl fmt::Write for Window<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let Range { start, end } = self.bytes;
        if start < end.min(piece.len()) {
            piece.read(start..end, self.reader);
        }
        self.bytes = start.saturating_sub(piece.len())..end.saturating_sub(piece.len());
        Ok(())
    }
}
