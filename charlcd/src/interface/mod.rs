//! The buses. All are blocking and async.
//!
//! | Bus | Type |
//! |---|---|
//! | SPI | [`Spi`], or `display_interface_spi::SPIInterface` |
//! | I2C | [`I2c`], or `display_interface_i2c::I2CInterface` with data byte `0x40` |
//! | 4 or 8 data pins | [`Gpio`] |
//! | PCF8574, MCP23008 | [`Backpack`] |
//!
//! Ours keep the HAL's error, which `display-interface` drops.

mod backpack;
mod display_interface;
mod gpio;
mod hal_error;
mod i2c;
mod link;
mod pacing;
mod pin_map;
mod port;
mod spi;
mod traits;

pub use backpack::Backpack;
pub use gpio::{Gpio, GpioParts, Readable, WriteOnly};
pub use hal_error::HalError;
pub use i2c::{Address, I2c};
pub use link::{Link, Register, Transfer};
pub use pacing::Pacing;
pub(crate) use pacing::Wait;
pub use pin_map::PinMap;
pub use port::{DataPort, ReadPort};
pub use spi::Spi;
pub use traits::{AsyncInterface, Backlight, Interface, ReadInterface};
