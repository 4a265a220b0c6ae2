//! Replays the pins of the Pico examples, as `measure/rp2040` recorded them into a folder, and
//! requires the glass that the same code gives on the desktop, and no finding.

#[path = "../../../../examples/firmware/pico-blocking/src/steps.rs"]
mod steps;

use std::fs::File;
use std::path::Path;

use charlcd::{CharLcd, Screen, alphabet};
use embedded_graphics::prelude::*;
use lcd_examples::Result;
use lcdsim::{Bench, BenchBuilder, Bus, Module, Replay};
use scenes::Scene;
use st7528::{Framebuffer, St7528, TestCard, module::AMG128128Q};

/// A module and the pins that it is on, as in `examples/firmware/README.md`.
struct Wiring(Module, Bus, &'static str);

const SPI: Wiring =
    Wiring(Module::AMG128128Q, Bus::Spi, "CS=GP17 SCK=GP18 MOSI=GP19 DC=GP20 RST=GP21");
const GPIO: Wiring =
    Wiring(Module::ENH0802C, Bus::Gpio4, "RS=GP6 E=GP7 D4=GP10 D5=GP11 D6=GP12 D7=GP13");
const I2C: Wiring = Wiring(Module::AMC0802B_I2C, Bus::I2c, "SDA=GP4 SCL=GP5");

impl Wiring {
    fn builder(&self) -> BenchBuilder {
        Bench::builder(self.0).bus(self.1)
    }

    fn replay(&self, vcd: &Path, builder: BenchBuilder) -> Result<Bench> {
        let bench = builder.build()?;
        let pins = self.2.split(' ').filter_map(|pin| pin.split_once('='));
        let replay = pins.fold(Replay::new(), |replay, (role, signal)| replay.pin(role, signal));
        replay.run(&bench, File::open(vcd)?)?;
        Ok(bench)
    }
}

/// A bench whose glass shows this frame.
fn flushed(mut frame: Framebuffer) -> Result<Bench> {
    let bench = SPI.builder().build()?;
    St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?.flush(&mut frame)?;
    Ok(bench)
}

/// The second step of `pico-blocking`, on the desktop.
fn second_step() -> Result<[Bench; 2]> {
    let (rotation, degrees) = steps::STEPS[1];
    let mut frame = Framebuffer::new(&AMG128128Q);
    frame.set_orientation(rotation);
    TestCard.draw(&mut frame)?;

    let (bench, module) = (GPIO.builder().build()?, &charlcd::module::ENH0802C);
    let mut screen = Screen::new(module);
    steps::write(&mut screen, degrees)?;
    CharLcd::init(bench.character_interface(), module, bench.delay())?.flush(&mut screen)?;
    Ok([flushed(frame)?, bench])
}

/// A frame of the first scene of `pico-embassy`, on the desktop.
fn first_scene(tick: u32) -> Result<[Bench; 2]> {
    let mut frame = Framebuffer::new(&AMG128128Q);
    Scene::ALL[0].draw(&mut frame, tick)?;

    let (bench, module) = (I2C.builder().build()?, &charlcd::module::AMC0802B_I2C);
    let mut screen = Screen::with_alphabets(module, alphabet::ALL);
    Scene::ALL[0].write(&mut screen, tick);
    CharLcd::init(bench.character_interface(), module, bench.delay())?.flush(&mut screen)?;
    Ok([flushed(frame)?, bench])
}

fn compare(board: &Bench, desktop: &Bench) -> std::result::Result<(), String> {
    if let Some(finding) = board.findings().first() {
        return Err(finding.to_string());
    }
    if board.glass() != desktop.glass() {
        return Err(format!("it shows {:?}\nin place of {:?}", board.glass(), desktop.glass()));
    }
    Ok(())
}

fn check(example: &str, boards: &[Bench; 2], desktops: &[Bench; 2], what: &str) {
    for (board, desktop) in boards.iter().zip(desktops) {
        let name = format!("{example}, {} on {}", board.module(), board.bus());
        compare(board, desktop).unwrap_or_else(|difference| panic!("{name}: {difference}"));
        let bytes = board.bytes();
        println!("boards: {name}: the desktop's glass at {what}, no finding in {bytes} bytes");
    }
}

fn main() -> Result {
    let folder = std::env::args().nth(1).ok_or("name the folder with the recordings")?;
    let vcd = |example| Path::new(&folder).join(example).with_extension("vcd");
    let replay = |example, wiring: &Wiring| wiring.replay(&vcd(example), wiring.builder());

    let blocking = [replay("pico-blocking", &SPI)?, replay("pico-blocking", &GPIO)?];
    let step = second_step()?;
    check("pico-blocking", &blocking, &step, "the second step");

    // How far the animation got depends on the code's speed, so the graphic glass tells the tick.
    let embassy = [replay("pico-embassy", &SPI)?, replay("pico-embassy", &I2C)?];
    let shows = |tick| first_scene(tick).is_ok_and(|[frame, _]| frame.art() == embassy[0].art());
    let tick = (10..100).find(|tick| shows(*tick));
    let tick = tick.ok_or("pico-embassy shows none of the frames 10 to 99")?;
    check("pico-embassy", &embassy, &first_scene(tick)?, &format!("frame {tick}"));

    // The check itself must be able to fail.
    assert!(compare(&embassy[0], &step[0]).is_err(), "a wrong picture went unnoticed");
    let slow = GPIO.replay(&vcd("pico-blocking"), GPIO.builder().oscillator_khz(50))?;
    assert!(compare(&slow, &slow).is_err(), "lost writes went unnoticed");
    println!("boards: the check catches a wrong picture, and a module that is too slow");
    Ok(())
}
