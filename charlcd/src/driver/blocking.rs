//! The blocking driver: one loop over a plan, and the calls that start one.

use core::fmt;

use embedded_hal::delay::DelayNs;

use crate::alphabet::{Alphabet, LATIN_1};
use crate::instruction::Instruction;
use crate::interface::{Backlight, Interface, ReadInterface, Register};
use crate::module::Module;
use crate::update::controller::Controller;
use crate::update::direct::{Block, Execute, WriteCodes};
use crate::update::flush::Flush;
use crate::update::plan::{Action, Op, Plan, Source};
use crate::update::print::{Print, RomOnly, WithGlyphs};
use crate::{Error, Flushed, Glyph, InitError, Screen};

/// A character display on a blocking interface.
///
/// Write to it directly, or [`flush`](Self::flush) a [`Screen`], which sends only changes, reuses
/// glyph slots and can repair the glass. A call returns when the controller is ready for the next.
///
/// After any error the display is still usable: the next call first brings the controller back in
/// step, and the next flush rewrites the screen.
///
/// ```
/// use charlcd::{CharLcd, interface::Gpio, module::LCD_16X2};
/// # use lcdsim::Pin;
/// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Gpio4);
/// # let [rs, e, d4, d5, d6, d7] = [Pin::Rs, Pin::E, Pin::D4, Pin::D5, Pin::D6, Pin::D7].map(|pin| bench.pin(pin));
/// # let (delay, t) = (bench.delay(), 21.53);
///
/// let mut lcd = CharLcd::init(Gpio::new(rs, e, [d4, d5, d6, d7]), &LCD_16X2, delay)?;
/// write!(lcd, "{t:.1}°C é")?;
/// # bench.assert_text(&["21.5°C é", ""]);
/// # bench.assert_no_findings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct CharLcd<I, D> {
    controller: Controller,
    interface: I,
    delay: D,
}

impl<I: Interface, D: DelayNs> CharLcd<I, D> {
    /// Brings the display from any state to blank and on, in about 60 ms.
    ///
    /// # Errors
    /// The bus's, or [`Error::Invalid`] for a module that cannot be. Both hand the parts back.
    #[inline(always)]
    pub fn init<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), true);
        let mut lcd = Self { controller, interface, delay }.start(CELLS)?;
        lcd.controller = Controller::new(module, lcd.interface.link(), false);
        Ok(lcd)
    }

    /// Takes over a display that is running, as after the MCU's deep sleep, and keeps what it shows.
    ///
    /// The cursor is hidden, at the top left. Any slot may be on the glass, so direct text loads no
    /// glyph before the first [`flush`](Self::flush) or [`clear`](Self::clear).
    ///
    /// # Errors
    /// As for [`init`](Self::init).
    pub fn resume<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), false).resumed();
        Self { controller, interface, delay }.start(CELLS)
    }

    fn start(mut self, cells: usize) -> Result<Self, InitError<I, D, I::Error>> {
        let result = match self.controller.geometry.check(cells) {
            Ok(()) => self.send(&mut None),
            Err(invalid) => Err(invalid.into()),
        };
        match result {
            Ok(()) => Ok(self),
            Err(error) => Err(InitError { interface: self.interface, delay: self.delay, error }),
        }
    }

    /// Sends the cells and glyphs that differ from the glass.
    ///
    /// Another screen than last time, or a direct write since, is noticed: the screen is sent whole.
    pub fn flush<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
    ) -> Result<Flushed, Error<I::Error>> {
        let mut flush = Flush::new(&self.controller, screen)?;
        self.send(&mut flush)?;
        Ok(flush.report())
    }

    /// Rewrites every register, glyph and cell, against faults that the driver cannot see, such as
    /// a glitch on E or a brown-out. A healthy display is not cleared, so call it every few seconds.
    pub fn refresh<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
    ) -> Result<Flushed, Error<I::Error>> {
        self.invalidate();
        self.flush(screen)
    }

    /// Makes the next call restore the controller's registers first. No I/O. Without a screen,
    /// follow it by defining your glyphs and writing your text again.
    pub fn invalidate(&mut self) {
        self.controller.interrupted = true;
    }

    /// Writes text from the ROM alone, for the least flash: `é` becomes `e`, and what has no such
    /// substitute `?`. It wraps as on a [`Screen`], unless the entry mode was changed.
    pub fn print(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        let mut print = Print::new(&mut self.controller, text, RomOnly);
        self.send(&mut print)
    }

    /// Writes text, with glyphs for what the ROM lacks. `write!` does this with [`LATIN_1`].
    ///
    /// A character keeps its slot until [`clear`](Self::clear). When none is left, it degrades.
    #[inline(always)]
    pub fn print_with(
        &mut self,
        text: &str,
        alphabets: &[Alphabet],
    ) -> Result<(), Error<I::Error>> {
        let mut print = Print::new(&mut self.controller, text, WithGlyphs::new(alphabets));
        self.send(&mut print)
    }

    /// What `write!` calls. Unlike [`fmt::Write`], it returns the bus's error.
    pub fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<(), Error<I::Error>> {
        struct Writer<'a, I: Interface, D>(&'a mut CharLcd<I, D>, Error<I::Error>);

        impl<I: Interface, D: DelayNs> fmt::Write for Writer<'_, I, D> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.print_with(text, &[LATIN_1]).map_err(|error| {
                    self.1 = error;
                    fmt::Error
                })
            }
        }

        let mut writer = Writer(self, Error::Format);
        fmt::write(&mut writer, arguments).map_err(|fmt::Error| writer.1)
    }

    /// Blanks the display and moves to the top left.
    pub fn clear(&mut self) -> Result<(), Error<I::Error>> {
        let mut clear = self.controller.clear();
        self.send(&mut clear)
    }

    /// Moves to a cell of the glass, counted from 0.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        let mut seek = self.controller.set_cursor(column, row)?;
        self.send(&mut seek)
    }

    /// Writes raw bytes at the cursor, without wrapping, or in CGRAM if that was selected. In DDRAM,
    /// 0 to 7 show the slots.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
        let mut write = WriteCodes::new(&mut self.controller, codes);
        self.send(&mut write)
    }

    /// Loads slot 0 to 7, and leaves the cursor where it was. The next flush takes the slots back.
    ///
    /// ```
    /// # use charlcd::{CharLcd, module::LCD_16X2, widgets::icon};
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Gpio4);
    /// # let mut lcd = CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay())?;
    /// lcd.print("I ")?;
    /// lcd.define_glyph(0, icon::HEART)?;
    /// lcd.write_codes(&[0])?;
    /// lcd.print(" Rust")?;
    /// # assert_eq!(bench.codes()[0][..5], *b"I \0 R");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<(), Error<I::Error>> {
        let rows = glyph.rows();
        let mut block = Block::glyph(&mut self.controller, slot, 8, &rows)?;
        self.send(&mut block)
    }

    /// Loads slot 0 to 3 of the 5x10 font, whose code is twice the slot.
    pub fn define_tall_glyph(&mut self, slot: u8, rows: &[u8; 11]) -> Result<(), Error<I::Error>> {
        let mut block = Block::glyph(&mut self.controller, slot, 16, rows)?;
        self.send(&mut block)
    }

    /// Sends any instruction. If the call fails, repeat it: the next call undoes whatever arrived,
    /// and selects DDRAM.
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<I::Error>> {
        let mut execute = Execute::new(&self.controller, instruction)?;
        self.send(&mut execute)?;
        execute.note(&mut self.controller);
        Ok(())
    }

    /// Switches a backpack's backlight.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<I::Error>>
    where
        I: Backlight,
    {
        self.interface.set_backlight(on);
        self.send(&mut Some(Op::Prepare))
    }

    /// The delay, for your own waits on a board that has only one.
    pub fn delay_mut(&mut self) -> &mut D {
        &mut self.delay
    }

    /// The interface. If you write to the controller through it, call [`invalidate`](Self::invalidate).
    pub fn interface_mut(&mut self) -> &mut I {
        &mut self.interface
    }

    /// Gives the parts back and leaves the display as it is.
    pub fn release(self) -> (I, D) {
        (self.interface, self.delay)
    }

    fn send(&mut self, source: &mut dyn Source) -> Result<(), Error<I::Error>> {
        self.run(source, &mut [])
    }

    fn run(&mut self, source: &mut dyn Source, replies: &mut [u8]) -> Result<(), Error<I::Error>> {
        run(&mut self.interface, &mut self.delay, &mut self.controller, source, replies)
    }
}

