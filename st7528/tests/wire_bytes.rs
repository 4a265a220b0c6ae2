//! What updates cost, and what the buffers take.

mod support;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::Bus;
use proptest::prelude::*;
use st7528::gray::Palette;
use st7528::module::AMG128128Q;
use st7528::{Framebuffer, Progress, Setting, Shadow, Strip};
use support::{amg, cost, levels, noise};

fn dot(frame: &mut Framebuffer, x: i32, y: i32, luma: u8) {
    Pixel(Point::new(x, y), Gray4::new(luma)).draw(frame).unwrap();
}

#[test]
fn a_full_frame_is_its_pixels_and_an_address_a_page() {
    for (bus, bytes) in [(Bus::Spi, 8240), (Bus::I2c, 8400)] {
        let (bench, mut display, mut frame) = amg(bus);
        frame.clear(Gray4::BLACK).unwrap();
        assert_eq!(cost(&bench, || display.flush(&mut frame)), bytes);
        assert_eq!(cost(&bench, || display.flush(&mut frame)), 0);
    }
}

#[test]
fn two_opposite_corners_cost_two_columns() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    for luma in [0, 5] {
        dot(&mut frame, 0, 0, luma);
        dot(&mut frame, 127, 127, luma);
        assert_eq!(cost(&bench, || display.flush(&mut frame)), 14);
    }
}

#[test]
fn drawing_nothing_costs_nothing() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    display.flush(&mut frame).unwrap();
    dot(&mut frame, 128, 0, 0);
    frame.fill_solid(&Rectangle::new(Point::new(5, 5), Size::new(0, 9)), Gray4::BLACK).unwrap();
    frame.fill_contiguous(&frame.bounding_box(), []).unwrap();
    frame.scroll(0, Gray4::BLACK).unwrap();
    assert_eq!(cost(&bench, || display.flush(&mut frame)), 0);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: prop::test_runner::RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn an_update_costs_four_a_column_and_three_a_run(dots in prop::collection::vec((100..128, 0..40), 0..150), shadowed: bool) {
        let (bench, mut display, mut frame) = amg(Bus::Spi);
        let mut shadow = Shadow::new(&AMG128128Q);
        display.flush_with_shadow(&mut frame, &mut shadow).unwrap();
        if shadowed {
            frame.clear(Gray4::WHITE).unwrap();
        }
        dots.iter().for_each(|(x, y)| dot(&mut frame, *x, *y, 3));
        let columns: std::collections::BTreeSet<_> = dots.iter().map(|(x, y)| (*x, y / 8)).collect();
        let runs = columns.iter().filter(|(x, page)| !columns.contains(&(x - 1, *page))).count();
        let bytes = cost(&bench, || display.flush_step(&mut frame, shadowed.then_some(&mut shadow), usize::MAX));
        prop_assert_eq!(bytes as usize, 4 * columns.len() + 3 * runs);
    }
}

#[test]
fn with_the_shadow_redrawing_the_same_costs_nothing() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    let mut shadow = Shadow::new(&AMG128128Q);
    // The shadow joins late, so it has to learn the glass first.
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    assert_eq!(cost(&bench, || display.flush_with_shadow(&mut frame, &mut shadow)), 0);
    frame.clear(Gray4::BLACK).unwrap();
    noise(&mut frame, 1);
    assert_eq!(cost(&bench, || display.flush_with_shadow(&mut frame, &mut shadow)), 0);
}

#[test]
fn scrolling_a_row_of_text_costs_a_page() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    for _ in 0..20 {
        frame.scroll(8, Gray4::WHITE).unwrap();
        dot(&mut frame, 9, 123, 0);
        assert_eq!(cost(&bench, || display.flush(&mut frame)), 517);
        assert_eq!(bench.levels(), levels(&frame));
    }
}

#[test]
fn a_fade_step_costs_the_palette_and_leaves_ram_alone() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    let step = Setting::Palette(Palette::LINEAR.blend(&Palette::DARK, 30));
    assert_eq!(cost(&bench, || display.set(step)), 133);
    assert_eq!(bench.levels(), levels(&frame));
    bench.assert_no_findings();
}

#[test]
fn steps_stay_in_their_budget_and_reach_every_page_past_a_busy_one() {
    for budget in [0, 7, 64, 515] {
        let (bench, mut display, mut frame) = amg(Bus::Spi);
        noise(&mut frame, 1);
        let busy = Rectangle::new(Point::zero(), Size::new(128, 8));
        for _ in 0..2048 / ((budget.max(7) - 3) / 4) + 32 {
            frame.fill_solid(&busy, Gray4::BLACK).unwrap();
            let bytes = cost(&bench, || display.flush_step(&mut frame, None, budget));
            assert!(bytes > 0 && bytes as usize <= budget.max(7));
        }
        assert_eq!(bench.levels(), levels(&frame));
        while display.flush_step(&mut frame, None, budget).unwrap() == Progress::More {}
        assert_eq!(cost(&bench, || display.flush(&mut frame)), 0);
    }
}

#[test]
fn buffers_fit_their_budgets() {
    assert!(size_of::<Framebuffer>() <= 8500);
    assert!(size_of::<Strip>() <= 600);
}

/// Whether ADC acts when RAM is written or when it is scanned is unknown.
#[test]
fn a_turn_sends_the_whole_frame() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    display.flush(&mut frame).unwrap();
    frame.set_orientation(st7528::Rotation::Deg180);
    assert!(cost(&bench, || display.flush(&mut frame)) > 8240);
}
