//! The async driver: the same plans as the blocking one, awaited.
//!
//! Any future here may be dropped at any point: the next call repairs the chip's registers, and
//! the next flush sends what is still owed. On 4-line SPI, that takes our own
//! [`Spi`](crate::interface::Spi): `display-interface-spi` changes A0 while the HAL may still be
//! sending the dropped bytes.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use crate::draw::strip::Strips;
use crate::driver::blocking::{NoWaits, RESET_US};
use crate::interface::AsyncInterface;
use crate::module::Module;
use crate::update::chip::Chip;
use crate::update::flush::Flush;
use crate::update::plan::{NoPixels, Pixels, Plan, Step};
use crate::{Error, Framebuffer, InitError, Progress, Setting, Shadow, Strip};

/// As [`crate::reset`].
pub async fn reset<P: OutputPin>(pin: &mut P, delay: &mut impl DelayNs) -> Result<(), P::Error> {
    pin.set_low()?;
    delay.delay_us(RESET_US).await;
    pin.set_high()?;
    delay.delay_us(RESET_US).await;
    Ok(())
}

/// An ST7528 on an async interface. Pixels reach the HAL as slices of the framebuffer, for DMA.
///
/// ```
/// # use embedded_graphics::prelude::*;
/// use st7528::{Framebuffer, TestCard, asynch::St7528, interface::Spi, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(lcdsim::Module::AMG128128Q, lcdsim::Bus::Spi);
/// # let (spi, dc, mut delay) = (bench.spi(), bench.pin(lcdsim::Pin::Dc), bench.delay());
/// # lcdsim::block_on(async {
///
/// let mut display = St7528::init(Spi::new(spi, dc), &AMG128128Q, &mut delay).await?;
/// let mut frame = Framebuffer::new(&AMG128128Q);
/// TestCard.draw(&mut frame)?;
/// display.flush(&mut frame).await?;
/// # bench.assert_no_findings();
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// # }).unwrap();
/// ```
pub struct St7528<I, const W: usize = 128, const H: usize = 128, const PAGES: usize = 16> {
    interface: I,
    chip: Chip,
}

impl<I: AsyncInterface, const W: usize, const H: usize, const PAGES: usize> St7528<I, W, H, PAGES> {
    /// As [`crate::St7528::init`].
    pub async fn init(
        mut interface: I,
        module: &Module<W, H, PAGES>,
        delay: &mut impl DelayNs,
    ) -> Result<Self, InitError<I, I::Error>> {
        match power_up(&mut interface, &mut Chip::new(module.description(), false), delay).await {
            Ok(()) => Ok(Self { interface, chip: Chip::new(module.description(), true) }),
            Err(error) => Err(InitError { interface, error }),
        }
    }

    /// As [`crate::St7528::flush`].
    pub async fn flush(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.flush_step(frame, None, usize::MAX).await.map(drop)
    }

    /// As [`crate::St7528::flush_with_shadow`].
    pub async fn flush_with_shadow(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: &mut Shadow<W, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.flush_step(frame, Some(shadow), usize::MAX).await.map(drop)
    }

    /// As [`crate::St7528::flush_step`].
    pub async fn flush_step(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: Option<&mut Shadow<W, PAGES>>,
        max_bytes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        let mut flush = Flush::new(&mut self.chip, frame, shadow, max_bytes);
        self.update(&mut flush).await?;
        Ok(flush.progress())
    }

    /// As [`crate::St7528::draw_strips`].
    pub async fn draw_strips(
        &mut self,
        strip: &mut Strip<W, H>,
        draw: impl FnMut(&mut Strip<W, H>) -> Result<(), Infallible>,
    ) -> Result<(), Error<I::Error>> {
        let mut strips = Strips::new(&mut self.chip, strip, draw);
        self.update(&mut strips).await
    }

    /// As [`crate::St7528::set`].
    pub async fn set(&mut self, setting: Setting) -> Result<(), Error<I::Error>> {
        self.chip.apply(setting)?;
        self.update(&mut NoPixels).await
    }

    /// As [`crate::St7528::refresh`].
    pub async fn refresh(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush(frame).await
    }

    /// As [`crate::St7528::invalidate`].
    pub fn invalidate(&mut self) {
        self.chip.forget_everything();
    }

    /// As [`crate::St7528::power_down`].
    pub async fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        let plan = Plan::power_down(&mut self.chip, self.interface.padding());
        run(&mut self.interface, plan, &mut NoPixels, delay).await
    }

    /// As [`crate::St7528::power_up`].
    pub async fn power_up(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        power_up(&mut self.interface, &mut self.chip, delay).await
    }

    /// As [`crate::St7528::interface_mut`].
    pub fn interface_mut(&mut self) -> &mut I {
        self.invalidate();
        &mut self.interface
    }

    /// As [`crate::St7528::release`].
    pub fn release(self) -> I {
        self.interface
    }

    async fn update(&mut self, pixels: &mut impl Pixels) -> Result<(), Error<I::Error>> {
        let plan = Plan::update(&mut self.chip, self.interface.padding())?;
        run(&mut self.interface, plan, pixels, &mut NoWaits).await
    }
}

impl DelayNs for NoWaits {
    async fn delay_ns(&mut self, _: u32) {}
}

async fn run<I: AsyncInterface>(
    interface: &mut I,
    mut plan: Plan<'_>,
    pixels: &mut impl Pixels,
    delay: &mut impl DelayNs,
) -> Result<(), Error<I::Error>> {
    loop {
        let mut step = Step::default();
        if !plan.next(pixels, &mut step) {
            return Ok(());
        }
        if !step.commands().is_empty() {
            interface.send_commands(step.commands()).await.map_err(Error::Interface)?;
        }
        if !step.data.is_empty() {
            interface.send_data(step.data).await.map_err(Error::Interface)?;
        }
        if step.wait_ms > 0 {
            delay.delay_ms(u32::from(step.wait_ms) + 1).await;
        }
    }
}

async fn power_up<I: AsyncInterface>(
    interface: &mut I,
    chip: &mut Chip,
    delay: &mut impl DelayNs,
) -> Result<(), Error<I::Error>> {
    chip.glass.check()?;
    let plan = Plan::power_up(chip, interface.padding());
    run(interface, plan, &mut NoPixels, delay).await?;
    chip.powered = true;
    Ok(())
}
