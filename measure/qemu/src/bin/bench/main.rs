//! Counts instructions, ours and those of embedded-graphics' `Framebuffer`, for the same pictures.
//!
//! A line is `NAME OURS BASELINE RATIO`. For `NAME-90` the baseline is our own upright count and
//! the ratio is the slowdown. `NAME-floor` is a target that only takes the pixels.
//! A flush leaves out the bus. Where no other framebuffer can do the work, the baseline is LVGL's
//! quoted count, or else a budget.
#![no_std]
#![no_main]

mod character;
mod count;
mod drawing;
mod flush;
mod packed;
mod reference;
mod screens;
mod smooth;

use count::{instructions, print, print_gain};
use drawing::{Floor, circles, clear, fill, image, lines, text, text_bg};
use embedded_graphics::framebuffer::{self, buffer_size};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::pixelcolor::raw::{LittleEndian, RawU4};
use embedded_graphics::prelude::*;
use st7528::{Digests, Framebuffer, Rotation, Shadow, Strip};

type Theirs = framebuffer::Framebuffer<
    Gray4,
    RawU4,
    LittleEndian,
    128,
    128,
    { buffer_size::<Gray4>(128, 128) },
>;

struct Workload {
    name: &'static str,
    /// Whether it starts from a gradient, and not from white.
    on_gradient: bool,
    ours: fn(&mut Framebuffer),
    theirs: fn(&mut Theirs),
    /// Draws the picture that ours must equal, where `theirs` draws another.
    reference: Option<fn(&mut Theirs)>,
}

const fn work(name: &'static str, ours: fn(&mut Framebuffer), theirs: fn(&mut Theirs)) -> Workload {
    Workload { name, on_gradient: false, ours, theirs, reference: None }
}

const WORKLOADS: [Workload; 13] = [
    work("clear", clear, clear),
    work("fill", fill, fill),
    work("image", image, image),
    work("packed-image", packed::image, image),
    work("text", text, text),
    work("text-bg", text_bg, text_bg),
    work("lines", lines, lines),
    work("circles", circles, circles),
    work("packed-text", packed::text, text),
    work("packed-text-bg", packed::text_bg, text_bg),
    Workload {
        on_gradient: true,
        reference: Some(packed::smooth_text_by_pixels),
        ..work("smooth-text", packed::smooth_text, text)
    },
    Workload { on_gradient: true, ..work("sprite", packed::sprite, packed::sprite_by_pixels) },
    Workload { on_gradient: true, ..work("move-region", packed::shift, packed::shift_by_pixels) },
];

impl Workload {
    fn prepare(&self, target: &mut impl drawing::Target) {
        if self.on_gradient {
            drawing::gradient(target);
        } else {
            let Ok(()) = target.clear(Gray4::WHITE);
        }
    }

    /// Our count and theirs.
    fn count(&self, ours: &mut Framebuffer, theirs: &mut Theirs) -> (u32, u32) {
        self.prepare(ours);
        self.prepare(theirs);
        let counts =
            (instructions(&mut || (self.ours)(ours)), instructions(&mut || (self.theirs)(theirs)));
        if let Some(reference) = self.reference {
            self.prepare(theirs);
            reference(theirs);
        }
        reference::check(self.name, ours, theirs, 0);
        counts
    }
}

fn count_drawing(ours: &mut Framebuffer, theirs: &mut Theirs) {
    let upright = WORKLOADS.map(|workload| {
        let (count, baseline) = workload.count(ours, theirs);
        print_gain(workload.name, count, baseline);
        count
    });
    ours.set_orientation(Rotation::Deg90);
    for (workload, upright) in WORKLOADS.iter().zip(upright) {
        let (count, _) = workload.count(ours, theirs);
        print(workload.name, "-90", count, upright, (count, upright));
    }
    ours.set_orientation(Rotation::Deg0);

    let floors: [(_, fn(&mut Floor)); 3] = [("text", text), ("lines", lines), ("circles", circles)];
    for (name, draw_floor) in floors {
        let workload = WORKLOADS.iter().find(|workload| workload.name == name).unwrap();
        let floor = instructions(&mut || draw_floor(&mut Floor));
        let baseline = instructions(&mut || (workload.theirs)(theirs));
        print(name, "-floor", floor, baseline, (baseline, floor));
    }
}

#[cortex_m_rt::entry]
fn main() -> ! {
    count::start();
    // SAFETY: all zeros are a new value of each, and the run has RAM there.
    let (ours, shadow, digests, strip, theirs) =
        unsafe { qemu::in_extra_ram::<(Framebuffer, Shadow, Digests, Strip, Theirs)>() };
    count_drawing(ours, theirs);
    flush::strips(strip, ours, instructions(&mut || text(theirs)));
    flush::frames(ours, shadow, digests);
    smooth::run(ours, theirs);
    screens::run(ours, strip, digests, theirs);
    character::run();
    qemu::exit(true)
}

qemu::report_panics!();
