//! The `lcdsim` command.

mod arguments;
mod console;
mod files;
mod film;
mod font;
mod output;
mod pack;
mod range;
mod replay;
mod report;
mod sample;
mod show;
mod text;

use std::fmt::Write;
use std::process::ExitCode;

use arguments::Command;
use clap::Parser;
use console::{Failure, note, print};
use lcdsim::Module;

fn list_modules() -> Result<ExitCode, Failure> {
    let mut table = String::new();
    let mut line = |name: &str, glass: &str, module: Module| {
        let buses: Vec<_> = module.buses().iter().map(ToString::to_string).collect();
        writeln!(table, "{name:16}{glass:30}{}", buses.join(" "))
    };
    for module in Module::NAMED {
        let (across, down) = module.size();
        let unit = if module.is_graphic() { "dots, 16 grays" } else { "characters" };
        line(&module.to_string(), &format!("{across}x{down} {unit}"), *module)?;
    }
    line("COLSxROWS", "a plain HD44780U, as in 16x2", "16x2".parse()?)?;
    line("16x1-split", "a 16x1 that is wired as 8x2", "16x1-split".parse()?)?;
    print(&table).map(|()| ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Modules => list_modules(),
        Command::Show(arguments) => show::run(&arguments),
        Command::Text(arguments) => text::run(&arguments),
        Command::Replay(arguments) => replay::run(&arguments),
        Command::Pack(arguments) => pack::run(&arguments),
        Command::Font(arguments) => font::run(&arguments),
    };
    outcome.unwrap_or_else(|failure| {
        note(&format!("lcdsim: {failure}\n"));
        ExitCode::from(2)
    })
}
