//! Captures that begin while the module is running.

use charlcd::CharLcd;
use embedded_graphics::{pixelcolor::Gray4, prelude::*, primitives::Rectangle};
use lcdsim::{Bench, Bus, Module, Replay, Rule, Severity, Start};
use st7528::{Framebuffer, St7528, TestCard, module::AMG128128Q};

use crate::effort::sample_or_all;
use crate::recording::{Waveform, play, play_on, record, rules};

/// A run of firmware in three parts: an init, a first screen, and a last one that replaces all of it.
struct Session {
    bench: Bench,
    waveform: Waveform,
    /// The changes at which the two screens begin.
    screens: [usize; 2],
}

impl Session {
    fn new(module: Module, bus: Bus) -> Self {
        let bench = Bench::new(module, bus);
        let mut times = [0; 2];
        let now = || bench.elapsed().as_nanos() as u64;
        let vcd = record(&bench, || match module.to_charlcd() {
            Some(driven) => {
                let mut lcd =
                    CharLcd::init(bench.character_interface(), &driven, bench.delay()).unwrap();
                times[0] = now();
                write!(lcd, "Café 32°\n\"3+2\" #2").unwrap();
                times[1] = now();
                for (row, text) in [(1, "start   "), (0, "Late 23 ")] {
                    lcd.set_cursor(0, row).unwrap();
                    lcd.print(text).unwrap();
                }
            }
            None => {
                let interface = bench.graphic_interface();
                let mut display = St7528::init(interface, &AMG128128Q, &mut bench.delay()).unwrap();
                let mut frame = Framebuffer::new(&AMG128128Q);
                times[0] = now();
                // Bytes of every value, so that some look like commands.
                let noise = random(7).map(|number| Gray4::new(number as u8 & 15));
                let area = Rectangle::new(Point::zero(), frame.bounding_box().size);
                frame.fill_contiguous(&area, noise).unwrap();
                display.flush(&mut frame).unwrap();
                times[1] = now();
                TestCard.draw(&mut frame).unwrap();
                display.flush(&mut frame).unwrap();
            }
        });
        let waveform = Waveform::parse(&vcd);
        let screens = times.map(|at| waveform.changes.partition_point(|(time, _)| *time <= at) - 1);
        Self { bench, waveform, screens }
    }

    /// Cuts it at `count` points in each part, or at all of a part's if it has fewer.
    fn check_cuts(&self, count: usize) {
        let ([first, last], length) = (self.screens, self.waveform.changes.len());
        for part in [1..first, first..last, last..last + (length - last) / 2] {
            let cuts: Vec<_> = if part.len() <= count {
                part.collect()
            } else {
                let offsets = random(part.len() as u64).map(|number| number as usize % part.len());
                offsets.take(count).map(|offset| part.start + offset).collect()
            };
            cuts.into_iter().for_each(|cut| self.check_cut(cut));
        }
    }

    fn check_cut(&self, cut: usize) {
        let (original, [first, last]) = (&self.bench, self.screens);
        let place = format!("{} on {}, cut at {cut}", original.module(), original.bus());
        let copy = play(original.module(), self.waveform.cut(cut).vcd())
            .unwrap_or_else(|error| panic!("{place}: {error}"));
        let findings = copy.findings();
        let place = format!("{place} of {first}, {last}: {findings:#?}");
        assert_eq!(copy.bus(), original.bus(), "{place}");
        assert!(findings.iter().all(|found| found.rule.severity() == Severity::Warning), "{place}");
        assert!(!rules(&copy).contains(&Rule::Wiring), "{place}");
        if cut >= first {
            assert_eq!(rules(&copy), [Rule::NoInit], "{place}");
        }
        // The rest of an ST7528's init can pass for a whole one that leaves the picture mirrored.
        if original.module().is_graphic() && !rules(&copy).contains(&Rule::NoInit) {
            return;
        }
        if cut <= last {
            assert!(copy.display_on() && copy.art() == original.art(), "{place}");
        } else if original.module().is_graphic() {
            let (seen, right) = (copy.art().concat(), original.art().concat());
            let mut dots = seen.chars().zip(right.chars());
            assert!(dots.all(|(seen, right)| seen == right || seen == '0'), "{place}");
        }
    }
}

fn random(seed: u64) -> impl Iterator<Item = u64> {
    let step = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(seed), step).skip(1).map(|state| state >> 33)
}

#[test]
fn a_character_module_is_picked_up_anywhere_on_every_bus() {
    for module in [Module::ENH0802C, Module::AMC0802BR_SPI, Module::AMC0802B_I2C] {
        module
            .buses()
            .iter()
            .for_each(|bus| Session::new(module, *bus).check_cuts(sample_or_all(8, 40)));
    }
}

#[test]
fn an_st7528_is_picked_up_anywhere_on_every_bus() {
    let module = Module::AMG128128Q;
    module
        .buses()
        .iter()
        .for_each(|bus| Session::new(module, *bus).check_cuts(sample_or_all(1, 3)));
}

/// Strobes of data on four pins, each after its pause in microseconds.
fn strobes(nibbles: &[(u64, u32)]) -> String {
    let (mut time, mut changes) = (0, vec![(0, 1)]);
    for (pause, nibble) in nibbles {
        time += pause * 1000;
        let levels = nibble << 2 | 1;
        changes.extend([(time, levels), (time + 200, levels | 2), (time + 800, levels)]);
    }
    let names = ["RS", "E", "D4", "D5", "D6", "D7"].map(String::from).into();
    Waveform { names, changes }.vcd()
}

#[test]
fn if_rs_never_changes_the_pauses_and_then_the_letters_give_the_phase() {
    // Read out of step, these are letters too.
    let paused = strobes(&[(1, 4), (50, 5), (2, 6), (50, 6), (2, 5), (50, 4), (2, 7)]);
    play(Module::ENH0802C, paused).unwrap().assert_text(&["VeG"]);
    let even = strobes(&[8, 6, 0xC, 6, 0xF, 6, 0xE].map(|nibble| (50, nibble)));
    play(Module::ENH0802C, even).unwrap().assert_text(&["lon"]);
}

#[test]
fn the_start_can_be_forced_either_way() {
    let session = Session::new(Module::ENH0802C, Bus::Gpio8);
    let (late, whole) = (session.waveform.cut(session.screens[1]).vcd(), session.waveform.vcd());
    let from = |start, vcd: &str| {
        play_on(Bench::builder(Module::ENH0802C), Replay::new().start(start), vcd).unwrap().0
    };
    let never_initialised = from(Start::Reset, &late);
    assert!(!never_initialised.display_on());
    assert!(never_initialised.findings()[0].message.contains("taken as just reset"));
    assert!(from(Start::Auto, &late).findings()[0].message.contains("taken as running"));
    assert_eq!(from(Start::Running, &whole).glass(), session.bench.glass());
}

#[test]
fn a_second_capture_goes_on_where_the_first_ended() {
    let Session { bench: original, mut waveform, screens } =
        Session::new(Module::ENH0802C, Bus::Gpio4);
    let second = waveform.cut(screens[1]).vcd();
    waveform.changes.truncate(screens[1] + 1);
    let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
    for capture in [waveform.vcd(), second] {
        Replay::new().run(&bench, capture.as_bytes()).unwrap();
    }
    assert_eq!((bench.glass(), bench.findings()), (original.glass(), vec![]));
}
