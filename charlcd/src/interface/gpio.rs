//! The 4- and 8-bit buses on GPIO.

use embedded_hal::digital::OutputPin;

use super::hal_error::HalError;
use super::link::{Link, Register, Transfer};
use super::pacing::{Pacing, Wait};
use super::port::{DataPort, ReadPort};
use super::traits::{AsyncInterface, Interface, ReadInterface};
use crate::instruction::Width;

// The worst of all sheets, the HD44780U at 3 V included: 60 ns of set-up, 450 ns of pulse and
// 1200 ns of cycle.
const SETUP_NS: u32 = 100;
const PULSE_NS: u32 = 500;
const REST_NS: u32 = 600;

/// Marks a [`Gpio`] bus whose R/W is tied low.
#[derive(Debug)]
pub enum WriteOnly {}

/// Marks a [`Gpio`] bus that can read.
#[derive(Debug)]
pub enum Readable {}

mod sealed {
    /// The data port's reading half, where there is one.
    pub trait Access<B: super::DataPort> {
        const READS: bool = false;

        fn float(_: &mut B) -> Result<(), B::Error> {
            Ok(())
        }

        fn read(_: &mut B) -> Result<u8, B::Error> {
            Ok(0)
        }
    }
}

impl<B: DataPort> sealed::Access<B> for WriteOnly {}

impl<B: ReadPort> sealed::Access<B> for Readable {
    const READS: bool = true;

    fn float(port: &mut B) -> Result<(), B::Error> {
        port.float()
    }

    fn read(port: &mut B) -> Result<u8, B::Error> {
        port.read()
    }
}

/// What a [`Gpio`] bus is made of.
#[derive(Debug)]
#[non_exhaustive]
pub struct GpioParts<B, P> {
    /// RS.
    pub rs: P,
    /// E.
    pub e: P,
    /// R/W.
    pub rw: Option<P>,
    /// The data lines.
    pub port: B,
}

/// RS, E and four or eight data pins, within every sheet's pulse widths however fast the MCU is.
///
/// The pins share one type, so erase their numbers as your HAL allows.
#[derive(Debug)]
pub struct Gpio<B, P, Access = WriteOnly> {
    parts: GpioParts<B, P>,
    pacing: Pacing,
    /// What has been read of the present byte.
    reply: u8,
    access: core::marker::PhantomData<Access>,
}

impl<B, P> Gpio<B, P> {
    /// `port` is `[d4, d5, d6, d7]`, `[d0, .., d7]` or another [`DataPort`]. Tie R/W low.
    pub const fn new(rs: P, e: P, port: B) -> Self {
        Self {
            parts: GpioParts { rs, e, rw: None, port },
            pacing: Pacing::AnyDelay,
            reply: 0,
            access: core::marker::PhantomData,
        }
    }

    /// Drives R/W: the driver then polls the busy flag instead of waiting, and can read RAM.
    /// A 5 V module drives the data pins to 5 V, so they must tolerate that.
    pub fn with_read_pin(mut self, rw: P) -> Gpio<B, P, Readable>
    where
        B: ReadPort,
    {
        self.parts.rw = Some(rw);
        Gpio { parts: self.parts, pacing: self.pacing, reply: 0, access: core::marker::PhantomData }
    }
}

impl<B, P> ReadInterface for Gpio<B, P, Readable> {}

impl<B, P, Access> Gpio<B, P, Access> {
    /// Makes strobes quicker, where the delay or the pins allow it.
    #[must_use]
    pub const fn with_pacing(mut self, pacing: Pacing) -> Self {
        self.pacing = pacing;
        self
    }

    /// Gives the parts back.
    pub fn release(self) -> GpioParts<B, P> {
        self.parts
    }
}

/// A change of pins, which a wait follows.
#[derive(Clone, Copy)]
enum Phase {
    Hold,
    Present(Register, u8),
    Listen(Register),
    Raise,
    Sample,
    Lower,
}

