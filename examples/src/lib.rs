//! The desk that the demo, the manual's pictures and the firmware check share.

use std::time::Duration;

use charlcd::module::AMC0802BR_SPI;
use charlcd::{CharLcd, Screen, alphabet};
use embedded_graphics::mono_font::MonoTextStyle;
use embedded_graphics::mono_font::ascii::{FONT_7X13, FONT_9X15, FONT_9X15_BOLD};
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::text::Text;
use lcdsim::bus::{CharacterInterface, Delay, GraphicInterface};
use lcdsim::{Bench, Bus, Glass, Module, Picture, Window};
use scenes::Scene;
use st7528::module::AMG128128Q;
use st7528::{Framebuffer, Shadow, St7528};

/// The result of an example.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The colour behind the modules.
pub const DESK: Rgb888 = Rgb888::new(30, 33, 38);
/// The colour of captions.
pub const INK: Rgb888 = Rgb888::new(222, 226, 230);

/// Copies one picture into another.
pub fn paste(target: &mut Picture, picture: &Picture, top_left: Point) {
    let area = picture.bounding_box();
    let Ok(()) = target.fill_contiguous(
        &area.translate(top_left),
        area.points().map(|point| picture.get_pixel(point)),
    );
}

/// Both drivers, each on its virtual module.
pub struct Desk {
    /// The AMG128128Q and the AMC0802BR.
    pub benches: [Bench; 2],
    /// Shows how slowly the liquid crystal follows.
    pub response: bool,
    display: St7528<GraphicInterface>,
    frame: Framebuffer,
    shadow: Shadow,
    lcd: CharLcd<CharacterInterface, Delay>,
    screen: Screen<16>,
    seen: [Glass; 2],
    /// Of the last flushes.
    costs: [(u64, Duration); 2],
}

impl Desk {
    /// The size of [`Desk::picture`].
    pub const SIZE: Size = Size::new(1000, 576);

    /// Initialises both displays.
    pub fn new() -> Result<Self> {
        let benches =
            [Module::AMG128128Q, Module::AMC0802BR_SPI].map(|module| Bench::new(module, Bus::Spi));
        Ok(Self {
            display: St7528::init(
                benches[0].graphic_interface(),
                &AMG128128Q,
                &mut benches[0].delay(),
            )?,
            frame: Framebuffer::new(&AMG128128Q),
            shadow: Shadow::new(&AMG128128Q),
            lcd: CharLcd::init(
                benches[1].character_interface(),
                &AMC0802BR_SPI,
                benches[1].delay(),
            )?,
            screen: Screen::with_alphabets(&AMC0802BR_SPI, alphabet::ALL),
            seen: benches.each_ref().map(Bench::glass),
            costs: Default::default(),
            response: false,
            benches,
        })
    }

    /// Draws and flushes one frame, just as firmware would.
    pub fn step(&mut self, scene: Scene, tick: u32) -> Result {
        let before = self.benches.each_ref().map(|bench| (bench.bytes(), bench.elapsed()));
        scene.draw(&mut self.frame, tick)?;
        self.display.flush_with_shadow(&mut self.frame, &mut self.shadow)?;
        scene.write(&mut self.screen, tick);
        self.lcd.flush(&mut self.screen)?;

        for (index, bench) in self.benches.iter().enumerate() {
            self.costs[index] =
                (bench.bytes() - before[index].0, bench.elapsed() - before[index].1);
            self.seen[index]
                .follow(&bench.glass(), if self.response { Window::FRAME } else { Duration::MAX });
        }
        Ok(())
    }

    /// Both modules, and what the last frame cost.
    pub fn picture(&self) -> Result<Picture> {
        let mut picture = Picture::with_default_color(Self::SIZE, DESK);
        paste(&mut picture, &self.seen[0].render(), Point::new(16, 16));
        paste(&mut picture, &self.seen[1].render(), Point::new(580, 16));
        let titles = ["st7528: AMG128128Q, SPI at 8 MHz", "charlcd: AMC0802BR, SPI at 2 MHz"];
        for ((title, (bytes, time)), y) in titles.into_iter().zip(self.costs).zip([256, 326]) {
            Text::new(title, Point::new(580, y), MonoTextStyle::new(&FONT_9X15_BOLD, INK))
                .draw(&mut picture)?;
            let cost = format!("this frame: {bytes:4} bytes, {:4} us", time.as_micros());
            Text::new(
                &cost,
                Point::new(580, y + 22),
                MonoTextStyle::new(&FONT_9X15, Rgb888::new(130, 210, 150)),
            )
            .draw(&mut picture)?;
        }
        let help = format!(
            "Simulated: the real drivers, over a virtual bus.\n\n1-4, left, right   scene\nspace              pause\n\
             R                  crystal response: {}\nescape             quit",
            if self.response { "on" } else { "off" }
        );
        Text::new(
            &help,
            Point::new(580, 488),
            MonoTextStyle::new(&FONT_7X13, Rgb888::new(150, 156, 164)),
        )
        .draw(&mut picture)?;
        Ok(picture)
    }
}

/// Runs the examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/getting-started.md")]
#[doc = include_str!("../../docs/gray-levels.md")]
#[doc = include_str!("../../docs/simulator.md")]
#[doc = include_str!("../../docs/text-and-glyphs.md")]
struct Manual;
