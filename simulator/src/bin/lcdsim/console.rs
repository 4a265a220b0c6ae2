//! What every command says to its user: results and failures.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

/// Wrong usage or unreadable input.
pub type Failure = Box<dyn std::error::Error>;

pub fn in_file(path: &Path, cause: impl Display) -> Failure {
    format!("{}: {cause}", path.display()).into()
}

/// A reader that has had enough, such as `head`, is no failure.
pub fn print(text: &str) -> Result<(), Failure> {
    let mut stdout = io::stdout();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(format!("standard output: {error}").into())
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that is closed, the exit status still tells the outcome.
pub fn note(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn warn(message: impl Display) {
    note(&format!("warning: {message}\n"));
}
