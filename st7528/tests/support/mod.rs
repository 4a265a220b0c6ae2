#![allow(dead_code, reason = "each test file uses a part")]

pub mod font;

#[path = "../../../simulator/tests/support/effort.rs"]
pub mod effort;

use embedded_graphics::image::GetPixel;
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use lcdsim::bus::GraphicInterface;
use lcdsim::{Bench, Bus};
use proptest::strategy::Strategy;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use st7528::module::AMG128128Q;
use st7528::{Framebuffer, St7528};

pub const BUSES: [Bus; 5] = [Bus::Spi, Bus::Spi3, Bus::I2c, Bus::Parallel8080, Bus::Parallel6800];

pub fn amg(bus: Bus) -> (Bench, St7528<GraphicInterface>, Framebuffer) {
    let bench = Bench::new(lcdsim::Module::AMG128128Q, bus);
    let display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay()).unwrap();
    (bench, display, Framebuffer::new(&AMG128128Q))
}

/// The bytes that `act` puts on the bus.
pub fn cost<T>(bench: &Bench, act: impl FnOnce() -> T) -> u64 {
    let before = bench.bytes();
    act();
    bench.bytes() - before
}

/// Draws a picture in which any swapped plane, row or column shows.
pub fn noise(target: &mut impl DrawTarget<Color = Gray4>, seed: u32) {
    let area = target.bounding_box();
    let gray = |p: Point| {
        Gray4::new(
            ((seed + p.x as u32 * 977 + p.y as u32 * 131).wrapping_mul(0x9E37_79B1) >> 28) as u8,
        )
    };
    assert!(target.fill_contiguous(&area, area.points().map(gray)).is_ok());
}

/// The levels that an upright picture should give.
pub fn levels(picture: &(impl GetPixel<Color = Gray4> + OriginDimensions)) -> Vec<Vec<u8>> {
    let Size { width, height } = picture.size();
    let level = |x, y| 15 - picture.pixel(Point::new(x as i32, y as i32)).unwrap().luma();
    (0..height).map(|y| (0..width).map(|x| level(x, y)).collect()).collect()
}

/// How dark the glass is in the top left dots.
pub fn tones(bench: &Bench) -> Vec<f32> {
    let glass = bench.glass();
    (0..16).map(|x| glass.darkness(x, 0).unwrap()).collect()
}

/// Puts the chip's levels 0 to 15 into the top left dots.
pub fn ramp(frame: &mut Framebuffer) {
    frame
        .draw_iter((0..16).map(|level| Pixel(Point::new(level, 0), Gray4::new(15 - level as u8))))
        .unwrap();
}

/// Runs a property on the same cases every time.
pub fn for_all<S: Strategy>(cases: u32, inputs: S, property: impl Fn(S::Value)) {
    let seeded = RngSeed::Fixed(7528);
    let config = Config { cases, rng_seed: seeded, failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&inputs, |input| {
        property(input);
        Ok(())
    });
    outcome.unwrap();
}
