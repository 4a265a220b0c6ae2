//! `lcdsim font`.
#![cfg(target_os = "linux")]

#[path = "../support/folder.rs"]
mod folder;

use std::fs;

use self::folder::Folder;
use crate::sfnt::{Bar, Sfnt};
use crate::support::{read, sans};

const SQUARE: &[Bar] = &[[0, 0, 1000, 1000]];

/// With `sans.ttf`, and with `icons.ttf`, which has a square at F015.
fn folder() -> Folder {
    let folder = Folder::new();
    fs::write(folder.path("sans.ttf"), dejavu::sans::regular()).unwrap();
    fs::write(folder.path("icons.ttf"), icons()).unwrap();
    folder
}

fn icons() -> Vec<u8> {
    Sfnt::new(&[(' ', 300, &[]), ('\u{F015}', 1000, SQUARE)]).ttf()
}

#[test]
fn font_writes_a_file_prints_its_line_and_shows_a_sample() {
    let folder = folder();
    let advice = folder.succeeds("lcdsim font - --size 16 --chars -1H -o a.font < sans.ttf");
    let file = fs::read(folder.path("a.font")).unwrap();
    assert!(st7528::Font::new(&file).is_ok());
    assert!(advice.starts_with(&format!("// {} bytes", file.len())), "{advice}");
    assert!(advice.ends_with("st7528::include_font!(\"a.font\");\n"), "{advice}");

    let json = folder.succeeds("lcdsim font FONT_5X7 -o b.font --sample '| |' --json");
    let report: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(&report["levels"][2].as_str().unwrap()[..15], "000f000000000f0");

    folder.refuses("lcdsim font sans.ttf -o a.font --chars 語", "sans.ttf: the font lacks '語'");
    folder.refuses("lcdsim font logo.png -o a.font", "logo.png: it is not a TTF");
    folder.refuses("lcdsim font FONT_1X1 -o a.font", "no such file, and embedded-graphics' mono");
    folder.refuses("lcdsim font sans.ttf -o sans.ttf", "it is an input too");
    folder.refuses("lcdsim font sans.ttf -o a.font --png no/a.png", "no/a.png");
    folder.refuses("lcdsim font sans.ttf -o a.font --range 7E-20", "the lower first");
}

#[test]
fn the_options_are_those_of_the_library() {
    let folder = folder();
    let variable = font_test_data::CANTARELL_VF_TRIMMED;
    fs::write(folder.path("vf.otf"), variable).unwrap();
    let one = |advance| Sfnt::new(&[('1', advance, SQUARE), ('2', 2000, SQUARE)]);
    fs::write(folder.path("two.ttc"), one(2500).ttc(&one(1000))).unwrap();
    let advice = folder.succeeds(
        "echo Жk1 >ru.txt; lcdsim font vf.otf -o a.font --weight 700 --face 1 --tabular --line-height 30 \
        --fallback two.ttc --fallback icons.ttf --fallback sans.ttf --chars-file ru.txt --range F015",
    );
    let fallbacks = [read(one(1000).ttf()), read(icons()), sans()];
    let typeface = fallbacks.into_iter().fold(read(variable), |all, next| all.fallback(next));
    let typeface = typeface.weight(700).tabular(true).line_height(30).chars("Жk1\u{F015}");
    assert_eq!(fs::read(folder.path("a.font")).unwrap(), typeface.pack().unwrap());
    for part in ["5 characters: 20,31,6B,416,F015\n", "weight 700", "\n// 1 from DejaVu Sans"] {
        assert!(advice.contains(part), "{advice}");
    }

    folder.refuses("lcdsim font sans.ttf --fallback icons.ttf -o icons.ttf", "an input too");
    folder.refuses("lcdsim font sans.ttf --chars-file ru.txt -o ru.txt", "an input too");
    folder.refuses("lcdsim font sans.ttf --fallback logo.png -o b.font", "logo.png: it is not");
    folder.refuses(
        "lcdsim font sans.ttf --fallback two.ttc --face 2 -o b.font",
        "two.ttc: it has no",
    );
    folder.refuses("lcdsim font icons.ttf -o b.font", "It has 1 character: F015");
}

#[test]
fn a_range_is_hex_and_one_that_looks_decimal_gets_a_warning() {
    let folder = folder();
    for (list, packed, decimal) in [
        ("32-126", "20,32-7E,A0-126", Some("0x20-7E")),
        ("48-57", "20,48-57", Some("0x30-39")),
        ("176", "20,176", Some("0xB0")),
        ("30-39", "20,30-39", None),
        ("0x48-0X57,b0,U+0410-u+0411,0416", "20,48-57,B0,410-411,416", None),
    ] {
        let (_, advice, warning) =
            folder.run(&format!("lcdsim font sans.ttf -o a.font --range {list}"));
        assert!(advice.contains(&format!(": {packed}\n")), "{advice}");
        match decimal {
            Some(hex) => assert!(warning.contains(&format!("decimal, write {hex};")), "{warning}"),
            None => assert_eq!(warning, ""),
        }
    }
}

#[test]
fn what_a_sample_lacks_is_named() {
    let line = "lcdsim font sans.ttf -o a.font --range 30-39 --sample '21 °C' --png a.png";
    let (status, _, warning) = folder().run(line);
    assert!(status == Some(0) && warning.contains("'C' (U+0043), '°' (U+00B0)\n"), "{warning}");
}

#[test]
fn without_a_sample_the_glass_shows_what_was_packed() {
    let folder = folder();
    let levels = folder.levels("font icons.ttf -o a.font --size 10 --range F000-F0FF");
    assert_eq!(levels.concat().replace('0', ""), "f".repeat(100));
    assert_eq!(
        folder.levels("font sans.ttf -o a.font --chars ba --range 61-64"),
        folder.levels("font sans.ttf -o a.font --sample bacd"),
    );
}

#[test]
fn a_sample_larger_than_the_glass_shows_its_beginning() {
    let folder = folder();
    for options in [
        "sans.ttf --size 128 --sample Wide",
        "sans.ttf --size 128 --sample _",
        "sans.ttf --size 128 --chars ‱",
        "sans.ttf --line-height 255",
        "sans.ttf --range 20-4FF",
    ] {
        let levels = folder.levels(&format!("font {options} -o a.font"));
        assert!(levels.concat().replace('0', "").len() > 100, "{options}");
    }
    assert!(folder.run("lcdsim font sans.ttf --size 40 -o a.font --json").2.contains("beginning"));
}

#[test]
fn too_many_large_glyphs_are_refused_within_little_memory() {
    let folder = folder();
    let glyphs: Vec<_> = ('一'..='\u{9FFF}').map(|character| (character, 1000, SQUARE)).collect();
    fs::write(folder.path("cjk.ttf"), Sfnt::new(&glyphs).ttf()).unwrap();
    // The last is so little too much that only drawing it tells.
    for options in ["4E00-9FFF", "4E00-9FFF --one-bit", "4E00-5600"] {
        let line =
            format!("ulimit -v 200000; lcdsim font cjk.ttf -o a.font --size 128 --range {options}");
        folder.refuses(&line, "16 MiB");
    }
}
