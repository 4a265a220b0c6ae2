//! Looks for a wiring that makes sense of the traffic, whatever the lines are called.

use std::cmp::Reverse;

use super::trial::{Fit, Trials};
use crate::capture::opening::Opening;
use crate::capture::sample::MAX_LINES;
use crate::capture::wiring::{Wiring, is_required};
use crate::module::pin_map::BOARDS;
use crate::{Bus, Pin, PinMap};

/// How many wirings of a bus are tried, and with how many samples.
const MAX_WIRINGS: usize = 600;
const MAX_SAMPLES: usize = 10_000;

type Taps = Vec<(Pin, usize)>;

/// The most plausible wiring. Unless an init decides, it is the one that is most like `known`.
pub fn best_wiring(
    trials: &Trials<'_>,
    opening: &Opening,
    known: &Wiring,
) -> Option<(Wiring, Fit)> {
    let moving = opening.moving();
    let lines: Vec<_> = (0..MAX_LINES).filter(|line| moving >> line & 1 == 1).collect();
    let mut busiest = lines.clone();
    busiest.sort_by_cached_key(|line| Reverse(opening.edges(*line)));
    busiest.truncate(2);

    let short = trials.shortened(MAX_SAMPLES);
    let wirings =
        trials.bench.module.buses().iter().flat_map(|bus| wirings(*bus, &lines, &busiest));
    let fits = wirings.map(|wiring| (short.fit(&wiring), wiring));
    let (_, best) = fits.filter(|(fit, _)| fit.is_plausible()).min_by_key(|(fit, wiring)| {
        let agreed = wiring.taps.iter().filter(|tap| known.taps.contains(tap)).count();
        Reverse((fit.has_init, agreed, fit.merit(), wiring.taps.len()))
    })?;
    let fit = trials.fit(&best);
    fit.is_plausible().then_some((best, fit))
}

/// The ways to put a bus on `lines`, with its clock or strobe on one of the `busiest`.
fn wirings(bus: Bus, lines: &[usize], busiest: &[usize]) -> Vec<Wiring> {
    let (data, controls): (Vec<_>, Vec<_>) =
        bus.pins(false).into_iter().partition(|pin| Pin::DATA.contains(pin));
    let unused = |taps: &Taps, lines: &[usize]| -> Vec<usize> {
        lines.iter().copied().filter(|line| taps.iter().all(|(_, used)| used != line)).collect()
    };

    // The data lines lie side by side, in either order.
    let mut ways: Vec<Taps> = vec![Vec::new()];
    if !data.is_empty() {
        let forward = lines
            .windows(data.len())
            .map(|run| data.iter().copied().zip(run.iter().copied()).collect());
        let backward = lines
            .windows(data.len())
            .map(|run| data.iter().copied().zip(run.iter().rev().copied()).collect());
        ways = forward.chain(backward).collect();
    }
    let is_clock = |pin: &Pin| matches!(pin, Pin::Sck | Pin::Scl | Pin::Wr | Pin::E);
    let (clocks, others): (Vec<_>, Vec<_>) = controls.into_iter().partition(is_clock);
    for pin in clocks.into_iter().chain(others) {
        let choices = if is_clock(&pin) { busiest } else { lines };
        let tied = ways.iter().filter(|_| !is_required(pin)).cloned();
        let wired = ways.iter().flat_map(|taps| {
            unused(taps, choices).into_iter().map(move |line| [&[(pin, line)], &taps[..]].concat())
        });
        ways = tied.chain(wired).take(MAX_WIRINGS).collect();
    }

    let boards =
        BOARDS.iter().filter(|(_, expander, pins)| *expander == bus && *pins != PinMap::usual(bus));
    let pin_maps: Vec<_> = [None].into_iter().chain(boards.map(|(.., pins)| Some(*pins))).collect();
    let order = bus.pins(false);
    let mut wirings = Vec::new();
    for mut taps in ways {
        taps.sort_by_key(|(pin, _)| order.iter().position(|own| own == pin));
        wirings.extend(pin_maps.iter().map(|pin_map| Wiring {
            bus,
            pin_map: *pin_map,
            taps: taps.clone(),
        }));
    }
    wirings
}
