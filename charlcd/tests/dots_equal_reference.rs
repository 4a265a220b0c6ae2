//! After any text, glyph, canvas and cursor operations, the model's dots equal a plain grid's.

mod support;

use std::collections::HashSet;

use charlcd::module::{LCD_16X1, LCD_16X1_SPLIT, LCD_16X2, LCD_16X4, LCD_20X4};
use charlcd::{Cursor, Glyph, Rom, Screen, asynch, widgets};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcdsim::{Bus, Module, block_on};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};
use support::{LINKS, bench, glyphs, init, numbered};

#[derive(Clone, Debug)]
enum Call {
    Clear,
    Move(u8, u8),
    Text(String),
    Glyph(u8),
    Pin(u8, bool),
    Fill(Rectangle, bool),
    Marquee(usize),
    Cursor(bool),
    Flush,
    Refresh,
}

const BANNER: &str =
    "0123456789 abcdefghijklmnopqrstuvwxyz ABCDEFGHIJKLMNOPQRSTUVWXYZ 9876543210 zyxwvutsrqponm";

fn call() -> impl Strategy<Value = Call> {
    let area = (-5..100, -5..32, 0..12u32, 0..12u32)
        .prop_map(|(x, y, w, h)| Rectangle::new(Point::new(x, y), Size::new(w, h)));
    prop_oneof![
        2 => Just(Call::Clear),
        4 => (0..20u8, 0..4u8).prop_map(|(column, row)| Call::Move(column, row)),
        6 => "[a-z0-9 \néçЖλř€]{0,24}".prop_map(Call::Text),
        3 => (0..12u8).prop_map(Call::Glyph),
        1 => (0..3u8, any::<bool>()).prop_map(|(number, pinned)| Call::Pin(number, pinned)),
        3 => (area, any::<bool>()).prop_map(|(area, on)| Call::Fill(area, on)),
        2 => (1..50usize).prop_map(Call::Marquee),
        1 => any::<bool>().prop_map(Call::Cursor),
        8 => Just(Call::Flush),
        1 => Just(Call::Refresh),
    ]
}

/// What a letter looks like when it has the display to itself.
fn alone(letter: char, rom: Rom) -> Glyph {
    if letter.is_ascii() {
        return rom.glyph(letter as u8).unwrap();
    }
    let (bench, mut lcd, _) = support::plain(&LCD_16X1.with_rom(rom));
    lcd.print_with(&letter.to_string(), charlcd::alphabet::ALL).unwrap();
    glyphs(&bench)[0]
}

struct Grid {
    columns: usize,
    cells: Vec<[u8; 8]>,
    column: usize,
    row: usize,
}

impl Grid {
    fn put(&mut self, glyph: Glyph) {
        if self.column == self.columns && (self.row + 1) * self.columns < self.cells.len() {
            (self.column, self.row) = (0, self.row + 1);
        }
        if let Some(cell) = self
            .cells
            .get_mut(self.row * self.columns + self.column)
            .filter(|_| self.column < self.columns)
        {
            *cell = glyph.rows();
            self.column += 1;
        }
    }
}

