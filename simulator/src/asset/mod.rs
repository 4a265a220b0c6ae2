//! Turns files into the data that firmware includes, as the command line does. Needs the `asset` feature.
//!
//! In a build script:
//!
//! ```no_run
//! use lcdsim::asset::Image;
//!
//! let data = Image::open("logo.png")?.to_gray4(false);
//! std::fs::write(std::env::var("OUT_DIR")? + "/logo.raw", data)?;
//! println!("cargo::rerun-if-changed=logo.png");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decode;
mod image;
mod xbm;

pub use self::image::{Fit, Image};
