//! What each setting does to the glass.

mod support;

use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use lcdsim::{Bench, Bus, Rule};
use st7528::command::{Bias, BoosterEfficiency, Command, FrameRate, Ratio};
use st7528::gray::{Frc, Palette, Pwm};
use st7528::interface::Interface;
use st7528::module::{AMG128128Q, ERC16064, NHD_C128128BZ, NHD_C160100DIZ};
use st7528::{Error, Invalid, Rotation, Setting, St7528};
use support::{amg, cost, levels, noise, ramp, tones};

#[test]
fn each_module_has_its_vendors_voltage() {
    let millivolts = [
        AMG128128Q.description(),
        NHD_C128128BZ.description(),
        NHD_C160100DIZ.description(),
        ERC16064.description(),
    ]
    .map(|glass| glass.ratio.v0_millivolts(glass.volume));
    assert_eq!(millivolts, [13_464, 13_824, 10_920, 10_270]);
}

#[test]
fn contrast_stops_at_the_absolute_maximum() {
    let (bench, mut display, _) = amg(Bus::Spi);
    assert_eq!(AMG128128Q.max_contrast(), 61);
    for volume in 0..=255 {
        let expected = match volume {
            ..=61 => Ok(()),
            62 | 63 => Err(Invalid::Overvoltage.into()),
            _ => Err(Invalid::OutOfRange.into()),
        };
        assert_eq!(display.set(Setting::Contrast(volume)), expected);
        assert_eq!(bench.v0_millivolts(), Some(72 * (147 + u32::from(volume.min(61)))));
    }
    assert!(bench.findings().iter().all(|finding| finding.rule == Rule::V0Range));
}

#[test]
fn a_refused_setting_sends_nothing_and_changes_nothing() {
    let bench = Bench::new(lcdsim::Module::ERC16064, Bus::Spi);
    let mut display =
        St7528::init(bench.graphic_interface(), &ERC16064, &mut bench.delay()).unwrap();
    let before = bench.registers();
    for (setting, invalid) in [
        (Setting::Ratio(Ratio::X7_2), Invalid::Overvoltage),
        (Setting::NLineInversion(Some(2)), Invalid::OutOfRange),
        (Setting::NLineInversion(Some(34)), Invalid::OutOfRange),
        (Setting::PartialDuty { first: 0, lines: 15 }, Invalid::OutOfRange),
        (Setting::PartialDuty { first: 49, lines: 16 }, Invalid::OutOfRange),
        (Setting::PartialDuty { first: 255, lines: 255 }, Invalid::OutOfRange),
        (Setting::Icon { column: 160, on: true }, Invalid::OutOfRange),
    ] {
        assert_eq!(cost(&bench, || assert_eq!(display.set(setting), Err(invalid.into()))), 0);
    }
    display.refresh(&mut st7528::Framebuffer::new(&ERC16064)).unwrap();
    assert_eq!(bench.registers(), before);
}

#[test]
fn a_module_that_cannot_be_is_refused_before_any_byte() {
    let bench = Bench::new(lcdsim::Module::AMG128128Q, Bus::Spi);
    let mut interface = bench.graphic_interface();
    for (module, invalid) in [
        (AMG128128Q.with_v0(Ratio::X7_2, 62), Invalid::Overvoltage),
        (AMG128128Q.with_v0(Ratio::X2_3, 64), Invalid::OutOfRange),
        (AMG128128Q.with_offsets(5, 0), Invalid::Layout),
        (AMG128128Q.with_offsets(0, 255), Invalid::Layout),
    ] {
        let failed = St7528::init(interface, &module, &mut bench.delay()).err().unwrap();
        assert_eq!(failed.error, invalid.into());
        interface = failed.interface;
    }
    assert_eq!(bench.bytes(), 0);
}

#[test]
fn switches_change_the_glass_and_keep_ram() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    ramp(&mut frame);
    display.flush(&mut frame).unwrap();
    let normal = tones(&bench);
    assert!(normal.is_sorted_by(|a, b| a < b));
    for (on, off, expected) in [
        (Setting::Reverse(true), Setting::Reverse(false), normal.iter().copied().rev().collect()),
        (Setting::AllOn(true), Setting::AllOn(false), vec![normal[15]; 16]),
        (Setting::Sleep(true), Setting::Sleep(false), vec![0.0; 16]),
        (Setting::DisplayOn(false), Setting::DisplayOn(true), vec![0.0; 16]),
        (Setting::Palette(Palette::DARK), Setting::Palette(Palette::LINEAR), vec![normal[15]; 16]),
    ] {
        display.set(on).unwrap();
        assert_eq!(tones(&bench), expected, "{on:?}");
        display.set(off).unwrap();
        assert_eq!(tones(&bench), normal, "{off:?}");
    }
    bench.assert_no_findings();
}

