//! Wires that go to two benches.

use embedded_hal::{digital, i2c, spi};

use super::{HalError, I2c, OutputPin, Shared, SpiBus, awaited};
use crate::wire::Wire;

/// One bus or pin that reaches two benches, made by [`I2c::and`], [`SpiBus::and`] or [`OutputPin::and`].
///
/// Each operation brings both benches' clocks in step, so that one display's traffic passes time
/// for the other. Share it between drivers as on a board, with `embedded-hal-bus`, or clone it.
#[derive(Clone, Debug)]
pub struct Joined<T> {
    devices: [T; 2],
    boards: [Shared; 2],
}

impl<T> Joined<T> {
    /// Runs an operation on the chosen devices, at one time.
    fn on(
        &mut self,
        chosen: [bool; 2],
        mut operation: impl FnMut(&mut T) -> Result<(), HalError>,
    ) -> Result<(), HalError> {
        self.align_clocks();
        let devices = self.devices.iter_mut().zip(chosen).filter(|(_, chosen)| *chosen);
        let results: Vec<_> = devices.map(|(device, _)| operation(device)).collect();
        self.align_clocks();
        results.into_iter().collect()
    }

    fn on_both(
        &mut self,
        operation: impl FnMut(&mut T) -> Result<(), HalError>,
    ) -> Result<(), HalError> {
        self.on([true; 2], operation)
    }

    fn align_clocks(&self) {
        let [first, second] = self.boards.each_ref().map(|board| board.lock().log.now);
        self.boards.iter().for_each(|board| board.lock().log.now = first.max(second));
    }
}

impl OutputPin {
    /// One MCU pin that goes to two benches, such as a shared DC.
    pub fn and(self, other: Self) -> Joined<Self> {
        Joined { boards: [self.board.clone(), other.board.clone()], devices: [self, other] }
    }
}

impl digital::ErrorType for Joined<OutputPin> {
    type Error = HalError;
}

impl digital::OutputPin for Joined<OutputPin> {
    fn set_low(&mut self) -> Result<(), HalError> {
        self.on_both(OutputPin::set_low)
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.on_both(OutputPin::set_high)
    }
}

impl SpiBus {
    /// One SPI bus for two benches. Both see every byte, and each has its own [`Pin::Cs`](crate::Pin::Cs).
    /// Give them the same [`clock_hz`](crate::BenchBuilder::clock_hz).
    pub fn and(self, other: Self) -> Joined<Self> {
        Joined { boards: [self.0.clone(), other.0.clone()], devices: [self, other] }
    }
}

impl spi::ErrorType for Joined<SpiBus> {
    type Error = HalError;
}

impl spi::SpiBus for Joined<SpiBus> {
    fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        self.on_both(|bus| bus.read(words))
    }

    fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        self.on_both(|bus| bus.write(words))
    }

    fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        self.on_both(|bus| bus.transfer(read, write))
    }

    fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        let write = words.to_vec();
        self.transfer(words, &write)
    }

    fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}

impl embedded_hal_async::spi::SpiBus for Joined<SpiBus> {
    async fn read(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::read(self, words)).await
    }

    async fn write(&mut self, words: &[u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::write(self, words)).await
    }

    async fn transfer(&mut self, read: &mut [u8], write: &[u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::transfer(self, read, write)).await
    }

    async fn transfer_in_place(&mut self, words: &mut [u8]) -> Result<(), HalError> {
        awaited(|| spi::SpiBus::transfer_in_place(self, words)).await
    }

    async fn flush(&mut self) -> Result<(), HalError> {
        Ok(())
    }
}

fn i2c_address(board: &Shared) -> Option<u8> {
    if let Wire::I2c(i2c) = &board.lock().wire { i2c.address } else { None }
}

impl I2c {
    /// One I2C bus for two benches. A transaction goes to whichever has its address.
    ///
    /// ```
    /// use charlcd::{CharLcd, interface::Backpack, module::ENH0802C};
    /// use lcdsim::{Bench, Bus, Module};
    ///
    /// let at = |address| Bench::builder(Module::ENH0802C).bus(Bus::Pcf8574).i2c_address(address).build();
    /// let (left, right) = (at(0x26)?, at(0x27)?);
    /// let (i2c, delay) = (left.i2c().and(right.i2c()), left.delay().and(right.delay()));
    /// CharLcd::init(Backpack::pcf8574(i2c.clone(), 0x26), &ENH0802C, delay.clone())?.print("left")?;
    /// CharLcd::init(Backpack::pcf8574(i2c, 0x27), &ENH0802C, delay)?.print("right")?;
    /// left.assert_text(&["left"]);
    /// right.assert_text(&["right"]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Panics
    /// Unless both benches were given an [`i2c_address`](crate::BenchBuilder::i2c_address).
    #[track_caller]
    pub fn and(self, other: Self) -> Joined<Self> {
        let boards = [self.0.clone(), other.0.clone()];
        assert!(
            boards.iter().all(|board| i2c_address(board).is_some()),
            "benches that share an I2C bus need an address each: use Bench::builder and i2c_address"
        );
        Joined { boards, devices: [self, other] }
    }
}

impl Joined<I2c> {
    /// Who hears an address. If nobody has it, both report that.
    fn at(&self, address: u8) -> [bool; 2] {
        match self.boards.each_ref().map(|board| i2c_address(board) == Some(address)) {
            [false, false] => [true; 2],
            owners => owners,
        }
    }
}

impl i2c::ErrorType for Joined<I2c> {
    type Error = HalError;
}

// Each method is passed on by itself, as a bench's HAL may lack `transaction`.
impl i2c::I2c for Joined<I2c> {
    fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), HalError> {
        self.on(self.at(address), |bus| bus.read(address, read))
    }

    fn write(&mut self, address: u8, write: &[u8]) -> Result<(), HalError> {
        self.on(self.at(address), |bus| bus.write(address, write))
    }

    fn write_read(&mut self, address: u8, write: &[u8], read: &mut [u8]) -> Result<(), HalError> {
        self.on(self.at(address), |bus| bus.write_read(address, write, read))
    }

    fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        self.on(self.at(address), |bus| bus.transaction(address, operations))
    }
}

impl embedded_hal_async::i2c::I2c for Joined<I2c> {
    async fn read(&mut self, address: u8, read: &mut [u8]) -> Result<(), HalError> {
        awaited(|| i2c::I2c::read(self, address, read)).await
    }

    async fn write(&mut self, address: u8, write: &[u8]) -> Result<(), HalError> {
        awaited(|| i2c::I2c::write(self, address, write)).await
    }

    async fn write_read(
        &mut self,
        address: u8,
        write: &[u8],
        read: &mut [u8],
    ) -> Result<(), HalError> {
        awaited(|| i2c::I2c::write_read(self, address, write, read)).await
    }

    async fn transaction(
        &mut self,
        address: u8,
        operations: &mut [i2c::Operation<'_>],
    ) -> Result<(), HalError> {
        awaited(|| i2c::I2c::transaction(self, address, operations)).await
    }
}
