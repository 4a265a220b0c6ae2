//! The `lcdsim` command, as scripts use it.
#![cfg(feature = "cli")]

use std::path::Path;
use std::process::{Command, Output};

use image::{AnimationDecoder, DynamicImage, GrayImage, ImageBuffer, Luma, LumaA};
use lcdsim::Module;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

/// `|` separates arguments that have spaces.
fn lcdsim(folder: &Path, arguments: &str) -> Output {
    let arguments = arguments.split(if arguments.contains('|') { '|' } else { ' ' });
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcdsim"));
    command
        .args(arguments)
        .current_dir(folder)
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("XDG_RUNTIME_DIR")
        .output()
        .unwrap()
}

fn report(folder: &TempDir, arguments: &str) -> Value {
    let output = lcdsim(folder.path(), arguments);
    assert!(output.status.success() && output.stderr.is_empty(), "{arguments}: {output:?}");
    serde_json::from_slice(&output.stdout).unwrap()
}

fn pattern(width: u32, height: u32) -> GrayImage {
    GrayImage::from_fn(width, height, |x, y| Luma([((x * 7 + y * 3 + x * y / 5) % 16 * 17) as u8]))
}

fn levels(image: &GrayImage) -> Value {
    image
        .rows()
        .map(|row| row.map(|pixel| format!("{:x}", 15 - pixel[0] / 17)).collect::<String>())
        .collect()
}

fn level(report: &Value, x: usize, y: usize) -> &str {
    &report["levels"][y].as_str().unwrap()[x..=x]
}

#[test]
fn show_arrives_dot_for_dot_on_every_module_bus_and_rotation() {
    let folder = tempdir().unwrap();
    for module in Module::NAMED.iter().filter(|module| module.is_graphic()) {
        let glass = DynamicImage::from(pattern(module.size().0 as u32, module.size().1 as u32));
        for (degrees, image) in [
            (0, glass.clone()),
            (90, glass.rotate270()),
            (180, glass.rotate180()),
            (270, glass.rotate90()),
        ] {
            image.save(folder.path().join("a.png")).unwrap();
            for bus in module.buses() {
                let report = report(
                    &folder,
                    &format!(
                        "show a.png a.png --module {module} --bus {bus} --rotate {degrees} --dither --json"
                    ),
                );
                assert_eq!(
                    report["levels"],
                    levels(&glass.to_luma8()),
                    "{module} on {bus} at {degrees}"
                );
                assert_eq!(
                    (&report["findings"], &report["frames"][1]),
                    (&json!([]), &json!({"bytes": 0, "micros": 0}))
                );
                assert_eq!(
                    (&report["module"], &report["bus"]),
                    (&json!(module.to_string()), &json!(bus.to_string()))
                );
            }
        }
    }
}

#[test]
fn show_takes_images_as_people_have_them() {
    let folder = tempdir().unwrap();
    let gray = DynamicImage::from(pattern(128, 128));
    for (name, image) in [
        ("a.bmp", gray.to_rgb8().into()),
        ("a.gif", gray.to_rgba8().into()),
        ("a.pgm", gray.clone()),
        ("deep.png", gray.to_rgba16().into()),
        ("double.png", gray.resize(64, 64, image::imageops::Nearest)),
    ] {
        image.save(folder.path().join(name)).unwrap();
        std::fs::rename(folder.path().join(name), folder.path().join("misnamed.jpg")).unwrap();
        let expected = image.resize(128, 128, image::imageops::Nearest).to_luma8();
        assert_eq!(
            report(&folder, "show misnamed.jpg --module AMC128128Q --json")["levels"],
            levels(&expected),
            "{name}"
        );
    }

    ImageBuffer::from_fn(1000, 250, |x, _| LumaA([0u8, if x < 500 { 255 } else { 0 }]))
        .save(folder.path().join("wide.png"))
        .unwrap();
    let wide = report(&folder, "show wide.png --json");
    assert_eq!(
        [(10, 47), (10, 48), (10, 79), (10, 80), (100, 64)].map(|(x, y)| level(&wide, x, y)),
        ["0", "f", "f", "0", "0"]
    );

    GrayImage::from_pixel(1, 5000, Luma([128])).save(folder.path().join("thin.png")).unwrap();
    for (option, tones) in [("", 2), (" --dither", 3)] {
        let text = report(&folder, &format!("show thin.png --json{option}"))["levels"].to_string();
        assert_eq!("0123456789abcdef".chars().filter(|digit| text.contains(*digit)).count(), tones);
    }
}

