//! The drivers' own work for a flush, on a bus that takes no time.

use core::convert::Infallible;

use any_target::hal::Hal;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use st7528::interface::{Interface, Spi};
use st7528::module::AMG128128Q;
use st7528::{Digests, Framebuffer, Shadow, St7528, Strip, Surface};

use crate::count::{instructions, print_gain};
use crate::drawing::{clear, image};
use crate::packed;

/// Keeps a hash of the pixel data.
struct Hash(u32);

impl Interface for Hash {
    type Error = Infallible;

    fn send_commands(&mut self, _: &[u8]) -> Result<(), Infallible> {
        Ok(())
    }

    fn send_data(&mut self, data: &[u8]) -> Result<(), Infallible> {
        let mix = |hash: u32, byte: &u8| (hash ^ u32::from(*byte)).wrapping_mul(16_777_619);
        self.0 = data.iter().fold(self.0, mix);
        Ok(())
    }
}

fn hash_of(send: impl FnOnce(&mut St7528<Hash>)) -> u32 {
    let mut display = St7528::resume(Hash(1), &AMG128128Q, &[]).unwrap();
    send(&mut display);
    display.release().0
}

/// A display on a bus that takes no time.
pub fn display() -> St7528<Spi<Hal, Hal>> {
    St7528::init(Spi::new(Hal, Hal), &AMG128128Q, &mut Hal).unwrap()
}

/// Counts a picture in strips, which must send what the frame sends.
pub fn count_strips(
    strip: &mut Strip,
    frame: &mut Framebuffer,
    draw: fn(&mut Strip) -> Result<(), Infallible>,
) -> u32 {
    let from_strips = hash_of(|display| display.draw_strips(strip, draw).unwrap());
    assert!(from_strips == hash_of(|display| display.flush(frame).unwrap()), "the strips differ");
    let mut display = display();
    instructions(&mut || display.draw_strips(strip, draw).unwrap())
}

pub fn strips(strip: &mut Strip, frame: &mut Framebuffer, their_text: u32) {
    let Ok(()) = frame.clear(Gray4::WHITE);
    packed::text(frame);
    let count = count_strips(strip, frame, |strip| {
        packed::text(strip);
        Ok(())
    });
    print_gain("strip-packed-text", count, their_text);
}

pub fn frames(frame: &mut Framebuffer, shadow: &mut Shadow, digests: &mut Digests) {
    let redraw = |frame: &mut Framebuffer| {
        clear(frame);
        image(frame);
    };
    let mut display = display();
    display.flush(frame).unwrap();
    print_gain("flush-unchanged", instructions(&mut || display.flush(frame).unwrap()), 3000);

    redraw(frame);
    display.flush_with_shadow(frame, shadow).unwrap();
    redraw(frame);
    let count = instructions(&mut || display.flush_with_shadow(frame, shadow).unwrap());
    print_gain("flush-shadow-redrawn", count, 40_000);

    let mut display = display.with_digests(digests);
    display.flush(frame).unwrap();
    redraw(frame);
    print_gain(
        "flush-digests-redrawn",
        instructions(&mut || display.flush(frame).unwrap()),
        35_000,
    );

    frame.invert(&frame.bounding_box());
    print_gain("flush-digests-full", instructions(&mut || display.flush(frame).unwrap()), 124_000);
}
