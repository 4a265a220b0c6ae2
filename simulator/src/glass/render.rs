//! Draws the dots in their real size, pitch and gaps.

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
        let [across, down] = self.coverages().map(|pixels| pixels.len() as u32);
        let mut picture = Picture::new(Size::new(across, down));
        self.draw(&mut picture, Point::zero());
        picture
    }

    /// Renders into a larger picture.
    pub(crate) fn draw(&self, picture: &mut Picture, top_left: Point) {
        let [across, down] = self.coverages();
        // 64 tones keep even two modules in one GIF frame within an exact palette.
        let tones: Vec<_> = (0..64u8).map(|tone| self.color(f32::from(tone) / 63.0)).collect();
        let color = |rows: &Overlaps, columns: &Overlaps| {
            let in_row = |y: usize| {
                columns
                    .iter()
                    .map(|(x, share)| share * self.darkness[y * self.width + x])
                    .sum::<f32>()
            };
            let darkness: f32 = rows.iter().map(|(y, share)| share * in_row(*y)).sum();
            tones[((darkness * 63.0 + 0.5) as usize).min(63)]
        };
        for (y, rows) in (top_left.y..).zip(&down) {
            let pixel = |(x, columns)| Pixel(Point { x, y }, color(rows, columns));
            let Ok(()) = picture.draw_iter((top_left.x..).zip(&across).map(pixel));
        }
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