fn jpeg(folder: &TempDir) -> Vec<u8> {
    GrayImage::from_fn(64, 64, |x, y| Luma([if x < 32 && y < 32 { 0 } else { 255 }]))
        .save(folder.path().join("plain.jpg"))
        .unwrap();
    std::fs::read(folder.path().join("plain.jpg")).unwrap()
}

#[test]
fn a_jpeg_is_turned_as_its_exif_says() {
    let folder = tempdir().unwrap();
    let plain = jpeg(&folder);
    for (orientation, dark) in [(1, (20, 20)), (3, (100, 100)), (6, (100, 20)), (8, (20, 100))] {
        let exif = [
            b"\xFF\xE1\x00\x22Exif\0\0MM\0\x2A\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0",
            &[orientation, 0, 0, 0, 0, 0, 0][..],
        ]
        .concat();
        std::fs::write(
            folder.path().join("a.jpg"),
            [&plain[..2], &exif, &plain[2..], b"trailer"].concat(),
        )
        .unwrap();
        let report = report(&folder, "show a.jpg --json");
        assert_eq!(
            (level(&report, dark.0, dark.1), level(&report, 120 - dark.0, dark.1)),
            ("f", "0"),
            "{orientation}"
        );
    }
}

#[test]
fn wrong_usage_and_bad_files_get_one_message_and_exit_2() {
    let folder = tempdir().unwrap();
    let whole = jpeg(&folder);
    pattern(9, 9).save(folder.path().join("a.png")).unwrap();
    let png = std::fs::read(folder.path().join("a.png")).unwrap();
    for (name, bytes) in [
        ("cut.jpg", &whole[..whole.len() - 20]),
        ("cut.png", &png[..60]),
        ("empty", b""),
        ("a.csv", b"Time [s],SCL,SDA\n0,1,1\n"),
        ("huge.pgm", b"P5 20000 20000 255 "),
    ] {
        std::fs::write(folder.path().join(name), bytes).unwrap();
    }
    for (arguments, cause) in [
        ("show missing.png", "missing.png: "),
        ("show cut.jpg", "cut.jpg: the image is broken"),
        ("show cut.png", "cut.png: the image is broken"),
        ("show empty", "empty: it is not a PNG"),
        ("show huge.pgm", "120 million"),
        ("show a.png --png a.png", "would be overwritten"),
        ("show a.png --png no/such/folder.png", "folder.png: "),
        ("show a.png --module 16x2", "use `lcdsim text`"),
        ("show a.png --clock 0", "the clock"),
        ("text hi --module erc16064", "use `lcdsim show`"),
        ("text hi --bus gpio4", "has no bus gpio4; it has spi"),
        ("text hi --oscillator 0", "the oscillator"),
        ("replay a.png --module 16x2", "a.png: it has no $enddefinitions"),
        ("replay a.csv --module 16x2 --vcd a.csv", "would be overwritten"),
        ("pack a.png -o a.png", "would be overwritten"),
    ] {
        let output = lcdsim(folder.path(), arguments);
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.code() == Some(2) && output.stdout.is_empty(), "{arguments}");
        assert!(message.lines().count() == 1 && message.contains(cause), "{arguments}: {message}");
    }
    assert_eq!(std::fs::read(folder.path().join("a.png")).unwrap(), png);
    for arguments in [
        "text hi --module 41x2",
        "text hi --module nonsense",
        "show a.png --rotate 45",
        "replay a.vcd",
    ] {
        assert_eq!(lcdsim(folder.path(), arguments).status.code(), Some(2), "{arguments}");
    }
}

