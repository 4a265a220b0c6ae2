//! What a readable parallel bus adds to the driver.

use super::blocking::{St7528, no_wait, run};
use crate::command::Command;
use crate::interface::ReadInterface;
use crate::update::{NoPixels, Plan, Step};
use crate::{Error, Invalid};

/// The chip's status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct Status {
    /// BUSY.
    pub busy: bool,
    /// ON: the display is on.
    pub display_on: bool,
    /// RES: a reset is in progress.
    pub resetting: bool,
    /// MF2..0 and DS1..0, whose values no source gives.
    pub id: u8,
}

/// Reading needs a bus that can. On any other, it does not compile:
///
/// ```compile_fail,E0599
/// # use st7528::{St7528, interface::Spi, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
/// # let (spi, dc, mut delay) = (bench.spi(), bench.pin(lcdsim::Pin::Dc), bench.delay());
/// let mut display = St7528::init(Spi::new(spi, dc), &AMG128128Q, &mut delay).unwrap();
/// display.read_status();
/// ```
impl<I: ReadInterface, const W: usize, const H: usize, const PAGES: usize, D>
    St7528<I, W, H, PAGES, D>
{
    /// Reads the status. A display that should be on and is not has been reset.
    pub fn read_status(&mut self) -> Result<Status, Error<I::Error>> {
        let byte = self.interface.read_status().map_err(Error::Interface)?;
        Ok(Status {
            busy: byte & 0x80 != 0,
            display_on: byte & 0x40 != 0,
            resetting: byte & 0x20 != 0,
            id: byte & 0x1F,
        })
    }

    /// Reads RAM from a column of a page on. A column is four bytes, the plane of the gray MSB
    /// first, with the page's top row in bit 0.
    ///
    /// # Errors
    /// [`Invalid::OutOfRange`] if the bytes are not all on the glass.
    pub fn read_ram(
        &mut self,
        page: u8,
        column: u8,
        bytes: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        self.access(page, column, bytes.len(), |interface| {
            interface.read_data(&mut [0])?;
            interface.read_data(bytes)
        })
    }

    /// Replaces each of `count` bytes of RAM by what `modify` makes of it, in the chip's
    /// modify-read mode. A later flush sends its whole frame.
    ///
    /// # Errors
    /// [`Invalid::OutOfRange`] if the bytes are not all on the glass.
    pub fn modify_ram(
        &mut self,
        page: u8,
        column: u8,
        count: usize,
        mut modify: impl FnMut(u8) -> u8,
    ) -> Result<(), Error<I::Error>> {
        let result = self.access(page, column, count, |interface| {
            interface.send_commands(&Command::ModifyRead(true).encode_in_range())?;
            for _ in 0..count {
                let mut dummy_and_byte = [0; 2];
                interface.read_data(&mut dummy_and_byte)?;
                interface.send_data(&[modify(dummy_and_byte[1])])?;
            }
            interface.send_commands(&Command::ModifyRead(false).encode_in_range())
        });
        if !matches!(result, Err(Error::Invalid(_))) {
            self.chip.forget_ram();
        }
        result
    }

    /// Addresses RAM and runs `transfer`.
    fn access(
        &mut self,
        page: u8,
        column: u8,
        count: usize,
        transfer: impl FnOnce(&mut I) -> Result<(), I::Error>,
    ) -> Result<(), Error<I::Error>> {
        let columns_left = W.saturating_sub(column.into());
        if usize::from(page) >= PAGES || columns_left == 0 || count > 4 * columns_left {
            return Err(Invalid::OutOfRange.into());
        }
        run(
            &mut self.interface,
            Plan::registers(&mut self.chip, &[])?,
            &mut NoPixels,
            &mut no_wait,
        )?;
        let mut address = Step::default();
        address.push(Command::Page(page)).push_column(self.chip.registers.ram_column(column));
        let sent = self.interface.send_commands(address.commands());
        sent.and_then(|()| transfer(&mut self.interface)).map_err(|error| {
            self.chip.forget_registers();
            Error::Interface(error)
        })
    }
}
