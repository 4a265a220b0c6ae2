//! What TrueType and OpenType files come as: web fonts, collections, variable fonts and bitmaps.

use flate2::{Compression, read::ZlibEncoder};
use lcdsim::asset::Typeface;

use crate::sfnt::{Sfnt, longs, words};
use crate::support::{art, assert_refused, gzip, read, read_all, width};

fn bar(width: i16) -> Sfnt {
    Sfnt::new(&[(' ', 300, &[]), ('I', 500, &[[0, 0, width, 700]])])
}

fn web_font(signature: &[u8; 4], font: &Sfnt, fields: &[usize], rest: &[u8]) -> Vec<u8> {
    let length = 20 + 4 * fields.len() + rest.len();
    let header = longs(&[0x10000, length, font.0.len() << 16, font.ttf().len()]);
    [&signature[..], &header, &longs(fields), rest].concat()
}

fn woff(font: &Sfnt) -> Vec<u8> {
    let (mut index, mut tables) = (Vec::new(), Vec::new());
    for (tag, table) in &font.0 {
        let packed = read_all(ZlibEncoder::new(&table[..], Compression::best()));
        let packed = if packed.len() < table.len() { &packed } else { table };
        let start = 44 + 20 * font.0.len() + tables.len();
        index.extend([&tag[..], &longs(&[start, packed.len(), table.len(), 0])].concat());
        tables.extend(packed);
        tables.resize(tables.len().next_multiple_of(4), 0);
    }
    web_font(b"wOFF", font, &[0; 6], &[index, tables].concat())
}

/// With untransformed tables of less than 128 bytes, in one stored block of Brotli.
fn woff2(font: &Sfnt) -> Vec<u8> {
    let (mut rest, mut tables) = (Vec::new(), Vec::<u8>::new());
    for (tag, table) in &font.0 {
        rest.push(if matches!(tag, b"glyf" | b"loca") { 0xFF } else { 0x3F });
        rest.extend(tag.iter().chain(&[table.len() as u8]));
        tables.extend(table);
    }
    let block = [&((tables.len() - 1) << 4 | 1 << 20).to_le_bytes()[..3], &tables, &[3]].concat();
    rest.extend(&block);
    rest.resize(rest.len().next_multiple_of(4), 0);
    web_font(b"wOF2", font, &[block.len(), 0, 0, 0, 0, 0, 0], &rest)
}

#[test]
fn a_web_font_packs_as_its_ttf_does() {
    let font = bar(150);
    for file in [woff(&font), woff2(&font), gzip(&font.ttf())] {
        assert_eq!(read(&file).pack().unwrap(), read(font.ttf()).pack().unwrap());
        for length in 0..file.len() - 4 {
            assert!(Typeface::read(&file[..length]).is_err(), "cut to {length}");
        }
    }
}

#[test]
fn a_face_of_a_collection_can_be_chosen() {
    let both = read(bar(100).ttc(&bar(300))).size(10);
    assert_eq!(art(&both, "I", 4, 2)[1], "f000");
    assert_eq!(art(&both.clone().face(1), "I", 4, 2)[1], "fff0");
    assert!(both.pack_with_report().unwrap().1.to_string().contains("face 0 (of 0 to 1)"));
    assert_refused(Ok(both.clone().face(2)), "no face 2. Take 0");

    let other = read(Sfnt::new(&[('-', 500, &[[0, 0, 400, 100]])]).ttf()).size(10).face(1);
    assert_refused(Ok(other.clone()), "no collection");
    assert_eq!(art(&other.fallback(both), "I", 4, 2)[1], "fff0");
}

#[test]
fn a_weight_can_be_chosen() {
    let variable = read(font_test_data::CANTARELL_VF_TRIMMED).size(32);
    let ink = |typeface: Typeface| -> u32 {
        art(&typeface, "k", 32, 48).concat().chars().filter_map(|level| level.to_digit(16)).sum()
    };
    let [thin, regular, bold] = [100, 400, 800].map(|weight| variable.clone().weight(weight));
    assert!(width(&thin, "kkk") < width(&bold, "kkk"));
    assert!(bold.pack_with_report().unwrap().1.to_string().contains("weight 800 (of 100 to 800)"));
    assert_eq!(regular.pack().unwrap(), variable.pack().unwrap());
    assert!([ink(thin), ink(regular), ink(bold)].is_sorted_by(|less, more| 5 * less < 4 * more));
    assert_refused(Ok(variable.weight(900)), "from 100 to 800, not 900");
    assert_refused(Ok(read(bar(100).ttf()).weight(700)), "no variable font");
}

