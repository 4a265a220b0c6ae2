//! The async driver: the same plans as the blocking one, awaited.
//!
//! Any future here may be dropped at any point: the next call brings the controller back in step,
//! and the next flush rewrites the screen.

use embedded_hal_async::delay::DelayNs;

use crate::error::{Error, InitError};
use crate::instruction::{Instruction, Status};
use crate::interface::{AsyncInterface, Backlight, ReadInterface};
use crate::module::Module;
use crate::screen::Screen;
use crate::text::alphabet::Alphabet;
use crate::text::font::WithAlphabets;
use crate::text::glyph::Glyph;
use crate::update::controller::{Controller, State};
use crate::update::direct::{self, Clear, Execute, Read, WriteCodes};
use crate::update::flush::{Flush, Flushed};
use crate::update::job::{Job, Progress};
use crate::update::plan::{Action, Plan};
use crate::update::print::Print;

/// A character display on an async interface. `write!` cannot await, so format into a [`Screen`].
///
/// ```
/// use charlcd::interface::{Address, I2c};
/// use charlcd::{Screen, asynch::CharLcd, module::AMC0802B_I2C};
/// # let bench = lcdsim::Bench::new(&AMC0802B_I2C, lcdsim::Bus::I2c);
/// # let (i2c, delay) = (bench.i2c(), bench.delay());
/// # lcdsim::block_on(async {
///
/// let mut lcd = CharLcd::init(I2c::new(i2c, Address::X3C), &AMC0802B_I2C, delay).await?;
/// let mut screen = Screen::new(&AMC0802B_I2C);
/// screen.print("Grüße");
/// lcd.flush(&mut screen).await?;
/// # bench.assert_text(&["Grüße", ""]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// # }).unwrap();
/// ```
pub struct CharLcd<I, D> {
    controller: Controller,
    interface: I,
    delay: D,
}