#[test]
fn settings_without_a_visible_effect_reach_their_registers() {
    let (bench, mut display, _) = amg(Bus::Spi);
    for (setting, register) in [
        (Setting::NLineInversion(Some(13)), "n_line: 11,"),
        (Setting::NLineInversion(None), "n_line: 0,"),
        (Setting::BiasPowerSave(true), "bias_power_save: true"),
        (Setting::FrameRate(FrameRate::Hz51), "frame_rate_and_efficiency: 20,"),
        (Setting::BoosterEfficiency(BoosterEfficiency::Level1), "frame_rate_and_efficiency: 16,"),
        (Setting::Bias(Bias::OneNinth), "bias: 9,"),
        (Setting::Ratio(Ratio::X5_1), "ratio: 4,"),
    ] {
        display.set(setting).unwrap();
        assert!(bench.registers().contains(register), "{setting:?}");
    }
}

#[test]
fn a_change_of_gray_mode_keeps_the_tones_and_never_passes_full_scale() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    ramp(&mut frame);
    display.flush(&mut frame).unwrap();
    display.set(Setting::Palette(Palette::VENDOR)).unwrap();
    let before = tones(&bench);
    for (frc, pwm) in
        [(Frc::Three, Pwm::Steps45), (Frc::Four, Pwm::Steps45), (Frc::Three, Pwm::Steps60)]
    {
        display.set(Setting::GrayMode(frc, pwm)).unwrap();
        assert!(tones(&bench).iter().zip(&before).all(|(a, b)| (a - b).abs() < 0.6 / 45.0));
    }
    assert_eq!(tones(&bench), before);
    bench.assert_no_findings();
}

#[test]
fn widths_by_hand_arrive_exactly_and_not_beyond_full_scale() {
    for (scale, full) in [(Pwm::Steps45, 45), (Pwm::Steps60, 60)] {
        let mut widths: [[u8; 4]; 16] = std::array::from_fn(|level| {
            std::array::from_fn(|frame| (4 * level + frame) as u8 % (full + 1))
        });
        for palette in [
            Palette::from_widths(&widths, scale).unwrap(),
            Palette::from_widths(&widths, scale).unwrap().spread(),
        ] {
            assert!(
                (0..16)
                    .all(|level| palette.widths(level, Frc::Four, scale)
                        == widths[usize::from(level)])
            );
        }
        for beyond in [full + 1, 255] {
            widths[9][3] = beyond;
            assert_eq!(Palette::from_widths(&widths, scale), Err(Invalid::PulseWidth));
        }
    }
    let vendor = (0..16).map(|level| Palette::VENDOR.widths(level, Frc::Four, Pwm::Steps60)[0]);
    assert!(vendor.eq([0, 6, 11, 16, 21, 26, 30, 35, 39, 43, 47, 50, 53, 56, 58, 60]));
}

#[test]
fn gamma_follows_the_power_law_and_spreading_gets_closer() {
    for hundredths in [1, 45, 100, 220, 999, u16::MAX] {
        let palette = Palette::from_gamma(hundredths);
        for level in 0..16 {
            let exact = 60.0 * (f64::from(level) / 15.0).powf(f64::from(hundredths) / 100.0);
            let plain = palette.widths(level, Frc::Four, Pwm::Steps60);
            assert!(
                plain == [plain[0]; 4] && (f64::from(plain[0]) - exact).abs() < 0.55,
                "{hundredths} at {level}"
            );
            for (frc, frames) in [(Frc::Three, 3), (Frc::Four, 4)] {
                let spread = &palette.spread().widths(level, frc, Pwm::Steps60)[..frames];
                let mean = f64::from(spread.iter().sum::<u8>()) / frames as f64;
                assert!(
                    (mean - exact).abs() < 0.3 && spread.iter().all(|width| *width <= 60),
                    "{hundredths} at {level}"
                );
            }
        }
    }
}

#[test]
fn partial_duty_leaves_its_rows_in_place_even_when_scrolled() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    frame.scroll(100, Gray4::WHITE).unwrap();
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    display.set(Setting::PartialDuty { first: 40, lines: 16 }).unwrap();
    let mut expected = vec![vec![0; 128]; 128];
    expected[40..56].clone_from_slice(&levels(&frame)[40..56]);
    assert_eq!(bench.levels(), expected);
    display.set(Setting::PartialDuty { first: 0, lines: 128 }).unwrap();
    assert_eq!(bench.levels(), levels(&frame));
}

