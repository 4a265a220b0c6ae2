//! No wrong or needless character, on a screen and in direct text alike.

mod support;

use charlcd::alphabet::{self, Alphabet, LATIN_1, Letter};
use charlcd::instruction::{Direction, Instruction};
use charlcd::module::{ENH0802C, LCD_16X2, Module};
use charlcd::widgets::{self, icon};
use charlcd::{Rom, Screen};
use lcdsim::Fault;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use support::{glyphs, numbered, plain, show};

/// Writes a text on an 8x2 through a screen, directly, and directly a character at a time. All must
/// give the same dots. Returns the screen's bench and how many cells degraded.
fn three_ways(alphabets: &'static [Alphabet], text: &str) -> (lcdsim::Bench, u8) {
    let (buffered, mut lcd, _) = plain(&ENH0802C);
    let mut screen = Screen::with_alphabets(&ENH0802C, alphabets);
    screen.print(text);
    let degraded = lcd.flush(&mut screen).unwrap().degraded;

    let (whole, mut lcd, _) = plain(&ENH0802C);
    if alphabets.is_empty() { lcd.print(text) } else { lcd.print_with(text, alphabets) }.unwrap();
    let (in_pieces, mut lcd, _) = plain(&ENH0802C);
    text.chars().for_each(|piece| lcd.print_with(&piece.to_string(), alphabets).unwrap());
    assert_eq!(whole.art(), buffered.art(), "{text:?}");
    assert_eq!(in_pieces.art(), buffered.art(), "{text:?} in pieces");
    (buffered, degraded)
}

#[track_caller]
fn assert_shows(alphabets: &'static [Alphabet], text: &str, rows: &[&str], degraded: u8) {
    let (bench, counted) = three_ways(alphabets, text);
    bench.assert_text(rows);
    assert_eq!(counted, degraded, "{text:?}");
}

#[test]
fn a_letter_and_its_mark_stay_together_or_are_left_out() {
    for alphabets in [&[], alphabet::ALL] {
        for letter in ["ガ", "カ\u{3099}", "カ゛", "ｶﾞ"] {
            assert_shows(alphabets, &format!("1234567{letter}!"), &["1234567", "ｶﾞ!"], 0);
            assert_shows(alphabets, &format!("123456{letter}!"), &["123456ｶﾞ", "!"], 0);
            assert_shows(alphabets, &format!("12345678{letter}"), &["12345678", "ｶﾞ"], 0);
        }
        for letter in ["パ", "ハ\u{309A}", "ﾊﾟ", "℃"] {
            assert_shows(alphabets, &format!("\n1234567{letter}!"), &["", "1234567"], 0);
        }
        assert_shows(alphabets, "1234567xﾟ", &["1234567x", "ﾟ"], 0);
    }
}

#[test]
fn half_a_letter_is_counted_where_it_cannot_be_left_out() {
    let (bench, mut lcd, mut screen) = plain(&Module::<2>::new(1, 2));
    assert_eq!(show(&bench, &mut lcd, &mut screen, "ガx").1, 1);
    bench.assert_text(&["ｶ", "x"]);

    let (_, mut lcd, mut screen) = plain(&ENH0802C);
    widgets::marquee(&mut screen, 0, "1234567ガ", 0);
    lcd.flush(&mut screen).unwrap();
    assert!(screen.degraded().eq([(7, 0)]));
}

#[test]
fn a_lost_accent_and_another_letter_are_counted() {
    assert_shows(alphabet::ALL, "Vie\u{323}\u{302}t", &["Viêt"], 1);
    assert_shows(alphabet::ALL, "Viê\u{323}t", &["Viêt"], 1);
    assert_shows(alphabet::ALL, "ガ\u{301}!", &["ｶﾞ!"], 1);
    assert_shows(alphabet::ALL, "カ\u{3099}\u{301}!", &["ｶﾞ!"], 1);
    assert_shows(&[], "e\u{301}", &["e"], 1);
    assert_shows(alphabet::ALL, "ヰヱヮヵヶイ", &["ｲｴﾜｶｹｲ"], 5);
}

#[test]
fn a_direct_glyph_stays_on_the_glass_through_an_error_or_invalidate() {
    for fail in [false, true] {
        let (bench, mut lcd, _) = plain(&ENH0802C);
        write!(lcd, "é").unwrap();
        if fail {
            // The Clear never arrives, so the glass still needs the slot.
            bench.fail_operation(0, Fault::Before);
            lcd.clear().unwrap_err();
            lcd.set_cursor(1, 0).unwrap();
        } else {
            lcd.invalidate();
        }
        write!(lcd, "àé").unwrap();
        bench.assert_text(&["éàé"]);
    }
}

#[test]
fn a_control_character_shows_its_slot_if_that_is_defined() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.define_glyph(1, numbered(1)).unwrap();
    write!(lcd, "I\x01U\x02\x09").unwrap();
    lcd.print("\x01\u{101}").unwrap();
    assert_eq!(bench.codes()[0], b"I\x01U? \x01a ");
    assert_eq!(glyphs(&bench)[1], numbered(1));
}