/// Reading needs R/W wired. On any other bus, it does not compile:
///
/// ```compile_fail,E0599
/// # use charlcd::{CharLcd, interface::Spi, module::AMC0802BR_SPI};
/// # let bench = lcdsim::Bench::new(lcdsim::Module::AMC0802BR_SPI, lcdsim::Bus::Spi);
/// # let (spi, rs, delay) = (bench.spi(), bench.pin(lcdsim::Pin::Rs), bench.delay());
/// let mut lcd = CharLcd::init(Spi::new(spi, rs), &AMC0802BR_SPI, delay).unwrap();
/// lcd.read_address();
/// ```
impl<I: Interface + ReadInterface, D: DelayNs> CharLcd<I, D> {
    /// Reads the address counter.
    pub fn read_address(&mut self) -> Result<u8, Error<I::Error>> {
        let mut status = [0];
        self.run(&mut Some(Op::Read(Register::Instruction)), &mut status)?;
        Ok(status[0] & 0x7F)
    }

    /// Reads DDRAM from an address on, and leaves the cursor where it was.
    pub fn read_ddram(&mut self, address: u8, codes: &mut [u8]) -> Result<(), Error<I::Error>> {
        let mut block =
            Block::read(&self.controller, Instruction::DdramAddress(address), codes.len())?;
        self.run(&mut block, codes)
    }

    /// Reads CGRAM from an address on, and leaves the cursor where it was.
    pub fn read_cgram(&mut self, address: u8, rows: &mut [u8]) -> Result<(), Error<I::Error>> {
        let mut block =
            Block::read(&self.controller, Instruction::CgramAddress(address), rows.len())?;
        self.run(&mut block, rows)
    }
}

impl<I: Interface, D: DelayNs> fmt::Write for CharLcd<I, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print_with(text, &[LATIN_1]).map_err(|_| fmt::Error)
    }
}

// A trait object keeps this loop and the plan in flash once.
fn run<I: Interface>(
    interface: &mut I,
    delay: &mut impl DelayNs,
    controller: &mut Controller,
    source: &mut dyn Source,
    replies: &mut [u8],
) -> Result<(), Error<I::Error>> {
    let mut plan = Plan::new(controller, replies);
    while let Some(action) = plan.next(source, interface.link()) {
        match action {
            Action::Prepare => interface.prepare(delay).map_err(Error::Interface)?,
            Action::Write => interface.write(&plan.transfer, delay).map_err(Error::Interface)?,
            Action::Read(register) => {
                plan.received(interface.read(register, delay).map_err(Error::Interface)?)?;
            }
        }
        plan.wait.block(delay);
    }
    Ok(())
}
