//! Compares the glass with a stored picture.

use std::cmp::min_by_key;
use std::collections::BTreeSet;
use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use crate::{Bench, Picture, save_png};

const UPDATE: &str = "LCDSIM_UPDATE";
/// How many places a failure names one by one.
const MOST_LISTED: usize = 8;

impl Bench {
    /// Compares the rendered glass with a PNG file. With `LCDSIM_UPDATE=1`, writes the file instead.
    ///
    /// A blinking cursor matches in either phase, and is written with its block showing.
    ///
    /// # Panics
    /// If the file is missing or differs. The message says how many dots differ and where.
    /// `NAME.actual.png` beside it then has the glass, and `NAME.diff.png` has the differences in red.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let path = path.as_ref();
        let (actual_path, diff_path) =
            (path.with_extension("actual.png"), path.with_extension("diff.png"));
        for stale in [&actual_path, &diff_path] {
            // There usually is none.
            let _ = std::fs::remove_file(stale);
        }
        let [glass, other_phase] =
            [true, false].map(|block| self.board.lock().glass_in_phase(block));
        let actual = glass.render();
        if std::env::var(UPDATE).is_ok_and(|value| value == "1") {
            return save(&actual, path);
        }
        let problem = match Picture::load_png(path) {
            Ok(expected) if expected == actual || expected == other_phase.render() => return,
            Ok(expected) if expected.size() == actual.size() => {
                let changed = |picture: &Picture| glass.changed_dots(&expected, picture);
                let nearest =
                    min_by_key(&actual, &other_phase.render(), |phase| changed(phase).len())
                        .clone();
                save(&differences(&expected, &nearest), &diff_path);
                let (places, diff_path) = (self.describe(&changed(&nearest)), diff_path.display());
                format!("differs from the glass {places}, as {diff_path} shows")
            }
            Ok(expected) => format!(
                "is not the size of the glass: it has {} pixels, not {}",
                expected.size(),
                actual.size()
            ),
            Err(error) => format!("cannot be read: {error}"),
        };
        save(&actual, &actual_path);
        panic!(
            "{} {problem}. The glass is in {}; to accept it, run the test with {UPDATE}=1",
            path.display(),
            actual_path.display()
        );
    }

    /// Says how many dots there are, and where: on a character module, in which cells.
    fn describe(&self, dots: &[(usize, usize)]) -> String {
        let count = match dots.len() {
            0 => return "only beside the dots".into(),
            1 => "1 dot".into(),
            count => format!("{count} dots"),
        };
        let (width, height) = self.module().look.cell_dots();
        let places: BTreeSet<_> = dots.iter().map(|(x, y)| (y / height, x / width)).collect();
        let (y, x) = places.iter().copied().unzip();
        let [across, down] =
            if self.module().is_graphic() { ["x", "y"] } else { ["column", "row"] };
        let mut listed: Vec<_> =
            places.iter().take(MOST_LISTED).map(|(y, x)| format!("({x}, {y})")).collect();
        if places.len() > MOST_LISTED {
            listed.push("and more".into());
        }
        format!(
            "in {count}, within {across} {} and {down} {}: {}",
            span(x),
            span(y),
            listed.join(" ")
        )
    }
}

fn span(values: BTreeSet<usize>) -> String {
    format!("{}..={}", values.first().unwrap_or(&0), values.last().unwrap_or(&0))
}

#[track_caller]
fn save(picture: &Picture, path: &Path) {
    // If the folder cannot be made, saving says why.
    let _ = path.parent().map(std::fs::create_dir_all);
    if let Err(error) = save_png(picture, path) {
        panic!("{error}");
    }
}

fn differences(expected: &Picture, actual: &Picture) -> Picture {
    let mut diff = actual.clone();
    let changed = actual
        .bounding_box()
        .points()
        .filter(|point| expected.get_pixel(*point) != actual.get_pixel(*point));
    let Ok(()) = diff.draw_iter(changed.map(|point| Pixel(point, Rgb888::RED)));
    diff
}
