//! I2C port expanders in front of the 4-bit bus.

use super::link::{ASSUMED_I2C_HZ, Link, Message, Register, Transfer};
use super::pin_map::PinMap;
use super::traits::{AsyncInterface, Backlight, Interface};
use crate::instruction::Width;

/// MCP23008 registers.
const IODIR: u8 = 0x00;
const IOCON: u8 = 0x05;
const GPIO: u8 = 0x09;
/// In IOCON: the register pointer stays, so one write can carry many port values.
const SEQOP: u8 = 0x20;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Expander {
    Pcf8574,
    Mcp23008,
}

/// A PCF8574 or MCP23008 backpack. It starts with the backlight on, and holds R/W low.
///
/// ```
/// use charlcd::{CharLcd, interface::Backpack, module::LCD_20X4};
/// # let bench = lcdsim::Bench::new(&LCD_20X4, lcdsim::Bus::Pcf8574);
/// # let (i2c, delay) = (bench.i2c(), bench.delay());
///
/// let backpack = Backpack::pcf8574(i2c, 0x27).with_clock(100_000);
/// let mut lcd = CharLcd::init(backpack, &LCD_20X4, delay)?;
/// lcd.set_backlight(false)?;
/// # assert!(!bench.backlight());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Backpack<B> {
    bus: B,
    address: u8,
    /// Where else it may be, until it has answered.
    other_address: Option<u8>,
    expander: Expander,
    pins: PinMap,
    backlight: bool,
    link: Link,
}

const fn link(hz: u32) -> Link {
    Link::parallel(Width::Four).on_i2c(hz, 2)
}

impl<B> Backpack<B> {
    /// A PCF8574 (0x20 to 0x27) or PCF8574A (0x38 to 0x3F), wired as [`PinMap::COMMON`].
    pub const fn pcf8574(bus: B, address: u8) -> Self {
        Self::new(bus, address, Expander::Pcf8574, PinMap::COMMON)
    }

    /// An MCP23008 (0x20 to 0x27), wired as [`PinMap::ADAFRUIT`].
    pub const fn mcp23008(bus: B, address: u8) -> Self {
        Self::new(bus, address, Expander::Mcp23008, PinMap::ADAFRUIT)
    }

    const fn new(bus: B, address: u8, expander: Expander, pins: PinMap) -> Self {
        let link = link(ASSUMED_I2C_HZ);
        Self { bus, address, other_address: None, expander, pins, backlight: true, link }
    }

    /// Makes `init` try this address if the first one fails, and keep the one that answers.
    ///
    /// Boards are sold with a PCF8574 at 0x27 or a PCF8574A at 0x3F, and look alike. Only the two
    /// named addresses are written to, and whatever answers there is taken for the backpack.
    ///
    /// ```
    /// # use charlcd::{CharLcd, interface::Backpack, module::LCD_16X2};
    /// # let bench = lcdsim::Bench::builder(&LCD_16X2).bus(lcdsim::Bus::Pcf8574).i2c_address(0x3F).build()?;
    /// # let (i2c, delay) = (bench.i2c(), bench.delay());
    /// let mut lcd = CharLcd::init(Backpack::pcf8574(i2c, 0x27).or_address(0x3F), &LCD_16X2, delay)?;
    /// assert_eq!(lcd.interface_mut().address(), 0x3F);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn or_address(mut self, address: u8) -> Self {
        self.other_address = Some(address);
        self
    }

    /// Its 7-bit address: after `init`, the one that answered.
    pub const fn address(&self) -> u8 {
        self.address
    }

    /// For a board that is wired otherwise.
    #[must_use]
    pub const fn with_pins(mut self, pins: PinMap) -> Self {
        self.pins = pins;
        self
    }

    /// Starts with the backlight off, until [`set_backlight`](crate::CharLcd::set_backlight).
    ///
    /// ```
    /// # use charlcd::{CharLcd, interface::Backpack, module::LCD_16X2};
    /// # let bench = lcdsim::Bench::new(&LCD_16X2, lcdsim::Bus::Pcf8574);
    /// CharLcd::init(Backpack::pcf8574(bench.i2c(), 0x27).unlit(), &LCD_16X2, bench.delay())?;
    /// assert!(!bench.backlight());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    #[must_use]
    pub const fn unlit(mut self) -> Self {
        self.backlight = false;
        self
    }

    /// Promises that SCL is no faster than `hz`, in place of 400 kHz. Up to 290 kHz, that allows bursts.
    #[must_use]
    pub const fn with_clock(mut self, hz: u32) -> Self {
        self.link = link(hz);
        self
    }

    /// Gives the bus back.
    pub fn release(self) -> B {
        self.bus
    }

    /// The writes that put the expander's pins at rest.
    fn preparation(&self) -> impl Iterator<Item = [u8; 2]> + use<B> {
        let rest = self.pins.port(Register::Instruction, 0, self.backlight);
        // A PCF8574 starts with all pins high, so RS and the data stay high while E falls.
        let e_falls = self.pins.port(Register::Data, 0x0F, self.backlight);
        let writes = match self.expander {
            Expander::Pcf8574 => [Some([e_falls, rest]), None, None],
            Expander::Mcp23008 => [Some([IOCON, SEQOP]), Some([GPIO, rest]), Some([IODIR, 0])],
        };
        writes.into_iter().flatten()
    }

    fn encode(&self, transfer: &Transfer, message: &mut Message<{ 4 * Transfer::CAPACITY + 3 }>) {
        if self.expander == Expander::Mcp23008 {
            message.push(GPIO);
        }
        let mut selected = None;
        for (register, nibble) in transfer.nibbles() {
            let port = self.pins.port(register, nibble, self.backlight);
            // RS must be steady before E rises. Data may come with it, as the fall is what counts.
            if selected.replace(register) != Some(register) {
                message.push(port);
            }
            message.push(port | self.pins.e);
            message.push(port);
        }
    }
}

impl<B> Backlight for Backpack<B> {
    fn set_backlight(&mut self, on: bool) {
        self.backlight = on;
    }
}

impl<B: embedded_hal::i2c::I2c> Interface for Backpack<B> {
    type Error = B::Error;

    fn link(&self) -> Link {
        self.link
    }

    fn prepare(&mut self, _: &mut impl embedded_hal::delay::DelayNs) -> Result<(), Self::Error> {
        for message in self.preparation() {
            let result = self.bus.write(self.address, &message);
            if let Some(other) = self.other_address.filter(|_| result.is_err()) {
                self.bus.write(other, &message)?;
                self.address = other;
            } else {
                result?;
            }
            self.other_address = None;
        }
        Ok(())
    }

    fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        let mut message = Message::EMPTY;
        self.encode(transfer, &mut message);
        self.bus.write(self.address, message.bytes())
    }
}

impl<B: embedded_hal_async::i2c::I2c> AsyncInterface for Backpack<B> {
    type Error = B::Error;

    fn link(&self) -> Link {
        self.link
    }

    async fn prepare(
        &mut self,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        for message in self.preparation() {
            let result = self.bus.write(self.address, &message).await;
            if let Some(other) = self.other_address.filter(|_| result.is_err()) {
                self.bus.write(other, &message).await?;
                self.address = other;
            } else {
                result?;
            }
            self.other_address = None;
        }
        Ok(())
    }

    async fn write(
        &mut self,
        transfer: &Transfer,
        _: &mut impl embedded_hal_async::delay::DelayNs,
    ) -> Result<(), Self::Error> {
        let mut message = Message::EMPTY;
        self.encode(transfer, &mut message);
        self.bus.write(self.address, message.bytes()).await
    }
}
