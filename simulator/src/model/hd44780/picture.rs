//! From the HD44780's RAM to the glass.

use super::{Hd44780, rom};

/// How visible a dot is that is driven but not lit.
const UNLIT: f32 = 0.08;
/// Oscillator clocks in each phase of the blink.
const BLINK_CLOCKS: u64 = 102_400;

impl Hd44780 {
    /// The DDRAM address that a cell shows. In one-line mode, the second line is not driven.
    fn address_at(&self, column: usize, row: usize) -> Option<usize> {
        let half = self.glass.columns / 2;
        let (line, offset) = match row {
            _ if self.glass.split && column >= half => (1, column - half),
            0 | 1 => (row, column),
            _ => (row - 2, self.glass.columns + column),
        };
        let offset = offset + self.registers.shift;
        if self.registers.two_lines {
            Some(0x40 * line + offset % 40)
        } else {
            (line == 0).then_some(offset % 80)
        }
    }

    pub(super) fn shown_addresses(&self) -> impl Iterator<Item = usize> {
        (0..self.glass.rows).flat_map(move |row| {
            (0..self.glass.columns).filter_map(move |column| self.address_at(column, row))
        })
    }

    pub fn codes(&self) -> Vec<Vec<u8>> {
        let code =
            |column, row| self.address_at(column, row).map_or(b' ', |address| self.ddram[address]);
        (0..self.glass.rows)
            .map(|row| (0..self.glass.columns).map(|column| code(column, row)).collect())
            .collect()
    }

    /// Row 0 to 10 of a code's dots, the left one in bit 4.
    pub fn dot_row(&self, code: u8, y: usize) -> u8 {
        let bits = match usize::from(code) {
            slot @ 0..16 if self.registers.tall_font => self.cgram[(slot >> 1 & 3) * 16 + y],
            slot @ 0..16 if y < 8 => self.cgram[(slot & 7) * 8 + y],
            _ => rom::dot_row(self.glass.rom, code, y),
        };
        bits & 0x1F
    }

    fn is_at_cursor(&self, address: usize) -> bool {
        !self.in_cgram && address == usize::from(self.address)
    }

    /// The column and row where the cursor can be seen, on glass with `cell_height` rows of dots a cell.
    pub fn cursor(&self, cell_height: usize) -> Option<(u8, u8)> {
        let registers = &self.registers;
        let shows =
            registers.display_on && (registers.blink || registers.cursor && cell_height >= 8);
        let (column, row) = (0..self.glass.rows)
            .flat_map(|row| (0..self.glass.columns).map(move |column| (column, row)))
            .find(|&(x, y)| self.address_at(x, y).is_some_and(|at| self.is_at_cursor(at)))?;
        shows.then_some((column as u8, row as u8))
    }

    /// Whether a blinking cursor is in the phase that shows its block.
    pub fn shows_block(&self, now: u64) -> bool {
        ((now / 1000).saturating_mul(self.khz.into()) / 1000 / BLINK_CLOCKS).is_multiple_of(2)
    }

    /// A row of dots as driven, with the cursor. `None` if it is not driven.
    fn driven_row(&self, column: usize, row: usize, y: usize, block: bool) -> Option<u8> {
        let registers = &self.registers;
        let height = if registers.tall_font { 11 } else { 8 };
        // The tall font's last three rows come on the commons of the second line.
        let (row, y) =
            if registers.tall_font && row % 2 == 1 { (row - 1, y + 8) } else { (row, y) };
        let address =
            self.address_at(column, row).filter(|_| y < height && registers.display_on)?;
        let at_cursor = self.is_at_cursor(address);
        let covered = registers.blink && block || registers.cursor && y == height - 1;
        Some(if at_cursor && covered { 0x1F } else { self.dot_row(self.ddram[address], y) })
    }

    /// How lit each dot is, row by row, on glass with `cell_height` rows of dots a cell.
    pub fn darkness(&self, cell_height: usize, block: bool) -> Vec<f32> {
        let mut dots = Vec::new();
        for y in 0..self.glass.rows * cell_height {
            for column in 0..self.glass.columns {
                let bits = self.driven_row(column, y / cell_height, y % cell_height, block);
                let tone =
                    |x: u8| bits.map_or(0.0, |bits| if bits >> x & 1 == 1 { 1.0 } else { UNLIT });
                dots.extend((0..5).rev().map(tone));
            }
        }
        dots
    }
}
