//! Tells the user why a capture cannot be played, and what to type.

use super::request::Request;
use super::trial::Proof;
use crate::capture::channel::Channels;
use crate::capture::wiring::{Named, pin_option};
use crate::{Bus, Error};

/// The buses that the names of their pins tell apart.
const ALL_BUSES: [Bus; 6] =
    [Bus::Spi, Bus::I2c, Bus::Parallel8080, Bus::Parallel6800, Bus::Gpio4, Bus::Gpio8];

/// For a bus that lacks pins. `guess` are the options of a wiring that makes sense of the traffic.
pub fn refusal(
    named: &Named,
    request: &Request<'_>,
    channels: &Channels<'_>,
    guess: Option<(String, Proof)>,
) -> Error {
    let module = request.bench.module;
    let has_pins = |bus: &&Bus| {
        let other = Named::find(**bus, module.is_graphic(), request.choices, channels);
        other.is_ok_and(|other| other.missing().is_empty())
    };
    // A bus that was a candidate has been found wanting, whatever the names say.
    let tried = request.bench.possible_buses();
    let own = module.buses().iter().filter(|bus| !tried.contains(bus)).filter(has_pins);
    let own: Vec<_> = own.map(|bus| format!("--bus {bus}")).collect();
    let foreign = ALL_BUSES.iter().filter(|bus| !module.buses().contains(bus)).find(has_pins);
    let missing: Vec<_> = named.missing().iter().map(ToString::to_string).collect();

    let cure = match (guess, foreign) {
        _ if !own.is_empty() => format!("They fit {}.", own.join(" or ")),
        (Some((options, Proof::Init)), _) => format!("The traffic shows an init with {options}"),
        (_, Some(bus)) if !has_pins(&&named.bus) => {
            format!("They fit {bus}, which {module} does not have: check --module.")
        }
        (Some((options, _)), _) => {
            format!("Check this guess against the probes: {options}")
        }
        (None, _) => {
            let options: Vec<_> = missing.iter().map(|pin| pin_option(pin, "SIGNAL")).collect();
            format!("Say which signal is which pin: {}", options.join(" "))
        }
    };
    let (bus, missing, listing) = (named.bus, missing.join(", "), channels.listing());
    Error::new(format!(
        "bus {bus} needs {missing}, and the names do not settle which signals to take. {listing} {cure}"
    ))
}

/// For a capture with two buses, either of which could be the display's.
pub fn two_buses(first: Bus, second: Bus) -> Error {
    Error::new(format!(
        "the traffic on both {first} and {second} could be the display's. Choose --bus {first} or --bus {second}"
    ))
}
