//! The driver on HALs that do not keep embedded-hal's contract.

mod support;

use std::time::Duration;

use lcdsim::{Bench, Bus, Hal, Pin, Quirk, Rule, block_on};
use st7528::interface::{Pacing, Parallel};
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

#[test]
fn reset_and_power_up_wait_long_enough_wherever_in_a_schedulers_tick_they_begin() {
    for ns_before_tick in [100, 500_000, 2_000_000, 9_999_000] {
        let bench = Bench::builder(&AMG128128Q).hal(Hal::ESP_IDF_HAL).build().unwrap();
        let (rst, delay) = (&mut bench.pin(Pin::Rst), &mut bench.delay());
        let wait_for_the_moment = || {
            let to_tick = 10_000_000 - bench.elapsed().as_nanos() as u64 % 10_000_000;
            bench.wait(Duration::from_nanos(to_tick + 10_000_000 - ns_before_tick));
        };
        wait_for_the_moment();
        st7528::reset(rst, delay).unwrap();
        wait_for_the_moment();
        block_on(asynch::reset(rst, delay)).unwrap();
        wait_for_the_moment();
        let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, delay).unwrap();
        assert_eq!(bench.findings(), [], "{ns_before_tick} ns before a tick");

        wait_for_the_moment();
        let start = bench.elapsed();
        display.power_down(delay).unwrap();
        assert!(bench.elapsed() - start >= Duration::from_millis(200));
    }
}

/// Flushes a frame over a parallel bus and reads the status. Gives the time of the flush.
fn parallel_frame(bench: &Bench, pacing: Pacing) -> Duration {
    let [dc, wr, e, rd, rw] =
        [Pin::Dc, Pin::Wr, Pin::E, Pin::Rd, Pin::Rw].map(|pin| bench.pin(pin));
    let bus = match bench.bus() {
        Bus::Parallel8080 => {
            Parallel::new_8080(bench.port(), dc, wr, bench.delay()).with_read_pin(rd)
        }
        _ => Parallel::new_6800(bench.port(), dc, e, bench.delay()).with_read_pin(rw),
    };
    let mut display =
        St7528::init(bus.with_pacing(pacing), &AMG128128Q, &mut bench.delay()).unwrap();
    let (mut frame, start) = (Framebuffer::new(&AMG128128Q), bench.elapsed());
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    let time = bench.elapsed() - start;
    assert!(display.read_status().unwrap().display_on);
    assert_eq!(bench.levels(), levels(&frame));
    time
}

fn parallel_bench(bus: Bus, hal: Hal, pin_ns: u32) -> Bench {
    Bench::builder(&AMG128128Q).bus(bus).hal(hal).pin_nanos(pin_ns).build().unwrap()
}

#[test]
fn parallel_pulses_are_long_enough_with_any_delay() {
    let worst = Hal::NRF_HAL.with(Quirk::DelayShortBy(1000));
    for hal in Hal::KNOWN.iter().chain([&worst]) {
        // With these, a pulse begins just before a tick.
        for (bus, pin_ns) in
            [(Bus::Parallel8080, 0), (Bus::Parallel6800, 10), (Bus::Parallel8080, 495)]
        {
            let bench = parallel_bench(bus, *hal, pin_ns);
            parallel_frame(&bench, Pacing::default());
            assert_eq!(bench.findings(), [], "{hal}");
        }
    }
}

#[test]
fn an_exact_delay_gets_the_datasheets_cycle_and_slow_pins_need_no_waits() {
    let exact = parallel_bench(Bus::Parallel8080, Hal::IDEAL, 0);
    assert_eq!(parallel_frame(&exact, Pacing::ExactDelay).as_nanos(), 8240 * 240 + 32 * 100);
    exact.assert_no_findings();

    let linux = parallel_bench(Bus::Parallel8080, Hal::LINUX, 1000);
    assert_eq!(parallel_frame(&linux, Pacing::SlowPins).as_micros(), 8240 * 3 + 32 * 3);
    linux.assert_no_findings();
}

#[test]
fn the_bench_sees_a_false_promise_of_an_exact_delay() {
    let bench = parallel_bench(Bus::Parallel8080, Hal::ATSAMD_HAL, 10);
    parallel_frame(&bench, Pacing::ExactDelay);
    assert!(bench.findings().iter().any(|finding| finding.rule == Rule::BusTiming));
}
