//! How a backpack's expander is wired to the display.

use std::fmt;
use std::str::FromStr;

use crate::{Bus, Error};

/// Which pin of a backpack's expander, 0 to 7, goes where.
///
/// It parses from a board's name, or from a list of pins in which `rw` and the backlight may be left
/// out. The backlight is `bl` if it is on when high, and `nbl` if it is on when low.
///
/// ```
/// use lcdsim::{Bench, Module, PinMap};
///
/// assert_eq!("rs=6,rw=5,e=4,d4=0,d5=1,d6=2,d7=3,nbl=7".parse(), Ok(PinMap::MJKDZ));
/// let bench = Bench::builder(Module::ENH0802C).backpack("joy-it".parse()?).build()?;
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PinMap {
    pub(crate) rs: u8,
    pub(crate) rw: Option<u8>,
    pub(crate) e: u8,
    /// D4 to D7.
    pub(crate) data: [u8; 4],
    /// The pin, and the level that turns it on.
    pub(crate) backlight: Option<(u8, bool)>,
}

const fn map(
    rs: u8,
    rw: Option<u8>,
    e: u8,
    data: [u8; 4],
    backlight: Option<(u8, bool)>,
) -> PinMap {
    PinMap { rs, rw, e, data, backlight }
}

/// The boards that have a name, with their expanders.
pub(crate) const BOARDS: [(&str, Bus, PinMap); 10] = [
    ("common", Bus::Pcf8574, PinMap::COMMON),
    ("lcm1602", Bus::Pcf8574, map(0, Some(1), 2, [4, 5, 6, 7], Some((3, false)))),
    ("mjkdz", Bus::Pcf8574, PinMap::MJKDZ),
    ("lcdxio", Bus::Pcf8574, map(4, Some(5), 6, [0, 1, 2, 3], Some((7, false)))),
    ("joy-it", Bus::Pcf8574, map(4, Some(5), 7, [0, 1, 2, 3], None)),
    ("adafruit", Bus::Mcp23008, PinMap::ADAFRUIT),
    ("wide-hk", Bus::Mcp23008, map(4, Some(5), 7, [0, 1, 2, 3], Some((6, true)))),
    ("jeelabs", Bus::Mcp23008, map(4, None, 6, [0, 1, 2, 3], Some((7, true)))),
    ("elecfreaks", Bus::Mcp23008, map(7, None, 6, [5, 4, 3, 2], Some((1, true)))),
    ("mlt", Bus::Mcp23008, map(1, None, 3, [4, 5, 6, 7], Some((0, true)))),
];

const ROLES: [&str; 9] = ["rs", "rw", "e", "d4", "d5", "d6", "d7", "bl", "nbl"];

impl PinMap {
    /// `common`: most PCF8574 boards (YwRobot, DFRobot, SainSmart).
    pub const COMMON: Self = map(0, Some(1), 2, [4, 5, 6, 7], Some((3, true)));
    /// `mjkdz`: the mjkdz and GY-I2CLCD boards, with a PCF8574.
    pub const MJKDZ: Self = map(6, Some(5), 4, [0, 1, 2, 3], Some((7, false)));
    /// `adafruit`: Adafruit's MCP23008 board.
    pub const ADAFRUIT: Self = map(1, None, 2, [3, 4, 5, 6], Some((7, true)));

    /// How an expander is wired unless the user says otherwise.
    pub(crate) fn usual(bus: Bus) -> Self {
        if bus == Bus::Mcp23008 { Self::ADAFRUIT } else { Self::COMMON }
    }

    /// The expander of the board that is wired so, if one is known.
    pub(crate) fn expander(self) -> Option<Bus> {
        BOARDS.iter().find(|(.., pins)| *pins == self).map(|(_, bus, _)| *bus)
    }

    /// The pin of each of the [`ROLES`].
    fn pins(self) -> [Option<u8>; 9] {
        let [d4, d5, d6, d7] = self.data.map(Some);
        let light = |on| self.backlight.filter(|(_, level)| *level == on).map(|(pin, _)| pin);
        [Some(self.rs), self.rw, Some(self.e), d4, d5, d6, d7, light(true), light(false)]
    }

    fn from_list(text: &str) -> Option<Self> {
        let mut pins = [None; 9];
        for item in text.split(',') {
            let (role, pin) = item.split_once('=')?;
            let role = ROLES.iter().position(|known| known.eq_ignore_ascii_case(role.trim()))?;
            let pin = pin.trim().parse::<u8>().ok().filter(|pin| *pin < 8)?;
            if pins.contains(&Some(pin)) || pins[role].replace(pin).is_some() {
                return None;
            }
        }
        let [rs, rw, e, d4, d5, d6, d7, high, low] = pins;
        let backlight = match (high, low) {
            (Some(_), Some(_)) => return None,
            _ => high.or(low).map(|pin| (pin, high.is_some())),
        };
        Some(map(rs?, rw, e?, [d4?, d5?, d6?, d7?], backlight))
    }
}

impl fmt::Display for PinMap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((name, ..)) = BOARDS.iter().find(|(.., pins)| pins == self) {
            return f.pad(name);
        }
        let item = |(role, pin): (&&str, Option<u8>)| Some(format!("{role}={}", pin?));
        f.pad(&ROLES.iter().zip(self.pins()).filter_map(item).collect::<Vec<_>>().join(","))
    }
}

impl FromStr for PinMap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let board = BOARDS.iter().find(|(name, ..)| name.eq_ignore_ascii_case(text));
        board.map(|(.., pins)| *pins).or_else(|| Self::from_list(text)).ok_or_else(|| {
            Error::new(format!(
                "the backpacks are {}, or a list that uses no pin twice, as in \
                 rs=0,rw=1,e=2,d4=4,d5=5,d6=6,d7=7,bl=3",
                BOARDS.map(|(name, ..)| name).join(", ")
            ))
        })
    }
}
