//! Runs the `lcdsim` command in a folder of its own.

use std::process::Command;

use image::{GrayImage, Luma};
use tempfile::{TempDir, tempdir};

/// A folder with `logo.png`, a two-colour 97x51 image, and `boot.vcd`, a capture.
pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        let folder = Self(tempdir().unwrap());
        let dot = |x, y| Luma([if (x / 3 + y / 2) % 2 == 0 { 0u8 } else { 255 }]);
        GrayImage::from_fn(97, 51, dot).save(folder.path("logo.png")).unwrap();
        folder.succeeds("lcdsim text Hi --module 16x2 --vcd boot.vcd");
        folder
    }

    pub fn path(&self, name: &str) -> std::path::PathBuf {
        self.0.path().join(name)
    }

    /// The exit status, standard output and standard error of a shell command.
    pub fn run(&self, line: &str) -> (Option<i32>, String, String) {
        let script = format!("lcdsim() {{ \"$0\" \"$@\"; }}; {line}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_lcdsim")]).current_dir(&self.0);
        let output = shell.output().unwrap();
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        (output.status.code(), text(&output.stdout), text(&output.stderr))
    }

    #[track_caller]
    pub fn succeeds(&self, line: &str) -> String {
        let (status, stdout, stderr) = self.run(line);
        assert_eq!(status, Some(0), "{line}: {stderr}");
        stdout
    }

    /// The command ends with status 2 and this cause, and changes no file.
    #[track_caller]
    pub fn refuses(&self, line: &str, cause: &str) {
        let before = self.succeeds("cksum *");
        let (status, _, stderr) = self.run(line);
        assert!(status == Some(2) && stderr.contains(cause), "{line}: {status:?}, {stderr}");
        assert_eq!(self.succeeds("cksum *"), before, "{line}");
    }

    /// What a command leaves on the glass.
    pub fn levels(&self, arguments: &str) -> Vec<String> {
        let json = self.succeeds(&format!("lcdsim {arguments} --json"));
        let report: serde_json::Value = serde_json::from_str(&json).unwrap();
        serde_json::from_value(report["levels"].clone()).unwrap()
    }
}
