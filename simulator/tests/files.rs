//! How the `lcdsim` command treats the files and streams that it is given.
#![cfg(all(feature = "cli", target_os = "linux"))]

#[path = "support/folder.rs"]
mod folder;

use std::collections::BTreeSet;
use std::fs;

use image::{GrayImage, Luma};

use self::folder::Folder;

#[test]
fn a_failed_run_leaves_old_outputs_alone_and_makes_no_new_one() {
    let folder = Folder::new();
    folder.succeeds("echo old | tee a.gif a.vcd a.png");
    for name in ["a", "new"] {
        let outputs = format!("--gif {name}.gif --vcd {name}.vcd --png {name}.png");
        folder.refuses(&format!("lcdsim replay logo.png --module 16x2 {outputs}"), "logo.png: ");
        // A write fails part way.
        folder.refuses(&format!("trap '' XFSZ; ulimit -f 4; lcdsim show logo.png {outputs}"), name);
    }
    folder.refuses("lcdsim text Hi --gif a.gif --vcd a.vcd --png no/such.png", "no/such.png: ");
    folder.refuses("lcdsim text Hi --gif a.gif --png .", ".: ");
    folder.refuses("lcdsim text Hi --gif a.gif --png ./a.gif", "two outputs");
    folder.refuses("lcdsim text Hi --gif a.gif --json >/dev/full", "standard output: ");
    folder.refuses("lcdsim text Hi --gif a.gif --png -", "standard input");
}

#[test]
fn an_input_is_never_an_output_under_another_name() {
    let folder = Folder::new();
    folder.succeeds("ln boot.vcd hard.vcd; ln -s boot.vcd soft.vcd; ln logo.png hard.png");
    for line in [
        "lcdsim replay boot.vcd --module 16x2 --vcd hard.vcd",
        "lcdsim replay boot.vcd --module 16x2 --gif soft.vcd",
        "lcdsim replay - --module 16x2 --vcd hard.vcd <boot.vcd",
        "lcdsim pack logo.png --output hard.png",
    ] {
        folder.refuses(line, "would be overwritten");
    }
}

#[test]
fn an_output_keeps_its_link_and_mode_and_may_be_a_pipe() {
    let folder = Folder::new();
    folder.succeeds("touch real; chmod 640 real; ln -s real link; lcdsim text Hi --png link");
    assert_eq!(folder.succeeds("readlink link; stat -c %a real"), "real\n640\n");
    assert!(fs::read(folder.path("real")).unwrap().starts_with(b"\x89PNG"));
    folder.succeeds("mkdir in; ln -s new in/link; lcdsim text Hi --png in/link; cmp in/new real");
    let (status, ..) = folder.run("ln -s ring ring; lcdsim text Hi --png ring");
    assert_eq!(status, Some(2));
    assert!(folder.succeeds("lcdsim text Hi --vcd /dev/stdout | cat").contains("$enddefinitions"));
}

#[test]
fn a_dash_is_standard_input() {
    let folder = Folder::new();
    for (file, command) in [
        ("logo.png", "show FILE --json"),
        ("logo.png", "pack FILE --output a.raw && cksum a.raw"),
        ("boot.vcd", "replay FILE --module 16x2 --json"),
    ] {
        assert_eq!(
            folder.succeeds(&format!("cat {file} | lcdsim {}", command.replace("FILE", "-"))),
            folder.succeeds(&format!("lcdsim {}", command.replace("FILE", file))),
        );
    }
    folder.refuses("lcdsim show - --json </dev/null", "-: it is not a PNG");
}

#[test]
fn standard_error_that_cannot_be_written_leaves_the_status_as_it_is() {
    let folder = Folder::new();
    for (arguments, status) in [
        ("replay boot.vcd --module 16x2 --png a.png", 0),
        ("text Hello --oscillator 100 --png a.png", 1),
        ("show missing.png", 2),
    ] {
        assert_eq!(folder.run(&format!("lcdsim {arguments} 2>/dev/full")).0, Some(status));
    }
}

#[test]
fn an_image_too_large_for_the_memory_is_refused() {
    let folder = Folder::new();
    folder.succeeds("echo P6 10000 10000 255 >large.ppm");
    folder.refuses("ulimit -v 200000; lcdsim show large.ppm --json", "not enough memory");
}

#[test]
fn small_art_stays_crisp_unless_the_fit_says_otherwise() {
    let folder = Folder::new();
    let grays_and_height = |arguments| {
        let rows = folder.levels(&format!("show {arguments}"));
        let grays: BTreeSet<_> = rows.concat().chars().collect();
        (grays.len(), rows.iter().filter(|row| row.contains(|level| level != '0')).count())
    };
    assert_eq!(grays_and_height("logo.png"), (2, 51));
    assert_eq!(grays_and_height("logo.png --fit crisp"), (2, 67));
    assert_eq!(grays_and_height("logo.png --fit smooth"), (16, 67));
    assert_eq!(grays_and_height("logo.png --module erc16064 --rotate 90 --fit whole"), (2, 49));

    GrayImage::from_fn(97, 51, |x, y| Luma([(x + y) as u8])).save(folder.path("ramp.png")).unwrap();
    assert_eq!(grays_and_height("ramp.png").1, 67, "a small photograph fills the glass");

    folder.succeeds("lcdsim pack logo.png --size 200x120 --output a.raw");
    let packed: BTreeSet<_> = fs::read(folder.path("a.raw")).unwrap().into_iter().collect();
    assert!(packed.is_subset(&[0x00, 0x0F, 0xF0, 0xFF].into()));
}

