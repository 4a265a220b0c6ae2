//! The buses, other crates' interfaces among them.

mod support;

use std::cell::{Cell, RefCell};

use embedded_hal::digital::OutputPin;
use lcdsim::bus::HalError;
use lcdsim::{Bench, Bus, Fault, Module, Pin, block_on};
use st7528::interface::{
    Address, AsyncInterface, DataPins, DataPort, I2c, Interface, Parallel, ReadPort, Spi,
};
use st7528::module::AMG128128Q;
use st7528::{Error, Framebuffer, Invalid, Rotation, St7528, asynch};
use support::{levels, noise};

fn bench(bus: Bus) -> Bench {
    let hz = if bus == Bus::I2c { 400_000 } else { 20_000_000 };
    Bench::builder(Module::AMG128128Q).bus(bus).clock_hz(hz).pin_nanos(0).build().unwrap()
}

fn shows<I: Interface<Error: std::fmt::Debug>>(
    bench: &Bench,
    interface: I,
) -> (St7528<I>, Framebuffer) {
    let mut display = St7528::init(interface, &AMG128128Q, &mut bench.delay()).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    noise(&mut frame, bench.bytes() as u32);
    display.flush(&mut frame).unwrap();
    assert_eq!(bench.levels(), levels(&frame));
    bench.assert_no_findings();
    (display, frame)
}

fn shows_async(bench: &Bench, interface: impl AsyncInterface<Error: std::fmt::Debug>) {
    let mut display =
        block_on(asynch::St7528::init(interface, &AMG128128Q, &mut bench.delay())).unwrap();
    let mut frame = Framebuffer::new(&AMG128128Q);
    noise(&mut frame, bench.bytes() as u32);
    block_on(display.flush(&mut frame)).unwrap();
    assert_eq!(bench.levels(), levels(&frame));
    bench.assert_no_findings();
}

#[test]
fn display_interface_spi_and_i2c_work_as_they_are() {
    let (spi, i2c) = (bench(Bus::Spi), bench(Bus::I2c));
    shows(&spi, display_interface_spi::SPIInterface::new(spi.spi(), spi.pin(Pin::Dc)));
    shows_async(&spi, display_interface_spi::SPIInterface::new(spi.spi(), spi.pin(Pin::Dc)));
    shows(&i2c, display_interface_i2c::I2CInterface::new(i2c.i2c(), 0x3F, 0x40));
    shows_async(&i2c, display_interface_i2c::I2CInterface::new(i2c.i2c(), 0x3F, 0x40));
}

#[test]
fn shared_buses_work_through_embedded_hal_bus() {
    let spi = Bench::new(Module::AMG128128Q, Bus::Spi);
    let shared = RefCell::new(spi.spi_bus());
    let device =
        embedded_hal_bus::spi::RefCellDevice::new(&shared, spi.pin(Pin::Cs), spi.delay()).unwrap();
    shows(&spi, Spi::new(device, spi.pin(Pin::Dc)));

    let i2c = bench(Bus::I2c);
    let shared = RefCell::new(i2c.i2c());
    shows(&i2c, I2c::new(embedded_hal_bus::i2c::RefCellDevice::new(&shared), Address::X3C));
}

#[test]
fn each_i2c_address_works_and_an_absent_module_gives_the_hals_error() {
    let addresses =
        [(Address::X3C, 0x3C), (Address::X3D, 0x3D), (Address::X3E, 0x3E), (Address::X3F, 0x3F)];
    for (address, strapped) in addresses {
        let bench = |strapped| {
            Bench::builder(Module::AMG128128Q).bus(Bus::I2c).i2c_address(strapped).build().unwrap()
        };
        let (present, absent) = (bench(strapped), bench(strapped ^ 1));
        shows(&present, I2c::new(present.i2c(), address));
        let failed =
            St7528::init(I2c::new(absent.i2c(), address), &AMG128128Q, &mut absent.delay())
                .err()
                .unwrap();
        assert_eq!(failed.error, Error::Interface(HalError::NoAcknowledge));
    }
}

#[test]
fn single_pins_and_an_output_bus_keep_the_timing_on_an_infinitely_fast_mcu() {
    let intel = bench(Bus::Parallel8080);
    let port = DataPins::new(Pin::DATA.map(|pin| intel.pin(pin)));
    shows(&intel, Parallel::new_8080(port, intel.pin(Pin::Dc), intel.pin(Pin::Wr), intel.delay()));

    let motorola = bench(Bus::Parallel6800);
    let port = display_interface_parallel_gpio::Generic8BitBus::new(
        Pin::DATA.map(|pin| motorola.pin(pin)).into(),
    );
    shows(
        &motorola,
        Parallel::new_6800(port, motorola.pin(Pin::Dc), motorola.pin(Pin::E), motorola.delay()),
    );
}