fn check(link: (Module, Bus, u32), awaited: bool, calls: &[Call]) {
    let (bench, module) = (bench(link), link.0.to_charlcd().unwrap());
    let (mut lcd, mut screen) = init(&bench);
    let mut twin = awaited.then(|| {
        block_on(asynch::CharLcd::init(bench.character_interface(), &module, bench.delay()))
            .unwrap()
    });
    let ((columns, rows), rom) = (link.0.size(), module.rom());
    let mut grid = Grid { columns, cells: vec![[0; 8]; columns * rows], column: 0, row: 0 };
    let in_rom: HashSet<_> = (0x10..=0xFF).filter_map(|code| rom.glyph(code)).collect();
    let mut pinned = HashSet::new();

    let mut flush =
        |screen: &mut Screen<80>, grid: &Grid, pinned: &HashSet<Glyph>, refresh: bool| {
            let flushed = match (&mut twin, refresh) {
                (Some(twin), false) => block_on(twin.flush(screen)),
                (Some(twin), true) => block_on(twin.refresh(screen)),
                (None, false) => lcd.flush(screen),
                (None, true) => lcd.refresh(screen),
            };
            let wanted: Vec<_> = grid.cells.iter().map(|rows| Glyph::new(*rows)).collect();
            let wrong: Vec<_> = glyphs(&bench)
                .iter()
                .zip(&wanted)
                .enumerate()
                .filter(|(_, (a, b))| a != b)
                .map(|(cell, _)| cell)
                .collect();
            let degraded: Vec<_> = screen
                .degraded()
                .map(|(column, row)| usize::from(row) * columns + usize::from(column))
                .collect();
            assert_eq!((usize::from(flushed.unwrap().degraded), &degraded), (wrong.len(), &wrong));
            // No more glyphs go without a slot than must.
            let needed: HashSet<_> =
                wanted.iter().filter(|glyph| !in_rom.contains(glyph)).chain(pinned).collect();
            assert_eq!(
                wrong.iter().map(|cell| wanted[*cell]).collect::<HashSet<_>>().len(),
                needed.len().saturating_sub(8)
            );
        };

    for call in calls.iter().chain([&Call::Flush]) {
        match *call {
            Call::Clear => {
                screen.clear();
                grid = Grid { cells: vec![[0; 8]; columns * rows], column: 0, row: 0, ..grid };
            }
            Call::Move(column, row) => {
                let fits = usize::from(column) < columns && usize::from(row) < rows;
                assert_eq!(screen.set_cursor(column, row).is_ok(), fits);
                if fits {
                    (grid.column, grid.row) = (column.into(), row.into());
                }
            }
            Call::Text(ref text) => {
                screen.print(text);
                for letter in text.chars() {
                    if letter == '\n' {
                        (grid.column, grid.row) = (0, grid.row + 1)
                    } else {
                        grid.put(alone(letter, rom))
                    }
                }
            }
            Call::Glyph(number) => {
                screen.put_glyph(numbered(number));
                grid.put(numbered(number));
            }
            Call::Pin(number, true) => {
                screen.pin(numbered(number)).unwrap();
                pinned.insert(numbered(number));
            }
            Call::Pin(number, false) => {
                screen.unpin(numbered(number));
                pinned.remove(&numbered(number));
            }
            Call::Fill(area, on) => {
                screen.canvas().fill_solid(&area, BinaryColor::from(on)).unwrap();
                for Point { x, y } in area.intersection(&screen.canvas().bounding_box()).points() {
                    let (dots, bit) = (
                        &mut grid.cells[y as usize / 8 * columns + x as usize / 5][y as usize % 8],
                        0x10 >> (x % 5),
                    );
                    *dots = if on { *dots | bit } else { *dots & !bit };
                }
            }
            Call::Marquee(steps) => {
                for step in 0..steps {
                    widgets::marquee(&mut screen, 0, BANNER, step);
                    grid.cells
                        .iter_mut()
                        .zip(BANNER[step..][..columns].chars())
                        .for_each(|(cell, letter)| *cell = alone(letter, rom).rows());
                    flush(&mut screen, &grid, &pinned, false);
                }
            }
            Call::Cursor(shown) => {
                screen.show_cursor(if shown { Cursor::UnderlineAndBlink } else { Cursor::Hidden })
            }
            Call::Flush | Call::Refresh => {
                flush(&mut screen, &grid, &pinned, matches!(call, Call::Refresh))
            }
        }
    }
    bench.assert_no_findings();
}

#[test]
fn on_every_module_and_bus_blocking_and_async() {
    let parallel = [
        Module::MC20803A6W,
        Module::ENH0802C,
        (&LCD_16X2).into(),
        (&LCD_16X2.with_rom(Rom::A02)).into(),
        (&LCD_20X4).into(),
    ];
    let more: [Module; 4] =
        [(&LCD_16X4).into(), (&LCD_16X1).into(), (&LCD_16X1_SPLIT).into(), "40x2".parse().unwrap()];
    let links = parallel
        .into_iter()
        .chain(more)
        .flat_map(|module| module.buses().iter().map(move |bus| (module, *bus, 100_000)));
    for (seed, link) in (0..).zip(links.chain(LINKS)) {
        let config = Config {
            cases: support::effort::sample_or_all(1, 8),
            rng_seed: RngSeed::Fixed(seed),
            failure_persistence: None,
            ..Config::default()
        };
        let result = TestRunner::new(config).run(
            &(any::<bool>(), prop::collection::vec(call(), 0..50)),
            |(awaited, calls)| {
                check(link, awaited, &calls);
                Ok(())
            },
        );
        assert!(result.is_ok(), "{} on {}: {result:?}", link.0, link.1);
    }
}
