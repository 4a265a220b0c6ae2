//! Which way up the glass is looked at.

use st7528::{Orientation, Rotation};

/// How a GUI's picture lies on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Mounting {
    rotation: Rotation,
    mirrored: bool,
}

impl From<Orientation> for Mounting {
    /// Goes by the orientation's name alone, so that the driver's flips are put to the test.
    fn from(orientation: Orientation) -> Self {
        let all = [Rotation::Deg0, Rotation::Deg90, Rotation::Deg180, Rotation::Deg270]
            .into_iter()
            .flat_map(|rotation| [false, true].map(|mirrored| Self { rotation, mirrored }));
        let mut named = all.filter(|Self { rotation, mirrored }| {
            let turned = Orientation::new(*rotation);
            orientation == if *mirrored { turned.mirrored() } else { turned }
        });
        named.next().unwrap_or_default()
    }
}

impl Mounting {
    /// Of a pair that is across and down the glass, the same for the picture.
    pub fn axes<T>(self, (across, down): (T, T)) -> (T, T) {
        match self.rotation {
            Rotation::Deg0 | Rotation::Deg180 => (across, down),
            Rotation::Deg90 | Rotation::Deg270 => (down, across),
        }
    }

    /// The dots of a glass of this size, row by row of the picture instead of the glass.
    pub fn upright<T: Copy>(self, size: (usize, usize), dots: &[T]) -> Vec<T> {
        let (width, height) = self.axes(size);
        let dot = |(x, y)| {
            let x = if self.mirrored { width - 1 - x } else { x };
            let (column, row) = match self.rotation {
                Rotation::Deg0 => (x, y),
                Rotation::Deg90 => (height - 1 - y, x),
                Rotation::Deg180 => (width - 1 - x, height - 1 - y),
                Rotation::Deg270 => (y, width - 1 - x),
            };
            dots[row * size.0 + column]
        };
        (0..height).flat_map(|y| (0..width).map(move |x| (x, y))).map(dot).collect()
    }
}