/// A pulse that a failure left open gets its full length, and ends.
const PREPARE: [Phase; 2] = [Phase::Hold, Phase::Lower];

fn strobe((register, word): (Register, u8)) -> [Phase; 3] {
    [Phase::Present(register, word), Phase::Raise, Phase::Lower]
}

fn read_phases(register: Register, width: Width) -> impl Iterator<Item = Phase> {
    let strobe = [Phase::Listen(register), Phase::Raise, Phase::Sample, Phase::Lower];
    strobe.into_iter().cycle().take(if width == Width::Four { 8 } else { 4 })
}

impl<B: DataPort, P: OutputPin, Access: sealed::Access<B>> Gpio<B, P, Access> {
    fn own_link(&self) -> Link {
        Link {
            readable: Access::READS,
            pacing: self.pacing,
            ..Link::parallel(self.parts.port.width())
        }
    }

    /// Changes the pins, and says how long they must then stay.
    fn apply(&mut self, phase: Phase) -> Result<Wait, HalError<B::Error, P::Error>> {
        let GpioParts { rs, e, rw, port } = &mut self.parts;
        let set = |pin: &mut P, high: bool| pin.set_state(high.into()).map_err(HalError::Pin);
        let mut select = |register: Register, read: bool| {
            rw.as_mut().map_or(Ok(()), |rw| set(rw, read))?;
            set(rs, register == Register::Data)
        };
        let ns = match phase {
            Phase::Hold => PULSE_NS,
            Phase::Present(register, word) => {
                select(register, false)?;
                port.write(word).map_err(HalError::Bus)?;
                SETUP_NS
            }
            Phase::Listen(register) => {
                Access::float(port).map_err(HalError::Bus)?;
                select(register, true)?;
                SETUP_NS
            }
            Phase::Raise => {
                set(e, true)?;
                PULSE_NS
            }
            Phase::Sample => {
                let word = Access::read(port).map_err(HalError::Bus)?;
                self.reply = match port.width() {
                    Width::Four => self.reply << 4 | word & 0x0F,
                    Width::Eight => word,
                };
                return Ok(Wait::None);
            }
            Phase::Lower => {
                set(e, false)?;
                REST_NS
            }
        };
        Ok(self.pacing.between_edges(ns))
    }
}

impl<B: DataPort, P: OutputPin, Access: sealed::Access<B>> Interface for Gpio<B, P, Access> {
    type Error = HalError<B::Error, P::Error>;

    fn link(&self) -> Link {
        self.own_link()
    }

    fn prepare(
        &mut self,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for phase in PREPARE {
            self.apply(phase)?.block(delay);
        }
        Ok(())
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for word in transfer.words(self.parts.port.width()) {
            for phase in strobe(word) {
                self.apply(phase)?.block(delay);
            }
        }
        Ok(())
    }

    fn read(
        &mut self,
        register: Register,
        delay: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<u8, Self::Error> {
        for phase in read_phases(register, self.parts.port.width()) {
            self.apply(phase)?.block(delay);
        }
        Ok(self.reply)
    }
}

impl<B: DataPort, P: OutputPin, Access: sealed::Access<B>> AsyncInterface for Gpio<B, P, Access> {
    type Error = HalError<B::Error, P::Error>;

    fn link(&self) -> Link {
        self.own_link()
    }

    async fn prepare(
        &mut self,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for phase in PREPARE {
            self.apply(phase)?.sleep(delay).await;
        }
        Ok(())
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for word in transfer.words(self.parts.port.width()) {
            for phase in strobe(word) {
                self.apply(phase)?.sleep(delay).await;
            }
        }
        Ok(())
    }

    async fn read(
        &mut self,
        register: Register,
        delay: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<u8, Self::Error> {
        for phase in read_phases(register, self.parts.port.width()) {
            self.apply(phase)?.sleep(delay).await;
        }
        Ok(self.reply)
    }
}
