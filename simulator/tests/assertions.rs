//! The test API must fail when it should, and the glass must have its sheet's dimensions.

mod support;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::time::Duration;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use lcdsim::{Bench, Bus, Module, Picture};
use support::*;
use tempfile::TempDir;

fn failure(assertion: impl FnOnce()) -> String {
    let payload = catch_unwind(AssertUnwindSafe(assertion)).expect_err("the assertion passed");
    payload
        .downcast_ref::<String>()
        .cloned()
        .or(payload.downcast_ref::<&str>().map(ToString::to_string))
        .unwrap()
}

#[test]
fn text_art_and_findings_fail_with_what_was_seen() {
    let bench = ready("8x2");
    run(&bench, "'Hi =DF C0 'x");
    bench.assert_text(&["Hi°", "x"]);
    bench.assert_art(0, 0, &["#...#", "#   #"]);
    bench.assert_no_findings();
    for (rows, message) in [
        (&["Hi°"][..], "row 1 differs in column 0"),
        (&["Hi", "x"], "row 0 differs in column 2"),
        (&["Hi°!", "x"], "row 0 differs in column 3"),
        (&["Ho°", "x"], "|Hiﾟ     |\nexpected |Ho°|\n           ^"),
        (&["Hi°", "x", ""], "has 2 rows"),
        (&["Hi中", "x"], "column 2"),
        (&["Hi°      toolong", "x"], "column 8"),
    ] {
        assert!(failure(|| bench.assert_text(rows)).contains(message), "{rows:?}");
    }
    assert!(failure(|| bench.assert_art(0, 0, &["#..##"])).contains("#...# != #..##"));
    assert!(failure(|| bench.assert_art(38, 15, &["...", "."])).contains("!="));
    run(&bench, "08");
    assert!(failure(|| bench.assert_text(&["Hi°", "x"])).contains("display is off"));
    assert!(failure(|| bench.assert_art(0, 0, &["#"])).contains("display is off"));
    assert!(failure(|| bench.assert_no_findings()).contains("warning[display-off]"));
    assert!(failure(|| drop(Bench::new(Module::ENH0802C, Bus::Spi))).contains("it has gpio4"));
    let turned = Bench::builder(Module::ENH0802C).orientation(st7528::Rotation::Deg180);
    assert!(turned.build().unwrap_err().to_string().contains("cannot be turned"));
}

#[test]
fn a_snapshot_that_differs_leaves_the_glass_and_a_diff() {
    let (folder, bench) = (tempfile::tempdir().unwrap(), ready("8x2"));
    let [path, actual, diff] =
        ["a.png", "a.actual.png", "a.diff.png"].map(|name| folder.path().join("new").join(name));
    // The switch is read from the environment, so a second process tries it.
    if let Ok(path) = std::env::var("SNAPSHOT_PATH") {
        return bench.assert_snapshot(path);
    }
    assert!(
        failure(|| bench.assert_snapshot(&path)).contains("LCDSIM_UPDATE=1")
            && actual.exists()
            && !path.exists()
    );
    let mut update = std::process::Command::new(std::env::current_exe().unwrap());
    assert!(
        update
            .arg("a_snapshot_that_differs_leaves")
            .env("LCDSIM_UPDATE", "1")
            .env("SNAPSHOT_PATH", &path)
            .output()
            .unwrap()
            .status
            .success()
    );
    bench.assert_snapshot(&path);
    assert!(!actual.exists());

    run(&bench, "=FF");
    assert!(failure(|| bench.assert_snapshot(&path)).contains("a.diff.png"));
    let diff = Picture::load_png(diff).unwrap();
    assert!(
        diff.get_pixel(Point::new(20, 20)) == Rgb888::RED
            && diff.get_pixel(Point::new(200, 20)) != Rgb888::RED
    );
}

/// Stores the glass as it is now.
fn stored(bench: &Bench, folder: &TempDir) -> PathBuf {
    let path = folder.path().join(format!("{}.png", bench.elapsed().as_nanos()));
    lcdsim::save_png(&bench.glass().render(), &path).unwrap();
    path
}

