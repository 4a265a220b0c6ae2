//! The fixed-point numbers of shapes: depths, and shares of a dot.

pub const DOT_BITS: u32 = 21;

/// The depth of one dot. Depths of up to 1,024 dots fit an `i32`.
pub const DOT: i32 = 1 << DOT_BITS;

/// The share of a dot that is all of it.
pub const WHOLE: i32 = 256;

/// A depth at the screen's first dot. No screen reaches back to an edge from this far.
pub fn limited(depth: i64) -> i32 {
    depth.clamp((-512 * DOT).into(), (512 * DOT).into()) as i32
}

/// The share of a dot that is inside an edge, from its depth.
pub fn share(depth: i32) -> i32 {
    (depth + DOT / 2).clamp(0, DOT) >> (DOT_BITS - 8)
}

/// The share of a dot that two edges both have, from the share of each and the [cosine] of the angle
/// between them. Exact for edges that are parallel or opposed, and close in between.
///
/// [cosine]: super::heading::Heading::cosine
pub fn overlap(first: i32, second: i32, cosine: i32) -> i32 {
    let crossed = (first * second) >> 8;
    let aligned = if cosine > 0 { first.min(second) } else { (first + second - WHOLE).max(0) };
    crossed + (((aligned - crossed) * cosine * cosine) >> 16)
}

/// Not inlined, as it is long on a small core.
#[inline(never)]
pub fn product(a: i64, b: i64) -> i128 {
    i128::from(a) * i128::from(b)
}
