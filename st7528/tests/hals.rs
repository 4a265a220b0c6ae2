//! The driver on HALs that do not keep embedded-hal's contract.

mod support;

use lcdsim::{Bench, Bus, Hal, Pin, block_on};
use st7528::module::{AMG128128Q, NHD_C160100DIZ};
use st7528::{Framebuffer, St7528, asynch};
use support::{cost, levels, noise};

#[test]
fn i2c_shows_the_picture_on_every_hal_for_at_most_three_percent_more() {
    // An address and a control byte for the page's address, and again for its pixels.
    const LEAST: u64 = 13 * (2 + 3 + 2 + 640);
    for hal in Hal::KNOWN {
        let bench = Bench::builder(&NHD_C160100DIZ).bus(Bus::I2c).hal(*hal).build().unwrap();
        let (mut frame, delay) = (Framebuffer::new(&NHD_C160100DIZ), &mut bench.delay());

        let mut display = St7528::init(bench.graphic_interface(), &NHD_C160100DIZ, delay).unwrap();
        noise(&mut frame, 1);
        assert!(cost(&bench, || display.flush(&mut frame).unwrap()) <= LEAST * 103 / 100);
        assert_eq!(bench.levels(), levels(&frame), "{hal}");

        let mut display =
            block_on(asynch::St7528::init(display.release(), &NHD_C160100DIZ, delay)).unwrap();
        noise(&mut frame, 2);
        block_on(display.flush(&mut frame)).unwrap();
        assert_eq!(bench.levels(), levels(&frame), "{hal}");
        bench.assert_no_findings();
    }
}

#[test]
fn reset_and_power_up_wait_long_enough_on_every_hal() {
    for hal in Hal::KNOWN {
        let bench = Bench::builder(&AMG128128Q).hal(*hal).build().unwrap();
        st7528::reset(&mut bench.pin(Pin::Rst), &mut bench.delay()).unwrap();
        St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay()).unwrap();
        assert_eq!(bench.findings(), [], "{hal}");
    }
}
