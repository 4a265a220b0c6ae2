//! What people call the pins.

use crate::Pin;

/// Names of the data bus as a vector, and stems of its numbered pins, the most certain first.
const DATA_NAMES: [&str; 5] = ["d", "db", "data", "databus", "dat"];
/// Words at the end of a name that say nothing of its role.
const SUFFIXES: [&str; 6] = ["o", "io", "out", "pin", "pad", "n"];

/// A control pin's names, the most certain first.
fn aliases(pin: Pin) -> &'static [&'static str] {
    match pin {
        Pin::Cs => &["cs", "csb", "csn", "ncs", "ss", "nss", "chipselect"],
        Pin::Sck => &["sck", "sclk", "scl", "clk", "clock"],
        Pin::Mosi => &["mosi", "sid", "si", "sdi", "copi", "sda", "din"],
        Pin::Dc => &["dc", "a0", "rs", "cd"],
        Pin::Rs => &["rs", "dc", "a0", "registerselect"],
        Pin::Scl => &["scl", "sclk", "sck"],
        Pin::Sda => &["sda"],
        Pin::Wr => &["wr", "rwwr", "wrn", "nwr"],
        Pin::Rd => &["rd", "erd", "rdn", "nrd"],
        Pin::Rw => &["rw", "rwwr", "rnw", "readwrite"],
        Pin::E => &["e", "erd", "en", "enable", "ena"],
        Pin::Rst => &["rst", "rstb", "rstn", "nrst"],
        _ => &[],
    }
}

/// How far a name is from certain: less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Doubt {
    /// Only its last word fits, as in `panel_e`.
    pub is_partial: bool,
    lacks_lcd: bool,
    /// Which of the pin's names it is.
    pub rank: usize,
}

/// A signal's name in lower case, without punctuation.
pub struct Name {
    /// `LCD_R/W`, `o_lcd_rw` and `rw_lcd` as `rw`.
    whole: String,
    /// `panel_e_o` as `panel` and `e`.
    pub prefix: String,
    last_word: String,
    has_lcd: bool,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let text = text.to_ascii_lowercase().replace('/', "");
        let mut words: Vec<_> = text
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let without_lcd = |word: &str| word.strip_prefix("lcd").unwrap_or(word).to_string();
        let joined = words.concat();
        let whole = joined.rsplit("lcd").find(|part| !part.is_empty()).unwrap_or_default().into();
        words.pop_if(|word| SUFFIXES.contains(word));
        let last_word = without_lcd(words.pop().unwrap_or_default());
        Self { whole, prefix: words.concat(), last_word, has_lcd: text.contains("lcd") }
    }

    fn among(&self, names: &[&str]) -> Option<Doubt> {
        let doubt = |text: &str, is_partial| {
            let rank = names.iter().position(|name| *name == text)?;
            Some(Doubt { is_partial, rank, lacks_lcd: !self.has_lcd })
        };
        doubt(&self.whole, false).or_else(|| doubt(&self.last_word, true))
    }

    pub fn as_control(&self, pin: Pin) -> Option<Doubt> {
        self.among(aliases(pin))
    }

    pub fn as_data(&self) -> Option<Doubt> {
        self.among(&DATA_NAMES)
    }
}

/// `DB4` as `DB` and 4.
pub fn split_number(text: &str) -> Option<(&str, u32)> {
    let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
    Some((stem, text[stem.len()..].parse().ok()?))
}

/// Whether `text` names a pin, as `A0` or `DB4` does.
pub fn is_name_of(text: &str, pin: Pin) -> bool {
    let is_data = |(stem, number)| {
        Name::new(stem).as_data().is_some() && Pin::DATA.get(number as usize) == Some(&pin)
    };
    Name::new(text).as_control(pin).is_some() || split_number(text).is_some_and(is_data)
}
