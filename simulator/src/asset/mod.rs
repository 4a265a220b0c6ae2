//! Turns files into the data that firmware includes, as the command line does. Needs the `asset` feature.
//!
//! In a build script:
//!
//! ```no_run
//! use lcdsim::asset::{Image, Typeface};
//!
//! let out = std::path::PathBuf::from(std::env::var("OUT_DIR")?);
//! std::fs::write(out.join("logo.raw"), Image::open("assets/logo.png")?.to_gray4(false))?;
//! std::fs::write(out.join("icon.sprite"), Image::open("assets/icon.png")?.to_sprite(false)?)?;
//! std::fs::write(out.join("sans.font"), Typeface::open("assets/sans.ttf")?.size(12).pack()?)?;
//! println!("cargo::rerun-if-changed=assets");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod font;
mod foreign;
mod image;
mod xbm;

pub use self::font::{FontReport, Typeface};
pub use self::image::{Fit, Image};
