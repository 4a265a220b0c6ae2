//! How the eight CGRAM slots are shared.

#[path = "../../simulator/tests/support/fault_points.rs"]
#[allow(dead_code)]
mod fault_points;
mod support;

use charlcd::module::ENH0802C;
use charlcd::{Invalid, Screen, asynch};
use lcdsim::block_on;
use support::{glyphs, numbered, plain, show};

const UPLOAD: u64 = 9;

#[test]
fn identical_glyphs_share_a_slot_and_come_back_without_a_reload() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    assert_eq!(show(&bench, &mut lcd, &mut screen, "ГΓГΓ"), (UPLOAD + 1 + 4, 0));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "éΓГΓ"), (UPLOAD + 2, 0));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "abcd"), (5, 0));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "éГcd"), (3, 0));
}

#[test]
fn past_eight_only_the_cells_that_do_not_fit_degrade() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    assert_eq!(show(&bench, &mut lcd, &mut screen, "àáâãåçèéêàЖё").1, 3);
    bench.assert_text(&["àáâãåçèé", "eà?e"]);
    assert!(screen.degraded().eq([(0, 1), (2, 1), (3, 1)]));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "àáâãåçèéêàЖё"), (0, 3));

    // As soon as a slot is free, a degraded cell gets it.
    screen.set_cursor(1, 0).unwrap();
    screen.put('x');
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 2);
    bench.assert_text(&["àxâãåçèé", "êà?e"]);
}

#[test]
fn a_pinned_glyph_keeps_its_slot() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    screen.pin(numbered(0)).unwrap();
    assert_eq!(show(&bench, &mut lcd, &mut screen, "àáâãåçèé").1, 1);
    screen.put_glyph(numbered(0));
    let before = bench.bytes();
    lcd.flush(&mut screen).unwrap();
    assert_eq!((bench.bytes() - before, glyphs(&bench)[8]), (2, numbered(0)));

    (1..8).for_each(|number| screen.pin(numbered(number)).unwrap());
    assert_eq!(
        (screen.pin(numbered(8)), screen.pin(numbered(7))),
        (Err(Invalid::AllSlotsPinned), Ok(()))
    );
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 8);
    screen.unpin(numbered(3));
    assert_eq!(lcd.flush(&mut screen).unwrap().degraded, 7);
    bench.assert_text(&["àaaaacee", "\u{FFFD}"]);
    assert_eq!(screen.put_code(3), Err(Invalid::Address));
}

#[test]
fn no_cell_flashes_another_cells_glyph_while_a_slot_is_free() {
    let bench = lcdsim::Bench::new(&ENH0802C, lcdsim::Bus::Gpio8);
    let mut lcd =
        block_on(asynch::CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay()))
            .unwrap();
    let mut screen = Screen::new(&ENH0802C);
    // Four new glyphs each time, so that all eight slots are in play: first in other cells, and then
    // mostly in cells that show a glyph already.
    for round in 0..24 {
        let cell = |index: u8| {
            usize::from(if round < 12 { round * 3 + index * 5 } else { round + index } % 16)
        };
        let old = glyphs(&bench);
        let mut new = vec![Default::default(); 16];
        (0..4).for_each(|index| new[cell(index)] = numbered(4 * round + index));
        screen.clear();
        new.iter().for_each(|glyph| screen.put_glyph(*glyph));
        let steady = || {
            assert!(
                glyphs(&bench)
                    .iter()
                    .enumerate()
                    .all(|(cell, glyph)| [old[cell], new[cell]].contains(glyph))
            )
        };
        fault_points::poll_times(lcd.flush(&mut screen), u64::MAX, steady).unwrap().unwrap();
        assert_eq!(glyphs(&bench), new);
    }
}

#[test]
fn with_no_slot_free_a_cell_reloads_its_own() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    show(&bench, &mut lcd, &mut screen, "àáâãåçèé");
    assert_eq!(show(&bench, &mut lcd, &mut screen, "àáêãåçîé"), (2 * UPLOAD, 0));
    bench.assert_text(&["àáêãåçîé"]);
}

#[test]
fn an_8x2_screen_fits_its_budget() {
    assert!(size_of::<Screen<16>>() <= 256);
}
