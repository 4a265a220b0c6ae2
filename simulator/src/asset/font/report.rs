//! What was packed.

use std::collections::BTreeSet;
use std::fmt;

use super::characters::{is_missing, list, ranges};

/// What [`Typeface::pack_with_report`](super::Typeface::pack_with_report) packed.
///
/// It prints as a line with the number of characters and their ranges, and then a line for each
/// font that was asked, with its face, weight and size.
#[derive(Clone, Debug)]
pub struct FontReport {
    pub(super) characters: Vec<char>,
    pub(super) fonts: Vec<String>,
    pub(super) warnings: Vec<String>,
}

impl FontReport {
    /// Those that were packed, in rising order.
    pub fn characters(&self) -> &[char] {
        &self.characters
    }

    /// What may not be as meant, such as characters of a range that have no ink.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Names the characters of a text that were not packed and would be missed, if there are any.
    pub fn lacks(&self, text: &str) -> Option<String> {
        let has = |character| self.characters.binary_search(&character).is_ok();
        let missing: BTreeSet<_> = text.chars().filter(|it| is_missing(*it, has)).collect();
        (!missing.is_empty()).then(|| list(&Vec::from_iter(missing)))
    }
}

impl fmt::Display for FontReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&ranges(&self.characters))?;
        self.fonts.iter().try_for_each(|font| write!(f, "\n{font}"))
    }
}
