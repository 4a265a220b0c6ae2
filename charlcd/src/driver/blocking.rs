//! The blocking driver: one loop over a plan, and the calls that start one.

use core::fmt;

use embedded_hal::delay::DelayNs;

use crate::error::{Error, InitError};
use crate::instruction::{Instruction, Status};
use crate::interface::{Backlight, Interface, ReadInterface, Transfer};
use crate::module::Module;
use crate::screen::Screen;
use crate::text::alphabet::{Alphabet, LATIN_1};
use crate::text::font::WithAlphabets;
use crate::text::glyph::Glyph;
use crate::update::controller::{Controller, State};
use crate::update::direct::{self, Clear, Execute, Read, WriteCodes};
use crate::update::flush::{Flush, Flushed};
use crate::update::job::{Job, Progress};
use crate::update::plan::{Action, Plan};
use crate::update::print::Print;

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
    pub fn init<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        Self::start(interface, module, delay, State::PoweredOn, true)
    }

    /// Takes over a display that is running, as after the MCU's deep sleep, and keeps what it shows.
    ///
    /// The cursor is hidden, at the top left. Any slot may be on the glass, so direct text loads no
    /// glyph before the first [`flush`](Self::flush) or [`clear`](Self::clear). A display shift,
    /// as a marquee may leave, is undone. A display that was off comes on: see
    /// [`resume_blank`](Self::resume_blank).
    ///
    /// ```
    /// # use charlcd::{CharLcd, module::LCD_16X2};
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Gpio4);
    /// # let (bus, delay) = (bench.character_interface(), bench.delay());
    /// # CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay())?.print("21°C inside")?;
    /// let mut lcd = CharLcd::resume(bus, &LCD_16X2, delay)?;
    /// lcd.print("22")?;
    /// bench.assert_text(&["22°C inside"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`init`](Self::init).
    pub fn resume<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        Self::start(interface, module, delay, State::OutOfStep, true)
    }

    /// A [`resume`](Self::resume) with the display off, so that old text never shows. A
    /// [`flush`](Self::flush) of a screen that is on turns it on, once every cell is written.
    /// Without a screen, [`execute`](Self::execute) a `DisplayControl`.
    ///
    /// ```
    /// # use charlcd::{CharLcd, Screen, interface::Backpack, module::LCD_16X2};
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Pcf8574);
    /// # let (i2c, delay, mut screen) = (bench.i2c(), bench.delay(), Screen::new(&LCD_16X2));
    /// # CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay())?.print("old")?;
    /// let mut lcd = CharLcd::resume_blank(Backpack::pcf8574(i2c, 0x27).unlit(), &LCD_16X2, delay)?;
    /// assert!(!bench.display_on() && !bench.backlight());
    /// screen.print("new");
    /// lcd.flush(&mut screen)?;
    /// lcd.set_backlight(true)?;
    /// bench.assert_text(&["new"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`init`](Self::init).
    pub fn resume_blank<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        Self::start(interface, module, delay, State::OutOfStep, false)
    }

    fn start<const CELLS: usize>(
        interface: I,
        module: &Module<CELLS>,
        delay: D,
        state: State,
        display_on: bool,
    ) -> Result<Self, InitError<I, D, I::Error>> {
        let controller = Controller::new(module, interface.link(), state, display_on);
        let mut lcd = Self { controller, interface, delay };
        let result = match module.geometry.check(CELLS) {
            Ok(()) => lcd.send(&mut direct::nothing),
            Err(invalid) => Err(invalid.into()),
        };
        match result {
            Ok(()) => Ok(lcd),
            Err(error) => Err(InitError { interface: lcd.interface, delay: lcd.delay, error }),
        }
    }

    /// Sends the cells and glyphs that differ from the glass.
    ///
    /// Another screen than last time, or a direct write since, is noticed: the screen is sent whole.
    pub fn flush<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
    ) -> Result<Flushed, Error<I::Error>> {
        let mut flush = Flush::new(&self.controller, screen, usize::MAX)?;
        self.send(&mut flush)?;
        Ok(flush.report())
    }

    /// A [`flush`](Self::flush) that stops after `max_writes` writes to the controller, for a loop
    /// that must not block. The next step goes on from there, and the screen may change in between.
    ///
    /// A write takes about 70 us, or up to 0.6 ms on a backpack at 100 kHz. A step sends at least
    /// one cell or glyph, so it may take 13 writes if `max_writes` is less. After an error it first
    /// repeats the set-up. A screen knows one display at a time, so finish one before you step another.
    ///
    /// ```
    /// # use charlcd::{CharLcd, Progress, Screen, module::LCD_20X4};
    /// # let bench = lcdsim::Bench::new(&LCD_20X4, lcdsim::Bus::Pcf8574);
    /// # let mut lcd = CharLcd::init(bench.character_interface(), &LCD_20X4, bench.delay())?;
    /// # let mut screen = Screen::new(&LCD_20X4);
    /// # let control_loop = || ();
    /// screen.print("A few cells a tick");
    /// while lcd.flush_step(&mut screen, 8)? == Progress::More {
    ///     control_loop();
    /// }
    /// # bench.assert_text(&["A few cells a tick"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flush_step<const CELLS: usize>(
        &mut self,
        screen: &mut Screen<CELLS>,
        max_writes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        let mut flush = Flush::new(&self.controller, screen, max_writes)?;
        self.send(&mut flush)?;
        Ok(flush.progress())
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
        self.controller.invalidate();
    }

    /// Writes text from the ROM alone, with no alphabet in flash: `é` becomes `e`, and what has no
    /// such substitute `?`. It wraps as on a [`Screen`], unless the entry mode was changed, or an
    /// instruction has put the address off the glass: then it goes to RAM as the controller counts.
    ///
    /// `\x00` to `\x07` show the slots that [`define_glyph`](Self::define_glyph) has filled.
    pub fn print(&mut self, text: &str) -> Result<(), Error<I::Error>> {
        self.send(&mut Print::new(text, self.controller.rom))
    }

    /// Writes text, with glyphs for what the ROM lacks. `write!` does this with [`LATIN_1`].
    ///
    /// Characters take slots from 7 down, and keep them until [`clear`](Self::clear). When none is
    /// left, they degrade. So [define](Self::define_glyph) your own glyphs first, or from 0 up.
    pub fn print_with(
        &mut self,
        text: &str,
        alphabets: &[Alphabet],
    ) -> Result<(), Error<I::Error>> {
        let font = WithAlphabets { rom: self.controller.rom, alphabets };
        self.send(&mut Print::new(text, font))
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
        self.send(&mut Clear)
    }

    /// Moves to a cell of the glass, counted from 0.
    pub fn set_cursor(&mut self, column: u8, row: u8) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::set_cursor(&self.controller, column, row)?)
    }

    /// Writes raw bytes at the cursor, without wrapping, or in CGRAM if that was selected. In DDRAM,
    /// 0 to 7 show the slots.
    pub fn write_codes(&mut self, codes: &[u8]) -> Result<(), Error<I::Error>> {
        self.send(&mut WriteCodes::new(&self.controller, codes))
    }

    /// Loads slot 0 to 7, and leaves the cursor where it was. The next flush takes the slots back.
    ///
    /// ```
    /// # use charlcd::{CharLcd, module::LCD_16X2, widgets::icon};
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Gpio4);
    /// # let mut lcd = CharLcd::init(bench.character_interface(), &LCD_16X2, bench.delay())?;
    /// lcd.define_glyph(1, icon::HEART)?;
    /// write!(lcd, "I \x01 Rust")?;
    /// # assert_eq!(bench.codes()[0][..5], *b"I \x01 R");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn define_glyph(&mut self, slot: u8, glyph: Glyph) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::define_glyph(&self.controller, slot, glyph.rows())?)
    }

    /// Loads slot 0 to 3 of the 5x10 font, whose code is twice the slot.
    pub fn define_tall_glyph(&mut self, slot: u8, rows: &[u8; 11]) -> Result<(), Error<I::Error>> {
        self.send(&mut direct::define_glyph(&self.controller, slot, *rows)?)
    }

    /// Sends any instruction. If the call fails, repeat it: the next call undoes whatever arrived,
    /// and selects DDRAM.
    pub fn execute(&mut self, instruction: Instruction) -> Result<(), Error<I::Error>> {
        self.send(&mut Execute::new(&self.controller, instruction)?)
    }

    /// Switches a backpack's backlight.
    pub fn set_backlight(&mut self, on: bool) -> Result<(), Error<I::Error>>
    where
        I: Backlight,
    {
        self.interface.set_backlight(on);
        self.send(&mut direct::prepare)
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

    fn send(&mut self, job: &mut dyn Job) -> Result<(), Error<I::Error>> {
        self.run(job, &mut [])
    }

    // With a trait object, firmware holds this loop once for all jobs.
    fn run(&mut self, job: &mut dyn Job, replies: &mut [u8]) -> Result<(), Error<I::Error>> {
        let Self { controller, interface, delay } = self;
        let mut plan = Plan::new(controller, replies);
        while let Some(action) = plan.next(job, interface.link()) {
            let reply = perform(action, &plan.transfer, interface, delay);
            let reply = reply.map_err(Error::Interface)?;
            if let Action::Read(_) = action {
                plan.received(reply)?;
            }
            plan.wait.block(delay);
        }
        Ok(())
    }
}

