//! Assertions for a user's tests.

use crate::Bench;

impl Bench {
    /// # Panics
    /// If there is any finding, warnings included. The message lists them.
    #[track_caller]
    pub fn assert_no_findings(&self) {
        let findings: Vec<_> = self.findings().iter().map(ToString::to_string).collect();
        assert!(findings.is_empty(), "the module has findings:\n{}", findings.join("\n"));
    }

    /// Compares by looks, so `°` matches the ROM's degree sign. U+FFFD matches any CGRAM glyph.
    ///
    /// # Panics
    /// Unless a character module shows these rows, and blanks after each and below the last.
    #[track_caller]
    pub fn assert_text(&self, rows: &[&str]) {
        assert!(
            !self.module().is_graphic(),
            "a graphic module has no text: use assert_art or assert_snapshot"
        );
        self.assert_on();
        let (_, shown_rows) = self.module().size();
        assert!(rows.len() <= shown_rows, "the module has {shown_rows} rows, not {}", rows.len());
        for row in 0..shown_rows {
            let expected = rows.get(row).unwrap_or(&"");
            if let Some(column) = self.first_difference(row, expected) {
                let text = self.text().swap_remove(row);
                let hint = if text.contains(char::REPLACEMENT_CHARACTER) {
                    "\nWrite \\u{FFFD} for a custom glyph."
                } else {
                    ""
                };
                panic!(
                    "row {row} differs in column {column}:\n   shown |{text}|\nexpected |{expected}|\n          {:column$}^{hint}",
                    ""
                );
            }
        }
    }

    #[track_caller]
    fn assert_on(&self) {
        assert!(
            self.display_on(),
            "the display is off, so the glass shows nothing of what RAM holds"
        );
    }

    /// Compares dots from (`x`, `y`) on with rows like those of [`art`](Self::art). On a graphic
    /// module `.` stands for 0 and `#` for f. A space matches anything.
    ///
    /// # Panics
    /// If they differ, the rows reach past the glass, or the display is off.
    #[track_caller]
    pub fn assert_art(&self, x: usize, y: usize, rows: &[&str]) {
        self.assert_on();
        let plain = |text: &str| text.to_ascii_lowercase().replace('0', ".").replace('f', "#");
        let art = self.art();
        let shown = |(dy, row): (usize, &&str)| {
            let line = art.get(y.saturating_add(dy)).map_or("", String::as_str);
            plain(&line.chars().skip(x).take(row.len()).collect::<String>())
        };
        let shown: Vec<_> = rows.iter().enumerate().map(shown).collect();
        let same = |(shown, row): (&String, &&str)| {
            shown.len() == row.len()
                && shown.chars().zip(plain(row).chars()).all(|(a, b)| a == b || b == ' ')
        };
        let pairs = shown.iter().zip(rows);
        if !pairs.clone().all(same) {
            let lines: Vec<_> = pairs
                .map(|pair| {
                    format!("{} {} {}", pair.0, if same(pair) { "  " } else { "!=" }, pair.1)
                })
                .collect();
            panic!("from ({x}, {y}) on, the glass (left) differs:\n{}", lines.join("\n"));
        }
    }
}
