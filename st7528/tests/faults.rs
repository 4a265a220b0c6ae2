//! Single failures and cancellations of every call on every bus: all of them with `EXHAUSTIVE=1`.

#[path = "../../simulator/tests/support/fault_points.rs"]
mod fault_points;
mod support;

use std::fmt::Debug;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_hal::delay::DelayNs;
use embedded_hal::digital::OutputPin;
use fault_points::{each_cancellation, each_fault, failing, poll_times};
use lcdsim::bus::HalError;
use lcdsim::{Bench, Bus, Fault, Hal, Pin, Quirk, Rule, block_on};
use st7528::command::{Bias, BoosterEfficiency, FrameRate, Ratio};
use st7528::gray::{Frc, Palette, Pwm};
use st7528::interface::{AsyncInterface, DataPins, Interface, Parallel, Spi3};
use st7528::module::{Module, Outputs};
use st7528::{Error, Framebuffer, Rotation, Setting, Shadow, St7528, Strip, asynch};
use support::{amg, levels, noise};

/// Small glass keeps the number of fault points in reach. Its limit leaves no room, so that any
/// stray electronic volume above its own is an overvoltage.
const GLASS: Module<6, 24, 3> = Module::new(Outputs::Seg132Com128)
    .with_offsets(3, 9)
    .with_v0(Ratio::X7_2, 5)
    .with_max_millivolts(10_944);

#[derive(Clone, Copy, Debug)]
enum Call {
    Flush,
    FlushWithShadow,
    /// The shadowed flush fails, and then the old picture is drawn again.
    FlushAndUndo,
    Turn,
    Strips,
    Refresh,
    PowerDown,
    Set(Setting),
}

const CALLS: [Call; 23] = [
    Call::Flush,
    Call::FlushWithShadow,
    Call::FlushAndUndo,
    Call::Turn,
    Call::Strips,
    Call::Refresh,
    Call::PowerDown,
    Call::Set(Setting::Contrast(3)),
    Call::Set(Setting::Ratio(Ratio::X6_5)),
    Call::Set(Setting::Bias(Bias::OneTenth)),
    Call::Set(Setting::DisplayOn(false)),
    Call::Set(Setting::Sleep(true)),
    Call::Set(Setting::Reverse(true)),
    Call::Set(Setting::AllOn(true)),
    Call::Set(Setting::Palette(Palette::DARK)),
    Call::Set(Setting::GrayMode(Frc::Three, Pwm::Steps45)),
    Call::Set(Setting::FrameRate(FrameRate::Hz91)),
    Call::Set(Setting::BoosterEfficiency(BoosterEfficiency::Level1)),
    Call::Set(Setting::NLineInversion(Some(13))),
    Call::Set(Setting::PartialDuty { first: 4, lines: 16 }),
    Call::Set(Setting::BiasPowerSave(true)),
    Call::Set(Setting::IconRow(false)),
    Call::Set(Setting::Icon { column: 2, on: true }),
];

struct Buffers {
    frame: Framebuffer<6, 24, 3>,
    shadow: Shadow<6, 3>,
}

type State = (Vec<Vec<u8>>, Option<Vec<u8>>, String);

fn state(bench: &Bench) -> State {
    let findings = bench.findings();
    assert!(
        !findings
            .iter()
            .any(|finding| matches!(finding.rule, Rule::Overvoltage | Rule::Contention)),
        "{findings:?}"
    );
    (bench.levels(), bench.icons(), bench.registers())
}

/// The three parts of a trial, for either driver: `$wait` is what makes its calls finish.
macro_rules! prepare {
    ($driver:path, $wait:expr, $bench:expr, $interface:expr) => {{
        let mut display = $wait(<$driver>::init($interface, &GLASS, &mut $bench.delay())).unwrap();
        let mut buffers = Buffers { frame: Framebuffer::new(&GLASS), shadow: Shadow::new(&GLASS) };
        noise(&mut buffers.frame, 1);
        $wait(display.set(Setting::IconRow(true))).unwrap();
        $wait(display.flush_with_shadow(&mut buffers.frame, &mut buffers.shadow)).unwrap();
        (display, buffers)
    }};
}

