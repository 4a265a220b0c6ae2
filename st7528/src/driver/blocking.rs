//! The blocking driver: one loop over a plan, and the calls that start one.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use crate::draw::strip::Strips;
use crate::interface::Interface;
use crate::module::Module;
use crate::update::chip::Chip;
use crate::update::flush::Flush;
use crate::update::plan::{NoPixels, Pixels, Plan, Step};
use crate::{Error, Framebuffer, InitError, Progress, Setting, Shadow, Strip};

/// The chip needs 2 us. This also covers a slow edge on the line, and a timer of 1 kHz.
pub(crate) const RESET_US: u32 = 2000;

/// Pulses the reset pin. Call it before [`St7528::init`] if RST is wired to the MCU, and keep the
/// pin afterwards: many HALs let a dropped pin float.
///
/// # Errors
/// The pin's own.
pub fn reset<P: OutputPin>(pin: &mut P, delay: &mut impl DelayNs) -> Result<(), P::Error> {
    pin.set_low()?;
    delay.delay_us(RESET_US);
    pin.set_high()?;
    delay.delay_us(RESET_US);
    Ok(())
}

/// An ST7528 on a blocking interface. `St7528<I>` is the type for 128x128 glass.
///
/// After any error the display is still usable: the next call repairs the chip's registers, and
/// the next flush sends what is still owed.
///
/// ```
/// # use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, Setting, St7528, interface::Spi, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(lcdsim::Module::AMG128128Q, lcdsim::Bus::Spi);
/// # let (spi, dc, mut delay) = (bench.spi(), bench.pin(lcdsim::Pin::Dc), bench.delay());
///
/// let mut display = St7528::init(Spi::new(spi, dc), &AMG128128Q, &mut delay)?;
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// frame.clear(Gray4::new(9))?;
/// display.flush(&mut frame)?;
/// display.set(Setting::Contrast(42))?;
/// # bench.assert_no_findings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct St7528<I, const W: usize = 128, const H: usize = 128, const PAGES: usize = 16> {
    pub(crate) interface: I,
    pub(crate) chip: Chip,
}

impl<I: Interface, const W: usize, const H: usize, const PAGES: usize> St7528<I, W, H, PAGES> {
    /// Powers the display up, from any earlier state, and turns it on white. Takes 410 ms and the
    /// time to clear RAM.
    ///
    /// # Errors
    /// The bus's, or [`Error::Invalid`] for a module that cannot be. Both hand the interface back.
    #[inline(always)]
    pub fn init(
        mut interface: I,
        module: &Module<W, H, PAGES>,
        delay: &mut impl DelayNs,
    ) -> Result<Self, InitError<I, I::Error>> {
        // A second `Chip` takes less code and stack than moving the first one out.
        match power_up(&mut interface, &mut Chip::new(module.description(), false), delay) {
            Ok(()) => Ok(Self { interface, chip: Chip::new(module.description(), true) }),
            Err(error) => Err(InitError { interface, error }),
        }
    }

    /// Sends the columns that were drawn on since the frame's last flush.
    ///
    /// Another frame than last time is noticed, and sent whole.
    pub fn flush(&mut self, frame: &mut Framebuffer<W, H, PAGES>) -> Result<(), Error<I::Error>> {
        self.flush_step(frame, None, usize::MAX).map(drop)
    }