#[test]
fn a_thin_default_weight_is_told() {
    let axis = [&b"wght"[..], &words(&[100, 0, 100, 0, 900, 0, 0, 256])].concat();
    let thin =
        read(bar(100).with(b"fvar", [words(&[1, 0, 16, 2, 1, 20, 0, 8]), axis].concat()).ttf());
    let (_, report) = thin.pack_with_report().unwrap();
    assert!(report.to_string().contains("weight 100 (of 100 to 900)"), "{report}");
    assert!(report.warnings()[0].contains("thin"));
    assert!(thin.weight(100).pack_with_report().unwrap().1.warnings().is_empty());
}

/// A size, the bits of a dot, and for each glyph from the second on its format and its data.
type Strike<'a> = (u8, u8, &'a [(i16, &'a [u8])]);

/// Their lines have three rows above the baseline, and one below.
fn with_bitmaps(font: Sfnt, strikes: &[Strike]) -> Typeface {
    let (mut sizes, mut data) = (longs(&[0x20000, strikes.len()]), longs(&[0x20000]));
    let mut indices = Vec::new();
    for (size, depth, glyphs) in strikes {
        sizes.extend(longs(&[8 + 48 * strikes.len() + indices.len(), 0, glyphs.len(), 0]));
        sizes.extend([&[3, -1i8 as u8][..], &[0; 22]].concat());
        sizes.extend([0, 2, 0, glyphs.len() as u8 + 1, *size, *size, *depth, 1]);
        for (index, id) in (0..glyphs.len()).zip(2..) {
            indices.extend([words(&[id, id]), longs(&[8 * glyphs.len() + 16 * index])].concat());
        }
        for (format, glyph) in *glyphs {
            indices.extend([words(&[1, *format]), longs(&[data.len(), 0, glyph.len()])].concat());
            data.extend(*glyph);
        }
    }
    read(font.with(b"EBLC", [sizes, indices].concat()).with(b"EBDT", data).ttf())
}

/// Height, width, left, top, advance and rows.
const BITMAP_T: &[u8] = &[3, 3, 0, 3, 4, 0xE0, 0x40, 0x40];

#[test]
fn a_font_without_outlines_gives_its_bitmaps_or_its_sizes() {
    let empty = Sfnt::new(&[(' ', 200, &[]), ('T', 0, &[]), ('U', 0, &[]), ('V', 0, &[])]);
    let two_ts = [4, 4, 0, 3, 5, 0, 0, 2, 0, 2, 0, 0, 0, 2, 1, 1];
    let strikes: [Strike; 2] =
        [(10, 1, &[(1, BITMAP_T), (8, &two_ts)]), (16, 2, &[(2, &[2, 3, 1, 1, 4, 0xD8, 0xC0])])];
    let mut without_tables = empty.clone();
    without_tables.0.retain(|tag, _| !matches!(tag, b"glyf" | b"loca"));
    for font in [empty, without_tables].map(|font| with_bitmaps(font, &strikes)) {
        assert_eq!(
            art(&font, "T U", 10, 7)[3..],
            ["fff000fff0", "0f00000fff", "0f00000ff0", "00000000f0"]
        );
        assert_eq!(art(&font.clone().size(16), "T", 4, 13)[11..], ["0f5a", "00f0"]);
        assert_refused(Ok(font.clone().size(12)), "bitmap font of 10 or 16 pixels");
        assert_refused(Ok(font.chars("V")), "lacks 'V'");
    }
}

#[test]
fn bitmaps_beside_outlines_fill_in_for_empty_ones() {
    let font = Sfnt::new(&[(' ', 200, &[]), ('I', 200, &[[0, 0, 100, 300]]), ('T', 400, &[])]);
    let font = with_bitmaps(font, &[(10, 1, &[(1, BITMAP_T), (1, BITMAP_T)])]).chars("IT");
    assert_eq!(art(&font.clone().size(10), "IT", 5, 8)[5..], ["f0fff", "f00f0", "f00f0"]);
    assert_refused(Ok(font), "no ink for 'T' (U+0054); it has bitmaps of 10 pixels");
}

#[test]
fn a_colour_font_is_named() {
    for (file, emoji) in [
        (font_test_data::CBDT, "😀"),
        (font_test_data::NOTO_HANDWRITING_SBIX, "✍"),
        (font_test_data::NOTO_COLOR_EMOJI_FLAGS, "🇨"),
    ] {
        assert_refused(Typeface::read(file), "colour font");
        assert_refused(Typeface::read(file).map(|font| font.chars(emoji)), "colour font");
    }
}
