//! embedded-hal 0.2 on the virtual devices, for the published `hd44780-driver`.

use embedded_hal::{delay::DelayNs, digital::OutputPin, i2c::I2c};
use embedded_hal_02::blocking::{delay, i2c};
use lcdsim::bus::HalError;

pub struct Old<T>(pub T);

impl embedded_hal_02::digital::v2::OutputPin for Old<lcdsim::bus::OutputPin> {
    type Error = HalError;

    fn set_low(&mut self) -> Result<(), HalError> {
        self.0.set_low()
    }

    fn set_high(&mut self) -> Result<(), HalError> {
        self.0.set_high()
    }
}

impl i2c::Write for Old<lcdsim::bus::I2c> {
    type Error = HalError;

    fn write(&mut self, address: u8, bytes: &[u8]) -> Result<(), HalError> {
        self.0.write(address, bytes)
    }
}

impl delay::DelayUs<u16> for Old<lcdsim::bus::Delay> {
    fn delay_us(&mut self, us: u16) {
        self.0.delay_us(us.into());
    }
}

impl delay::DelayMs<u8> for Old<lcdsim::bus::Delay> {
    fn delay_ms(&mut self, ms: u8) {
        self.0.delay_ms(ms.into());
    }
}