    /// Sends only the columns that differ from the glass, so that clearing and redrawing
    /// everything costs no more than the real change.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use st7528::{Framebuffer, Shadow, St7528, TestCard, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
    /// # let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    /// let (mut frame, mut shadow) = (Framebuffer::new(&AMG128128Q), Shadow::new(&AMG128128Q));
    /// TestCard.draw(&mut frame)?;
    /// display.flush_with_shadow(&mut frame, &mut shadow)?;
    ///
    /// let before = bench.bytes();
    /// TestCard.draw(&mut frame)?;
    /// display.flush_with_shadow(&mut frame, &mut shadow)?;
    /// assert_eq!(bench.bytes(), before);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn flush_with_shadow(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: &mut Shadow<W, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.flush_step(frame, Some(shadow), usize::MAX).map(drop)
    }

    /// Flushes at most `max_bytes` of pixels and their addresses, but at least one column (7
    /// bytes). Steps go round the screen, so a busy corner cannot starve the rest.
    ///
    /// The bus's own framing comes on top, and so do registers that are owed: 2 bytes after a
    /// scroll, about 170 after an error.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use st7528::{Framebuffer, Progress, St7528, TestCard, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::I2c);
    /// # let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    /// # let mut frame = Framebuffer::new(&AMG128128Q);
    /// # let control_loop = || ();
    /// TestCard.draw(&mut frame)?;
    /// while display.flush_step(&mut frame, None, 64)? == Progress::More {
    ///     control_loop();
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[inline]
    pub fn flush_step(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: Option<&mut Shadow<W, PAGES>>,
        max_bytes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        let mut flush = Flush::new(&mut self.chip, frame, shadow, max_bytes);
        self.update(&mut flush)?;
        Ok(flush.progress())
    }

    /// Redraws the whole screen without a framebuffer: `draw` runs once for each page, on white,
    /// and must draw the same picture each time.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use st7528::{St7528, Strip, TestCard, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
    /// # let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    /// let mut strip = Strip::new(&AMG128128Q);
    /// display.draw_strips(&mut strip, |screen| TestCard.draw(screen))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn draw_strips(
        &mut self,
        strip: &mut Strip<W, H>,
        draw: impl FnMut(&mut Strip<W, H>) -> Result<(), Infallible>,
    ) -> Result<(), Error<I::Error>> {
        let mut strips = Strips::new(&mut self.chip, strip, draw);
        self.update(&mut strips)
    }

    /// Changes a setting now.
    ///
    /// # Errors
    /// After [`Error::Invalid`] nothing has changed. After any other error the setting is kept,
    /// and sent with the next call.
    pub fn set(&mut self, setting: Setting) -> Result<(), Error<I::Error>> {
        self.chip.apply(setting)?;
        self.update(&mut NoPixels)
    }

    /// Rewrites every register and every dot, against faults that the driver cannot see, such as
    /// a brown-out or noise. A healthy display does not blank, so call it every few seconds.
    pub fn refresh(&mut self, frame: &mut Framebuffer<W, H, PAGES>) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush(frame)
    }

    /// Makes the next flush or [`draw_strips`](Self::draw_strips) a [`refresh`](Self::refresh),
    /// also one with a shadow or in steps. No I/O.
    pub fn invalidate(&mut self) {
        self.chip.forget_everything();
    }

    /// Turns the display and its supply off and waits 200 ms, after which VDD may be cut.
    pub fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        let plan = Plan::power_down(&mut self.chip, self.interface.padding());
        run(&mut self.interface, plan, &mut NoPixels, delay)
    }

    /// Repeats `init` with the present settings. The next flush brings the picture back.
    pub fn power_up(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        power_up(&mut self.interface, &mut self.chip, delay)
    }

    /// The interface, for raw [commands](crate::command), which no limit guards. The driver's next
    /// call restores its own settings, and its next flush the picture.
    pub fn interface_mut(&mut self) -> &mut I {
        self.invalidate();
        &mut self.interface
    }

    /// Gives the interface back and leaves the display as it is.
    pub fn release(self) -> I {
        self.interface
    }

    pub(crate) fn update(&mut self, pixels: &mut dyn Pixels) -> Result<(), Error<I::Error>> {
        let plan = Plan::update(&mut self.chip, self.interface.padding())?;
        run(&mut self.interface, plan, pixels, &mut NoWaits)
    }
}

/// The delay of an update: only powering up and down has waits.
pub(crate) struct NoWaits;

impl DelayNs for NoWaits {
    fn delay_ns(&mut self, _: u32) {}
}

// Trait objects keep this loop and the plan in flash once.
fn run<I: Interface>(
    interface: &mut I,
    mut plan: Plan<'_>,
    pixels: &mut dyn Pixels,
    delay: &mut dyn Wait,
) -> Result<(), Error<I::Error>> {
    loop {
        let mut step = Step::default();
        if !plan.next(pixels, &mut step) {
            return Ok(());
        }
        if !step.commands().is_empty() {
            interface.send_commands(step.commands()).map_err(Error::Interface)?;
        }
        if !step.data.is_empty() {
            interface.send_data(step.data).map_err(Error::Interface)?;
        }
        if step.wait_ms > 0 {
            delay.wait(step.wait_ms);
        }
    }
}

/// The one method of `DelayNs` that is needed, so that its others stay out of flash.
trait Wait {
    fn wait(&mut self, ms: u8);
}

impl<D: DelayNs> Wait for D {
    fn wait(&mut self, ms: u8) {
        // A delay can be a tick short.
        self.delay_ms(u32::from(ms) + 1);
    }
}

#[inline(always)]
fn power_up<I: Interface>(
    interface: &mut I,
    chip: &mut Chip,
    delay: &mut impl DelayNs,
) -> Result<(), Error<I::Error>> {
    chip.glass.check()?;
    let plan = Plan::power_up(chip, interface.padding());
    run(interface, plan, &mut NoPixels, delay)?;
    chip.powered = true;
    Ok(())
}
