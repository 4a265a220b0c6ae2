//! Draws the dots in their real size, pitch and gaps.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use super::look::Axis;
use super::{Glass, Picture};

/// The bare glass around the dots, in pixels.
const MARGIN: f32 = 16.0;

/// The dots that a pixel overlaps along one axis, and by how much.
type Overlaps = Vec<(usize, f32)>;

/// The overlaps of each pixel along an axis.
fn coverage(axis: Axis, dots: usize, pixels_per_mm: f32) -> Vec<Overlaps> {
    let extent = |dot: usize| {
        let start = (dot / axis.cell_dots) as f32 * axis.cell_pitch
            + (dot % axis.cell_dots) as f32 * axis.pitch;
        (MARGIN + start * pixels_per_mm, MARGIN + (start + axis.dot) * pixels_per_mm)
    };
    let mut pixels = vec![Vec::new(); (extent(dots - 1).1 + MARGIN).round() as usize];
    for dot in 0..dots {
        let (start, end) = extent(dot);
        for (pixel, overlaps) in
            pixels.iter_mut().enumerate().take(end.ceil() as usize).skip(start as usize)
        {
            overlaps.push((dot, end.min(pixel as f32 + 1.0) - start.max(pixel as f32)));
        }
    }
    pixels
}

impl Glass {
    /// The glass in its own dot pitch, gaps and colours.
    pub fn render(&self) -> Picture {
        let (size, colors) = self.pixels(|color| color);
        let mut picture = Picture::new(size);
        let Ok(()) = picture.fill_contiguous(&picture.bounding_box(), colors);
        picture
    }

    /// The size of [`render`](Self::render), and its pixels row by row.
    pub(crate) fn pixels<T: Copy>(&self, encode: impl Fn(Rgb888) -> T) -> (Size, Vec<T>) {
        let [across, down] = self.coverages();
        // 64 tones keep even two modules in one GIF frame within an exact palette.
        let tones: Vec<_> =
            (0..64u8).map(|tone| encode(self.color(f32::from(tone) / 63.0))).collect();
        let widen = |dots: &[f32]| -> Vec<f32> {
            let blend =
                |columns: &Overlaps| columns.iter().map(|(x, share)| share * dots[*x]).sum();
            across.iter().map(blend).collect()
        };
        let widened: Vec<_> = self.darkness.chunks(self.width).map(widen).collect();
        let mut pixels = Vec::with_capacity(across.len() * down.len());
        for rows in &down {
            let mut line = vec![0.0; across.len()];
            for (y, share) in rows {
                line.iter_mut().zip(&widened[*y]).for_each(|(sum, part)| *sum += share * part);
            }
            let tone = |darkness: &f32| tones[((darkness * 63.0 + 0.5) as usize).min(63)];
            pixels.extend(line.iter().map(tone));
        }
        (Size::new(across.len() as u32, down.len() as u32), pixels)
    }

    /// The dot that a pixel of [`render`](Self::render) shows. A gap counts as the dot before it.
    #[cfg(feature = "window")]
    pub(crate) fn dot_at(&self, pixel: Point) -> Option<Point> {
        let dot = |pixels: &[Overlaps], pixel: i32| {
            let (before, rest) = pixels.split_at_checked(usize::try_from(pixel).ok()?)?;
            // In the far margin, no dot follows.
            rest.iter().flatten().next()?;
            let (dot, _) = rest[0].first().or(before.iter().flatten().last())?;
            Some(*dot as i32)
        };
        let [across, down] = self.coverages();
        Some(Point::new(dot(&across, pixel.x)?, dot(&down, pixel.y)?))
    }

    /// The dots, in reading order, that differ between two pictures of [`render`](Self::render)'s size.
    pub(crate) fn changed_dots(&self, a: &Picture, b: &Picture) -> Vec<(usize, usize)> {
        // A pixel at a dot's edge may show its neighbour too, so the middle one is compared.
        let middles = |pixels: &[Overlaps], dots: usize| -> Vec<i32> {
            let middle = |dot: usize| {
                let shows_it = |overlaps: &Overlaps| overlaps.iter().any(|(own, _)| *own == dot);
                let (first, last) =
                    (pixels.iter().position(shows_it), pixels.iter().rposition(shows_it));
                first.zip(last).map_or(0, |(first, last)| first.midpoint(last) as i32)
            };
            (0..dots).map(middle).collect()
        };
        let [across, down] = self.coverages();
        let (across, down) = (middles(&across, self.width), middles(&down, self.height));
        let dots = (0..self.height).flat_map(|y| (0..self.width).map(move |x| (x, y)));
        dots.filter(|&(x, y)| {
            let pixel = Point::new(across[x], down[y]);
            a.get_pixel(pixel) != b.get_pixel(pixel)
        })
        .collect()
    }

    /// Across and down.
    fn coverages(&self) -> [Vec<Overlaps>; 2] {
        let pixels_per_mm = self.look.scale / self.look.across.pitch;
        [
            coverage(self.look.across, self.width, pixels_per_mm),
            coverage(self.look.down, self.height, pixels_per_mm),
        ]
    }
}

#[cfg(all(test, feature = "window"))]
mod tests {
    use super::*;
    use crate::glass::Look;

    #[test]
    fn a_pixel_maps_to_the_dot_that_it_shows() {
        let glass = Glass::new(Look::FSTN, (128, 64), vec![0.0; 128 * 64], true);
        let dot = |x, y| glass.dot_at(Point::new(x, y));
        assert_eq!(dot(16, 16), Some(Point::new(0, 0)));
        assert_eq!(dot(16 + 4 * 100 + 1, 16 + 4 * 7 + 2), Some(Point::new(100, 7)));
        assert_eq!(dot(16 + 511, 16 + 255), Some(Point::new(127, 63)));
        for (x, y) in [(15, 20), (20, 15), (16 + 513, 20), (20, 16 + 257), (-1, 20), (9999, 20)] {
            assert_eq!(dot(x, y), None, "({x}, {y}) is beside the dots");
        }
    }
}
