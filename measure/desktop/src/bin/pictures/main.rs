//! Makes every picture of the manual: `cargo run --bin pictures`.

mod drawing;
mod sheet;

use charlcd::module::{ENH0802C, Module as CharacterModule, Timing};
use charlcd::{CharLcd, Rom, Screen, alphabet};
use embedded_graphics::pixelcolor::Gray4;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Text;
use lcd_examples::{Desk, Result};
use lcdsim::asset::Typeface;
use lcdsim::{Bench, Bus, Gif, Module, Picture, Pin, Window, save_png};
use scenes::Scene;
use sheet::{DESK, FOLDER, INK, sheet};
use st7528::command::{Command, Ratio};
use st7528::gray::Palette;
use st7528::interface::Interface;
use st7528::module::AMG128128Q;
use st7528::{Font, FontStyle, Framebuffer, Setting, St7528, Surface, TestCard};

fn demo() -> Result {
    let mut desk = Desk::new()?;
    let mut preview = desk.preview();
    let mut gif = Gif::create(format!("{FOLDER}/demo.gif"), preview.picture().size())?;
    desk.step(Scene::Instrument, 17)?;
    for tick in (20..140).step_by(3) {
        preview.step(|_| desk.step(Scene::Instrument, tick))?;
        gif.push(&preview.picture(), 3 * Window::FRAME)?;
    }
    gif.finish()?;

    let mut pictures = Vec::new();
    for (caption, scene, tick) in [
        ("icons and a bar", Scene::Instrument, 20),
        ("big digits, a sparkline and a bar", Scene::Widgets, 1060),
        ("a canvas that counts the gaps", Scene::TestCard, 3),
        ("Cyrillic", Scene::Languages, 0),
        ("Polish", Scene::Languages, 60),
        ("Greek", Scene::Languages, 90),
    ] {
        desk.step(scene, tick)?;
        pictures.push((caption, desk.benches[1].glass().render()));
    }
    sheet("widgets", 3, &pictures)
}

/// The test card from a driver that believes in `module`, after a setting and a raw command.
fn card(
    module: &st7528::module::Module<128, 128, 16>,
    setting: Setting,
    raw: Command,
) -> Result<Picture> {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), module, &mut bench.delay())?;
    let mut frame = Framebuffer::new(module);
    TestCard.draw(&mut frame)?;
    display.flush(&mut frame)?;
    display.set(setting)?;
    display.interface_mut().send_commands(&raw.encode()?)?;
    Ok(bench.glass().render())
}

fn graphic() -> Result {
    let palette = |palette| card(&AMG128128Q, Setting::Palette(palette), Command::Nop);
    let palettes = [
        ("LINEAR", Palette::LINEAR),
        ("VENDOR", Palette::VENDOR),
        ("from_gamma(180)", Palette::from_gamma(180)),
    ];
    sheet(
        "palettes",
        3,
        &palettes
            .into_iter()
            .map(|(name, table)| Ok((name, palette(table)?)))
            .collect::<Result<Vec<_>>>()?,
    )?;

    let wrong = |module, raw| card(&module, Setting::DisplayOn(true), raw);
    let symptoms = [
        ("A: right", wrong(AMG128128Q, Command::Nop)?),
        ("B: V0 too low", wrong(AMG128128Q.with_v0(Ratio::X7_2, 29), Command::Nop)?),
        ("C: V0 too high", wrong(AMG128128Q.with_v0(Ratio::X7_2, 52), Command::Nop)?),
        ("D: wrong SHL", wrong(AMG128128Q.with_scan(false, false), Command::Nop)?),
        ("E: wrong column offset", wrong(AMG128128Q.with_offsets(4, 0), Command::Nop)?),
        ("F: a register hit by noise", wrong(AMG128128Q, Command::StartLine(40))?),
    ];
    sheet("symptoms-st7528", 3, &symptoms)
}

