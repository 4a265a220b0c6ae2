//! The state that a module is in when a capture begins.

use std::str::FromStr;

use crate::Error;
use crate::board::Board;
use crate::wire::Wire;

/// The module's state when a capture begins. It parses from its name in lower case.
///
/// ```
/// use lcdsim::{Bench, Bus, Module, Replay, Start};
///
/// // An A on native I2C, with no init before it.
/// let table = "Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
/// 0.1000,1,0x3C,0x40,Write,ACK
/// 0.1001,1,0x3C,0x41,Write,ACK";
/// for (start, is_on) in [(Start::Auto, true), ("reset".parse()?, false)] {
///     let bench = Bench::new(Module::AMC0802B_I2C, Bus::I2c);
///     Replay::new().start(start).run(&bench, table.as_bytes())?;
///     assert_eq!(bench.display_on(), is_on);
/// }
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Start {
    /// `Reset` if the capture has an init, and `Running` if not.
    #[default]
    Auto,
    /// Just powered.
    Reset,
    /// On, in the bus's mode, with default settings, and blank where the capture does not write.
    Running,
}

impl FromStr for Start {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match &*text.to_ascii_lowercase() {
            "auto" => Ok(Self::Auto),
            "reset" => Ok(Self::Reset),
            "running" => Ok(Self::Running),
            _ => Err(Error::new("it must be auto, reset or running")),
        }
    }
}

/// Exactly where a capture comes in. The default is at power-on.
#[derive(Clone, Copy, Default)]
pub struct Entry {
    /// The controller has been initialised.
    pub running: bool,
    /// So has a backpack's expander.
    pub expander_ready: bool,
    /// The SPI clocks that belong to something which began earlier.
    pub spi_clocks: usize,
    /// The first cycle is the second half of something: a byte's low nibble, or a command's argument.
    pub half_done: bool,
    /// The ST7528 is loading its palette.
    pub extended: bool,
}

impl Entry {
    pub const RUNNING: Self = Self {
        running: true,
        expander_ready: true,
        spi_clocks: 0,
        half_done: false,
        extended: false,
    };

    pub fn prepare(self, board: &mut Board) {
        if self.running {
            board.model.assume_running(board.bus, self.half_done, self.extended);
        }
        match &mut board.wire {
            Wire::Spi(spi) => spi.clocks_to_ignore = self.spi_clocks,
            Wire::I2c(i2c) if self.expander_ready => {
                i2c.expander.iter_mut().for_each(|expander| expander.assume_ready());
            }
            _ => {}
        }
    }
}
