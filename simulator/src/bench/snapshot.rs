//! Compares the glass with a stored picture.

use std::path::Path;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;

use crate::{Bench, Picture, save_png};

const UPDATE: &str = "LCDSIM_UPDATE";

impl Bench {
    /// Compares the rendered glass with a PNG file. With `LCDSIM_UPDATE=1`, writes the file instead.
    ///
    /// # Panics
    /// If the file is missing or differs. `NAME.actual.png` beside it then has the glass, and
    /// `NAME.diff.png` has the differences in red.
    #[track_caller]
    pub fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let (path, actual) = (path.as_ref(), self.glass().render());
        let (actual_path, diff_path) =
            (path.with_extension("actual.png"), path.with_extension("diff.png"));
        for stale in [&actual_path, &diff_path] {
            // There usually is none.
            let _ = std::fs::remove_file(stale);
        }
        if std::env::var(UPDATE).is_ok_and(|value| value == "1") {
            return save(&actual, path);
        }
        let problem = match Picture::load_png(path) {
            Ok(expected) if expected == actual => return,
            Ok(expected) if expected.size() == actual.size() => {
                save(&differences(&expected, &actual), &diff_path);
                format!("differs from the glass, as {} shows", diff_path.display())
            }
            Ok(_) => "is not the size of the glass".into(),
            Err(error) => format!("cannot be read: {error}"),
        };
        save(&actual, &actual_path);
        panic!(
            "{} {problem}. The glass is in {}; to accept it, run the test with {UPDATE}=1",
            path.display(),
            actual_path.display()
        );
    }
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
