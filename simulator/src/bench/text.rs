//! Reads a character display back as Unicode.

use charlcd::module::Module as Driven;
use charlcd::{CharLcd, Rom, Screen, alphabet};

use crate::model::hd44780::meaning;
use crate::module::Kind;
use crate::{Bench, Bus};

/// Shows characters on a spare module, to learn the dots that `charlcd` gives them.
struct Typesetter {
    bench: Bench,
    lcd: CharLcd<crate::bus::CharacterInterface, crate::bus::Delay>,
    screen: Screen<2>,
}

impl Typesetter {
    fn new(rom: Rom) -> Option<Self> {
        let module = Driven::new(2, 1).with_rom(rom);
        let bench = Bench::new(&module, Bus::Gpio8);
        let lcd = CharLcd::init(bench.character_interface(), &module, bench.delay()).ok()?;
        Some(Self { bench, lcd, screen: Screen::with_alphabets(&module, alphabet::ALL) })
    }

    /// The one or two cells of a character, unless it has to degrade.
    fn cells(&mut self, character: char) -> Option<Vec<[u8; 8]>> {
        self.screen.clear();
        self.screen.put(character);
        let width = self.screen.cursor().map_or(2, |(column, _)| column.into());
        self.lcd.flush(&mut self.screen).ok().filter(|flushed| flushed.degraded == 0)?;
        Some(self.bench.cells().swap_remove(0)[..width].to_vec())
    }
}

impl Bench {
    fn rom(&self) -> Option<Rom> {
        if let Kind::Character(glass) = self.module().kind { Some(glass.rom) } else { None }
    }

    /// Character: the rows as Unicode. A ROM code is what its ROM calls it, so the degree sign of
    /// A00 is U+FF9F. A CGRAM glyph is the letter of `charlcd`'s alphabets that has its dots, or U+FFFD.
    pub fn text(&self) -> Vec<String> {
        let Some(rom) = self.rom() else { return Vec::new() };
        let letters = std::cell::LazyCell::new(|| {
            let mut typesetter = Typesetter::new(rom);
            let characters = alphabet::ALL.iter().flat_map(|alphabet| alphabet.characters());
            characters
                .filter_map(|letter| Some((typesetter.as_mut()?.cells(letter)?, letter)))
                .collect::<Vec<_>>()
        });
        let read = |(code, dots): (u8, [u8; 8])| {
            let letter =
                (code < 16).then(|| letters.iter().find(|(cells, _)| *cells == [dots])).flatten();
            letter.map_or(meaning(rom, code), |(_, letter)| *letter)
        };
        self.codes()
            .into_iter()
            .zip(self.cells())
            .map(|(codes, cells)| codes.into_iter().zip(cells).map(read).collect())
            .collect()
    }

    /// The first column of a row that lacks the dots of a text: each character's own, or for U+FFFD
    /// any CGRAM glyph.
    pub(super) fn first_difference(&self, row: usize, text: &str) -> Option<usize> {
        let rom = self.rom()?;
        let mut typesetter = Typesetter::new(rom)?;
        let (codes, cells) = (self.codes().swap_remove(row), self.cells().swap_remove(row));
        let mut column = 0;
        for character in text.trim_end_matches(' ').chars() {
            if codes.get(column).is_some_and(|code| meaning(rom, *code) == character) {
                column += 1;
                continue;
            }
            match typesetter
                .cells(character)
                .filter(|expected| cells[column..].starts_with(expected))
            {
                Some(expected) => column += expected.len(),
                None => return Some(column),
            }
        }
        (column..cells.len()).find(|column| cells[*column] != [0; 8])
    }
}
