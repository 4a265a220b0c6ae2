//! The blocking driver: one loop over a plan, and the calls that start one.

use core::convert::Infallible;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::RESET_US;
use crate::interface::Interface;
use crate::module::Module;
use crate::update::{Chip, Flush, NoPixels, Pixels, Plan, Record, Step, Strips};
use crate::{Digests, Error, Framebuffer, InitError, Progress, Setting, Shadow, Strip};

/// Pulses the reset pin, which the chip needs once after power-on, before [`St7528::init`]. Keep the
/// pin afterwards: many HALs let a dropped pin float.
///
/// # Errors
/// The pin's own.
pub fn reset<P: OutputPin>(pin: &mut P, delay: &mut impl DelayNs) -> Result<(), P::Error> {
    for high in [false, true] {
        pin.set_state(high.into())?;
        RESET_US.into_iter().for_each(|us| delay.delay_us(us));
    }
    Ok(())
}

/// An ST7528 on a blocking interface. `St7528<I>` is the type for 128x128 glass. `D` is `()`, or what
/// [`with_digests`](Self::with_digests) was given.
///
/// After any error the display is still usable: the next call repairs the chip's registers, and
/// the next flush sends what did not arrive.
///
/// ```
/// # use embedded_graphics::{pixelcolor::Gray4, prelude::*};
/// use st7528::{Framebuffer, Setting, St7528, interface::Spi, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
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
pub struct St7528<I, const W: usize = 128, const H: usize = 128, const PAGES: usize = 16, D = ()> {
    pub(super) interface: I,
    pub(super) chip: Chip,
    digests: D,
}

impl<I: Interface, const W: usize, const H: usize, const PAGES: usize> St7528<I, W, H, PAGES> {
    /// Powers the display up, from any earlier state, and turns it on white. Takes 412 ms and the
    /// time to clear RAM.
    ///
    /// # Errors
    /// The bus's, or [`Error::Invalid`] for a module that cannot be. Both hand the interface back.
    pub fn init(
        interface: I,
        module: &Module<W, H, PAGES>,
        delay: &mut impl DelayNs,
    ) -> Result<Self, InitError<I, I::Error>> {
        let mut display =
            Self { interface, chip: Chip::powered_down(module.description()), digests: () };
        match display.power_up(delay) {
            Ok(()) => Ok(display),
            Err(error) => Err(InitError { interface: display.interface, error }),
        }
    }

    /// Takes over a display that is already running, as after the MCU's deep sleep. No I/O: the
    /// first flush rewrites every register and every dot, and nothing blanks.
    ///
    /// `settings` are those that were [`set`](Self::set) before. Give the frame its earlier
    /// orientation too, and keep RST high all the while. A scrolled picture may jump during that flush.
    /// Partial duty and icons wait for it, and until then reads count columns as on an upright picture.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use st7528::{Framebuffer, Setting, St7528, TestCard, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
    /// # St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    /// # let (interface, mut delay, woke_from_sleep) = (bench.graphic_interface(), bench.delay(), true);
    /// let mut display = if woke_from_sleep {
    ///     St7528::resume(interface, &AMG128128Q, &[Setting::Contrast(42)])?
    /// } else {
    ///     St7528::init(interface, &AMG128128Q, &mut delay)?
    /// };
    /// # display.flush(&mut Framebuffer::new(&AMG128128Q))?;
    /// # bench.assert_no_findings();
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Invalid`] for a module or a setting that cannot be. It hands the interface back.
    pub fn resume(
        interface: I,
        module: &Module<W, H, PAGES>,
        settings: &[Setting],
    ) -> Result<Self, InitError<I, I::Error>> {
        let mut display =
            Self { interface, chip: Chip::powered_down(module.description()), digests: () };
        match display.chip.resume(settings) {
            Ok(()) => Ok(display),
            Err(invalid) => Err(InitError { interface: display.interface, error: invalid.into() }),
        }
    }

    /// Makes flushes and strips send only the 8x8 tiles that differ from the glass. A GUI can then
    /// clear and redraw everything, with no second buffer, and pay for the real change.
    ///
    /// ```
    /// # use embedded_graphics::prelude::*;
    /// # use st7528::{Digests, St7528, Strip, TestCard, module::AMG128128Q};
    /// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
    /// # let (interface, mut delay) = (bench.graphic_interface(), bench.delay());
    /// let (mut strip, mut digests) = (Strip::new(&AMG128128Q), Digests::new(&AMG128128Q));
    /// let mut display = St7528::init(interface, &AMG128128Q, &mut delay)?.with_digests(&mut digests);
    /// display.draw_strips(&mut strip, |screen| TestCard.draw(screen))?;
    ///
    /// let before = bench.bytes();
    /// display.draw_strips(&mut strip, |screen| TestCard.draw(screen))?;
    /// assert_eq!(bench.bytes(), before);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn with_digests(
        self,
        digests: &mut Digests<W, PAGES>,
    ) -> St7528<I, W, H, PAGES, &mut Digests<W, PAGES>> {
        St7528 { interface: self.interface, chip: self.chip, digests }
    }
}

