//! The command line.

use std::path::PathBuf;

use charlcd::Rom;
use clap::{Args, Parser};
use embedded_graphics::geometry::Size;
use lcdsim::asset::{Fit, Image};
use lcdsim::{Bench, BenchBuilder, Bus, Module, PinMap, Start};
use st7528::Rotation;

use crate::console::Failure;
use crate::range::Range;

const EXAMPLES: &str = "\
Examples:
  lcdsim show photo.jpg --dither                  look at it in a window
  lcdsim show a.png b.png --bus i2c --json        what does the second frame cost?
  lcdsim text '21.5°C' 'Grüße' --gif text.gif
  lcdsim replay boot.vcd --module 16x2            why is my display blank?
  lcdsim replay boot.vcd --module 16x2 --pin E='Channel 2' --png glass.png
  lcdsim pack logo.png --output logo.raw
  lcdsim pack icon.png --sprite --output icon.sprite
  lcdsim font DejaVuSans.ttf --size 12 --output sans12.font --sample 'Hello'

With none of --png, --gif, --vcd and --json, a window opens; without a display, the glass is
drawn in the terminal.

Exit status: 0 fine, warnings included; 1 a finding of severity error; 2 wrong usage or input.";

const FONT_EXAMPLES: &str = "\
Examples:
  lcdsim font sans.ttf --size 12 -o text.font --range 20-7E --chars '°€' --png text.png
  lcdsim font sans.woff2 --size 32 --weight 600 --tabular --chars '-0123456789.' -o reading.font
  lcdsim font sans.ttf --fallback icons.ttf --range 20-7E,F240-F244 -o menu.font
  lcdsim font sans.ttf --fallback cjk.ttc --chars-file de.po --chars-file ja.po --line-height 16 -o ui.font";

const FIT: &str = "How to scale: whole (by a whole factor), crisp (to the edges, adding no gray), \
smooth (to the edges, blending), or auto (whole for small pixel art, otherwise smooth)";

/// Runs the real display drivers, or a logic analyser capture, against models of the ST7528 and the HD44780.
#[derive(Parser)]
#[command(name = "lcdsim", version, after_help = EXAMPLES)]
pub enum Command {
    /// List the modules and their buses
    Modules,
    /// Send each image as one frame through the st7528 driver
    #[command(after_help = EXAMPLES)]
    Show(Show),
    /// Send each text as one frame through the charlcd driver
    #[command(after_help = EXAMPLES)]
    Text(Text),
    /// Feed a logic analyser capture to the controller model
    #[command(after_help = EXAMPLES)]
    Replay(Replay),
    /// Convert an image to the data of st7528::PackedImage and ImageRaw<Gray4>, or of st7528::Sprite
    Pack(Pack),
    /// Convert a font to the data of st7528::Font
    #[command(after_help = FONT_EXAMPLES)]
    Font(Font),
}

