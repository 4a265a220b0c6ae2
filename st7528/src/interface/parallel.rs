//! The 8080 and 6800 buses on GPIO.

use core::marker::PhantomData;

use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;

use super::{DataPort, HalError, Interface, Pacing, ReadInterface, ReadPort};

/// A write pulse needs 80 ns and a read pulse 140 ns, which covers data set-up and access time.
const PULSE_NS: u32 = 140;
/// The rest of the 240 ns cycle, which covers the 80 ns between pulses and every hold time.
const REST_NS: u32 = 100;

/// Marks a [`Parallel`] bus that cannot read.
#[derive(Debug)]
pub enum WriteOnly {}

/// Marks a [`Parallel`] bus that can read.
#[derive(Debug)]
pub enum Readable {}

/// What a [`Parallel`] bus is made of.
#[derive(Debug)]
#[non_exhaustive]
pub struct ParallelParts<B, P, D> {
    /// DB0 to DB7.
    pub port: B,
    /// A0.
    pub dc: P,
    /// WR on 8080, E on 6800.
    pub strobe: P,
    /// CSB.
    pub chip_select: Option<P>,
    /// RD on 8080, R/W on 6800.
    pub read: Option<P>,
    /// What times the pulses.
    pub delay: D,
}

/// An 8-bit parallel bus that keeps the datasheet's pulse widths however fast the MCU is, and
/// however coarse its delay. See [`Pacing`] for more speed.
///
/// The control pins share one type, so erase their numbers as your HAL allows. Tie what is not
/// given: CSB low, and RD high (8080) or R/W low (6800).
///
/// ```
/// use st7528::{St7528, interface::Parallel, module::AMG128128Q};
/// # use lcdsim::Pin;
/// # let bench = lcdsim::Bench::new(&AMG128128Q, lcdsim::Bus::Parallel8080);
/// # let [dc, wr, cs, rd] = [Pin::Dc, Pin::Wr, Pin::Cs, Pin::Rd].map(|pin| bench.pin(pin));
/// # let (port, mut delay) = (bench.port(), bench.delay());
///
/// let bus = Parallel::new_8080(port, dc, wr, delay.clone()).with_chip_select(cs).with_read_pin(rd);
/// let mut display = St7528::init(bus, &AMG128128Q, &mut delay)?;
/// assert!(display.read_status()?.display_on);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Parallel<B, P, D, Access = WriteOnly> {
    parts: ParallelParts<B, P, D>,
    is_6800: bool,
    pacing: Pacing,
    access: PhantomData<Access>,
}

impl<B, P, D> Parallel<B, P, D> {
    /// An 8080 bus: `dc` goes to A0 and `wr` to RW-WR.
    pub const fn new_8080(port: B, dc: P, wr: P, delay: D) -> Self {
        Self::new(port, dc, wr, delay, false)
    }

    /// A 6800 bus: `dc` goes to A0 and `e` to E-RD.
    pub const fn new_6800(port: B, dc: P, e: P, delay: D) -> Self {
        Self::new(port, dc, e, delay, true)
    }

    const fn new(port: B, dc: P, strobe: P, delay: D, is_6800: bool) -> Self {
        let parts = ParallelParts { port, dc, strobe, chip_select: None, read: None, delay };
        Self { parts, is_6800, pacing: Pacing::AnyDelay, access: PhantomData }
    }

    /// Allows reading. The pin goes to E-RD on 8080, and to RW-WR on 6800.
    pub fn with_read_pin(mut self, pin: P) -> Parallel<B, P, D, Readable>
    where
        B: ReadPort,
    {
        self.parts.read = Some(pin);
        Parallel {
            parts: self.parts,
            is_6800: self.is_6800,
            pacing: self.pacing,
            access: PhantomData,
        }
    }
}

impl<B, P, D, Access> Parallel<B, P, D, Access> {
    /// Drives CSB, for a bus that has other chips on it.
    #[must_use]
    pub fn with_chip_select(mut self, pin: P) -> Self {
        self.parts.chip_select = Some(pin);
        self
    }

    /// Trades the default, which is right with any delay, for speed.
    #[must_use]
    pub const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.pacing = pacing;
        self
    }

    /// Gives the parts back.
    pub fn release(self) -> ParallelParts<B, P, D> {
        self.parts
    }
}

