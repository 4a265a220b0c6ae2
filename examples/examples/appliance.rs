//! A music player on an 8x2, with four buttons: a long title that scrolls, a menu, and values to edit.
//!
//! `Player` is what would go into firmware. It redraws everything in each frame, and the flush
//! sends what changed.

use core::fmt::{self, Write};

use charlcd::module::ENH0802C;
use charlcd::widgets::{self, icon};
use charlcd::{Align, CharLcd, Cursor, Glyph, Region, Screen, alphabet};
use lcdsim::{Bench, Bus, Key, Module, Preview};

const FRAMES_A_SECOND: u32 = 25;
/// The crystal smears text that moves any faster.
const FRAMES_A_STEP: u32 = 9;
/// For how many steps the start of a title stands, in each round.
const PAUSE: usize = 3;
/// What a marquee leaves between the end of its text and the start.
const GAP: usize = 3;

const TOP: Region = Region::new(0, 0, 8, 1);
const NOTE: Glyph = Glyph::from_art("..#.. ..##. ..#.# ..#.. .##.. ###.. .#...");

const TITLES: [&str; 3] = ["Gymnopédie No. 1 - Erik Satie", "Dvořák: Humoresque", "Für Elise"];

#[derive(Clone, Copy)]
enum Button {
    Up,
    Down,
    Ok,
    Back,
}

struct Setting {
    name: &'static str,
    unit: &'static str,
    value: u16,
    step: u16,
    max: u16,
}

#[derive(Clone, Copy)]
enum Page {
    Playing,
    Menu {
        item: usize,
    },
    /// The value becomes the setting's only on `Ok`.
    Edit {
        item: usize,
        value: u16,
    },
}

struct Player {
    page: Page,
    settings: [Setting; 3],
    track: usize,
    /// Since the track began.
    frames: u32,
}

impl Player {
    const NEW: Self = Self {
        page: Page::Playing,
        settings: [
            Setting { name: "Volume", unit: "%", value: 40, step: 5, max: 100 },
            Setting { name: "Bass", unit: "dB", value: 3, step: 1, max: 9 },
            Setting { name: "Sleep timer", unit: "m", value: 0, step: 15, max: 90 },
        ],
        track: 0,
        frames: 0,
    };

    fn press(&mut self, button: Button) {
        self.page = match (self.page, button) {
            (Page::Playing, Button::Up) => self.skip(TITLES.len() - 1),
            (Page::Playing, Button::Down) => self.skip(1),
            (Page::Playing, Button::Ok) => Page::Menu { item: 0 },
            (Page::Playing | Page::Menu { .. }, Button::Back) => Page::Playing,

            (Page::Menu { item }, Button::Up) => Page::Menu { item: item.saturating_sub(1) },
            (Page::Menu { item }, Button::Down) => {
                Page::Menu { item: (item + 1).min(self.settings.len() - 1) }
            }
            (Page::Menu { item }, Button::Ok) => {
                Page::Edit { item, value: self.settings[item].value }
            }

            (Page::Edit { item, value }, Button::Up) => {
                let Setting { step, max, .. } = self.settings[item];
                Page::Edit { item, value: (value + step).min(max) }
            }
            (Page::Edit { item, value }, Button::Down) => {
                Page::Edit { item, value: value.saturating_sub(self.settings[item].step) }
            }
            (Page::Edit { item, value }, Button::Ok) => {
                self.settings[item].value = value;
                Page::Menu { item }
            }
            (Page::Edit { item, .. }, Button::Back) => Page::Menu { item },
        };
    }

    fn skip(&mut self, tracks: usize) -> Page {
        (self.track, self.frames) = ((self.track + tracks) % TITLES.len(), 0);
        Page::Playing
    }

    fn draw(&self, screen: &mut Screen<16>) -> fmt::Result {
        screen.clear();
        screen.show_cursor(Cursor::Hidden);
        match self.page {
            Page::Playing => self.draw_playing(screen),
            Page::Menu { item } => self.draw_menu(screen, item),
            Page::Edit { item, value } => self.draw_edit(screen, item, value),
        }
    }

    fn draw_playing(&self, screen: &mut Screen<16>) -> fmt::Result {
        let title = TITLES[self.track];
        let round = PAUSE + screen.width(title) + GAP;
        let step = (self.frames / FRAMES_A_STEP) as usize % round;
        screen.put_glyph(NOTE);
        widgets::marquee_in(screen, Region::new(1, 0, 7, 1), title, step.saturating_sub(PAUSE));

        let seconds = self.frames / FRAMES_A_SECOND;
        let mut time =
            screen.text_box(Region::new(2, 1, 6, 1)).aligned(Align::Right).with_ellipsis();
        write!(time, "{}:{:02}", seconds / 60, seconds % 60)?;
        write!(screen.text_box(Region::new(0, 1, 2, 1)).with_ellipsis(), "#{}", self.track + 1)
    }

