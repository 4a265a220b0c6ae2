//! Packs the fonts and sprites of the demo and the benchmark: `cargo run --bin assets`.
//!
//! The results are checked in, so that neither needs a rasteriser to build.

use std::fs;

use lcd_examples::Result;
use lcdsim::asset::{Image, Typeface};

const SCENES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples/scenes/assets");
const BENCH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../qemu/assets");

fn main() -> Result {
    let (sans, bold) = (Typeface::read(dejavu::sans::regular())?, dejavu::sans::bold());
    let languages = "…ČeštinaΕλληνικάFrançaisРусский";
    for (folder, name, typeface) in [
        (SCENES, "sans-10", sans.clone().size(10).range(' '..='~').chars("°")),
        (SCENES, "sans-12", sans.size(12).range(' '..='~').chars("°").chars(languages)),
        (SCENES, "bold-20", Typeface::read(bold)?.size(20).chars("0123456789.°grays")),
        (BENCH, "6x10", Typeface::mono("FONT_6X10")?),
        (BENCH, "mono-10", Typeface::read(dejavu::sans_mono::regular())?.size(10)),
    ] {
        fs::write(format!("{folder}/{name}.font"), typeface.pack()?)?;
    }
    for name in
        ["battery", "bell", "drop", "globe", "lock", "status", "sun", "thermometer", "weather"]
    {
        let image = Image::open(format!("{SCENES}/{name}.png"))?;
        fs::write(format!("{SCENES}/{name}.sprite"), image.to_sprite(false)?)?;
    }
    println!("The files are in examples/scenes/assets/ and measure/qemu/assets/.");
    Ok(())
}