type Failure<B, P> =
    HalError<<B as DataPort>::Error, <P as embedded_hal::digital::ErrorType>::Error>;

fn set<P: OutputPin, B>(pin: Option<&mut P>, high: bool) -> Result<(), HalError<B, P::Error>> {
    pin.map_or(Ok(()), |pin| pin.set_state(high.into()).map_err(HalError::Pin))
}

impl<B: DataPort, P: OutputPin, D: DelayNs, Access> Parallel<B, P, D, Access> {
    /// Runs `transfer` with the chip selected, and deselects it even after an error.
    fn select(
        &mut self,
        data: bool,
        transfer: impl FnOnce(&mut Self) -> Result<(), Failure<B, P>>,
    ) -> Result<(), Failure<B, P>> {
        let result = self.prepare(data).and_then(|()| transfer(self));
        if result.is_err() {
            // The chip may take a pulse that was left open, so that must be long enough.
            self.pacing.wait(&mut self.parts.delay, PULSE_NS);
        }
        result.and(set(self.parts.chip_select.as_mut(), true))
    }

    /// Ends any pulse, and waits until the chip has let go of the data lines.
    fn rest(&mut self) -> Result<(), Failure<B, P>> {
        set(Some(&mut self.parts.strobe), !self.is_6800)?;
        set(self.parts.read.as_mut(), !self.is_6800)?;
        self.pacing.wait(&mut self.parts.delay, REST_NS);
        Ok(())
    }

    fn prepare(&mut self, data: bool) -> Result<(), Failure<B, P>> {
        // A pulse that an error left open ends first, while A0 and the data are still its own.
        self.rest()?;
        set(Some(&mut self.parts.dc), data)?;
        set(self.parts.chip_select.as_mut(), false)
    }

    fn write(&mut self, data: bool, bytes: &[u8]) -> Result<(), Failure<B, P>> {
        self.select(data, |Self { parts, is_6800, pacing, .. }| {
            for &byte in bytes {
                parts.port.write(byte).map_err(HalError::Bus)?;
                set(Some(&mut parts.strobe), *is_6800)?;
                pacing.wait(&mut parts.delay, PULSE_NS);
                set(Some(&mut parts.strobe), !*is_6800)?;
                pacing.wait(&mut parts.delay, REST_NS);
            }
            Ok(())
        })
    }
}

impl<B: DataPort, P: OutputPin, D: DelayNs, Access> Interface for Parallel<B, P, D, Access> {
    type Error = HalError<B::Error, P::Error>;

    fn send_commands(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.write(false, bytes)
    }

    fn send_data(&mut self, bytes: &[u8]) -> Result<(), Self::Error> {
        self.write(true, bytes)
    }
}

impl<B: ReadPort, P: OutputPin, D: DelayNs> Parallel<B, P, D, Readable> {
    fn read(&mut self, data: bool, bytes: &mut [u8]) -> Result<(), Failure<B, P>> {
        let result = self.select(data, |Self { parts, is_6800, pacing, .. }| {
            parts.port.float().map_err(HalError::Bus)?;
            let mut strobe = if *is_6800 {
                set(parts.read.as_mut(), true)?;
                Some(&mut parts.strobe)
            } else {
                parts.read.as_mut()
            };
            for byte in bytes {
                set(strobe.as_deref_mut(), *is_6800)?;
                pacing.wait(&mut parts.delay, PULSE_NS);
                *byte = parts.port.read().map_err(HalError::Bus)?;
                set(strobe.as_deref_mut(), !*is_6800)?;
                pacing.wait(&mut parts.delay, REST_NS);
            }
            Ok(())
        });
        // No input of the chip may float, so the lines are driven again, even after an error.
        result.and(self.rest().and_then(|()| self.parts.port.write(0).map_err(HalError::Bus)))
    }
}

impl<B: ReadPort, P: OutputPin, D: DelayNs> ReadInterface for Parallel<B, P, D, Readable> {
    fn read_status(&mut self) -> Result<u8, Self::Error> {
        let mut status = [0];
        self.read(false, &mut status)?;
        Ok(status[0])
    }

    fn read_data(&mut self, bytes: &mut [u8]) -> Result<(), Self::Error> {
        self.read(true, bytes)
    }
}
