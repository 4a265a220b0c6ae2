//! Taking over a display that is already running.

#[path = "../../simulator/tests/support/fault_points.rs"]
#[allow(dead_code, reason = "only its polling is needed")]
mod fault_points;
mod support;

use fault_points::poll_times;
use lcdsim::{Bench, Bus};
use st7528::gray::Palette;
use st7528::module::ERC16064;
use st7528::{Framebuffer, Invalid, Rotation, Setting, St7528, asynch};
use support::{cost, levels, noise};

const SETTINGS: [Setting; 3] =
    [Setting::Contrast(14), Setting::Palette(Palette::VENDOR), Setting::Reverse(true)];

fn picture() -> Framebuffer<160, 64, 8> {
    let mut frame = Framebuffer::new(&ERC16064);
    frame.set_orientation(Rotation::Deg180);
    noise(&mut frame, 1);
    frame
}

/// A bench as an earlier run of the firmware has left it.
fn running(bus: Bus) -> Bench {
    let bench = Bench::new(&ERC16064, bus);
    let mut display =
        St7528::init(bench.graphic_interface(), &ERC16064, &mut bench.delay()).unwrap();
    SETTINGS.into_iter().for_each(|setting| display.set(setting).unwrap());
    display.flush(&mut picture()).unwrap();
    bench
}

#[test]
fn the_glass_never_changes_while_a_resumed_driver_sends_the_same_picture() {
    for bus in [Bus::Spi, Bus::Spi3, Bus::I2c] {
        let bench = running(bus);
        let (glass, registers) = (bench.glass(), bench.registers());
        let mut display =
            asynch::St7528::resume(bench.graphic_interface(), &ERC16064, &SETTINGS).unwrap();
        let calls = async {
            // This one comes before the driver knows the orientation.
            display.set(Setting::Sleep(false)).await?;
            display.flush(&mut picture()).await
        };
        poll_times(calls, u64::MAX, || assert!(bench.glass() == glass)).unwrap().unwrap();
        assert_eq!(bench.registers(), registers);
        bench.assert_no_findings();
    }
}

#[test]
fn no_setting_turns_the_picture_before_the_first_flush_even_after_an_error() {
    let bench = running(Bus::Spi);
    let glass = bench.glass();
    let mut display = St7528::resume(bench.graphic_interface(), &ERC16064, &SETTINGS).unwrap();
    bench.fail_operation(2, lcdsim::Fault::Before);
    display.set(Setting::Sleep(false)).unwrap_err();
    for setting in [Setting::Sleep(false), Setting::PartialDuty { first: 0, lines: 62 }] {
        display.set(setting).unwrap();
        assert!(bench.glass() == glass, "{setting:?}");
    }

    display.flush(&mut picture()).unwrap();
    let undisturbed = Bench::new(&ERC16064, Bus::Spi);
    let (interface, delay) = (undisturbed.graphic_interface(), &mut undisturbed.delay());
    let mut display = St7528::init(interface, &ERC16064, delay).unwrap();
    SETTINGS.into_iter().for_each(|setting| display.set(setting).unwrap());
    display.set(Setting::PartialDuty { first: 0, lines: 62 }).unwrap();
    display.flush(&mut picture()).unwrap();
    assert!(bench.glass() == undisturbed.glass() && bench.glass() != glass);
}

#[test]
fn a_resumed_driver_believes_nothing_of_ram() {
    let bench = running(Bus::Spi);
    let mut display = St7528::resume(bench.graphic_interface(), &ERC16064, &[]).unwrap();
    let mut white = Framebuffer::new(&ERC16064);
    display.flush(&mut white).unwrap();
    assert_eq!(bench.levels(), levels(&white));
    assert_eq!(cost(&bench, || display.flush(&mut white)), 0);
}

#[test]
fn a_setting_that_cannot_be_is_refused() {
    let bench = Bench::new(&ERC16064, Bus::Spi);
    let refused = St7528::resume(bench.graphic_interface(), &ERC16064, &[Setting::Contrast(64)]);
    assert_eq!(refused.err().unwrap().error, Invalid::OutOfRange.into());
}