fn fonts() -> Result {
    let bench = Bench::new(Module::AMG128128Q, Bus::Spi);
    let mut display = St7528::init(bench.graphic_interface(), &AMG128128Q, &mut bench.delay())?;
    let (mut frame, mut pictures) = (Framebuffer::new(&AMG128128Q), Vec::new());
    for (caption, one_bit, paper, ink) in [
        ("anti-aliased", false, 15, 0),
        ("over a gradient", false, 7, 15),
        ("--one-bit", true, 15, 0),
    ] {
        for x in 0..128 {
            let luma = if paper == 15 { paper } else { paper * (128 - x) / 128 };
            let column = Rectangle::new(Point::new(x, 0), Size::new(1, 128));
            frame.fill_solid(&column, Gray4::new(luma as u8))?;
        }
        for (size, y, text) in [
            (10, 14, "10 Quick brown foxes\njump over a lazy dog"),
            (12, 42, "12 Quick brown\nfoxes jump over"),
            (16, 78, "16 Quick foxes"),
            (32, 115, "32 Jog"),
        ] {
            let file =
                Typeface::read(dejavu::sans::regular())?.size(size).one_bit(one_bit).pack()?;
            let font = Font::new(&file)?;
            frame.draw_text(&Text::new(
                text,
                Point::new(4, y),
                FontStyle::new(&font, Gray4::new(ink)),
            ));
        }
        display.flush(&mut frame)?;
        pictures.push((caption, bench.glass().render()));
    }
    sheet("fonts", 3, &pictures)
}

fn character_symptoms() -> Result {
    type Lcd = CharLcd<lcdsim::bus::CharacterInterface, lcdsim::bus::Delay>;
    let symptom = |module: CharacterModule<16>,
                   khz,
                   act: fn(&Bench, &mut Lcd) -> Result|
     -> Result<Picture> {
        let bench = Bench::builder(Module::ENH0802C).oscillator_khz(khz).build()?;
        let mut lcd = CharLcd::init(bench.character_interface(), &module, bench.delay())?;
        act(&bench, &mut lcd)?;
        lcd.print("21.5°C\nHumidity")?;
        Ok(bench.glass().render())
    };
    let glitch = |bench: &Bench, lcd: &mut Lcd| {
        lcd.print(" ")?;
        bench.glitch(Pin::E);
        Ok(())
    };
    let symptoms = [
        ("G: right", symptom(ENH0802C, 270, |_, _| Ok(()))?),
        (
            "H: module slower than the timing",
            symptom(ENH0802C.with_timing(Timing::new(40, 2200)), 190, |_, _| Ok(()))?,
        ),
        ("I: a glitch on E", symptom(ENH0802C, 270, glitch)?),
        ("J: wrong ROM", symptom(ENH0802C.with_rom(Rom::A02), 270, |_, _| Ok(()))?),
    ];
    sheet("symptoms-charlcd", 2, &symptoms)
}

/// Every letter as the glass shows it, three pixels a dot, after a row of the ROM's own.
fn alphabets(name: &str, rom: Rom) -> Result {
    const PER_ROW: usize = 48;
    let module = CharacterModule::<2>::new(2, 1).with_rom(rom);
    let bench = Bench::new(&module, Bus::Gpio8);
    let mut lcd = CharLcd::init(bench.character_interface(), &module, bench.delay())?;
    let mut screen = Screen::with_alphabets(&module, alphabet::ALL);
    let mut rows = vec![('A'..='X').chain('a'..='x').collect::<Vec<_>>()];
    for alphabet in alphabet::ALL {
        rows.extend(
            alphabet.characters().collect::<Vec<_>>().chunks(PER_ROW).map(<[char]>::to_vec),
        );
    }
    let mut picture = Picture::with_default_color(
        Size::new(21 * PER_ROW as u32 + 18, 36 * rows.len() as u32 + 12),
        INK,
    );
    for (row, letters) in (0..).zip(rows) {
        for (column, letter) in (0..).zip(letters) {
            screen.clear();
            screen.put(letter);
            lcd.flush(&mut screen)?;
            for (y, dots) in (0..).zip(bench.art()) {
                for (x, _) in (0..).zip(dots.chars().take(5)).filter(|(_, dot)| *dot == '#') {
                    let corner = Point::new(4 + 7 * column + x, 4 + 12 * row + y) * 3;
                    picture.fill_solid(&Rectangle::new(corner, Size::new(3, 3)), DESK)?;
                }
            }
        }
    }
    Ok(save_png(&picture, format!("{FOLDER}/{name}.png"))?)
}

fn main() -> Result {
    std::fs::create_dir_all(FOLDER)?;
    demo()?;
    graphic()?;
    fonts()?;
    drawing::all()?;
    character_symptoms()?;
    alphabets("alphabets-a00", Rom::A00)?;
    alphabets("alphabets-a02", Rom::A02)?;
    println!("The pictures are in docs/pictures/.");
    Ok(())
}
