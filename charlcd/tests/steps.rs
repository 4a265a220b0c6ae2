//! Bounded flushes, and what screens and displays know of each other.

mod support;

use charlcd::instruction::{Direction, Instruction};
use charlcd::module::{ENH0802C, LCD_20X4};
use charlcd::{CharLcd, Cursor, Progress, Screen, asynch, widgets};
use lcdsim::{Bench, Bus, Fault, block_on};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use support::{LINKS, Lcd, bench, glyphs, init, plain, show};

#[test]
fn no_step_passes_its_bound_and_the_last_leaves_the_screen_on_the_glass() {
    for max_writes in [0, 1, 13, 14, 20, 50] {
        let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
        screen.show_cursor(Cursor::Blink);
        for text in ["Çà et là, été ".repeat(5), "x".into(), "Жди".into()] {
            screen.clear();
            screen.print(&text);
            let done = (0..100).any(|_| {
                let before = bench.bytes();
                let progress = lcd.flush_step(&mut screen, max_writes).unwrap();
                assert!(bench.bytes() - before <= max_writes.max(13) as u64);
                progress == Progress::Done
            });
            assert!(done);
            assert_eq!(bench.text().concat().trim_end(), text.trim_end());
            assert_eq!(show(&bench, &mut lcd, &mut screen, &text), (0, 0));
        }
        bench.assert_no_findings();
    }
}

#[test]
fn a_20x4_on_a_backpack_blocks_for_milliseconds_at_a_time() {
    let bench = Bench::builder(&LCD_20X4).bus(Bus::Pcf8574).clock_hz(100_000).build().unwrap();
    let interface = charlcd::interface::Backpack::pcf8574(bench.i2c(), 0x27);
    let mut lcd = block_on(asynch::CharLcd::init(interface, &LCD_20X4, bench.delay())).unwrap();
    let mut screen = Screen::new(&LCD_20X4);
    screen.print(&"x".repeat(80));
    let done = (0..20).any(|_| {
        let start = bench.elapsed();
        let progress = block_on(lcd.flush_step(&mut screen, 8)).unwrap();
        assert!((bench.elapsed() - start).as_micros() < 8 * 600);
        progress == Progress::Done
    });
    assert!(done);
    assert_eq!(bench.text().concat(), "x".repeat(80));
}

#[test]
fn cells_and_glyphs_that_keep_changing_starve_no_others() {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    for tick in 0..100 {
        screen.clear();
        screen.put_glyph(support::numbered(tick));
        screen.print(&format!("{}\n\n\nthe énd", (tick % 10).to_string().repeat(10)));
        lcd.flush_step(&mut screen, 6).unwrap();
    }
    assert_eq!(bench.text()[3].trim_end(), "the énd");
}

#[test]
fn a_blank_display_comes_on_though_its_cells_keep_changing() {
    let (bench, _, mut screen) = plain(&ENH0802C);
    let interface = bench.character_interface();
    let mut lcd = CharLcd::resume_blank(interface, &ENH0802C, bench.delay()).unwrap();
    for tick in 0..100 {
        screen.clear();
        screen.put_glyph(support::numbered(tick));
        screen.print(&(tick % 10).to_string().repeat(15));
        assert_eq!(lcd.flush_step(&mut screen, 4), Ok(Progress::More));
    }
    assert!(bench.display_on());
}

#[test]
fn a_screen_that_is_redrawn_before_each_step_settles_after_a_fault() {
    let (bench, mut lcd, mut screen) = plain(&LCD_20X4);
    lcd.invalidate();
    let mut redraw_and_step = || {
        screen.clear();
        screen.print("café");
        lcd.flush_step(&mut screen, 12).unwrap()
    };
    assert!((0..12).any(|_| redraw_and_step() == Progress::Done));
    let before = bench.bytes();
    assert_eq!((redraw_and_step(), bench.bytes()), (Progress::Done, before));
}

#[test]
fn a_screen_is_sent_again_after_any_number_of_inits() {
    let (bench, mut lcd, mut first) = plain(&ENH0802C);
    show(&bench, &mut lcd, &mut first, "first");
    for _ in 0..255 {
        let mut other;
        (lcd, other) = init(&bench);
        show(&bench, &mut lcd, &mut other, "other");
    }
    lcd.flush(&mut first).unwrap();
    bench.assert_text(&["first"]);
}

#[test]
fn direct_text_between_steps_leaves_the_glyphs_on_the_glass_alone() {
    let (bench, mut lcd, mut screen) = plain(&ENH0802C);
    show(&bench, &mut lcd, &mut screen, "àáâãåçèé");
    screen.clear();
    screen.print("1234567\n");
    assert_eq!(lcd.flush_step(&mut screen, 4), Ok(Progress::More));
    write!(lcd, "ê").unwrap();
    bench.assert_text(&["1áâãåçèé", "e"]);
}

