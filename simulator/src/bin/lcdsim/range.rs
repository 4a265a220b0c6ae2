//! The value of `--range`.

use std::ops::RangeInclusive;
use std::str::FromStr;

/// Code points in hex, as in `20-7E`, `B0`, `0x20-0x7E` or `U+0400-U+045F`.
#[derive(Clone)]
pub struct Range {
    pub characters: RangeInclusive<char>,
    /// If it may have been meant in decimal.
    pub warning: Option<String>,
}

impl FromStr for Range {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let text = text.trim();
        let (first, last) = text.split_once('-').unwrap_or((text, text));
        let (first, last) = (first.trim(), last.trim());
        let characters = hex(first).zip(hex(last)).map(|(first, last)| first..=last);
        let characters = characters
            .filter(|characters| !characters.is_empty())
            .ok_or("write it as in 20-7E or B0: code points in hex, the lower first")?;
        let warning = decimal(first).zip(decimal(last)).and_then(|(from, to)| {
            // Nobody who counts in decimal begins among the controls, as `30-39` would.
            let is_plausible = to >= 32 && !(10..32).contains(&from);
            let meant = if from == to { format!("{to:X}") } else { format!("{from:X}-{to:X}") };
            let start = characters.start();
            is_plausible.then(|| {
                format!(
                    "--range {text} is hex, and begins at {start:?}. If you meant decimal, write \
                    0x{meant}; if hex, 0x{text}"
                )
            })
        });
        Ok(Self { characters, warning })
    }
}

fn hex(text: &str) -> Option<char> {
    let bare = ["0x", "0X", "U+", "u+"].iter().find_map(|prefix| text.strip_prefix(prefix));
    char::from_u32(u32::from_str_radix(bare.unwrap_or(text), 16).ok()?)
}

/// Only hex is written with zeros before it.
fn decimal(text: &str) -> Option<u32> {
    text.parse().ok().filter(|number: &u32| number.to_string() == text)
}