#[test]
fn default_ignorable_characters_take_no_cell() {
    let ignorable = "\u{AD}\u{34F}\u{61C}\u{115F}\u{17B5}\u{180E}\u{200B}\u{202A}\u{202E}\u{2060}\
        \u{2068}\u{206F}\u{3164}\u{FE0F}\u{FEFF}\u{FFA0}\u{FFF8}\u{1BCA0}\u{1D17A}\u{E0001}\u{E0FFF}";
    assert_shows(alphabet::ALL, &format!("a{ignorable}b"), &["ab"], 0);
    assert_shows(alphabet::ALL, &format!("e{ignorable}\u{301}"), &["é"], 0);
    assert_shows(&[], "\u{2029}\u{205F}\u{FFF9}\u{E1000}", &["????"], 4);
}

#[test]
fn common_signs_get_a_glyph_or_the_nearest_sign() {
    assert_shows(&[], "21℃70℉\n￥ʼ", &["21°C70°F", "¥'"], 0);
    assert_shows(&[LATIN_1], "CO₂≤↑•", &["CO₂≤↑•"], 0);
    assert_shows(&[], "CO₂≤↑•₇", &["CO2<^·7"], 5);
    assert_shows(&[LATIN_1], "ひらがなっ", &["ﾋﾗｶﾞﾅｯ"], 5);
}

#[test]
fn a_users_own_letter_comes_before_any_stand_in() {
    const MINE: Alphabet =
        Alphabet::new(&[Letter::new('℃', icon::BELL), Letter::new('あ', icon::LOCK)]);
    let (bench, degraded) = three_ways(&[MINE], "あ℃");
    assert_eq!((&glyphs(&bench)[..2], degraded), (&[icon::LOCK, icon::BELL][..], 0));
}

#[test]
fn latin_letters_without_their_alphabet_lose_only_the_accent() {
    assert_shows(&[LATIN_1], "Łódź", &["Lódz"], 2);
    assert_shows(&[], "ĀčĞıňőŠȘțůŽ", &["AcGinoSS", "tuZ"], 11);
    let (bench, mut lcd, _) = plain(&ENH0802C);
    for letter in alphabet::LATIN_EXTENDED_A.characters() {
        lcd.print(&format!("\r{letter}")).unwrap();
        let plain = char::from(bench.codes()[0][0]);
        assert!(plain.is_ascii_alphabetic() && plain.is_uppercase() == letter.is_uppercase());
    }
}

#[test]
fn an_accent_in_a_later_write_joins_its_letter() {
    assert_shows(alphabet::ALL, "1234567e\u{301}a\u{308}", &["1234567é", "ä"], 0);
    assert_shows(alphabet::ALL, "\n12345678e\u{301}", &["", "12345678"], 0);

    let (bench, mut lcd, _) = plain(&ENH0802C);
    write!(lcd, "e").and_then(|()| lcd.set_cursor(1, 0)).unwrap();
    write!(lcd, "\u{301}").unwrap();
    bench.assert_text(&["e"]);
}

#[test]
fn in_other_entry_modes_a_newline_starts_the_next_row_and_accents_join() {
    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.set_cursor(7, 0).unwrap();
    lcd.execute(Instruction::EntryMode { cursor: Direction::Left, shift: false }).unwrap();
    for text in ["abガ\nca", "\u{308}d\nlost"] {
        write!(lcd, "{text}").unwrap();
    }
    bench.assert_text(&["    ｶﾞba", "     däc"]);

    let (bench, mut lcd, _) = plain(&ENH0802C);
    lcd.set_cursor(7, 0).unwrap();
    lcd.execute(Instruction::EntryMode { cursor: Direction::Right, shift: true }).unwrap();
    for text in ["xa", "\u{308}y"] {
        write!(lcd, "{text}").unwrap();
    }
    bench.assert_text(&["    xäy"]);
}

#[test]
fn every_letter_of_the_built_in_alphabets_is_found() {
    let (bench, mut lcd, mut screen) = plain(&LCD_16X2.with_rom(Rom::A00));
    for alphabet in alphabet::ALL {
        assert!(alphabet.characters().is_sorted());
        for letter in alphabet.characters() {
            assert_eq!(show(&bench, &mut lcd, &mut screen, &letter.to_string()).1, 0, "{letter}");
        }
    }
}

#[test]
fn a_screen_and_direct_text_agree_on_any_text() {
    let rng_seed = RngSeed::Fixed(13);
    let config = Config { cases: 200, rng_seed, failure_persistence: None, ..Config::default() };
    let texts = "[aeq \n\r\u{301}\u{308}\u{3099}\u{2060}カガﾊﾟぱ℃éЖŁ中]{0,24}";
    let agree = |text: String| {
        three_ways(alphabet::ALL, &text);
        Ok(())
    };
    TestRunner::new(config).run(&texts, agree).unwrap();
}
