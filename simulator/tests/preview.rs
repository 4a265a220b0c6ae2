//! The preview's loop, stepped without a window.
#![cfg(feature = "window")]

use std::time::Duration;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use lcdsim::{Bench, Bus, Event, Input, Key, Module, Preview};
use st7528::{Framebuffer, St7528, module::AMG128128Q};

/// The input of the next frame, after these events.
fn input_after(preview: &mut Preview, events: &[Event]) -> Input {
    events.iter().for_each(|event| preview.send(*event));
    let mut seen = Input::default();
    preview
        .step(|input| {
            seen = input.clone();
            Ok(())
        })
        .unwrap();
    seen
}

/// Steps one frame that turns the whole glass black.
fn blacken(bus: Bus, options: fn(Preview) -> Preview) -> (Bench, Preview) {
    let bench = Bench::new(Module::AMG128128Q, bus);
    let mut display =
        St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay()).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    let mut preview = options(Preview::new("", [&bench]));
    preview
        .step(|_| {
            frame.clear(Gray4::BLACK)?;
            Ok(display.flush(&mut frame)?)
        })
        .unwrap();
    (bench, preview)
}

#[test]
fn a_long_press_goes_down_once_and_tells_its_length_when_it_ends() {
    let mut preview = Preview::new("", []).frame_rate(10);
    let (down, up) = (Event::Down(Key::Enter), Event::Up(Key::Enter));
    assert_eq!(input_after(&mut preview, &[down, down]).events(), [down]);
    assert_eq!(input_after(&mut preview, &[down]).events(), [], "the keyboard's repeat");
    let last = input_after(&mut preview, &[up]);
    assert_eq!(last.events(), [up]);
    assert_eq!(last.held(Key::Enter), Some(Duration::from_millis(200)));
    assert_eq!(input_after(&mut preview, &[]).held(Key::Enter), None);
}

#[test]
fn taps_and_notches_within_one_frame_all_count() {
    let (down, up) = (Event::Down(Key::Up), Event::Up(Key::Up));
    let events = [down, up, Event::Wheel(3), down, up, Event::Wheel(-1)];
    let input = input_after(&mut Preview::new("", []), &events);
    assert!(input.keys().eq([Key::Up, Key::Up]));
    assert_eq!(input.wheel(), 2);
}

#[test]
fn every_clock_advances_by_one_period_a_frame() {
    let benches = [Module::AMG128128Q, Module::AMC0802BR_SPI].map(|m| Bench::new(m, Bus::Spi));
    let mut preview = Preview::new("", &benches).frame_rate(50);
    for _ in 0..3 {
        preview
            .step(|_| {
                benches[0].wait(Duration::from_millis(7));
                Ok(())
            })
            .unwrap();
    }
    assert_eq!(benches.map(|bench| bench.elapsed().as_millis()), [60, 60]);
}

#[test]
fn pacing_stretches_only_the_frames_that_the_bus_cannot_keep_up_with() {
    let length = |bus, options| input_after(&mut blacken(bus, options).1, &[]).time().as_millis();
    assert_eq!(length(Bus::I2c, |preview| preview), 40);
    assert_eq!(length(Bus::Spi, |preview| preview.paced_by_bus(true)), 40);
    let paced = length(Bus::I2c, |preview| preview.paced_by_bus(true));
    assert!((184..200).contains(&paced), "8,192 bytes at 400 kHz took {paced} ms");
}

#[test]
fn the_window_shows_the_glass_pixel_for_pixel() {
    let (bench, preview) = blacken(Bus::Spi, |preview| preview.response(false));
    let (glass, window) = (bench.glass().render(), preview.picture());
    let same = |point| glass.get_pixel(point) == window.get_pixel(point + Point::new(16, 16));
    assert!(glass.bounding_box().points().all(same));
}

#[test]
fn the_glass_darkens_slowly_until_f1_turns_the_response_off() {
    let brightness = |preview: &Preview| preview.picture().get_pixel(Point::new(101, 101)).g();
    let (_, mut preview) = blacken(Bus::Spi, |preview| preview);
    let (_, settled) = blacken(Bus::Spi, |preview| preview.response(false));
    assert!(brightness(&preview) > brightness(&settled) + 100);
    input_after(&mut preview, &[Event::Down(Key::Function(1))]);
    assert_eq!(brightness(&preview), brightness(&settled));
}
