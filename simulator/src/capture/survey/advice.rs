//! Tells the user why a capture cannot be played, or shows nothing, and what to type.

use super::{Request, Survey};
use crate::board::Board;
use crate::capture::channel::Channels;
use crate::capture::wiring::Named;
use crate::pin::Levels;
use crate::wire::Wire;
use crate::{Bus, Error, Rule};

fn list<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

/// For a bus that lacks pins. `guess` are the options of a wiring that makes sense of the traffic.
pub fn refusal(
    named: &Named,
    request: &Request<'_>,
    channels: &Channels<'_>,
    guess: Option<String>,
) -> Error {
    let (module, missing) = (request.bench.module, named.missing());
    let has_pins = |bus: &&Bus| {
        let other = Named::find(**bus, module.is_graphic(), request.choices, channels);
        **bus != named.bus
            && other.is_ok_and(|other| other.missing().is_empty() && !other.has_numbered_lines())
    };
    let others = module.buses().iter().filter(has_pins).map(|bus| format!("--bus {bus}"));
    let others = match list(others, " or ") {
        none if none.is_empty() => none,
        others => format!(" They fit {others}."),
    };
    let cure = match guess {
        Some(options) => format!("The traffic makes sense with {options}"),
        None => format!(
            "Say which signal is which pin: {}",
            list(missing.iter().map(|pin| format!("--pin {pin}=SIGNAL")), " ")
        ),
    };
    let (bus, missing, listing) = (named.bus, list(&missing, ", "), channels.listing());
    Error::new(format!(
        "bus {bus} needs {missing}, and the names do not settle which signals to take. {listing}{others} {cure}"
    ))
}

/// Adds the findings about the capture as a whole, once it has been played.
/// `writes` reached the controller, and the pins of `moved` changed.
pub fn report(survey: &Survey, board: &mut Board, writes: u64, moved: Levels) {
    let better = survey.better.as_ref();
    if writes == 0 {
        let cure = better.map_or("Check the probes and the pins.".into(), |options| {
            format!("It would with {options}")
        });
        let message = format!(
            "no byte reached the module on {}. {}{cure}",
            board.bus,
            observations(survey, board, moved)
        );
        return board.log.report(Rule::NoTraffic, "", || message);
    }
    if let Some(options) = better {
        board.log.report(Rule::Wiring, "", || {
            format!("the traffic makes little sense on these pins: the probes, the wires or the firmware's pin map may be wrong. It makes more with {options}")
        });
    }
    if !survey.has_init {
        let state = if survey.entry.running {
            "running: on, with default settings, and blank where the capture does not write"
        } else {
            "just reset"
        };
        board.log.report(Rule::NoInit, "", || {
            format!(
                "the capture does not begin with a whole init, and the module is taken as {state}. Either the capture began \
                 late, or the firmware never initialises the module. --start reset and --start running show each case."
            )
        });
    }
}

/// Sentences on the lines that stood still and the I2C addresses that were called.
fn observations(survey: &Survey, board: &Board, moved: Levels) -> String {
    let mut text = String::new();
    let still = survey.wiring.taps.iter().filter(|(pin, _)| moved & pin.mask() == 0);
    let still = still.map(|(pin, line)| {
        let level = if board.levels & pin.mask() == 0 { "low" } else { "high" };
        format!("{pin} ({}) stays {level}", survey.lines[*line])
    });
    if still.clone().next().is_some() {
        text += &format!("{}. ", list(still, ", "));
    }
    if let Wire::I2c(i2c) = &board.wire {
        let called = (0..128u8).filter(|address| i2c.called >> address & 1 == 1);
        text += &match (i2c.called, i2c.address) {
            (0, _) => "No I2C address was sent. ".into(),
            (_, own) => format!(
                "The I2C traffic goes to {}; {}. ",
                list(called.take(8).map(|address| format!("{address:#04X}")), ", "),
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