#[test]
fn a_readable_bus_gives_status_ram_and_modify_read() {
    for bus in [Bus::Parallel8080, Bus::Parallel6800] {
        let bench = bench(bus);
        let [dc, wr, e, cs, rd, rw] =
            [Pin::Dc, Pin::Wr, Pin::E, Pin::Cs, Pin::Rd, Pin::Rw].map(|pin| bench.pin(pin));
        let interface = match bus {
            Bus::Parallel8080 => {
                Parallel::new_8080(bench.port(), dc, wr, bench.delay()).with_read_pin(rd)
            }
            _ => Parallel::new_6800(bench.port(), dc, e, bench.delay()).with_read_pin(rw),
        };
        let (mut display, mut frame) = shows(&bench, interface.with_chip_select(cs));
        let status = display.read_status().unwrap();
        assert!(status.display_on && !status.busy && !status.resetting);

        // Turned, the glass starts at RAM column 4.
        frame.set_orientation(Rotation::Deg180);
        display.flush(&mut frame).unwrap();
        let mut bytes = [0; 8];
        display.read_ram(2, 126, &mut bytes).unwrap();
        let picture = levels(&frame);
        let plane = |index: usize| {
            (0..8).map(|y| (picture[16 + y][126 + index / 4] >> (3 - index % 4) & 1) << y).sum()
        };
        assert_eq!(bytes, std::array::from_fn(plane));
        assert_eq!(display.read_ram(2, 127, &mut bytes), Err(Invalid::OutOfRange.into()));
        assert_eq!(display.modify_ram(16, 0, 1, |byte| byte), Err(Invalid::OutOfRange.into()));

        let before = bench.levels();
        display.modify_ram(0, 0, 8, |byte| !byte).unwrap();
        let mut expected = before.clone();
        expected[120..]
            .iter_mut()
            .flat_map(|row| &mut row[126..])
            .for_each(|level| *level = 15 - *level);
        assert_eq!(bench.levels(), expected);
        display.flush(&mut frame).unwrap();
        assert_eq!(bench.levels(), before);
        bench.assert_no_findings();

        bench.brown_out();
        assert!(!display.read_status().unwrap().display_on);
    }
}

#[test]
fn the_reset_pin_resets_the_chip_and_ends_high() {
    let bench = bench(Bus::Spi);
    let mut rst = bench.pin(Pin::Rst);
    shows(&bench, bench.graphic_interface());
    st7528::reset(&mut rst, &mut bench.delay()).unwrap();
    assert!(!bench.display_on());
    shows(&bench, bench.graphic_interface());
    rst.set_low().unwrap();
    block_on(asynch::reset(&mut rst, &mut bench.delay())).unwrap();
    shows(&bench, bench.graphic_interface());
}

#[test]
fn the_data_lines_are_driven_again_after_a_read() {
    /// Notes whether the lines float.
    struct Watched<'a>(lcdsim::bus::Port, &'a Cell<bool>);

    impl DataPort for Watched<'_> {
        type Error = HalError;

        fn write(&mut self, byte: u8) -> Result<(), HalError> {
            self.0.write(byte).inspect(|()| self.1.set(false))
        }
    }

    impl ReadPort for Watched<'_> {
        fn float(&mut self) -> Result<(), HalError> {
            self.0.float().inspect(|()| self.1.set(true))
        }

        fn read(&mut self) -> Result<u8, HalError> {
            assert!(self.1.get());
            self.0.read()
        }
    }

    for bus in [Bus::Parallel8080, Bus::Parallel6800] {
        let (bench, floats) = (bench(bus), Cell::new(true));
        let [dc, wr, e, rd, rw] =
            [Pin::Dc, Pin::Wr, Pin::E, Pin::Rd, Pin::Rw].map(|pin| bench.pin(pin));
        let port = Watched(bench.port(), &floats);
        let interface = match bus {
            Bus::Parallel8080 => Parallel::new_8080(port, dc, wr, bench.delay()).with_read_pin(rd),
            _ => Parallel::new_6800(port, dc, e, bench.delay()).with_read_pin(rw),
        };
        let mut display = St7528::init(interface, &AMG128128Q, &mut bench.delay()).unwrap();
        display.read_ram(0, 0, &mut [0; 4]).unwrap();
        assert!(!floats.get());
        let before = bench.operations();
        assert!(display.read_status().unwrap().display_on && !floats.get());

        // The last three operations drive the lines. Before them, this fails within the pulse.
        bench.fail_operation(bench.operations() - before - 5, Fault::Before);
        assert!(display.read_status().is_err() && !floats.get());
        bench.assert_no_findings();
    }
}
