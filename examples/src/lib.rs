//! The desk that the demo, the manual's pictures and the firmware checks share.

use charlcd::module::AMC0802BR_SPI;
use charlcd::{CharLcd, Screen, alphabet};
use lcdsim::bus::{CharacterInterface, Delay, GraphicInterface};
use lcdsim::{Bench, Bus, Module, Preview};
use scenes::Scene;
use st7528::module::AMG128128Q;
use st7528::{Framebuffer, Shadow, St7528};

/// The result of an example.
pub type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// Both drivers, each on its virtual module.
pub struct Desk {
    /// The AMG128128Q and the AMC0802BR.
    pub benches: [Bench; 2],
    display: St7528<GraphicInterface>,
    frame: Framebuffer,
    shadow: Shadow,
    lcd: CharLcd<CharacterInterface, Delay>,
    screen: Screen<16>,
}

impl Desk {
    /// Initialises both displays.
    pub fn new() -> Result<Self> {
        let graphic = Bench::new(Module::AMG128128Q, Bus::Spi);
        let character = Bench::new(Module::AMC0802BR_SPI, Bus::Spi);
        Ok(Self {
            display: St7528::init(graphic.graphic_interface(), &AMG128128Q, &mut graphic.delay())?,
            frame: Framebuffer::new(&AMG128128Q),
            shadow: Shadow::new(&AMG128128Q),
            lcd: CharLcd::init(character.character_interface(), &AMC0802BR_SPI, character.delay())?,
            screen: Screen::with_alphabets(&AMC0802BR_SPI, alphabet::ALL),
            benches: [graphic, character],
        })
    }

    /// Draws and flushes one frame, just as firmware would.
    pub fn step(&mut self, scene: Scene, tick: u32) -> Result {
        scene.draw(&mut self.frame, tick)?;
        self.display.flush_with_shadow(&mut self.frame, &mut self.shadow)?;
        scene.write(&mut self.screen, tick);
        self.lcd.flush(&mut self.screen)?;
        Ok(())
    }

    /// The demo's window.
    pub fn preview(&self) -> Preview {
        let help = format!(
            "Simulated: the real drivers, over a virtual bus.\n\
             1-{}, left, right: scene   space: pause   escape: quit",
            Scene::ALL.len()
        );
        Preview::new("st7528 and charlcd", &self.benches).help(&help).response(false)
    }
}

/// Runs the examples of the README and the manual.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/character-modules.md")]
#[doc = include_str!("../../docs/getting-started.md")]
#[doc = include_str!("../../docs/gray-levels.md")]
#[doc = include_str!("../../docs/hals.md")]
#[doc = include_str!("../../docs/layout.md")]
#[doc = include_str!("../../docs/migrating.md")]
#[doc = include_str!("../../docs/simulator.md")]
#[doc = include_str!("../../docs/text-and-glyphs.md")]
#[doc = include_str!("../../docs/wiring.md")]
struct Manual;
