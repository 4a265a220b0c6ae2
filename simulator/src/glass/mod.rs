//! What the glass looks like, as a picture, a file or text.

#[cfg(feature = "gif")]
mod gif;
mod look;
mod mounting;
mod render;

use std::fmt::{self, Write};
use std::path::Path;
use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics_simulator::SimulatorDisplay;
use image::ImageEncoder;
use image::codecs::png::{CompressionType, FilterType, PngEncoder};
pub(crate) use look::Look;
pub(crate) use mounting::Mounting;

#[cfg(feature = "gif")]
pub use self::gif::Gif;
use crate::Error;

/// A rendered glass: an embedded-graphics target and image.
pub type Picture = SimulatorDisplay<Rgb888>;

/// Writes a picture as a PNG file, whatever its name ends in.
pub fn save_png(picture: &Picture, path: impl AsRef<Path>) -> Result<(), Error> {
    let (path, size) = (path.as_ref(), picture.size());
    let mut png = Vec::new();
    PngEncoder::new_with_quality(&mut png, CompressionType::Best, FilterType::NoFilter)
        .write_image(
            &picture.to_be_bytes(),
            size.width,
            size.height,
            image::ExtendedColorType::Rgb8,
        )
        .map_err(|error| Error::file(path, error))?;
    std::fs::write(path, png).map_err(|error| Error::file(path, error))
}

/// The dots of a module at one moment.
///
/// ```
/// use std::time::Duration;
/// # use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// # use st7528::{Framebuffer, St7528, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
/// # let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
/// # let mut frame = Framebuffer::new(&AMG128128Q);
///
/// let mut seen = bench.glass();
/// frame.clear(Gray4::BLACK)?;
/// display.flush(&mut frame)?;
/// seen.follow(&bench.glass(), Duration::from_millis(50));
/// assert!(seen.darkness(0, 0).is_some_and(|dot| dot < 0.5), "the crystal is slow");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct Glass {
    look: Look,
    width: usize,
    height: usize,
    darkness: Vec<f32>,
    backlight: bool,
}

impl Glass {
    pub(crate) fn new(
        look: Look,
        (width, height): (usize, usize),
        darkness: Vec<f32>,
        backlight: bool,
    ) -> Self {
        Self { look, width, height, darkness, backlight }
    }

    /// The same glass, seen so that the GUI's picture is upright.
    pub(crate) fn upright(mut self, mounting: Mounting) -> Self {
        self.darkness = mounting.upright((self.width, self.height), &self.darkness);
        (self.width, self.height) = mounting.axes((self.width, self.height));
        (self.look.across, self.look.down) = mounting.axes((self.look.across, self.look.down));
        self
    }

    /// How far a dot is driven, from 0 to 1. On a negative display, 1 is bright.
    pub fn darkness(&self, x: usize, y: usize) -> Option<f32> {
        (x < self.width && y < self.height).then(|| self.darkness[y * self.width + x])
    }

    /// Moves towards `target` as far as the liquid crystal does in `elapsed`.
    pub fn follow(&mut self, target: &Self, elapsed: Duration) {
        // An exponential takes ln 9 time constants from 10 % to 90 %.
        let share = |response_ms: f32| {
            1.0 - (-elapsed.as_secs_f32() * 1000.0 * 9f32.ln() / response_ms).exp()
        };
        let (rise, fall) = (share(self.look.response_ms.0), share(self.look.response_ms.1));
        for (dot, goal) in self.darkness.iter_mut().zip(&target.darkness) {
            *dot += (goal - *dot) * if goal > dot { rise } else { fall };
            if (goal - *dot).abs() < 1.0 / 256.0 {
                *dot = *goal;
            }
        }
        self.backlight = target.backlight;
    }

    fn color(&self, darkness: f32) -> Rgb888 {
        let light = if self.backlight { 1.0 } else { 0.45 };
        let [r, g, b] = [0, 1, 2].map(|channel| {
            let (background, dot) =
                (f32::from(self.look.background[channel]), f32::from(self.look.dot[channel]));
            (light * (background + (dot - background) * darkness)).round() as u8
        });
        Rgb888::new(r, g, b)
    }

    /// The glass in half blocks and 24-bit colour, a character for two dots.
    pub fn to_terminal(&self) -> String {
        // Cells get a gap of one dot after them.
        let spaced = |dots: usize, cell: usize| -> Vec<Option<usize>> {
            let gap = |dot: usize| (cell > 1 && dot % cell == cell - 1).then_some(None);
            gap(cell - 1)
                .into_iter()
                .chain((0..dots).flat_map(|dot| [Some(dot)].into_iter().chain(gap(dot))))
                .collect()
        };
        let (cell_width, cell_height) = self.look.cell_dots();
        let mut text = String::new();
        for pair in spaced(self.height, cell_height).chunks(2) {
            for x in spaced(self.width, cell_width) {
                for (layer, y) in [(38, pair[0]), (48, pair.get(1).copied().flatten())] {
                    let color =
                        self.color(x.zip(y).and_then(|(x, y)| self.darkness(x, y)).unwrap_or(0.0));
                    let _ =
                        write!(text, "\x1b[{layer};2;{};{};{}m", color.r(), color.g(), color.b());
                }
                text.push('▀');
            }
            text.push_str("\x1b[0m\n");
        }
        text
    }
}

/// A hex digit for each dot.
impl fmt::Debug for Glass {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in self.darkness.chunks(self.width) {
            writeln!(f)?;
            row.iter().try_for_each(|dot| write!(f, "{:x}", (dot * 15.0).round() as u8))?;
        }
        Ok(())
    }
}