/// Returns the byte that was read, or 0.
#[inline(never)] // The bus's buffers are then not on the stack while a job decides.
fn perform<I: Interface>(
    action: Action,
    transfer: &Transfer,
    interface: &mut I,
    delay: &mut impl DelayNs,
) -> Result<u8, I::Error> {
    match action {
        Action::Prepare => interface.prepare(delay).map(|()| 0),
        Action::Write => interface.write(transfer, delay).map(|()| 0),
        Action::Read(register) => interface.read(register, delay),
    }
}

/// Reading needs R/W wired. On any other bus, it does not compile:
///
/// ```compile_fail,E0599
/// # use charlcd::{CharLcd, interface::Spi, module::AMC0802BR_SPI};
/// # let bench = lcdsim::Bench::new(&AMC0802BR_SPI, lcdsim::Bus::Spi);
/// # let (spi, rs, delay) = (bench.spi(), bench.pin(lcdsim::Pin::Rs), bench.delay());
/// let mut lcd = CharLcd::init(Spi::new(spi, rs), &AMC0802BR_SPI, delay).unwrap();
/// lcd.read_address();
/// ```
impl<I: Interface + ReadInterface, D: DelayNs> CharLcd<I, D> {
    /// Reads the address counter.
    pub fn read_address(&mut self) -> Result<u8, Error<I::Error>> {
        let mut status = [0];
        self.run(&mut direct::read_status, &mut status)?;
        Ok(Status::decode(status[0]).address)
    }

    /// Reads DDRAM from an address on, and leaves the cursor where it was.
    pub fn read_ddram(&mut self, address: u8, codes: &mut [u8]) -> Result<(), Error<I::Error>> {
        let mut read =
            Read::new(&self.controller, Instruction::DdramAddress(address), codes.len())?;
        self.run(&mut read, codes)
    }

    /// Reads CGRAM from an address on, and leaves the cursor where it was.
    pub fn read_cgram(&mut self, address: u8, rows: &mut [u8]) -> Result<(), Error<I::Error>> {
        let mut read = Read::new(&self.controller, Instruction::CgramAddress(address), rows.len())?;
        self.run(&mut read, rows)
    }
}

impl<I: Interface, D: DelayNs> fmt::Write for CharLcd<I, D> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.print_with(text, &[LATIN_1]).map_err(|_| fmt::Error)
    }
}

/// `uwrite!` calls [`print`](CharLcd::print), as an alphabet would take half of an ATmega328P's RAM.
#[cfg(feature = "ufmt")]
impl<I: Interface, D: DelayNs> ufmt_write::uWrite for CharLcd<I, D> {
    type Error = Error<I::Error>;

    fn write_str(&mut self, text: &str) -> Result<(), Self::Error> {
        self.print(text)
    }
}