#[derive(Args)]
pub struct Show {
    /// PNG, JPEG, BMP, GIF, WebP, PGM or XBM files of up to 120 million pixels; - is standard input
    #[arg(required = true, value_name = "IMAGE")]
    pub images: Vec<PathBuf>,
    /// A graphic module; see `lcdsim modules`
    #[arg(long, value_name = "M", default_value = "amg128128q")]
    pub module: Module,
    /// Turn the picture clockwise: 0, 90, 180 or 270
    #[arg(long, value_name = "DEGREES", default_value = "0", value_parser = rotation)]
    pub rotate: Rotation,
    #[arg(long, default_value = "auto", value_parser = fit, help = FIT)]
    pub fit: Fit,
    /// Diffuse the error of rounding to 16 grays
    #[arg(long)]
    pub dither: bool,
    #[command(flatten)]
    pub wiring: Wiring,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Text {
    /// A full row wraps, and a newline starts the next row. Put `--` before a text that starts with `-`
    #[arg(required = true, value_name = "TEXT", allow_negative_numbers = true)]
    pub texts: Vec<String>,
    /// A character module, or a size such as 16x2; see `lcdsim modules`
    #[arg(long, value_name = "M", default_value = "amc0802br-spi")]
    pub module: Module,
    #[command(flatten)]
    pub wiring: Wiring,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Replay {
    /// A VCD file, a sigrok session, an analyser's CSV export or a Saleae I2C table, gzipped or not; `-` is standard input
    #[arg(value_name = "FILE")]
    pub file: PathBuf,
    /// The module that was captured; see `lcdsim modules`
    #[arg(long, value_name = "M")]
    pub module: Module,
    /// Which signal is which pin, where the names do not say. Ranges work: D4..D7=D2..D5
    #[arg(long, value_name = "ROLE=SIGNAL", value_parser = pin)]
    pub pin: Vec<(String, String)>,
    /// The analyser's sample rate, if the file does not give it
    #[arg(long, value_name = "HZ", value_parser = clap::value_parser!(u64).range(1..))]
    pub sample_rate: Option<u64>,
    /// The module's state when the capture begins: reset, running, or auto, which is running if there is no init
    #[arg(long, value_name = "STATE", default_value = "auto")]
    pub start: Start,
    /// Lose no write and check no time, for a sped-up testbench
    #[arg(long)]
    pub ignore_timing: bool,
    #[command(flatten)]
    pub wiring: Wiring,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Pack {
    /// A PNG, JPEG, BMP, GIF, WebP, PGM or XBM file; - is standard input
    pub image: PathBuf,
    /// The file to write
    #[arg(long, short, value_name = "F")]
    pub output: PathBuf,
    /// Fit the image into this size [default: its own]
    #[arg(long, value_name = "WxH", value_parser = size)]
    pub size: Option<Size>,
    #[arg(long, default_value = "auto", value_parser = fit, help = FIT)]
    pub fit: Fit,
    /// Diffuse the error of rounding to 16 grays
    #[arg(long)]
    pub dither: bool,
    /// Keep its transparency, in a st7528::Sprite
    #[arg(long)]
    pub sprite: bool,
}

#[derive(Args)]
pub struct Font {
    /// A TTF, OTF, TTC, OTB, WOFF, WOFF2 or BDF file, or a mono font of embedded-graphics such as FONT_6X10; - is standard input
    pub font: PathBuf,
    /// The file to write
    #[arg(long, short, value_name = "F")]
    pub output: PathBuf,
    /// The em, from 4 to 128 [default: 12, or a bitmap font's nearest]
    #[arg(long, value_name = "PIXELS")]
    pub size: Option<u32>,
    /// Characters that the font must have [default, without --chars-file and --range: printable ASCII]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub chars: Vec<String>,
    /// As --chars, from a file of translations in UTF-8 or UTF-16
    #[arg(long, value_name = "F")]
    pub chars_file: Vec<PathBuf>,
    /// Those that it has of these code points in hex, such as 20-7E,B0,U+400-U+45F
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    pub range: Vec<Range>,
    /// Take from this font what those before it lack, at the same size; may be repeated
    #[arg(long, value_name = "FONT")]
    pub fallback: Vec<PathBuf>,
    /// A variable font's weight: 400 is regular, 700 bold [default: its own]
    #[arg(long, value_name = "N")]
    pub weight: Option<u32>,
    /// A collection's face [default: 0, the first]
    #[arg(long, value_name = "N")]
    pub face: Option<u32>,
    /// Give all digits one advance, so that a reading stays in place
    #[arg(long)]
    pub tabular: bool,
    /// Keep the line at this height, whichever characters are packed [default: the font's, or what they need]
    #[arg(long, value_name = "PIXELS")]
    pub line_height: Option<u32>,
    /// No anti-aliasing, for less than half the flash
    #[arg(long)]
    pub one_bit: bool,
    /// Show this on the glass [default, with --png, --gif, --vcd or --json: the packed characters]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub sample: Option<String>,
    #[command(flatten)]
    pub outputs: Outputs,
}

#[derive(Args)]
pub struct Wiring {
    /// The bus [default: the module's first; in replay, the one that the capture fits]
    #[arg(long, value_name = "B")]
    bus: Option<Bus>,
    /// The serial clock; the driver is told it [default: SPI 8 MHz and I2C 400 kHz; for text, 2 MHz and 100 kHz]
    #[arg(long, value_name = "HZ")]
    clock: Option<u32>,
    /// The character controller's oscillator [default: its sheet's]
    #[arg(long, value_name = "KHZ")]
    oscillator: Option<u32>,
    /// The character ROM: a00, a00-1985, rw1063-0a or a02 [default: the module's usual one]
    #[arg(long, value_name = "R", value_parser = rom)]
    rom: Option<Rom>,
    /// How a backpack is wired: a board such as mjkdz, or rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3
    #[arg(long, value_name = "PINS")]
    backpack: Option<PinMap>,
}

impl Wiring {
    pub fn bench(&self, module: Module) -> Result<Bench, Failure> {
        Ok(self.builder(module)?.build()?)
    }

    pub fn builder(&self, module: Module) -> Result<BenchBuilder, Failure> {
        if module.is_graphic() && self.rom.is_some() {
            return Err(format!("{module} is a graphic module, and has no ROM").into());
        }
        let mut builder = Bench::builder(self.rom.map_or(module, |rom| module.with_rom(rom)));
        if let Some(pins) = self.backpack {
            builder = builder.backpack(pins);
        }
        if let Some(bus) = self.bus {
            builder = builder.bus(bus);
        }
        if let Some(hz) = self.clock {
            builder = builder.clock_hz(hz);
        }
        if let Some(khz) = self.oscillator {
            builder = builder.oscillator_khz(khz);
        }
        Ok(builder)
    }
}

#[derive(Args)]
pub struct Outputs {
    /// Write the last frame
    #[arg(long, value_name = "F")]
    pub png: Option<PathBuf>,
    /// Write all frames
    #[arg(long, value_name = "F")]
    pub gif: Option<PathBuf>,
    /// Write the pin waveforms
    #[arg(long, value_name = "F")]
    pub vcd: Option<PathBuf>,
    /// Print a report, and nothing else, on standard output
    #[arg(long)]
    pub json: bool,
    /// Show the liquid crystal's response time in the window and the GIF
    #[arg(long)]
    pub response: bool,
    /// How long each image or text, and the end of a capture, is shown
    #[arg(long, value_name = "MS", default_value_t = 1000, value_parser = clap::value_parser!(u64).range(20..=600_000))]
    pub frame_ms: u64,
}

impl Outputs {
    /// Whether any of them takes the window's place.
    pub fn is_any_named(&self) -> bool {
        self.png.is_some() || self.gif.is_some() || self.vcd.is_some() || self.json
    }
}

fn rotation(text: &str) -> Result<Rotation, &'static str> {
    match text {
        "0" => Ok(Rotation::Deg0),
        "90" => Ok(Rotation::Deg90),
        "180" => Ok(Rotation::Deg180),
        "270" => Ok(Rotation::Deg270),
        _ => Err("it must be 0, 90, 180 or 270"),
    }
}

fn rom(text: &str) -> Result<Rom, &'static str> {
    match &*text.to_ascii_lowercase().replace('_', "-") {
        "a00" => Ok(Rom::A00),
        "a00-1985" => Ok(Rom::A00_1985),
        "rw1063-0a" => Ok(Rom::RW1063_0A),
        "a02" => Ok(Rom::A02),
        _ => Err("it must be a00, a00-1985, rw1063-0a or a02"),
    }
}

fn pin(text: &str) -> Result<(String, String), &'static str> {
    let (role, signal) = text.split_once('=').ok_or("write it as in E=D2")?;
    Ok((role.into(), signal.into()))
}

fn fit(text: &str) -> Result<Fit, &'static str> {
    match text {
        "auto" => Ok(Fit::Auto),
        "whole" => Ok(Fit::Whole),
        "crisp" => Ok(Fit::Crisp),
        "smooth" => Ok(Fit::Smooth),
        _ => Err("it must be auto, whole, crisp or smooth"),
    }
}

fn size(text: &str) -> Result<Size, &'static str> {
    let side = |text: &str| text.parse().ok().filter(|side| (1..=Image::MAX_SIDE).contains(side));
    let sides =
        text.split_once(['x', 'X']).and_then(|(width, height)| side(width).zip(side(height)));
    sides.map(Size::from).ok_or("write it as in 32x24, with sides from 1 to 1024")
}
