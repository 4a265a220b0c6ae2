//! How much of a long test to run. All three crates' tests use it.

/// `all` with `EXHAUSTIVE=1`, as in CI, and otherwise `sample`.
pub fn sample_or_all<T>(sample: T, all: T) -> T {
    if std::env::var("EXHAUSTIVE").is_ok_and(|set| set == "1") { all } else { sample }
}

/// How many of a property's `all` cases to try.
pub fn cases(all: u32) -> u32 {
    sample_or_all(all.div_ceil(4), all)
}
