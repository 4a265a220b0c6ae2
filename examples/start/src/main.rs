//! Runs the demo by itself.
//!
//! In the workspace's root, cargo gives `lcdsim` every feature that any member asks for, so the
//! demo would wait for the command line's decoders and parsers. Naming its package avoids that.

use std::process::{Command, ExitCode};

fn main() -> std::io::Result<ExitCode> {
    let profile = if cfg!(debug_assertions) { "dev" } else { "release" };
    let demo = Command::new(env!("CARGO"))
        .args(["run", "--profile", profile, "--package", "lcd-examples", "--bin", "demo"])
        .status()?;
    Ok(if demo.success() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
