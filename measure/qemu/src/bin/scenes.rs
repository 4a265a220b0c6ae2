//! Draws the demo's scenes with both drivers in 16 KiB of RAM, and prints what they send.
//!
//! A line is `G` (graphic) or `C` (character), and then `c` or `d` and command or data bytes in hex,
//! `w` and nanoseconds to wait in hex, or `=` and the scene and tick that the glass should now show.
#![no_std]
#![no_main]

use core::convert::Infallible;
use core::fmt::Write;

use charlcd::{CharLcd, Screen, alphabet, module::AMC0802BR_SPI};
use embedded_hal::{delay::DelayNs, digital, spi};
use qemu::{Console, put, put_hex};
use scenes::Scene;
use st7528::{Framebuffer, St7528, Strip, module::AMG128128Q};

/// An SPI device, its DC pin or a delay, for the module with that letter.
#[derive(Clone, Copy)]
struct Trace(u8);

impl Trace {
    fn begin(self, kind: u8) {
        [b'\n', self.0, kind].into_iter().for_each(put);
    }
}

impl digital::ErrorType for Trace {
    type Error = Infallible;
}

impl digital::OutputPin for Trace {
    fn set_low(&mut self) -> Result<(), Infallible> {
        self.begin(b'c');
        Ok(())
    }

    fn set_high(&mut self) -> Result<(), Infallible> {
        self.begin(b'd');
        Ok(())
    }
}

impl spi::ErrorType for Trace {
    type Error = Infallible;
}

impl spi::SpiDevice for Trace {
    fn transaction(&mut self, operations: &mut [spi::Operation<'_, u8>]) -> Result<(), Infallible> {
        for operation in operations {
            let spi::Operation::Write(bytes) = operation else { panic!("the drivers only write") };
            bytes.iter().for_each(|byte| put_hex((*byte).into(), 2));
        }
        Ok(())
    }
}

impl DelayNs for Trace {
    fn delay_ns(&mut self, ns: u32) {
        self.begin(b'w');
        put_hex(ns, 8);
    }
}

static FRAME: qemu::Static<Framebuffer> = qemu::Static::new(Framebuffer::new(&AMG128128Q));

#[cortex_m_rt::entry]
fn main() -> ! {
    let (mut graphic, character) = (Trace(b'G'), Trace(b'C'));
    let mut display =
        St7528::init(st7528::interface::Spi::new(graphic, graphic), &AMG128128Q, &mut graphic)
            .unwrap();
    let mut lcd = CharLcd::init(
        charlcd::interface::Spi::new(character, character),
        &AMC0802BR_SPI,
        character,
    )
    .unwrap();
    // SAFETY: the only use.
    let frame = unsafe { FRAME.take() };
    let mut strip = Strip::new(&AMG128128Q);
    let mut screen = Screen::with_alphabets(&AMC0802BR_SPI, alphabet::ALL);

    for (number, scene) in Scene::ALL.into_iter().enumerate() {
        for tick in [0, 1, 37, 95, 107, 114] {
            if tick == 37 {
                display.draw_strips(&mut strip, |strip| scene.draw(strip, tick)).unwrap();
            } else {
                let Ok(()) = scene.draw(frame, tick);
                display.flush(frame).unwrap();
            }
            scene.write(&mut screen, tick);
            lcd.flush(&mut screen).unwrap();
            let _ = write!(Console, "\nG={number} {tick}");
        }
    }
    qemu::exit(true)
}

qemu::report_panics!();