#[test]
fn the_settings_for_partial_duty_keep_the_tones() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    ramp(&mut frame);
    display.flush(&mut frame).unwrap();
    let before = tones(&bench);
    for lines in [80, 16, 48, 127, 128] {
        for setting in AMG128128Q.partial_duty(0, lines, Palette::LINEAR).unwrap() {
            display.set(setting).unwrap();
        }
        let now = tones(&bench);
        let kept = before.iter().zip(&now).all(|(before, now)| (before - now).abs() < 0.07);
        assert!(kept, "{lines} lines: {now:?}, from {before:?}");
        bench.wait(std::time::Duration::from_secs(1));
    }
    assert_eq!(tones(&bench), before);
    bench.assert_no_findings();
    assert_eq!(AMG128128Q.partial_duty(100, 29, Palette::LINEAR), Err(Invalid::OutOfRange));
}

#[test]
fn icons_start_clear_and_keep_their_place_when_the_picture_turns() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    display.set(Setting::Icon { column: 3, on: true }).unwrap();
    assert_eq!(bench.icons(), None);
    display.set(Setting::IconRow(true)).unwrap();
    assert_eq!(cost(&bench, || display.set(Setting::Icon { column: 127, on: true })), 7);
    let mut expected = vec![0; 128];
    (expected[3], expected[127]) = (15, 15);
    assert_eq!(bench.icons().as_ref(), Some(&expected));
    frame.set_orientation(Rotation::Deg180);
    display.flush(&mut frame).unwrap();
    display.set(Setting::Icon { column: 3, on: false }).unwrap();
    expected[3] = 0;
    assert_eq!(bench.icons(), Some(expected));
    assert_eq!(bench.levels(), levels(&frame));
}

#[test]
fn power_down_stops_the_supply_and_power_up_brings_everything_back() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    display.set(Setting::Contrast(42)).unwrap();
    let (before, start) = (bench.glass(), bench.elapsed());
    display.power_down(&mut bench.delay()).unwrap();
    assert!(
        !bench.display_on()
            && bench.v0_millivolts().is_none()
            && (bench.elapsed() - start).as_millis() >= 200
    );
    assert_eq!(cost(&bench, || assert_eq!(display.flush(&mut frame), Err(Error::PoweredDown))), 0);
    bench.brown_out();
    display.power_up(&mut bench.delay()).unwrap();
    display.flush(&mut frame).unwrap();
    assert_eq!(bench.glass(), before);
    bench.assert_no_findings();
}

#[test]
fn the_driver_takes_over_again_after_raw_commands() {
    let (bench, mut display, mut frame) = amg(Bus::Spi);
    noise(&mut frame, 1);
    display.flush(&mut frame).unwrap();
    let before = bench.glass();
    display.interface_mut().send_commands(&Command::Reset.encode().unwrap()).unwrap();
    assert_ne!(bench.glass(), before);
    display.flush(&mut frame).unwrap();
    assert_eq!(bench.glass(), before);
}

#[test]
fn an_inversion_count_that_goes_into_the_duty_an_even_number_of_times_is_warned_of() {
    let advice = |bench: &Bench| {
        let finding = bench.findings().into_iter().find(|found| found.rule == Rule::NLineInversion);
        finding.map(|finding| finding.to_string())
    };
    let (bench, mut display, _) = amg(Bus::Spi);
    for (setting, better) in [
        (Setting::NLineInversion(Some(16)), Some("such as 13 (4C 0B)")),
        (Setting::IconRow(true), None),
        (Setting::IconRow(false), Some("warning[n-line-inversion]")),
        (Setting::PartialDuty { first: 0, lines: 80 }, None),
        (Setting::PartialDuty { first: 0, lines: 96 }, Some("6 times in a frame of 96")),
        (Setting::NLineInversion(Some(13)), None),
        (Setting::PartialDuty { first: 0, lines: 104 }, Some("such as 11 (4C 09)")),
        (Setting::NLineInversion(None), None),
    ] {
        display.set(setting).unwrap();
        let found = advice(&bench);
        assert_eq!(found.is_some(), better.is_some(), "{setting:?}");
        assert!(found.unwrap_or_default().contains(better.unwrap_or_default()), "{setting:?}");
    }

    let bench = Bench::new(&NHD_C160100DIZ, Bus::Spi);
    let mut display =
        St7528::init(bench.graphic_interface(), &NHD_C160100DIZ, &mut bench.delay()).unwrap();
    let warned = (3..=33).filter(|count| {
        display.set(Setting::NLineInversion(Some(*count))).unwrap();
        advice(&bench).is_some()
    });
    assert_eq!(warned.collect::<Vec<_>>(), [5, 10, 25]);
}