#[test]
fn webp_and_xbm_are_read() {
    let folder = Folder::new();
    image::open(folder.path("logo.png")).unwrap().save(folder.path("logo.webp")).unwrap();
    assert_eq!(folder.levels("show logo.webp"), folder.levels("show logo.png"));

    let xbm = "/* made by {hand} */\n#define a_width 10\n#define a_height 2 // rows\n\
        static const unsigned char a_bits[] U8X8_PROGMEM = {\n 0x01, 0x02, /* 7, */\n 0X06, 1, };";
    fs::write(folder.path("a.xbm"), xbm).unwrap();
    folder.succeeds("lcdsim pack a.xbm --output a.raw");
    let rows = [[0x0F, 0xFF, 0xFF, 0xFF, 0xF0], [0xF0, 0x0F, 0xFF, 0xFF, 0x0F]];
    assert_eq!(fs::read(folder.path("a.raw")).unwrap(), rows.concat());

    for (right, wrong, cause) in [
        ("height 2", "height 4000000000", "4 bytes for 10x4000000000"),
        ("width 10", "width 0", "4 bytes for 0x2"),
        ("0x02", "0x202", "\"0x202\" is no byte"),
        ("};", "", "cut off"),
    ] {
        fs::write(folder.path("a.xbm"), xbm.replace(right, wrong)).unwrap();
        folder.refuses("lcdsim show a.xbm --json", cause);
    }
}

#[test]
fn a_c_array_that_may_have_another_bit_order_is_not_taken_for_xbm() {
    let folder = Folder::new();
    let write = |source: &str| fs::write(folder.path("a.h"), source).unwrap();
    let size = "#define a_width 8\n#define a_height 1\n";
    for source in [
        "#define A_WIDTH 8\n#define A_HEIGHT 1\nconst char PROGMEM a_bmp[] = { 0b11000000 };",
        &format!("{size}const uint8_t PROGMEM a_data[] = {{ 0xC0 }};"),
        &format!("{size}const uint8_t a_bits[] = {{ B11000000 }};"),
        "// 'a', 8x1px\nconst unsigned char epd_bitmap_a [] PROGMEM = { 0xc0 };",
    ] {
        write(source);
        folder.refuses("lcdsim pack a.h -o a.raw", "bit order");
    }
    for name in ["A_BITS[]", "a_xbm[1]", "a[] U8X8_PROGMEM"] {
        write(&format!("{size}static char {name} =\n{{ 0x03 }};"));
        folder.succeeds("lcdsim pack a.h -o a.raw");
        assert_eq!(fs::read(folder.path("a.raw")).unwrap(), [0x00, 0xFF, 0xFF, 0xFF]);
    }
}

#[test]
fn an_image_that_is_not_read_is_named_with_the_way_out() {
    let folder = Folder::new();
    let bytes = "0x00, ".repeat(750_000);
    let long = format!("#define a_width 6000\n#define a_height 1000\nchar a_bits[] = {{{bytes}}};");
    for (file, cause) in [
        (&*long, "limit of 4 MiB. Save it as PNG"),
        ("<?xml version='1.0'?>\n<!-- a logo -->\n<svg width='8'/>", "SVG drawing. Export it"),
        ("%PDF-1.7", "PDF"),
        ("II*\0 and so on", "TIFF format, which is not read. Save it as PNG"),
    ] {
        fs::write(folder.path("a"), file).unwrap();
        folder.refuses("lcdsim pack a -o a.raw", cause);
    }
}

#[test]
fn the_margins_of_an_opaque_sprite_are_transparent() {
    let folder = Folder::new();
    GrayImage::from_fn(2, 1, |x, _| Luma([255 * x as u8])).save(folder.path("a.png")).unwrap();
    folder.succeeds("lcdsim pack a.png --sprite --size 2x3 -o a.sprite");
    let dots = fs::read(folder.path("a.sprite")).unwrap().split_off(9);
    assert_eq!(dots, [0xF0, 0xF0, 0x0F, 0xFF, 0xF0, 0xF0]);

    folder.succeeds("lcdsim pack a.png --sprite --size 7x4 --fit smooth -o a.sprite");
    let dots = fs::read(folder.path("a.sprite")).unwrap().split_off(9);
    assert!(dots.len() == 28 && dots.iter().all(|dot| dot & 15 == 15), "{dots:X?}");
    assert!(!folder.succeeds("lcdsim pack a.png --size 2x3 -o a.raw 2>&1").contains("warning"));
}

#[test]
fn pack_warns_of_lost_transparency_and_keeps_it_in_a_sprite() {
    let folder = Folder::new();
    let dot = |x, _| image::LumaA([255u8, if x == 0 { 255 } else { 0 }]);
    image::GrayAlphaImage::from_fn(2, 1, dot).save(folder.path("icon.png")).unwrap();
    assert!(folder.succeeds("lcdsim pack icon.png -o icon.raw 2>&1").contains("--sprite keeps it"));
    assert!(!folder.succeeds("lcdsim pack logo.png -o logo.raw 2>&1").contains("warning"));

    let advice = folder.succeeds("lcdsim pack icon.png --sprite -o icon.sprite");
    assert!(
        advice.contains("Sprite<2, 1, 1> = st7528::include_sprite!(\"icon.sprite\")"),
        "{advice}"
    );
    assert_eq!(fs::read(folder.path("icon.sprite")).unwrap(), b"ST7S\x01\x02\0\x01\0\xFF\xF0");
}
