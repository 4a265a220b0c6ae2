//! The async driver: the same plans as the blocking one, awaited.
//!
//! Any future here may be dropped at any point: the next call repairs the chip's registers, and the
//! next flush sends what did not arrive. 4-line SPI has a catch, as the HAL may go on sending
//! dropped pixels after A0 has changed: see [`Spi`](crate::interface::Spi).
//!
//! To bound a flush's time, use `flush_step` and not a timeout. A dropped flush starts again with all
//! registers and its last page, about 700 bytes, and never ends if it is always dropped sooner.

use core::convert::Infallible;

use embedded_hal::digital::OutputPin;
use embedded_hal_async::delay::DelayNs;

use super::RESET_US;
use crate::interface::AsyncInterface;
use crate::module::Module;
use crate::update::{Chip, Flush, NoPixels, Pixels, Plan, Record, Step, Strips};
use crate::{Digests, Error, Framebuffer, InitError, Progress, Setting, Shadow, Strip};

/// As [`crate::reset`].
pub async fn reset<P: OutputPin>(pin: &mut P, delay: &mut impl DelayNs) -> Result<(), P::Error> {
    for high in [false, true] {
        pin.set_state(high.into())?;
        for us in RESET_US {
            delay.delay_us(us).await;
        }
    }
    Ok(())
}

/// An ST7528 on an async interface. On SPI, pixels reach the HAL as slices of the framebuffer, for DMA.
///
/// ```
/// # use embedded_graphics::prelude::*;
/// use st7528::{Framebuffer, TestCard, asynch::St7528, interface::Spi, module::AMG128128Q};
/// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Spi);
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
pub struct St7528<I, const W: usize = 128, const H: usize = 128, const PAGES: usize = 16, D = ()> {
    interface: I,
    chip: Chip,
    digests: D,
}

impl<I: AsyncInterface, const W: usize, const H: usize, const PAGES: usize> St7528<I, W, H, PAGES> {
    /// As [`crate::St7528::init`].
    pub async fn init(
        interface: I,
        module: &Module<W, H, PAGES>,
        delay: &mut impl DelayNs,
    ) -> Result<Self, InitError<I, I::Error>> {
        let mut display =
            Self { interface, chip: Chip::powered_down(module.description()), digests: () };
        match display.power_up(delay).await {
            Ok(()) => Ok(display),
            Err(error) => Err(InitError { interface: display.interface, error }),
        }
    }

    /// As [`crate::St7528::resume`].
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

    /// As [`crate::St7528::with_digests`].
    pub fn with_digests(
        self,
        digests: &mut Digests<W, PAGES>,
    ) -> St7528<I, W, H, PAGES, &mut Digests<W, PAGES>> {
        St7528 { interface: self.interface, chip: self.chip, digests }
    }
}

impl<I: AsyncInterface, const W: usize, const H: usize, const PAGES: usize, D: Record<PAGES>>
    St7528<I, W, H, PAGES, D>
{
    /// As [`crate::St7528::flush`].
    pub async fn flush(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        let mut flush = Flush::new(frame, &mut self.digests, usize::MAX);
        send_pixels(&mut self.interface, &mut self.chip, &mut flush).await
    }

    /// As [`crate::St7528::flush_with_shadow`].
    pub async fn flush_with_shadow(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: &mut Shadow<W, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        let mut flush = Flush::new(frame, shadow, usize::MAX);
        send_pixels(&mut self.interface, &mut self.chip, &mut flush).await
    }

    /// As [`crate::St7528::flush_step`].
    pub async fn flush_step(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: Option<&mut Shadow<W, PAGES>>,
        max_bytes: usize,
    ) -> Result<Progress, Error<I::Error>> {
        if let Some(shadow) = shadow {
            let mut flush = Flush::new(frame, shadow, max_bytes);
            send_pixels(&mut self.interface, &mut self.chip, &mut flush).await?;
            Ok(flush.progress())
        } else {
            let mut flush = Flush::new(frame, &mut self.digests, max_bytes);
            send_pixels(&mut self.interface, &mut self.chip, &mut flush).await?;
            Ok(flush.progress())
        }
    }

    /// As [`crate::St7528::draw_strips`].
    pub async fn draw_strips(
        &mut self,
        strip: &mut Strip<W, H>,
        draw: impl FnMut(&mut Strip<W, H>) -> Result<(), Infallible>,
    ) -> Result<(), Error<I::Error>> {
        let mut strips = Strips::new(strip, &mut self.digests, draw);
        send_pixels(&mut self.interface, &mut self.chip, &mut strips).await
    }

    /// As [`crate::St7528::set`].
    pub async fn set(&mut self, setting: Setting) -> Result<(), Error<I::Error>> {
        let plan = Plan::set(&mut self.chip, setting)?;
        run(&mut self.interface, plan, &mut NoPixels, &mut NoWaits).await
    }

    /// As [`crate::St7528::refresh`].
    pub async fn refresh(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush(frame).await
    }

    /// As [`crate::St7528::refresh_with_shadow`].
    pub async fn refresh_with_shadow(
        &mut self,
        frame: &mut Framebuffer<W, H, PAGES>,
        shadow: &mut Shadow<W, PAGES>,
    ) -> Result<(), Error<I::Error>> {
        self.invalidate();
        self.flush_with_shadow(frame, shadow).await
    }

    /// As [`crate::St7528::invalidate`].
    pub fn invalidate(&mut self) {
        self.chip.forget_registers();
        self.chip.forget_ram();
    }

    /// As [`crate::St7528::power_down`].
    pub async fn power_down(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        run(&mut self.interface, Plan::power_down(&mut self.chip), &mut NoPixels, delay).await
    }

    /// As [`crate::St7528::power_up`].
    pub async fn power_up(&mut self, delay: &mut impl DelayNs) -> Result<(), Error<I::Error>> {
        let plan = Plan::power_up(&mut self.chip)?;
        run(&mut self.interface, plan, &mut NoPixels, delay).await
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
}

/// Only powering up and down has waits.
struct NoWaits;

impl DelayNs for NoWaits {
    async fn delay_ns(&mut self, _: u32) {}
}

// Generic, unlike its blocking twin: a trait object would keep the future from being `Send`.
async fn send_pixels<I: AsyncInterface>(
    interface: &mut I,
    chip: &mut Chip,
    pixels: &mut impl Pixels,
) -> Result<(), Error<I::Error>> {
    let plan = Plan::pixels(chip, pixels)?;
    run(interface, plan, pixels, &mut NoWaits).await
}

async fn run<I: AsyncInterface>(
    interface: &mut I,
    mut plan: Plan<'_>,
    pixels: &mut impl Pixels,
    delay: &mut impl DelayNs,
) -> Result<(), Error<I::Error>> {
    loop {
        let mut step = Step::default();
        if !plan.next(&mut step, pixels, interface.padding()) {
            return Ok(());
        }
        if !step.commands().is_empty() {
            interface.send_commands(step.commands()).await.map_err(Error::Interface)?;
        }
        if !step.data.is_empty() {
            // If this write is dropped, `Spi` adds a zero to it, which can land past its end.
            plan.doubt_whole_page();
            interface.send_data(step.data).await.map_err(Error::Interface)?;
        }
        if step.wait_us > 0 {
            delay.delay_us(step.wait_us).await;
        }
    }
}
