//! Directions, as vectors that are one dot long.

use embedded_graphics::geometry::Angle;

use super::share::DOT_BITS;

/// A column and a row in sixteenths of a dot, from the centre of the screen's first dot.
pub type Fine = (i64, i64);

/// A vector whose length is a `DOT`.
#[derive(Clone, Copy)]
pub struct Heading(pub i32, pub i32);

impl Heading {
    /// The heading of a vector that is not zero, and its length.
    pub fn of((x, y): (i64, i64)) -> (Self, i64) {
        let bits = (x.unsigned_abs() | y.unsigned_abs() | 1).ilog2();
        // The longer side gets 15 bits, which is as much as the sum of the squares has room for.
        let scaled = |side: i64| ((side << 14) >> bits) as i32;
        let (x, y) = (scaled(x), scaled(y));
        let length = root((x * x).unsigned_abs() + (y * y).unsigned_abs());
        let reciprocal = (1_u32 << 30).checked_div(length).unwrap_or(0) as i32;
        let unit = |side: i32| (side * reciprocal) >> (30 - DOT_BITS);
        (Self(unit(x), unit(y)), (i64::from(length) << bits) >> 14)
    }

    /// Clockwise from the right, where 2^32 is a whole turn.
    pub fn at(turn: u32) -> Self {
        Self(sine(turn.wrapping_add(1 << 30)), sine(turn))
    }

    /// A quarter of a turn further, from the first axis towards the second.
    pub fn turned(self) -> Self {
        Self(-self.1, self.0)
    }

    pub fn reversed(self) -> Self {
        Self(-self.0, -self.1)
    }

    /// The cosine of the angle between two headings, where 256 is one.
    pub fn cosine(self, other: Self) -> i32 {
        let short = |side: i32| side >> (DOT_BITS - 12);
        (short(self.0) * short(other.0) + short(self.1) * short(other.1)) >> 16
    }

    /// How far the screen's first dot lies past a point, in this heading and in `DOT`s.
    pub fn past(self, (x, y): Fine) -> i64 {
        -(i64::from(self.0) * x + i64::from(self.1) * y) >> 4
    }
}

/// The square root, rounded down. `u32::isqrt` divides, and has a table of 512 bytes.
pub fn root(mut rest: u32) -> u32 {
    let (mut root, mut bit) = (0, 1 << 30);
    while bit != 0 {
        let step = root + bit;
        root >>= 1;
        if rest >= step {
            (rest, root) = (rest - step, root + bit);
        }
        bit >>= 2;
    }
    root
}

/// By Hastings' polynomial, which is right to 1 part in 9,000.
fn sine(turn: u32) -> i32 {
    // From -1 to 1 between the troughs and the crests, with 15 bits after the point.
    let x = (1 << 15) - ((turn.wrapping_sub(1 << 30) as i32) >> 15).abs();
    let square = (x * x) >> 15;
    let factor = 51_466 - ((square * (21_077 - ((square * 2383) >> 15))) >> 15);
    (x * factor) >> (30 - DOT_BITS)
}

/// An angle, where 2^32 is a whole turn. This reads the bits of its `f32`, as small cores would
/// otherwise need a library for floats. What is not a number counts as zero.
pub fn turns(angle: Angle) -> i64 {
    const TURNS_PER_RADIAN: i64 = 683_565_276;
    let bits = angle.to_radians().to_bits();
    if bits << 1 > f32::INFINITY.to_bits() << 1 {
        return 0;
    }
    let (exponent, mantissa) = (bits >> 23 & 0xFF, bits & 0x7F_FFFF | 0x80_0000);
    let size = (i64::from(mantissa) * TURNS_PER_RADIAN) >> 150_u32.saturating_sub(exponent).min(63);
    if bits >> 31 == 0 { size } else { -size }
}
