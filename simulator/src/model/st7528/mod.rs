//! The ST7528: its registers, RAM and reset.

mod commands;
mod picture;
mod running;
mod supply;
mod waveform;

use running::Assumed;

use crate::Rule;
use crate::log::Log;
use crate::module::Graphic;

const ICON_PAGE: usize = 16;

/// What decides the picture, apart from RAM.
#[derive(Clone, Debug)]
pub struct Registers {
    extended: bool,
    frame_rate_and_efficiency: u8,
    pub display_on: bool,
    reverse: bool,
    all_on: bool,
    asleep: bool,
    oscillator: bool,
    icon_row: bool,
    start_line: usize,
    com0: usize,
    /// 0 after reset, which scans all lines.
    duty: usize,
    n_line: u8,
    adc: bool,
    shl: bool,
    /// VC, VR and VF.
    power: u8,
    booster: u8,
    ratio: u8,
    volume: u8,
    bias: u8,
    bias_power_save: bool,
    frames: usize,
    steps: u8,
    /// `None` until written, which drives nothing, as the width after reset is 0.
    palette: [Option<u8>; 64],
}

impl Registers {
    /// The values are those of the sibling ST7541's sheet.
    fn after_reset() -> Self {
        Self {
            extended: false,
            frame_rate_and_efficiency: 0x04,
            display_on: false,
            reverse: false,
            all_on: false,
            asleep: false,
            oscillator: false,
            icon_row: false,
            start_line: 0,
            com0: 0,
            duty: 0,
            n_line: 0,
            adc: false,
            shl: false,
            power: 0,
            booster: 3,
            ratio: 0,
            volume: 32,
            bias: 12,
            bias_power_save: false,
            frames: 4,
            steps: 45,
            palette: [None; 64],
        }
    }
}

/// Where the chip is within a command or a run of RAM.
#[derive(Default)]
struct Cursor {
    page: usize,
    /// The column times four, plus the plane.
    address: usize,
    /// The address ran past the last column, and has not been set since.
    wrapped: bool,
    /// In modify-read, the address to return to.
    modify_from: Option<usize>,
    read_latch: u8,
    /// The opcode whose argument comes next.
    opcode: Option<u8>,
    /// On 3-line SPI, the data bytes still to come.
    burst: usize,
}

impl Cursor {
    fn go_to(&mut self, address: usize) {
        (self.address, self.wrapped) = (address, false);
    }
}

pub struct St7528 {
    glass: Graphic,
    three_line: bool,
    pub registers: Registers,
    assumed: Assumed,
    cursor: Cursor,
    ram: [[u8; 640]; 17],
    /// The last COM0 and duty sent. The chip ignores one that would make the window leave the panel.
    window_sent: (usize, usize),
    /// When RST fell, while it is low.
    in_reset: Option<u64>,
    /// When the supply last took a step up.
    last_power_step: Option<u64>,
}

impl St7528 {
    pub fn new(glass: Graphic, three_line: bool) -> Self {
        let registers = Registers::after_reset();
        let (cursor, ram) = (Cursor::default(), [[0; 640]; 17]);
        Self {
            glass,
            three_line,
            registers,
            assumed: Assumed::default(),
            cursor,
            ram,
            window_sent: (0, 0),
            in_reset: None,
            last_power_step: None,
        }
    }

    pub fn ram_mut(&mut self) -> impl Iterator<Item = &mut u8> {
        self.ram.iter_mut().flatten()
    }

    /// How many lines are scanned, without the icon row.
    fn duty(&self) -> usize {
        if self.registers.duty == 0 { self.glass.outputs.1 } else { self.registers.duty }
    }

    /// How many lines a frame has, with the icon row.
    fn lines(&self) -> usize {
        self.duty() + usize::from(self.registers.icon_row)
    }

    pub fn hardware_reset(&mut self) {
        self.registers = Registers::after_reset();
        self.window_sent = (0, 0);
        self.assumed = Assumed::default();
        self.cursor = Cursor::default();
    }

    /// Leaves RAM, the supply and display on/off alone.
    fn software_reset(&mut self) {
        let Registers { start_line, ratio, volume, frames, steps, palette, .. } =
            Registers::after_reset();
        self.registers =
            Registers { start_line, ratio, volume, frames, steps, palette, ..self.registers };
        self.cursor = Cursor::default();
    }

    pub fn set_reset_pin(&mut self, high: bool, log: &mut Log) {
        if high {
            log.require(
                Rule::ShortWait,
                "the reset pulse",
                self.in_reset.take(),
                1000,
                "Hold RST low for longer.",
            );
        } else {
            self.in_reset = Some(log.now);
            self.hardware_reset();
        }
    }