impl<I: AsyncInterface, D: DelayNs> CharLcd<I, D> {
    /// As [`crate::CharLcd::init`].
    pub async fn init<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), State::PoweredOn, true);
        Self { controller, interface, delay }.start(CELLS).await
    }

    /// As [`crate::CharLcd::resume`].
    pub async fn resume<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), State::OutOfStep, true);
        Self { controller, interface, delay }.start(CELLS).await
    }

    /// As [`crate::CharLcd::resume_blank`].
    pub async fn resume_blank<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), State::OutOfStep, false);
        Self { controller, interface, delay }.start(CELLS).await
    }

    async fn start(mut self, cells: usize) -> Result<Self, InitError<I, D, I::Error>> {
        let result = match self.controller.geometry.check(cells) {
            Ok(()) => self.send(&mut direct::nothing).await,
            Err(invalid) => Err(invalid.into()),
        };
        match result {
            Ok(()) => Ok(self),
            Err(error) => Err(InitError { interface: self.interface, delay: self.delay, error }),
        }
    }

    /// As [`crate::CharLcd::flush`].
    pub async fn flush<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
    ) -> Result<Flushed, Error<I::Error>> {
        let mut flush = Flush::new(&self.controller, screen, usize::MAX)?;
        self.send(&mut flush).await?;
        Ok(flush.report())
    }

    /// As [`crate::CharLcd::flush_step`].
    pub async fn flush_step<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
        max_writes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        let mut flush = Flush::new(&self.controller, screen, max_writes)?;
        self.send(&mut flush).await?;
        Ok(flush.progress())
    }

    /// As [`crate::CharLcd::refresh`].
    pub async fn refresh<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
    ) -> Result<Flushed, Error<I::Error>> {
        self.invalidate();
        self.flush(screen).await
    }

    /// As [`crate::CharLcd::invalidate`].
    pub fn invalidate(&mut self) {
        self.controller.invalidate();
    }

    /// As [`crate::CharLcd::print`].
    pub async fn print(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        self.send(&mut Print::new(text, self.controller.rom)).await
    }

    /// As [`crate::CharLcd::print_with`].
    pub async fn print_with(
        &mut self,
        text: &str,
        alphabets: &[Alphabet],
    ) -> Result<(), Error<I::Error>> {
        let font = WithAlphabets { rom: self.controller.rom, alphabets };
        self.send(&mut Print::new(text, font)).await
    }

    /// As [`crate::CharLcd::clear`].
    pub async fn clear(&mut self) -> Result<(), Error<I::Error>> {
        self.send(&mut Clear).await
    }

    /// As [`crate::CharLcd::set_cursor`].
    pub async fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::set_cursor(&self.controller, column, row)?).await
    }

    /// As [`crate::CharLcd::write_codes`].
    pub async fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
        self.send(&mut WriteCodes::new(&self.controller, codes)).await
    }

    /// As [`crate::CharLcd::define_glyph`].
    pub async fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::define_glyph(&self.controller, slot, glyph.rows())?).await
    }

    /// As [`crate::CharLcd::define_tall_glyph`].
    pub async fn define_tall_glyph(
        &mut self,
        slot: u8,
        rows: &[u8; 11],
    ) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::define_glyph(&self.controller, slot, *rows)?).await
    }

    /// As [`crate::CharLcd::execute`].
    pub async fn execute(&mut self, instruction: Instruction) -> Result<(), Error<I::Error>> {
        self.send(&mut Execute::new(&self.controller, instruction)?).await
    }

    /// As [`crate::CharLcd::set_backlight`].
    pub async fn set_backlight(&mut self, on: bool) -> Result<(), Error<I::Error>>
    where
        I: Backlight,
    {
        self.interface.set_backlight(on);
        self.send(&mut direct::prepare).await
    }

    /// As [`crate::CharLcd::delay_mut`].
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// As [`crate::CharLcd::interface_mut`].
    pub fn interface_mut(&mut self) -> &mut I {
        &mut self.interface
    }

    /// As [`crate::CharLcd::release`].
    pub fn release(self) -> (I, D) {
        (self.interface, self.delay)
    }

    async fn send(&mut self, job: &mut impl Job) -> Result<(), Error<I::Error>> {
        self.run(job, &mut []).await
    }

    async fn run(&mut self, job: &mut impl Job, replies: &mut [u8]) -> Result<(), Error<I::Error>> {
        let Self { controller, interface, delay } = self;
        let mut plan = Plan::new(controller, replies);
        while let Some(action) = plan.next(job, interface.link()) {
            match action {
                Action::Prepare => interface.prepare(delay).await.map_err(Error::Interface)?,
                Action::Write => {
                    interface.write(&plan.transfer, delay).await.map_err(Error::Interface)?
                }
                Action::Read(register) => {
                    plan.received(
                        interface.read(register, delay).await.map_err(Error::Interface)?,
                    )?;
                }
            }
            plan.wait.sleep(delay).await;
        }
        Ok(())
    }
}

impl<I: AsyncInterface + ReadInterface, D: DelayNs> CharLcd<I, D> {
    /// As [`crate::CharLcd::read_address`].
    pub async fn read_address(&mut self) -> Result<u8, Error<I::Error>> {
        let mut status = [0];
        self.run(&mut direct::read_status, &mut status).await?;
        Ok(Status::decode(status[0]).address)
    }

    /// As [`crate::CharLcd::read_ddram`].
    pub async fn read_ddram(
        &mut self,
        address: u8,
        codes: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let mut read =
            Read::new(&self.controller, Instruction::DdramAddress(address), codes.len())?;
        self.run(&mut read, codes).await
    }

    /// As [`crate::CharLcd::read_cgram`].
    pub async fn read_cgram(
        &mut self,
        address: u8,
        rows: &mut [u8],
    ) -> Result<(), Error<I::Error>> {
        let mut read = Read::new(&self.controller, Instruction::CgramAddress(address), rows.len())?;
        self.run(&mut read, rows).await
    }
}