#[test]
fn a_snapshot_that_differs_says_how_many_dots_and_where() {
    let folder = tempfile::tempdir().unwrap();
    let graphic = lit(Module::AMG128128Q);
    let blank = stored(&graphic, &folder);
    let fails_with = |bench: &Bench, path: &PathBuf, message: &str| {
        let failure = failure(|| bench.assert_snapshot(path));
        assert!(failure.contains(message), "{failure}");
    };
    // The faintest gray.
    data(&graphic, "00 00 00 00 00 00 00 04");
    fails_with(&graphic, &blank, "in 1 dot, within x 1..=1 and y 2..=2: (1, 2), as");
    commands(&graphic, "BF 17 0F");
    data(&graphic, "FF FF FF FF");
    fails_with(&graphic, &blank, "in 9 dots, within x 1..=127 and y 2..=127: (1, 2) (127, 120)");
    fails_with(&graphic, &blank, "(127, 126) and more");

    for module in ["enh0802c", "mc20803a6w", "8x2"] {
        let bench = ready(module);
        fails_with(&bench, &blank, "pixels, not");
        let blank = stored(&bench, &folder);
        run(&bench, "82 '- C7 '.");
        fails_with(&bench, &blank, "in 9 dots, within column 2..=7 and row 0..=1: (2, 0) (7, 1),");
    }
}

#[test]
fn a_snapshot_holds_in_either_phase_of_a_blinking_cursor() {
    let (folder, bench) = (tempfile::tempdir().unwrap(), ready("8x2"));
    run(&bench, "'Hi 0D");
    let (first, with_block) = (bench.glass(), stored(&bench, &folder));
    bench.wait(Duration::from_millis(400));
    assert_ne!(bench.glass(), first);
    let without_block = stored(&bench, &folder);
    for _ in 0..2 {
        bench.assert_snapshot(&with_block);
        bench.assert_snapshot(&without_block);
        bench.wait(Duration::from_millis(380));
    }
    run(&bench, "'-");
    assert!(failure(|| bench.assert_snapshot(&without_block)).contains("in 5 dots"));
    run(&bench, "82 =20 82 0C");
    assert!(failure(|| bench.assert_snapshot(&with_block)).contains("in 40 dots"));
}

#[test]
fn the_cursor_is_found_wherever_it_shows() {
    for (module, script, cursor) in [
        ("8x2", "'Hi", None),
        ("8x2", "'Hi 0E", Some((2, 0))),
        ("8x2", "C3 0D 18", Some((2, 1))),
        ("8x2", "88 0F", None),
        ("8x2", "0B", None),
        ("8x2", "0F 40", None),
        ("20x4", "0E D5", Some((1, 3))),
        // It has no row of dots for an underline.
        ("mc20803a6w", "0E", None),
        ("mc20803a6w", "0D", Some((0, 0))),
    ] {
        let bench = ready(module);
        run(&bench, script);
        for _ in 0..2 {
            assert_eq!(bench.cursor(), cursor, "{module}: {script}");
            bench.wait(Duration::from_millis(400));
        }
    }
}

#[test]
fn the_glass_has_the_active_area_of_its_sheet() {
    for (module, width, height) in [
        (Module::AMG128128Q, 56.3, 56.3),
        (Module::AMC0802BR_SPI, 27.81, 11.5),
        (Module::MC20803A6W, 17.6, 6.0),
    ] {
        let size =
            Bench::builder(module).build().unwrap().glass().render().size() - Size::new(32, 32);
        assert!(
            (size.width as f32 / size.height as f32 * height / width - 1.0).abs() < 0.005,
            "{module}"
        );
    }
}

#[test]
fn the_crystal_takes_its_response_time() {
    let bench = lit(Module::AMG128128Q);
    let mut seen = bench.glass();
    commands(&bench, "A5");
    let (target, mut tones) = (bench.glass(), Vec::new());
    for _ in 0..1000 {
        seen.follow(&target, Duration::from_millis(1));
        tones.push(seen.darkness(0, 0).unwrap() / target.darkness(0, 0).unwrap());
    }
    assert!((196..=198).contains(&tones.iter().filter(|tone| (0.1..0.9).contains(*tone)).count()));
    assert_eq!(seen, target);
}

/// Users keep snapshots, so what a glass renders to must never change.
#[test]
fn rendering_matches_the_stored_snapshots() {
    let graphic = lit(Module::AMG128128Q);
    data(&graphic, &"F0 CC AA 0F ".repeat(16));
    graphic.assert_snapshot("tests/snapshots/amg128128q.png");
    for module in ["mc20803a6w", "enh0802c", "8x2", "8x1"] {
        let bench = ready(module);
        run(&bench, "'Ag =FF 0E");
        bench.assert_snapshot(format!("tests/snapshots/{module}.png"));
    }
    let blue = Bench::new(Module::AMC0802BR_SPI, Bus::Spi);
    [(commands as fn(&Bench, &str), "38"), (commands, "0C"), (data, "41")].into_iter().for_each(
        |(send, byte)| {
            wait(&blue, 50_000_000);
            send(&blue, byte);
        },
    );
    blue.assert_snapshot("tests/snapshots/amc0802br-spi.png");
}
