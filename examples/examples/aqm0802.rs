//! Another controller, by description: the 8x2 AQM0802, an ST7032 on I2C at 3.3 V.
//!
//! The simulator has no ST7032. It shows the text and checks the bus, but not the contrast.

use core::fmt::Write;

use charlcd::instruction::Instruction;
use charlcd::interface::{Address, I2c, Interface};
use charlcd::module::Module;
use charlcd::{CharLcd, Error, Rom, Screen};
use embedded_hal::delay::DelayNs;
use lcdsim::{Bench, Bus, Key, Preview};

// Function sets for eight bits and two lines, which choose the table of instructions.
const NORMAL_TABLE: u8 = 0x38;
const EXTENDED_TABLE: u8 = 0x39;

// The extended table.
const OSCILLATOR: u8 = 0x10;
const CONTRAST_LOW: u8 = 0x70;
/// With the booster on, which 3.3 V needs and 5 V must not have.
const POWER_AND_CONTRAST_HIGH: u8 = 0x54;
/// With the follower on.
const FOLLOWER: u8 = 0x68;

/// From 0 to 63.
const CONTRAST: u8 = 32;

/// Only what the ST7032's ROM surely shares with A00: ASCII without `\` and `~`. Anything else
/// comes from an alphabet.
const ROM: Rom = Rom::new(&[
    (0x20, " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ["),
    (0x5D, "]^_`abcdefghijklmnopqrstuvwxyz{|}"),
]);

const AQM0802: Module<16> = Module::new(8, 2)
    .with_rom(ROM)
    // The chip is made with six slots or eight. Six is right on both.
    .with_slots(6)
    .with_setup(&[
        (EXTENDED_TABLE, 0),
        (OSCILLATOR | 4, 0),
        (CONTRAST_LOW | CONTRAST & 15, 0),
        (POWER_AND_CONTRAST_HIGH | CONTRAST >> 4, 0),
        // The voltages take 200 ms to settle.
        (FOLLOWER | 4, 200_000),
    ]);

/// It lasts until set-up is repeated, by `refresh` or after a bus error.
fn set_contrast<I: Interface>(
    lcd: &mut CharLcd<I, impl DelayNs>,
    contrast: u8,
) -> Result<(), Error<I::Error>> {
    let (low, high) = (CONTRAST_LOW | contrast & 15, POWER_AND_CONTRAST_HIGH | contrast >> 4 & 3);
    for byte in [EXTENDED_TABLE, low, high, NORMAL_TABLE] {
        lcd.execute(Instruction::Raw(byte))?;
    }
    Ok(())
}

fn main() -> lcd_examples::Result {
    let bench = Bench::builder(&AQM0802).bus(Bus::I2c).i2c_address(0x3E).build()?;
    let mut lcd = CharLcd::init(I2c::new(bench.i2c(), Address::X3E), &AQM0802, bench.delay())?;
    let (mut screen, mut contrast) = (Screen::new(&AQM0802), CONTRAST);

    Preview::new("AQM0802", [&bench]).help("up, down: contrast").run(|input| {
        for key in input.keys() {
            contrast = match key {
                Key::Up => (contrast + 1).min(63),
                Key::Down => contrast.saturating_sub(1),
                _ => continue,
            };
            set_contrast(&mut lcd, contrast)?;
        }
        screen.clear();
        write!(screen, "Contrast{contrast:>5}/63")?;
        lcd.flush(&mut screen)?;
        Ok(())
    })
}

#[cfg(test)]
#[path = "../tests/aqm0802/mod.rs"]
mod tests;
