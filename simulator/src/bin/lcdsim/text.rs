//! `lcdsim text`.

use std::collections::HashMap;
use std::process::ExitCode;

use charlcd::{CharLcd, Screen, alphabet};

use crate::arguments::Text;
use crate::console::Failure;
use crate::output::Run;

/// What was typed into each cell, and what found none.
#[derive(Default)]
struct Layout {
    cells: HashMap<(u8, u8), String>,
    dropped: String,
}

fn write(screen: &mut Screen<80>, text: &str) -> Layout {
    let mut layout = Layout::default();
    let mut last = None;
    screen.clear();
    for character in text.chars() {
        let cell = screen.cursor();
        screen.put(character);
        let is_accent = matches!(character, '\u{300}'..='\u{36F}');
        match cell {
            _ if matches!(character, '\n' | '\r') => {}
            _ if is_accent => last
                .into_iter()
                .for_each(|cell| layout.cells.entry(cell).or_default().push(character)),
            Some(cell) => {
                layout.cells.insert(cell, character.into());
                last = Some(cell);
            }
            None => {
                layout.dropped.push(character);
                last = None;
            }
        }
    }
    layout
}

pub fn run(arguments: &Text) -> Result<ExitCode, Failure> {
    let graphic = || format!("{} is a graphic module: use `lcdsim show`", arguments.module);
    let bench = arguments.wiring.bench(arguments.module)?;
    let module = bench.module().to_charlcd().ok_or_else(graphic)?;
    let mut run = Run::start(&bench, &arguments.outputs, &[] as &[&str])?;
    let mut lcd = CharLcd::init(bench.character_interface(), &module, bench.delay())?;
    let mut screen = Screen::with_alphabets(&module, alphabet::ALL);
    for text in &arguments.texts {
        let Layout { cells, dropped } = write(&mut screen, text);
        run.frame(|| Ok(lcd.flush(&mut screen).map(drop)?))?;
        for (column, row) in screen.degraded() {
            let typed = cells.get(&(column, row)).map_or("", String::as_str);
            let shown = char::from(bench.codes()[usize::from(row)][usize::from(column)]);
            let message = format!(
                "{typed:?} is shown as {shown:?}: the ROM lacks it, and either no alphabet has it or the eight glyph slots are \
                 taken. Use fewer such characters at once, or add a glyph of your own."
            );
            run.warn("degraded", message);
        }
        if !dropped.trim().is_empty() {
            let (start, (columns, rows)) =
                (dropped.chars().take(40).collect::<String>(), module.size());
            run.warn("overflow", format!("the text from {start:?} on does not fit {columns}x{rows}, and is dropped. Shorten it."));
        }
    }
    run.finish()
}