#[test]
fn text_works_on_every_module_and_bus_and_replays_from_its_vcd() {
    let folder = tempdir().unwrap();
    for module in Module::NAMED
        .iter()
        .copied()
        .filter(|module| !module.is_graphic())
        .chain(["8x2".parse().unwrap()])
    {
        for bus in module.buses() {
            let wiring = format!("--module|{module}|--bus|{bus}|--oscillator|190|--json");
            let mut sent = report(&folder, &format!("text|old|Hi there\né\\|--vcd|a.vcd|{wiring}"));
            assert_eq!(
                sent["codes"],
                json!(["48 69 20 74 68 65 72 65", "00 01 20 20 20 20 20 20"])
            );
            assert_eq!(
                (&sent["text"], &sent["findings"]),
                (&json!(["Hi there", "é\\      "]), &json!([]))
            );
            assert!(
                sent["dots"][0].as_str().unwrap().starts_with("#...#..#.......")
                    && sent["display_on"] == true
            );
            assert_eq!(
                sent.as_object_mut().unwrap().remove("frames").unwrap().as_array().unwrap().len(),
                2
            );
            let mut replayed = report(&folder, &format!("replay|a.vcd|{wiring}"));
            let pins = replayed.as_object_mut().unwrap().remove("pins").unwrap();
            assert!(pins.as_object().unwrap().iter().all(|(role, signal)| signal == role));
            assert_eq!(replayed, sent);
        }
    }
}

#[test]
fn text_warns_of_each_character_that_degrades_or_is_dropped() {
    let report = report(&tempdir().unwrap(), "text àáâãåçèée\u{302}中中12345xyz --json");
    let findings: Vec<_> = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|finding| finding["message"].as_str().unwrap())
        .collect();
    assert_eq!(findings.len(), 3);
    assert!(
        findings[0].contains("is shown as 'e'")
            && findings[1].starts_with("\"中\"")
            && findings[1].ends_with("(2 times)")
    );
    assert!(findings[2].contains("\"xyz\""));
}

#[test]
fn a_finding_of_severity_error_is_exit_1() {
    let output = lcdsim(tempdir().unwrap().path(), "text Hello --oscillator 100 --json");
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(
        (output.status.code(), &report["findings"][0]["rule"], &report["findings"][0]["severity"]),
        (Some(1), &json!("busy"), &json!("error"))
    );
}

#[test]
fn pictures_go_to_files_or_the_terminal() {
    let folder = tempdir().unwrap();
    let frames = |arguments: &str| {
        assert!(lcdsim(folder.path(), arguments).status.success());
        let file =
            std::io::BufReader::new(std::fs::File::open(folder.path().join("a.gif")).unwrap());
        image::codecs::gif::GifDecoder::new(file).unwrap().into_frames().collect_frames().unwrap()
    };
    let plain = frames("text a b b --gif a.gif --png a.png --vcd a.vcd");
    assert_eq!(
        plain.iter().map(|frame| frame.delay().numer_denom_ms().0).collect::<Vec<_>>(),
        [1000, 2000]
    );
    assert!(*plain[1].buffer() == image::open(folder.path().join("a.png")).unwrap().to_rgba8());
    let smeared = frames("text a b --gif a.gif --response");
    assert!(smeared.len() > 6 && smeared.last().unwrap().buffer() == plain[1].buffer());
    let replayed = frames("replay a.vcd --module amc0802br-spi --gif a.gif");
    assert!(replayed.len() > 1 && replayed.last().unwrap().buffer() == plain[1].buffer());

    let terminal = String::from_utf8(lcdsim(folder.path(), "text Hi").stdout).unwrap();
    assert!(terminal.lines().count() == 10 && terminal.contains("236;242;255m"));
    let modules = String::from_utf8(lcdsim(folder.path(), "modules").stdout).unwrap();
    assert!(Module::NAMED.iter().all(|module| modules.contains(&module.to_string())));
}

/// Users keep these files in their source trees, so the bytes must never change.
#[test]
fn pack_writes_image_raw_data() {
    let folder = tempdir().unwrap();
    GrayImage::from_raw(3, 2, vec![0, 255, 119, 17, 34, 51])
        .unwrap()
        .save(folder.path().join("a.png"))
        .unwrap();
    let output = lcdsim(folder.path(), "pack a.png --output a.raw");
    assert!(String::from_utf8(output.stdout).unwrap().contains("PackedImage<3, 2, 1>"));
    assert_eq!(std::fs::read(folder.path().join("a.raw")).unwrap(), [0x0F, 0x70, 0x12, 0x30]);
}

#[test]
fn text_takes_another_rom_and_another_backpack() {
    let report = report(&tempdir().unwrap(), "text ° --module 1x1 --rom A02 --backpack mlt --json");
    assert_eq!((&report["codes"], &report["bus"]), (&json!(["b0"]), &json!("mcp23008")));
}