macro_rules! make_call {
    ($call:expr, $bench:expr, $display:expr, $buffers:expr $(, $await:tt)?) => {{
        let Buffers { frame, shadow } = &mut $buffers;
        if !matches!($call, Call::Set(_)) {
            noise(frame, 7777);
            Pixel(Point::new(1, 1), Gray4::BLACK).draw(frame).unwrap();
        }
        match $call {
            Call::Flush => $display.flush(frame)$(.$await)?,
            Call::FlushWithShadow | Call::FlushAndUndo => $display.flush_with_shadow(frame, shadow)$(.$await)?,
            Call::Turn => {
                frame.set_orientation(Rotation::Deg180);
                $display.flush(frame)$(.$await)?
            }
            Call::Strips => $display.draw_strips(&mut Strip::new(&GLASS), |strip| strip.clear(Gray4::new(6)))$(.$await)?,
            Call::Refresh => $display.refresh(frame)$(.$await)?,
            Call::PowerDown => $display.power_down(&mut $bench.delay())$(.$await)?,
            Call::Set(setting) => $display.set(setting)$(.$await)?,
        }
    }};
}

macro_rules! recover {
    ($wait:expr, $call:expr, $bench:expr, $display:expr, $buffers:expr) => {{
        match $call {
            Call::PowerDown => $wait($display.power_up(&mut $bench.delay())).unwrap(),
            Call::FlushAndUndo => noise(&mut $buffers.frame, 1),
            _ => {}
        }
        $wait($display.flush_with_shadow(&mut $buffers.frame, &mut $buffers.shadow)).unwrap();
        state(&$bench)
    }};
}

fn bench_on(hal: Hal, bus: Bus) -> Bench {
    Bench::builder(&GLASS).bus(bus).hal(hal).build().unwrap()
}

fn survives_failures<I: Interface<Error: Debug>>(bus: Bus, connect: impl Fn(&Bench) -> I) {
    survives_failures_on(Hal::IDEAL, bus, connect);
}

fn survives_cancellation<I: AsyncInterface<Error: Debug>>(bus: Bus, connect: impl Fn(&Bench) -> I) {
    survives_cancellation_on(Hal::IDEAL, bus, connect, 0);
}

fn survives_failures_on<I: Interface<Error: Debug>>(
    hal: Hal,
    bus: Bus,
    connect: impl Fn(&Bench) -> I,
) {
    let now = std::convert::identity;
    let after_init = {
        let bench = bench_on(hal, bus);
        St7528::init(connect(&bench), &GLASS, &mut bench.delay()).unwrap();
        state(&bench)
    };
    let mut points = each_fault(|operation, fault| {
        let bench = bench_on(hal, bus);
        let interface = connect(&bench);
        let (sent, result) = failing(&bench, (operation, fault), || {
            St7528::init(interface, &GLASS, &mut bench.delay())
        });
        if let Err(failed) = result {
            assert!(matches!(failed.error, Error::Interface(_)));
            St7528::init(failed.interface, &GLASS, &mut bench.delay()).unwrap();
        }
        assert_eq!(state(&bench), after_init, "init, {fault:?} at {operation}");
        sent
    });
    for call in CALLS {
        let trial = |operation, fault| {
            let bench = bench_on(hal, bus);
            let (mut display, mut buffers) =
                prepare!(St7528<I, 6, 24, 3>, std::convert::identity, bench, connect(&bench));
            let (sent, result) =
                failing(&bench, (operation, fault), || make_call!(call, bench, display, buffers));
            assert!(matches!(result, Ok(()) | Err(Error::Interface(_))));
            let state = recover!(now, call, bench, display, buffers);
            if matches!(
                call,
                Call::Flush | Call::FlushWithShadow | Call::FlushAndUndo | Call::Strips
            ) {
                assert_eq!(state.0, levels(&buffers.frame), "{call:?}, {fault:?} at {operation}");
            }
            (sent, state)
        };
        let (_, expected) = trial(u64::MAX, Fault::Before);
        points += each_fault(|operation, fault| {
            let (sent, state) = trial(operation, fault);
            assert_eq!(state, expected, "{call:?}, {fault:?} at {operation}");
            sent
        });
    }
    println!("fault points: {points}");
}