    /// Two items show, and an arrow says on which side there are more.
    fn draw_menu(&self, screen: &mut Screen<16>, chosen: usize) -> fmt::Result {
        let first = chosen.saturating_sub(1);
        let more = [first > 0, first + 2 < self.settings.len()];
        let arrows = [icon::ARROW_UP, icon::ARROW_DOWN];
        for (row, (more, arrow)) in (0..).zip(more.into_iter().zip(arrows)) {
            let item = first + usize::from(row);
            let pointer = if item == chosen { '>' } else { ' ' };
            let mut label = screen.text_box(Region::new(0, row, 7, 1)).with_ellipsis();
            write!(label, "{pointer}{}", self.settings[item].name)?;
            if more && screen.set_cursor(7, row).is_ok() {
                screen.put_glyph(arrow);
            }
        }
        Ok(())
    }

    /// The cursor stands under the last digit.
    fn draw_edit(&self, screen: &mut Screen<16>, item: usize, value: u16) -> fmt::Result {
        let Setting { name, unit, max, .. } = self.settings[item];
        screen.text_box(TOP).aligned(Align::Center).with_ellipsis().print(name);
        widgets::horizontal_bar(screen, Region::new(0, 1, 4, 1), value, max);
        let number = screen.text_box(Region::new(4, 1, 4, 1));
        let mut number = number.aligned(Align::Right).with_ellipsis();
        write!(number, "{value}{unit}")?;
        let (end, row) = number.end();
        if screen.set_cursor(end - screen.width(unit) as u8 - 1, row).is_ok() {
            screen.show_cursor(Cursor::Underline);
        }
        Ok(())
    }
}

fn button(key: Key) -> Option<Button> {
    match key {
        Key::Up => Some(Button::Up),
        Key::Down => Some(Button::Down),
        Key::Enter | Key::Right => Some(Button::Ok),
        Key::Backspace | Key::Left => Some(Button::Back),
        _ => None,
    }
}

fn main() -> lcd_examples::Result {
    let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
    let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    let mut screen = Screen::with_alphabets(&ENH0802C, alphabet::ALL);
    let mut player = Player::NEW;

    let help = "up, down: track, item or value\nenter: menu, edit, keep   backspace: back";
    Preview::new("Player", [&bench]).help(help).frame_rate(FRAMES_A_SECOND).run(|input| {
        input.keys().filter_map(button).for_each(|button| player.press(button));
        player.frames += 1;
        player.draw(&mut screen)?;
        lcd.flush(&mut screen)?;
        Ok(())
    })
}

#[test]
fn a_value_is_kept_on_ok_and_dropped_on_back() -> lcd_examples::Result {
    use Button::{Back, Down, Ok as Enter, Up};

    let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
    let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    let (mut screen, mut player) = (Screen::with_alphabets(&ENH0802C, alphabet::ALL), Player::NEW);
    for (buttons, rows, cursor) in [
        (&[Down][..], ["\u{FFFD}Dvořák:", "#2  0:00"], None),
        (&[Enter], [">Volume", " Bass  \u{FFFD}"], None),
        (&[Enter, Up, Up], [" Volume", "██   50%"], Some((6, 1))),
        (&[Enter, Enter, Down, Back, Enter], [" Volume", "██   50%"], Some((6, 1))),
        (&[Back, Down, Down, Down], [" Bass  \u{FFFD}", ">Sleep…"], None),
    ] {
        buttons.iter().for_each(|button| player.press(*button));
        player.draw(&mut screen)?;
        assert_eq!(lcd.flush(&mut screen)?.degraded, 0);
        bench.assert_text(&rows);
        assert_eq!(bench.cursor(), cursor);
    }
    bench.assert_no_findings();
    Ok(())
}

#[test]
fn a_title_pauses_at_its_start_in_each_round() -> lcd_examples::Result {
    let bench = Bench::new(Module::ENH0802C, Bus::Gpio4);
    let mut lcd = CharLcd::init(bench.character_interface(), &ENH0802C, bench.delay())?;
    let mut screen = Screen::with_alphabets(&ENH0802C, alphabet::ALL);
    let mut at_start = Vec::new();
    for step in 0..20 {
        Player { track: 2, frames: step * FRAMES_A_STEP, ..Player::NEW }.draw(&mut screen)?;
        lcd.flush(&mut screen)?;
        at_start.extend((bench.codes()[0][1] == b'F').then_some(step));
    }
    assert_eq!(at_start, [0, 1, 2, 3, 15, 16, 17, 18]);
    Ok(())
}
