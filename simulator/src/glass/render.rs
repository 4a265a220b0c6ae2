//! Draws the dots in their real size, pitch and gaps.

use embedded_graphics::prelude::*;

use super::look::Axis;
use super::{Glass, Picture};

/// The bare glass around the dots, in pixels.
const MARGIN: f32 = 16.0;

/// For each pixel along an axis, the dots that it overlaps and by how much.
fn coverage(axis: Axis, dots: usize, pixels_per_mm: f32) -> Vec<Vec<(usize, f32)>> {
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
        let pixels_per_mm = self.look.scale / self.look.across.pitch;
        let across = coverage(self.look.across, self.width, pixels_per_mm);
        let down = coverage(self.look.down, self.height, pixels_per_mm);
        // 64 tones keep even two modules in one GIF frame within an exact palette.
        let tones: Vec<_> = (0..64u8).map(|tone| self.color(f32::from(tone) / 63.0)).collect();
        let color = |rows: &[(usize, f32)], columns: &[(usize, f32)]| {
            let in_row = |y: usize| {
                columns
                    .iter()
                    .map(|(x, share)| share * self.darkness[y * self.width + x])
                    .sum::<f32>()
            };
            let darkness: f32 = rows.iter().map(|(y, share)| share * in_row(*y)).sum();
            tones[((darkness * 63.0 + 0.5) as usize).min(63)]
        };
        let mut picture = Picture::with_default_color(
            Size::new(across.len() as u32, down.len() as u32),
            tones[0],
        );
        let colors = down.iter().flat_map(|rows| across.iter().map(|columns| color(rows, columns)));
        let Ok(()) = picture.fill_contiguous(&picture.bounding_box(), colors);
        picture
    }
}