/// `rest_us` pass after each drop.
fn survives_cancellation_on<I: AsyncInterface<Error: Debug>>(
    hal: Hal,
    bus: Bus,
    connect: impl Fn(&Bench) -> I,
    rest_us: u32,
) {
    let rest = |bench: &Bench| {
        if rest_us > 0 {
            bench.delay().delay_us(rest_us)
        }
    };
    let mut points = 0;
    let init = |polls| {
        let bench = bench_on(hal, bus);
        let finished = poll_times(
            asynch::St7528::init(connect(&bench), &GLASS, &mut bench.delay()),
            polls,
            || (),
        )
        .is_some();
        rest(&bench);
        block_on(asynch::St7528::init(connect(&bench), &GLASS, &mut bench.delay())).unwrap();
        (finished, state(&bench))
    };
    let call = |call: Call, polls| {
        let bench = bench_on(hal, bus);
        let (mut display, mut buffers) =
            prepare!(asynch::St7528<I, 6, 24, 3>, block_on, bench, connect(&bench));
        let finished =
            poll_times(async { make_call!(call, bench, display, buffers, await) }, polls, || ())
                .is_some();
        rest(&bench);
        (finished, recover!(block_on, call, bench, display, buffers))
    };
    for which in CALLS.map(Some).into_iter().chain([None]) {
        let trial = |polls| which.map_or_else(|| init(polls), |which| call(which, polls));
        let (_, expected) = trial(u64::MAX);
        points += each_cancellation(|polls| {
            let (finished, state) = trial(polls);
            assert_eq!(state, expected, "{which:?}, dropped after {polls} polls");
            finished
        });
    }
    println!("cancellation points: {points}");
}

#[test]
fn on_spi() {
    survives_failures(Bus::Spi, Bench::graphic_interface);
    survives_cancellation(Bus::Spi, Bench::graphic_interface);
}

#[test]
fn on_i2c() {
    survives_failures(Bus::I2c, Bench::graphic_interface);
    survives_cancellation(Bus::I2c, Bench::graphic_interface);
}

/// No real HAL has all of these, but each has some.
const WORST: Hal = Hal::IDEAL
    .with(Quirk::I2cStopsBetweenWrites)
    .with(Quirk::I2cWritesAtMost(255))
    .with(Quirk::I2cNoTransaction)
    .with(Quirk::DelayRoundsDown)
    .with(Quirk::DelayHangsOnZero)
    .with(Quirk::DelayShortBy(1000))
    .with(Quirk::SpiFifo(8));

#[test]
fn on_the_serial_buses_of_real_hals() {
    for bus in [Bus::Spi, Bus::Spi3, Bus::I2c] {
        survives_failures_on(WORST, bus, Bench::graphic_interface);
        survives_cancellation_on(WORST, bus, Bench::graphic_interface, 0);
    }
}

#[test]
fn on_a_parallel_bus_of_real_hals() {
    survives_failures_on(WORST, Bus::Parallel6800, Bench::graphic_interface);
}

#[test]
fn on_spi_whose_dma_runs_on_if_it_gets_time_after_a_drop() {
    survives_cancellation_on(Hal::EMBASSY_NRF, Bus::Spi, Bench::graphic_interface, 700);
}

#[test]
fn the_zero_that_drains_a_dropped_write_spoils_no_other_column() {
    for polls in 1..8 {
        let bench = bench_on(Hal::EMBASSY_RP, Bus::Spi);
        let (mut display, Buffers { mut frame, .. }) =
            prepare!(asynch::St7528<_, 6, 24, 3>, block_on, bench, bench.graphic_interface());
        Pixel(Point::new(1, 1), Gray4::BLACK).draw(&mut frame).unwrap();
        poll_times(display.flush(&mut frame), polls, || ());
        for _ in 0..9 {
            poll_times(display.set(Setting::Reverse(false)), 2, || ());
        }
        block_on(display.flush(&mut frame)).unwrap();
        assert_eq!(state(&bench).0, levels(&frame), "dropped after {polls} polls");
    }
}

#[test]
fn on_three_line_spi() {
    survives_failures(Bus::Spi3, Bench::graphic_interface);
    survives_cancellation(Bus::Spi3, Bench::graphic_interface);
}