#[derive(Clone, Debug)]
enum Call {
    Write(String),
    Marquee,
    Flush,
    Step(usize),
    StepToTheEnd(usize),
    Print,
    Execute(Instruction),
    /// An operation of a later call fails.
    Fail(u64, bool),
    Invalidate,
    Init,
    Resume,
}

/// Few texts and few sizes of step, so that the two displays often have the same history.
fn call() -> impl Strategy<Value = Call> {
    let texts = ["", "a", "café", "çà et là\nЖук", "0123456789abcdef"].map(String::from).to_vec();
    let sizes = || prop::sample::select(vec![0, 6, 20]);
    let shift = Instruction::ShiftDisplay(Direction::Right);
    let instructions = vec![Instruction::Clear, Instruction::CgramAddress(0), shift];
    prop_oneof![
        5 => prop::sample::select(texts).prop_map(Call::Write),
        3 => Just(Call::Marquee),
        6 => Just(Call::Flush),
        6 => sizes().prop_map(Call::Step),
        3 => sizes().prop_map(Call::StepToTheEnd),
        1 => Just(Call::Print),
        1 => prop::sample::select(instructions).prop_map(Call::Execute),
        2 => (0..40u64, any::<bool>()).prop_map(|(operation, late)| Call::Fail(operation, late)),
        1 => Just(Call::Invalidate),
        3 => Just(Call::Init),
        1 => Just(Call::Resume),
    ]
}

/// A screen, with what it takes to draw its content anew.
struct Page {
    screen: Screen<80>,
    text: String,
    marquee: Option<usize>,
}

impl Page {
    fn draw(text: &str, marquee: Option<usize>, screen: &mut Screen<80>) {
        screen.clear();
        screen.print(text);
        marquee.into_iter().for_each(|step| widgets::marquee(screen, 0, "é abcdefghij", step));
    }

    /// The glass must equal that of a new display which got this content from a new screen.
    fn assert_is_on(&self, bench: &Bench) {
        let (reference, mut lcd, mut screen) = plain(&ENH0802C);
        Self::draw(&self.text, self.marquee, &mut screen);
        lcd.flush(&mut screen).unwrap();
        assert_eq!(glyphs(bench), glyphs(&reference), "{:?}", bench.text());
    }
}

fn make_call(call: Call, bench: &Bench, lcd: &mut Lcd, page: &mut Page) {
    let module = bench.module().to_charlcd().unwrap();
    let is_shown = match call {
        Call::Write(text) => {
            (page.text, page.marquee) = (text, None);
            return Page::draw(&page.text, page.marquee, &mut page.screen);
        }
        Call::Marquee => {
            page.marquee = Some(page.marquee.map_or(0, |step| step + 1));
            Page::draw(&page.text, page.marquee, &mut page.screen);
            lcd.flush(&mut page.screen).is_ok()
        }
        Call::Flush => lcd.flush(&mut page.screen).is_ok(),
        Call::Step(writes) => lcd.flush_step(&mut page.screen, writes) == Ok(Progress::Done),
        Call::StepToTheEnd(writes) => {
            // A step for each slot and cell, and as many again after an error.
            let done = |_| lcd.flush_step(&mut page.screen, writes) == Ok(Progress::Done);
            assert!((0..2 * (8 + 16) + 1).any(done));
            true
        }
        Call::Print => return write!(lcd, "\rñê!").unwrap_or(()),
        Call::Execute(instruction) => return lcd.execute(instruction).unwrap_or(()),
        Call::Fail(at, late) => {
            return bench.fail_operation(at, if late { Fault::After } else { Fault::Before });
        }
        Call::Invalidate => return lcd.invalidate(),
        Call::Init | Call::Resume => {
            bench.fail_operation(u64::MAX, Fault::Before);
            let start = if matches!(call, Call::Init) { CharLcd::init } else { CharLcd::resume };
            return *lcd = start(bench.character_interface(), &module, bench.delay()).unwrap();
        }
    };
    if is_shown {
        page.assert_is_on(bench);
    }
}

#[test]
fn two_screens_on_two_displays_always_end_up_on_the_glass() {
    let rng_seed = RngSeed::Fixed(11);
    let cases = support::effort::cases(150);
    let config = Config { cases, rng_seed, failure_persistence: None, ..Config::default() };
    let histories = prop::collection::vec((0..2usize, 0..2usize, call()), 0..60);
    let check = |history: Vec<(usize, usize, Call)>| {
        let benches = [bench(LINKS[4]), bench(LINKS[6])];
        let mut lcds = benches.each_ref().map(|bench| init(bench).0);
        let mut pages = benches.each_ref().map(|bench| Page {
            screen: init(bench).1,
            text: String::new(),
            marquee: None,
        });
        for (display, page, call) in history {
            make_call(call, &benches[display], &mut lcds[display], &mut pages[page]);
        }
        Ok(())
    };
    TestRunner::new(config).run(&histories, check).unwrap();
}
