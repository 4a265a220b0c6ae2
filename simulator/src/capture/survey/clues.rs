//! What the first cycles of a capture tell about the time before it.

use crate::log::Cycle;
use crate::pin::{CS, DC, Levels, RST, SCK};
use crate::wire::Change;

/// The strobes at which RS or R/W changes. Each must be the first of a byte.
fn byte_starts(cycles: &[Cycle]) -> Vec<usize> {
    let kind = |index: usize| (cycles[index].is_data, cycles[index].is_read);
    (1..cycles.len()).filter(|index| kind(index - 1) != kind(*index)).collect()
}

/// How often a 4-bit bus has an odd number of strobes between two changes of RS or R/W.
pub fn lost_steps(cycles: &[Cycle]) -> usize {
    byte_starts(cycles).windows(2).filter(|pair| (pair[1] - pair[0]) % 2 == 1).count()
}

/// The data that follows an init on four pins which never left 8-bit mode.
pub fn lone_nibbles(cycles: &[Cycle]) -> usize {
    let mut init = cycles.iter().take_while(|cycle| !cycle.is_data).map(|cycle| cycle.pins >> 4);
    let stays = init.clone().take(2).eq([3, 3]) && init.all(|nibble| nibble != 2);
    if stays { cycles.iter().filter(|cycle| cycle.is_data).count() } else { 0 }
}

/// Whether the first strobe on a 4-bit bus is the second of a byte. `None` if the strobes do not
/// come in pairs at all.
///
/// RS and R/W settle it. If they never change, a pause comes between bytes, not within one. Failing
/// that too, the reading that gives more ASCII is taken.
pub fn begins_with_low_nibble(cycles: &[Cycle]) -> Option<bool> {
    match &byte_starts(cycles)[..] {
        [] => {}
        [only] => return Some(only % 2 == 1),
        starts => {
            let agreeing = starts.windows(2).find(|pair| pair[0] % 2 == pair[1] % 2);
            return agreeing.map(|pair| pair[0] % 2 == 1);
        }
    }
    let bytes = |skipped: usize| cycles.get(skipped..).unwrap_or_default().chunks_exact(2);
    let longest_within = |skipped| bytes(skipped).map(|pair| pair[1].time - pair[0].time).max();
    let ascii =
        |skipped| bytes(skipped).filter(|pair| (0x20..0x80).contains(&pair[0].pins)).count();
    Some(match (longest_within(0), longest_within(1)) {
        (Some(even), Some(odd)) if even.abs_diff(odd) > even.min(odd) / 4 => odd < even,
        _ => ascii(1) > ascii(0),
    })
}

/// What comes before the first sure end of a byte on SPI.
pub struct FirstTransfer {
    pub clocks: usize,
    /// CS was low from the first sample, and rose after these clocks.
    pub ends_with_cs: bool,
}

/// A byte surely ends where CS rises or DC changes. If neither does, it ends at the clock's longest pause.
pub fn first_transfer(mut samples: impl Iterator<Item = (u64, Levels)>) -> FirstTransfer {
    let whole = FirstTransfer { clocks: 0, ends_with_cs: false };
    let Some((mut last_clock, mut before)) = samples.next().filter(|(_, levels)| levels & CS == 0)
    else {
        return whole;
    };
    let (mut clocks, mut longest_pause) = (0, (0, 0));
    for (time, after) in samples {
        let change = Change { before: std::mem::replace(&mut before, after), after };
        if after & RST == 0 {
            return whole;
        }
        // As in the decoder, DC counts as set before a clock in the same sample, and CS as raised after it.
        if change.changed(DC) {
            return FirstTransfer { clocks, ends_with_cs: false };
        }
        if change.rose(SCK) {
            longest_pause = longest_pause.max((time - last_clock, clocks));
            (clocks, last_clock) = (clocks + 1, time);
        }
        if change.rose(CS) {
            return FirstTransfer { clocks, ends_with_cs: true };
        }
    }
    FirstTransfer { clocks: longest_pause.1, ends_with_cs: false }
}