/// Whether CS rising ends a burst is unknown. With CS tied low, it goes on after the cut.
#[test]
fn on_three_line_spi_whose_bursts_outlive_a_cut() {
    struct Tied(lcdsim::bus::SpiBus);

    impl embedded_hal::spi::ErrorType for Tied {
        type Error = HalError;
    }

    impl embedded_hal::spi::SpiDevice for Tied {
        fn transaction(
            &mut self,
            operations: &mut [embedded_hal::spi::Operation<'_, u8>],
        ) -> Result<(), HalError> {
            operations.iter().try_for_each(|operation| match operation {
                embedded_hal::spi::Operation::Write(bytes) => {
                    embedded_hal::spi::SpiBus::write(&mut self.0, bytes)
                }
                _ => unreachable!(),
            })
        }
    }

    survives_failures(Bus::Spi3, |bench| {
        bench.pin(Pin::Cs).set_low().unwrap();
        Spi3::new(Tied(bench.spi_bus()))
    });
}

#[test]
fn on_8080_with_single_pins_and_cs_tied() {
    survives_failures(Bus::Parallel8080, |bench| {
        let port = DataPins::new(Pin::DATA.map(|pin| bench.pin(pin)));
        Parallel::new_8080(port, bench.pin(Pin::Dc), bench.pin(Pin::Wr), bench.delay())
    });
}

#[test]
fn on_6800_with_a_port() {
    survives_failures(Bus::Parallel6800, Bench::graphic_interface);
}

#[test]
fn on_display_interface() {
    let spi =
        |bench: &Bench| display_interface_spi::SPIInterface::new(bench.spi(), bench.pin(Pin::Dc));
    let i2c = |bench: &Bench| display_interface_i2c::I2CInterface::new(bench.i2c(), 0x3F, 0x40);
    survives_failures(Bus::Spi, spi);
    survives_cancellation(Bus::Spi, spi);
    survives_failures(Bus::I2c, i2c);
    survives_cancellation(Bus::I2c, i2c);
}

#[test]
fn a_read_cut_short_leaves_the_bus_and_the_chip_usable() {
    for (bus, cs) in [
        (Bus::Parallel8080, true),
        (Bus::Parallel8080, false),
        (Bus::Parallel6800, true),
        (Bus::Parallel6800, false),
    ] {
        let points = each_fault(|operation, fault| {
            let bench = Bench::new(&GLASS, bus);
            let [dc, wr, e, rd, rw] =
                [Pin::Dc, Pin::Wr, Pin::E, Pin::Rd, Pin::Rw].map(|pin| bench.pin(pin));
            let interface = match bus {
                Bus::Parallel8080 => {
                    Parallel::new_8080(bench.port(), dc, wr, bench.delay()).with_read_pin(rd)
                }
                _ => Parallel::new_6800(bench.port(), dc, e, bench.delay()).with_read_pin(rw),
            };
            let interface =
                if cs { interface.with_chip_select(bench.pin(Pin::Cs)) } else { interface };
            let (mut display, mut buffers) =
                prepare!(St7528<_, 6, 24, 3>, std::convert::identity, bench, interface);
            let expected = state(&bench);
            let (sent, _) = failing(&bench, (operation, fault), || {
                display.read_status()?;
                display.read_ram(1, 1, &mut [0; 3])?;
                display.modify_ram(1, 1, 3, |byte| !byte)
            });
            assert_eq!(
                recover!(std::convert::identity, Call::Flush, bench, display, buffers),
                expected
            );
            sent
        });
        println!("fault points: {points}");
    }
}

#[test]
fn a_full_burst_cut_anywhere_is_fed_to_its_end() {
    for bytes in [0, 1, 2, 3, 100, 257] {
        let (bench, mut display, mut frame) = amg(Bus::Spi3);
        let before = bench.registers();
        bench.pin(Pin::Cs).set_low().unwrap();
        let burst = [[0xE8, 0xFF].as_slice(), &[0x81; 256]].concat();
        embedded_hal::spi::SpiBus::write(&mut bench.spi_bus(), &burst[..bytes]).unwrap();
        // The padding must all go out before CS rises.
        let mut zeros = vec![0; Interface::padding(display.interface_mut()).into()];
        zeros.push(0xA7);
        embedded_hal::spi::SpiBus::write(&mut bench.spi_bus(), &zeros).unwrap();
        assert!(bench.registers().contains("reverse: true"), "cut after {bytes}");
        display.flush(&mut frame).unwrap();
        assert_eq!((bench.levels(), bench.registers()), (levels(&frame), before));
    }
}

#[test]
fn the_hals_own_error_comes_back() {
    let (bench, mut display, _) = amg(Bus::Spi);
    bench.fail_operation(1, Fault::Before);
    assert_eq!(display.set(Setting::Sleep(true)), Err(Error::Interface(HalError::Injected)));
}

#[test]
fn refresh_repairs_what_the_driver_cannot_see() {
    let upsets: [fn(&Bench); 5] = [
        Bench::brown_out,
        |bench| bench.scramble_ram(9),
        |bench| bench.glitch(Pin::Rst),
        |bench| [Pin::Wr, Pin::E, Pin::Sck, Pin::Sda].into_iter().for_each(|pin| bench.glitch(pin)),
        |bench| {
            Interface::send_commands(
                &mut bench.graphic_interface(),
                &[0xA9, 0xA5, 0xE0, 0xC0, 0x40, 9, 0x38, 0x11, 0x90],
            )
            .unwrap()
        },
    ];
    for bus in support::BUSES {
        let (bench, mut display, mut frame) = amg(bus);
        frame.set_orientation(Rotation::Deg270);
        frame.scroll(21, Gray4::WHITE).unwrap();
        noise(&mut frame, 1);
        for setting in [
            Setting::Palette(Palette::VENDOR),
            Setting::IconRow(true),
            Setting::Icon { column: 5, on: true },
        ] {
            display.set(setting).unwrap();
        }
        display.flush(&mut frame).unwrap();
        let healthy = state(&bench);
        for upset in upsets {
            upset(&bench);
            display.refresh(&mut frame).unwrap();
            assert_eq!(state(&bench), healthy, "{bus}");
        }
    }
}

#[test]
fn refresh_never_changes_a_healthy_glass() {
    for bus in [Bus::Spi, Bus::Spi3, Bus::I2c] {
        let bench = Bench::new(&GLASS, bus);
        let (mut display, mut buffers) =
            prepare!(asynch::St7528<_, 6, 24, 3>, block_on, bench, bench.graphic_interface());
        let healthy = bench.glass();
        poll_times(display.refresh(&mut buffers.frame), u64::MAX, || {
            assert_eq!(bench.glass(), healthy)
        })
        .unwrap()
        .unwrap();
        bench.assert_no_findings();
    }
}

/// Like a DMA transfer into a FIFO: the last bytes of a dropped write leave when the bus next runs.
#[test]
fn pixels_still_queued_after_a_drop_do_not_become_commands() {
    use embedded_hal::spi::{Operation, SpiDevice};

    struct Queued(lcdsim::bus::SpiDevice, Vec<u8>);

    impl embedded_hal::spi::ErrorType for Queued {
        type Error = HalError;
    }

    impl embedded_hal_async::spi::SpiDevice for Queued {
        async fn transaction(
            &mut self,
            operations: &mut [Operation<'_, u8>],
        ) -> Result<(), HalError> {
            SpiDevice::write(&mut self.0, &std::mem::take(&mut self.1))?;
            if let [Operation::Write(bytes)] = operations {
                self.1 = bytes.to_vec();
                embedded_hal_async::spi::SpiDevice::write(&mut self.0, &[]).await?;
            }
            SpiDevice::write(&mut self.0, &std::mem::take(&mut self.1))
        }
    }

    survives_cancellation(Bus::Spi, |bench| {
        st7528::interface::Spi::new(Queued(bench.spi(), Vec::new()), bench.pin(Pin::Dc))
    });
}

#[test]
fn a_parallel_bus_is_left_to_other_chips_after_an_error() {
    for operation in 0..8 {
        let (bench, mut display, _) = amg(Bus::Parallel6800);
        bench.fail_operation(operation, Fault::After);
        assert!(display.set(Setting::Reverse(true)).is_err());
        assert_eq!(support::cost(&bench, || bench.glitch(Pin::E)), 0, "operation {operation}");
    }
}