    pub fn write(&mut self, a0: bool, byte: u8, log: &mut Log) {
        if self.in_reset.is_some() {
            log.report(Rule::StrayByte, "in reset", || {
                "a byte came while RST was low, and is lost. Raise RST first.".into()
            });
        } else if self.three_line && self.cursor.burst > 0 {
            self.cursor.burst -= 1;
            self.write_ram(byte, log);
        } else if a0 && !self.three_line {
            if let Some(opcode) = self.cursor.opcode {
                log.report(Rule::StrayByte, "data for argument", || {
                    format!("data came while command {opcode:02X} waited for its argument. Send arguments with A0 low.")
                });
            }
            self.write_ram(byte, log);
        } else {
            self.command(byte, log);
        }
    }

    fn write_ram(&mut self, byte: u8, log: &mut Log) {
        // Where it went is unknown, and a guess would show dots that the glass does not have.
        if self.assumed.page {
            self.assumed.argument = false;
            return;
        }
        let Cursor { page, address, .. } = self.cursor;
        let (columns, pages) = (self.glass.outputs.0, self.glass.outputs.1.div_ceil(8));
        if address >= 4 * columns || (pages..ICON_PAGE).contains(&page) {
            return log.report(Rule::InvalidAddress, "write", || {
                format!(
                    "data went to column {} of page {page}; the RAM has {columns} columns of four bytes and {pages} pages. \
                     Set the page and column again for each page.",
                    address / 4
                )
            });
        }
        if std::mem::take(&mut self.cursor.wrapped) {
            log.report(Rule::InvalidAddress, "wrap", || {
                format!(
                    "data ran past the last of {columns} columns, and overwrites page {page} from column 0: the page does \
                     not advance. Set the page and column again for each page."
                )
            });
        }
        self.ram[page][address] = if page == ICON_PAGE { byte & 1 } else { byte };
        self.advance();
    }

    fn advance(&mut self) {
        self.cursor.address = (self.cursor.address + 1) % (4 * self.glass.outputs.0);
        self.cursor.wrapped = self.cursor.address == 0;
    }

    pub fn output(&self, a0: bool) -> u8 {
        let status =
            u8::from(self.registers.display_on) << 6 | u8::from(self.in_reset.is_some()) << 5;
        if a0 { self.cursor.read_latch } else { status }
    }

    /// A read hands out the byte that the one before it fetched: hence the dummy read.
    pub fn end_read(&mut self, a0: bool) {
        let cursor = &mut self.cursor;
        if a0 && cursor.address < 4 * self.glass.outputs.0 {
            cursor.read_latch = self.ram[cursor.page][cursor.address];
            if cursor.modify_from.is_none() {
                self.advance();
            }
        }
    }

    pub fn deselect(&mut self, log: &mut Log) {
        let left = std::mem::take(&mut self.cursor.burst);
        if left > 0 {
            log.report(Rule::StrayByte, "burst cut", || {
                format!("CS rose with {left} bytes of a 3-line burst to come, which ends it. Keep CS low from E8 to the last byte.")
            });
        }
    }

    pub fn diagnose(&self, log: &mut Log) {
        let registers = &self.registers;
        if !registers.display_on {
            log.report(Rule::DisplayOff, "off", || {
                "the glass is blank: the display is off. Send AF.".into()
            });
        }
        if registers.asleep {
            log.report(Rule::DisplayOff, "asleep", || {
                "the glass is blank: the chip is asleep. Send E1 or A8.".into()
            });
        }
        if registers.palette.iter().flatten().count() < 48 {
            log.report(Rule::NoPalette, "", || {
                "the glass may be blank: the palette is all zero after reset, and is not loaded. \
                 Send the 64 pulse widths (80 to BF, each with a width) between 38 05 and 38 04."
                    .into()
            });
        }
        if self.window_sent != (registers.com0, registers.duty) {
            log.report(Rule::StrayByte, "window", || {
                let ((com0, duty), lines) = (self.window_sent, self.glass.outputs.1);
                format!(
                    "COM0 {com0} and duty {duty} were sent, but {} and {} are in force: a command that makes their sum \
                     exceed {lines}, even for a moment, is ignored. Send 44 00, then the duty, then COM0.",
                    registers.com0, registers.duty
                )
            });
        }
        self.diagnose_inversion(log);
        self.diagnose_supply(log);
    }

    /// By page 44 of the ST7541's sheet.
    fn diagnose_inversion(&self, log: &mut Log) {
        let (lines, count) = (self.lines(), usize::from(self.registers.n_line) + 2);
        if self.registers.n_line > 0 && lines.is_multiple_of(2 * count) {
            log.report(Rule::NLineInversion, "", || {
                // No frame has the 143 lines that both would divide.
                let better = if lines.is_multiple_of(13) { 11 } else { 13 };
                format!(
                    "the drive is inverted every {count} lines, {} times in a frame of {lines}. With an even number each line \
                     keeps one polarity, which is bad for the crystal. Use a count that does not divide {lines}, such as \
                     {better} (4C {:02X}).",
                    lines / count,
                    better - 2
                )
            });
        }
    }
}
