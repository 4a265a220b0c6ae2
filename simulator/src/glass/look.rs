//! The dimensions and colours of each module's glass.
//!
//! Dimensions are the datasheets'. The sheets only name colours, so the values are chosen by eye.

/// One direction across the glass, in millimetres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Axis {
    pub dot: f32,
    pub pitch: f32,
    pub cell_dots: usize,
    pub cell_pitch: f32,
}

const fn axis(dot: f32, pitch: f32, cell_dots: usize, cell_pitch: f32) -> Axis {
    Axis { dot, pitch, cell_dots, cell_pitch }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Look {
    pub across: Axis,
    pub down: Axis,
    /// Pixels for each dot pitch across.
    pub scale: f32,
    pub background: [u8; 3],
    pub dot: [u8; 3],
    /// From 10 % to 90 % of a change, to dark and to clear.
    pub response_ms: (f32, f32),
}

impl Look {
    /// The AMG128128Q's, which also stands in for the graphic modules whose sheets were not available.
    pub const FSTN: Self = Self {
        across: axis(0.42, 0.44, 1, 0.44),
        down: axis(0.42, 0.44, 1, 0.44),
        scale: 4.0,
        background: [232, 238, 236],
        dot: [6, 8, 14],
        response_ms: (197.0, 213.0),
    };

    pub const ORIENT_BLUE: Self = Self {
        across: axis(0.56, 0.60, 5, 3.55),
        down: axis(0.66, 0.70, 8, 5.94),
        scale: 8.0,
        background: [28, 52, 196],
        dot: [236, 242, 255],
        response_ms: (250.0, 250.0),
    };

    pub const ORIENT_GREEN: Self =
        Self { background: [166, 200, 48], dot: [24, 40, 24], ..Self::ORIENT_BLUE };

    /// Tall enough for the 5x10 font.
    pub const ONE_LINE: Self = Self { down: axis(0.66, 0.70, 11, 8.04), ..Self::ORIENT_GREEN };

    /// Its characters are 2.595 mm tall, which is seven dots: it has no cursor row.
    pub const MIDAS: Self = Self {
        across: axis(0.345, 0.375, 5, 2.25),
        down: axis(0.345, 0.375, 7, 3.405),
        background: [176, 196, 112],
        dot: [28, 36, 72],
        ..Self::ORIENT_BLUE
    };

    /// Its sheet has no character pitch: a gap of one dot is assumed.
    pub const ENRICH: Self = Self {
        across: axis(0.5, 0.57, 5, 3.42),
        down: axis(0.5, 0.57, 8, 5.13),
        background: [174, 184, 170],
        dot: [28, 36, 72],
        ..Self::ORIENT_BLUE
    };

    pub fn cell_dots(&self) -> (usize, usize) {
        (self.across.cell_dots, self.down.cell_dots)
    }
}
