//! The findings about a capture as a whole.

use super::survey::Survey;
use super::wiring::Wiring;
use crate::board::Board;
use crate::pin::Levels;
use crate::wire::Wire;
use crate::{Pin, Rule};

fn list(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

/// Adds them once it has been played: `writes` reached the controller, and the pins of `moved` changed.
pub fn report(survey: &Survey, board: &mut Board, writes: u64, moved: Levels) {
    let cure = survey.better.as_ref().map(|better| {
        let options = better.options(&survey.lines, &survey.wiring.taps);
        format!("{} Try {options}", likely_cause(&survey.wiring, better))
    });
    if writes == 0 {
        let (seen, cure) = (observations(survey, board, moved), cure.as_deref());
        let cure = cure.unwrap_or("Check the probes and the pins.");
        let message = format!("no byte reached the module on {}. {seen}{cure}", board.bus);
        return board.log.report_first(Rule::NoTraffic, message);
    }
    if !survey.has_init {
        let state = if survey.entry.running {
            "running: on, with default settings, and blank where the capture does not write"
        } else {
            "just reset"
        };
        let message = format!(
            "the capture does not begin with a whole init, and the module is taken as {state}. Either the capture began \
             late, or the firmware never initialises the module. --start reset and --start running show each case."
        );
        board.log.report_first(Rule::NoInit, message);
    }
    if let Some(cure) = cure {
        let message = format!("the traffic makes little sense as it is read. {cure}");
        board.log.report_first(Rule::Wiring, message);
    }
}

fn likely_cause(used: &Wiring, better: &Wiring) -> &'static str {
    let line = |wiring: &Wiring, pin| wiring.taps.iter().find(|tap| tap.0 == pin).map(|tap| tap.1);
    match (used.bus.is_i2c() && better.bus.is_i2c(), used.bus == better.bus) {
        (true, _) if line(used, Pin::Scl) == line(better, Pin::Sda) => "SCL and SDA look swapped.",
        (true, false) => "It looks meant for another I2C chip.",
        (true, true) => "It looks meant for a backpack that is wired differently.",
        (false, false) => "It looks like another bus.",
        (false, true) => "Probes, wires or the firmware's pins look mixed up.",
    }
}

/// Sentences on the lines that stood still and the I2C addresses that were called.
fn observations(survey: &Survey, board: &Board, moved: Levels) -> String {
    let mut text = String::new();
    let still = survey.wiring.taps.iter().filter(|(pin, _)| moved & pin.mask() == 0);
    let still = still.map(|(pin, line)| {
        let level = if board.levels & pin.mask() == 0 { "low" } else { "high" };
        match survey.lines[*line].to_string() {
            name if name == pin.to_string() => format!("{pin} stays {level}"),
            name => format!("{pin} ({name}) stays {level}"),
        }
    });
    if still.clone().next().is_some() {
        text += &format!("{}. ", list(still));
    }
    if let Wire::I2c(i2c) = &board.wire {
        let called = (0..128u8).filter(|address| i2c.called >> address & 1 == 1);
        text += &match (i2c.called, i2c.address) {
            (0, _) => "No I2C address was sent. ".into(),
            (_, own) => format!(
                "The I2C traffic goes to {}; {}. ",
                list(called.take(8).map(|address| format!("{address:#04X}"))),
                match own {
                    Some(own) if board.bus.is_backpack() =>
                        format!("the expander at {own:#04X} never pulses E for a write"),
                    Some(own) =>
                        format!("the module at {own:#04X} gets nothing after a control byte"),
                    None => "none that the module can have is acknowledged".into(),
                }
            ),
        };
    }
    text
}