impl<I: Interface, const W: usize, const H: usize, const PAGES: usize, D: Record<PAGES>>
    St7528<I, W, H, PAGES, D>
{
    /// Sends the columns that were drawn on since the frame's last flush.
    ///
    /// Another frame than last time is noticed, and sent whole.
    pub fn flush(&mut self, frame: &mut Framebuffer<W, H, PAGES>) -> Result<(), Error<I::Error>> {
        let mut flush = Flush::new(frame, &mut self.digests, usize::MAX);
        send_pixels(&mut self.interface, &mut self.chip, &mut flush)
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
        send_pixels(&mut self.interface, &mut self.chip, &mut Flush::new(frame, shadow, usize::MAX))
    }

    /// Flushes at most `max_bytes` of pixels and their addresses, but at least one column (7 bytes)
    /// or, with digests, one tile (35 bytes). The bus's own framing comes on top, and so do
    /// registers: 2 bytes after a scroll, and about 170 after an error (420 on 3-line SPI). With
    /// the icon row on, an error or a turn costs 7 more for each column.
    ///
    /// Steps go round the screen, so a busy corner cannot starve the rest. A frame remembers one
    /// display: to step it to two in turn, give each its own shadow or digests, or it is never done.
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
    pub fn flush_step(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: Option<&mut Shadow<W, PAGES>>,
        max_bytes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        if let Some(shadow) = shadow {
            let mut flush = Flush::new(frame, shadow, max_bytes);
            send_pixels(&mut self.interface, &mut self.chip, &mut flush).map(|()| flush.progress())
        } else {
            let mut flush = Flush::new(frame, &mut self.digests, max_bytes);
            send_pixels(&mut self.interface, &mut self.chip, &mut flush).map(|()| flush.progress())
        }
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
        let mut strips = Strips::new(strip, &mut self.digests, draw);
        send_pixels(&mut self.interface, &mut self.chip, &mut strips)
    }

    /// Changes a setting now.
    ///
    /// # Errors
    /// After [`Error::Invalid`] nothing has changed. After any other error the setting is kept,
    /// and sent with the next call.
    pub fn set(&mut self, setting: Setting) -> Result<(), Error<I::Error>> {
        run(&mut self.interface, Plan::set(&mut self.chip, setting)?, &mut NoPixels, &mut no_wait)
    }

    /// Rewrites every register and every dot, against faults that the driver cannot see, such as
    /// a brown-out or noise. A healthy display does not blank, so call it every few seconds.
    pub fn refresh(&mut self, frame: &mut Framebuffer<W, H, PAGES>) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush(frame)
    }

    /// A [`refresh`](Self::refresh) that keeps a shadow up to date, so that the flush after it is
    /// no dearer than any other.
    pub fn refresh_with_shadow(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: &mut Shadow<W, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush_with_shadow(frame, shadow)
    }

    /// Makes the next flush or [`draw_strips`](Self::draw_strips) a [`refresh`](Self::refresh),
    /// also one in steps. No I/O.
    pub fn invalidate(&mut self) {
        self.chip.forget_registers();
        self.chip.forget_ram();
    }

    /// Turns the display and its supply off and waits 200 ms, after which VDD may be cut.
    pub fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        run(&mut self.interface, Plan::power_down(&mut self.chip), &mut NoPixels, &mut |us| {
            delay.delay_us(us)
        })
    }

    /// Repeats `init` with the present settings. The next flush brings the picture back.
    pub fn power_up(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        let plan = Plan::power_up(&mut self.chip)?;
        run(&mut self.interface, plan, &mut NoPixels, &mut |us| delay.delay_us(us))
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
}

fn send_pixels<I: Interface>(
    interface: &mut I,
    chip: &mut Chip,
    pixels: &mut dyn Pixels,
) -> Result<(), Error<I::Error>> {
    run(interface, Plan::pixels(chip, pixels)?, pixels, &mut no_wait)
}

/// Only powering up and down has waits.
pub(super) fn no_wait(_: u32) {}

// With trait objects, this loop and the plan are in flash once.
pub(super) fn run<I: Interface>(
    interface: &mut I,
    mut plan: Plan<'_>,
    pixels: &mut dyn Pixels,
    wait_us: &mut dyn FnMut(u32),
) -> Result<(), Error<I::Error>> {
    loop {
        let mut step = Step::default();
        if !plan.next(&mut step, pixels, interface.padding()) {
            return Ok(());
        }
        if !step.commands().is_empty() {
            interface.send_commands(step.commands()).map_err(Error::Interface)?;
        }
        if !step.data.is_empty() {
            interface.send_data(step.data).map_err(Error::Interface)?;
        }
        if step.wait_us > 0 {
            wait_us(step.wait_us);
        }
    }
}
