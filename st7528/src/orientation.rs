//! Which way up the picture is.

/// A clockwise turn of the picture on the glass.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Rotation {
    /// Upright.
    #[default]
    Deg0,
    /// The picture's top is at the glass's right.
    Deg90,
    /// Upside down.
    Deg180,
    /// The picture's top is at the glass's left.
    Deg270,
}

/// A rotation, mirrored or not. A [`Rotation`] converts into one.
///
/// ```
/// use embedded_graphics::prelude::*;
/// use st7528::{Framebuffer, Orientation, Rotation, module::NHD_C160100DIZ};
///
/// let mut frame = Framebuffer::new(&NHD_C160100DIZ);
/// frame.set_orientation(Orientation::new(Rotation::Deg90).mirrored());
/// assert_eq!(frame.size(), Size::new(100, 160));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Orientation {
    /// Screen x runs down the chip's rows. The only part that drawing sees: the chip does the flips.
    pub(crate) swapped: bool,
    pub(crate) flip_columns: bool,
    pub(crate) flip_rows: bool,
}

impl Orientation {
    /// The picture turned, not mirrored.
    pub const fn new(rotation: Rotation) -> Self {
        Self {
            swapped: matches!(rotation, Rotation::Deg90 | Rotation::Deg270),
            flip_columns: matches!(rotation, Rotation::Deg90 | Rotation::Deg180),
            flip_rows: matches!(rotation, Rotation::Deg180 | Rotation::Deg270),
        }
    }

    /// The same, with the picture's own left and right exchanged.
    #[must_use]
    pub const fn mirrored(mut self) -> Self {
        self.flip_rows ^= self.swapped;
        self.flip_columns ^= !self.swapped;
        self
    }
}

impl From<Rotation> for Orientation {
    fn from(rotation: Rotation) -> Self {
        Self::new(rotation)
    }
}
