//! The controllers. They decode raw bytes by the datasheets' tables, and share no opcode or time
//! with the drivers, so that one mistake cannot cancel itself.

pub mod hd44780;
pub mod st7528;

use hd44780::Hd44780;
use st7528::St7528;

use crate::Bus;
use crate::log::Log;
use crate::module::Kind;

pub enum Model {
    Graphic(Box<St7528>),
    Character(Box<Hd44780>),
}

impl Model {
    pub fn new(kind: Kind, bus: Bus, oscillator_khz: Option<u32>, seed: u64) -> Self {
        let mut model = match kind {
            Kind::Graphic(glass) => Self::Graphic(Box::new(St7528::new(glass, bus == Bus::Spi3))),
            Kind::Character(glass) => {
                let serial = matches!(bus, Bus::Spi | Bus::I2c);
                Self::Character(Box::new(Hd44780::new(
                    glass,
                    serial,
                    oscillator_khz.unwrap_or(glass.khz),
                )))
            }
        };
        model.power_on(seed);
        model
    }

    pub fn power_on(&mut self, seed: u64) {
        self.scramble_ram(seed);
        match self {
            Self::Graphic(chip) => chip.hardware_reset(),
            Self::Character(chip) => chip.power_on_reset(),
        }
    }

    /// Puts it in the state of a module in use, for a capture that begins late. With `half_done`, the
    /// next cycle ends a byte or a command; with `extended`, an ST7528 is loading its palette.
    #[cfg(feature = "replay")]
    pub fn assume_running(&mut self, bus: Bus, half_done: bool, extended: bool) {
        match self {
            Self::Graphic(chip) => chip.assume_running(half_done, extended),
            Self::Character(chip) => chip.assume_running(bus.is_four_bit(), half_done),
        }
    }

    pub fn display_on(&self) -> bool {
        match self {
            Self::Graphic(chip) => chip.registers.display_on,
            Self::Character(chip) => chip.registers.display_on,
        }
    }

    pub fn scramble_ram(&mut self, mut seed: u64) {
        let ram: &mut dyn Iterator<Item = &mut u8> = match self {
            Self::Graphic(chip) => &mut chip.ram_mut(),
            Self::Character(chip) => &mut chip.ram_mut(),
        };
        for byte in ram {
            // Knuth's MMIX generator.
            seed = seed
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            *byte = (seed >> 56) as u8;
        }
    }

    /// One write cycle. `data` is the level of A0 or RS.
    pub fn write(&mut self, data: bool, byte: u8, log: &mut Log) {
        log.cycle(false, data, byte);
        match self {
            Self::Graphic(chip) => chip.write(data, byte, log),
            Self::Character(chip) => chip.write(data, byte, log),
        }
    }

    /// What the controller drives during a read cycle.
    pub fn output(&self, data: bool, now: u64) -> u8 {
        match self {
            Self::Graphic(chip) => chip.output(data),
            Self::Character(chip) => chip.output(data, now),
        }
    }

    /// What the data pins showed during a read cycle.
    pub fn observe(&mut self, data: bool, pins: u8) {
        if let (Self::Character(chip), false) = (self, data) {
            chip.observe_status(pins);
        }
    }

    pub fn end_read(&mut self, data: bool, log: &mut Log) {
        log.cycle(true, data, 0);
        match self {
            Self::Graphic(chip) => chip.end_read(data),
            Self::Character(chip) => chip.end_read(data, log),
        }
    }

    pub fn deselect(&mut self, log: &mut Log) {
        if let Self::Graphic(chip) = self {
            chip.deselect(log);
        }
    }

    /// Adds the findings that only the final state shows.
    pub fn diagnose(&self, log: &mut Log) {
        match self {
            Self::Graphic(chip) => chip.diagnose(log),
            Self::Character(chip) => chip.diagnose(log),
        }
    }
}
