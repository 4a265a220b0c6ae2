//! The quirks of real HALs, as the virtual devices show them.

use std::pin::pin;
use std::task::{Context, Waker};

use embedded_hal::delay::DelayNs;
use embedded_hal::i2c::{I2c, Operation};
use embedded_hal_async::spi::SpiDevice;
use lcdsim::{Bench, Bus, Hal, Module, Quirk, block_on};

fn bench(bus: Bus, quirks: &[Quirk]) -> Bench {
    let hal = quirks.iter().fold(Hal::IDEAL, |hal, quirk| hal.with(*quirk));
    Bench::builder(Module::AMG128128Q).bus(bus).hal(hal).build().unwrap()
}

#[test]
fn each_restart_or_stop_costs_an_address() {
    let cases: [(&[Quirk], u64); 4] = [
        (&[], 12),
        (&[Quirk::I2cRestartsBetweenWrites], 13),
        (&[Quirk::I2cStopsBetweenWrites], 13),
        (&[Quirk::I2cRestartsAfter(4)], 14),
    ];
    for (quirks, bytes) in cases {
        let bench = bench(Bus::I2c, quirks);
        let writes = &mut [Operation::Write(&[0]), Operation::Write(&[0; 10])];
        bench.i2c().transaction(0x3F, writes).unwrap();
        assert_eq!(bench.bytes(), bytes, "{quirks:?}");
    }
}

#[test]
#[should_panic(expected = "1 to 255 bytes, not 256")]
fn a_long_write_is_refused() {
    let mut i2c = bench(Bus::I2c, &[Quirk::I2cWritesAtMost(255)]).i2c();
    i2c.write(0x3F, &[0; 255]).unwrap();
    i2c.write(0x3F, &[0; 256]).unwrap();
}

#[test]
fn write_works_where_transaction_is_missing() {
    let mut i2c = bench(Bus::I2c, &[Quirk::I2cNoTransaction]).i2c();
    i2c.write(0x3F, &[0]).unwrap();
    block_on(embedded_hal_async::i2c::I2c::write(&mut i2c, 0x3F, &[0])).unwrap();
    let missing = move || i2c.clone().transaction(0x3F, &mut [Operation::Write(&[0])]);
    assert!(std::panic::catch_unwind(missing).is_err());
}

#[test]
fn delays_are_as_long_as_the_hal_makes_them() {
    let cases: [(&[Quirk], u128); 6] = [
        (&[], 1500),
        (&[Quirk::DelayRoundsDown], 1000),
        (&[Quirk::DelayTicks(1000)], 1100),
        (&[Quirk::DelayShortBy(1000)], 500),
        (&[Quirk::DelayAtLeast(9000)], 9000),
        (&[Quirk::DelayNanosAsMicros], 1_500_000),
    ];
    for (quirks, nanos) in cases {
        let bench = bench(Bus::Spi, quirks);
        bench.wait(std::time::Duration::from_nanos(900));
        bench.delay().delay_ns(1500);
        assert_eq!(bench.elapsed().as_nanos() - 900, nanos, "{quirks:?}");
    }
}

#[test]
fn esp_idf_spins_below_a_millisecond_and_then_sleeps_until_a_tick() {
    for (asked_us, end_us) in [(999, 9_999), (1000, 10_000), (2201, 10_000), (10_001, 20_000)] {
        let bench = Bench::builder(Module::ENH0802C).hal(Hal::ESP_IDF_HAL).build().unwrap();
        bench.wait(std::time::Duration::from_millis(9));
        bench.delay().delay_us(asked_us);
        assert_eq!(bench.elapsed().as_micros(), end_us, "{asked_us} us");
    }
}

#[test]
#[should_panic(expected = "500 ns never ends")]
fn a_delay_that_rounds_to_zero_hangs() {
    bench(Bus::Spi, &[Quirk::DelayRoundsDown, Quirk::DelayHangsOnZero]).delay().delay_ns(500);
}

fn drop_a_write(bench: &Bench) {
    let mut spi = bench.spi();
    let mut write = pin!(spi.write(&[0; 20]));
    for _ in 0..2 {
        assert!(write.as_mut().poll(&mut Context::from_waker(Waker::noop())).is_pending());
    }
}

#[test]
fn a_fifo_is_drained_by_a_write_or_by_time_and_not_by_an_empty_transaction() {
    let bench = bench(Bus::Spi, &[Quirk::SpiFifo(8)]);
    drop_a_write(&bench);
    assert_eq!(bench.bytes(), 12);
    bench.delay().delay_us(3);
    assert_eq!(bench.bytes(), 15);
    block_on(bench.spi().transaction(&mut [])).unwrap();
    assert_eq!(bench.bytes(), 15);
    block_on(bench.spi().write(&[0])).unwrap();
    assert_eq!(bench.bytes(), 21);
}

#[test]
#[should_panic(expected = "SPI must rest")]
fn running_dma_takes_no_other_write() {
    let bench = bench(Bus::Spi, &[Quirk::SpiDmaRunsOn]);
    drop_a_write(&bench);
    block_on(bench.spi().write(&[0])).unwrap();
}
