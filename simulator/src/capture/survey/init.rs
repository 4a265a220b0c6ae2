//! Whether a capture begins with the init of a character controller.
//!
//! Libraries spell an init in many ways, so this goes by what a reset controller makes of the writes.

use std::ops::RangeInclusive;

use crate::log::Cycle;

/// How many stray writes may come before an init, as the MCU sets its pins up.
const STRAY_WRITES: usize = 8;
/// How many instructions an init may have.
const INIT_LENGTH: usize = 64;
/// The least time from one whole byte to the next.
const EXECUTION_NS: u64 = 37_000;

const NOTHING: u8 = 0x00;
const CLEAR: RangeInclusive<u8> = 0x01..=0x01;
const ENTRY_MODE: RangeInclusive<u8> = 0x04..=0x07;
const DISPLAY_ON: RangeInclusive<u8> = 0x0C..=0x0F;
const FOUR_BITS: RangeInclusive<u8> = 0x20..=0x2F;
const FUNCTION_SET: RangeInclusive<u8> = 0x20..=0x3F;
const SECOND_LINE: RangeInclusive<u8> = 0xC0..=0xFF;

/// On eight pins or a serial bus, for glass of so many rows.
pub fn on_eight_pins(cycles: &[Cycle], rows: usize) -> bool {
    let writes = writes(cycles);
    let opening: Vec<_> = instructions(until_data(&writes)).take(INIT_LENGTH).collect();
    // A reset controller is in 8-bit mode already, and has one line.
    let is_one_line = rows == 1 && !instructions(&writes).any(|byte| SECOND_LINE.contains(&byte));
    if turns_on(&opening) && (is_one_line || has(&opening, FUNCTION_SET)) {
        return true;
    }
    // A later change of function alone is no init.
    first_function_sets(&writes, |_| true).any(|rest| {
        let goes_on = instructions(rest).take(INIT_LENGTH).any(|byte| byte < 0x10);
        goes_on || until_data(rest).len() == rest.len()
    })
}

/// On four pins.
pub fn on_four_pins(cycles: &[Cycle]) -> bool {
    let writes = writes(cycles);
    // Strobes in quick pairs are the bytes of a module that is already running.
    let is_stray = |before: &[Cycle]| {
        before.windows(2).all(|pair| pair[1].time - pair[0].time >= EXECUTION_NS)
    };
    first_function_sets(&writes, is_stray).any(|rest| {
        let opening: Vec<_> = bytes_from_reset(until_data(rest)).take(INIT_LENGTH).collect();
        let ever =
            |wanted: RangeInclusive<u8>| bytes_from_reset(rest).any(|byte| wanted.contains(&byte));
        match opening[..] {
            [0x30, 0x20 | 0x30, ..] | [0x20, 0x20..=0x2F, ..] => true,
            // Misread pins and the Home of running firmware begin like this too.
            [0x20, ref whole @ ..] if has(whole, FOUR_BITS) => ever(DISPLAY_ON),
            [0x20, ref whole @ ..] => turns_on(whole) && !ever(SECOND_LINE),
            _ => false,
        }
    })
}

/// How many zeros an init on four pins has before the switch to 4-bit mode, as in `03 03 03 02`.
pub fn padding(cycles: &[Cycle]) -> usize {
    let writes = writes(cycles);
    let wake_up = instructions(&writes).map(|pins| pins & 0xF0).take_while(|byte| *byte != 0x20);
    wake_up.filter(|byte| *byte == NOTHING).count()
}

fn writes(cycles: &[Cycle]) -> Vec<Cycle> {
    cycles.iter().filter(|cycle| !cycle.is_read).copied().collect()
}

fn until_data(writes: &[Cycle]) -> &[Cycle] {
    writes.split(|write| write.is_data).next().unwrap_or_default()
}

fn instructions(writes: &[Cycle]) -> impl Iterator<Item = u8> {
    writes.iter().filter(|write| !write.is_data).map(|write| write.pins)
}

/// The writes from each function set on that has only strays before it. A command that is repeated
/// counts as one stray.
fn first_function_sets(
    writes: &[Cycle],
    is_stray: impl Fn(&[Cycle]) -> bool,
) -> impl Iterator<Item = &[Cycle]> {
    let is_repeat = |a: &Cycle, b: &Cycle| !a.is_data && !b.is_data && a.pins == b.pins;
    let runs = writes.chunk_by(is_repeat).take(STRAY_WRITES + 1);
    let starts = runs.scan(0, |end, run| Some(std::mem::replace(end, *end + run.len())));
    starts
        .filter(|start| !writes[*start].is_data && FUNCTION_SET.contains(&writes[*start].pins))
        .filter(move |start| is_stray(&writes[..*start]))
        .map(|start| &writes[start..])
}

/// The instructions that a reset controller takes from four pins: one a strobe, until it is in 4-bit mode.
fn bytes_from_reset(writes: &[Cycle]) -> impl Iterator<Item = u8> {
    let (mut nibbles, mut is_four_bit) = (instructions(writes).map(|pins| pins >> 4), false);
    let bytes = std::iter::from_fn(move || {
        let high = nibbles.next()?;
        let byte = high << 4 | if is_four_bit { nibbles.next().unwrap_or(0) } else { 0 };
        if FUNCTION_SET.contains(&byte) {
            is_four_bit = FOUR_BITS.contains(&byte);
        }
        Some(byte)
    });
    bytes.filter(|byte| *byte != NOTHING)
}

fn has(bytes: &[u8], instruction: RangeInclusive<u8>) -> bool {
    bytes.iter().any(|byte| instruction.contains(byte))
}

/// Display control alone is no init, as running firmware shows and hides the cursor with it.
fn turns_on(bytes: &[u8]) -> bool {
    has(bytes, DISPLAY_ON) && (has(bytes, CLEAR) || has(bytes, ENTRY_MODE))
}
