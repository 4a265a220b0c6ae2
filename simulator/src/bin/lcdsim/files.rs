//! The files named on the command line: `-` is standard input, and an output is whole or absent.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use lcdsim::asset::Image;
use same_file::Handle;

use crate::console::{Failure, in_file};

pub fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn open(path: &Path) -> Result<Box<dyn Read>, Failure> {
    if is_stdin(path) {
        return Ok(Box::new(io::stdin().lock()));
    }
    Ok(Box::new(File::open(path).map_err(|error| in_file(path, error))?))
}

pub fn read_image(path: &Path) -> Result<Image, Failure> {
    if path.is_file() && !is_stdin(path) {
        return Ok(Image::open(path)?);
    }
    Image::read(open(path)?).map_err(|error| in_file(path, error))
}

/// A file that is written as a draft beside its place, and takes that place once it is whole.
pub struct Output {
    target: PathBuf,
    /// A device or a pipe has none, as it cannot be replaced.
    draft: Option<PathBuf>,
}

impl Output {
    pub fn start(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<Self, Failure> {
        Self::create_draft(path, inputs).map_err(|cause| in_file(path, cause))
    }

    fn create_draft(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<Self, Failure> {
        if is_stdin(path) {
            return Err("it stands for standard input. Name a file, or /dev/stdout".into());
        }
        let old = fs::metadata(path).ok();
        if old.as_ref().is_some_and(|old| !old.is_file() && !old.is_dir()) {
            return Ok(Self { target: path.into(), draft: None });
        }
        if old.is_some() {
            // This also fails for a folder, and for a file that may not be written.
            let handle = Handle::from_file(File::options().write(true).open(path)?)?;
            if inputs.iter().any(|input| identity(input.as_ref()).as_ref() == Some(&handle)) {
                return Err(
                    "it is an input too, and would be overwritten. Name another output".into()
                );
            }
        }
        let target = behind_links(path)?;
        let mut draft = target.clone().into_os_string();
        draft.push(format!(".{}.part", std::process::id()));
        let file = File::create_new(&draft).map_err(|error| match error.kind() {
            io::ErrorKind::AlreadyExists => "it is named for two outputs".into(),
            _ => Failure::from(error),
        })?;
        let output = Self { target, draft: Some(draft.into()) };
        if let Some(old) = old {
            file.set_permissions(old.permissions())?;
        }
        Ok(output)
    }

    /// Where to write.
    pub fn draft(&self) -> &Path {
        self.draft.as_ref().unwrap_or(&self.target)
    }

    /// Writes all of it in one go.
    pub fn finish(self, bytes: &[u8]) -> Result<(), Failure> {
        fs::write(self.draft(), bytes).map_err(|error| in_file(&self.target, error))?;
        self.commit()
    }

    pub fn commit(self) -> Result<(), Failure> {
        let Some(draft) = &self.draft else { return Ok(()) };
        fs::rename(draft, &self.target).map_err(|error| in_file(&self.target, error))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(draft) = &self.draft {
            // After `commit`, it is gone already.
            let _ = fs::remove_file(draft);
        }
    }
}

/// A symbolic link stays, and its target is written, even one that does not exist yet.
fn behind_links(path: &Path) -> io::Result<PathBuf> {
    match (path.canonicalize(), path.read_link()) {
        (Err(error), _) if error.kind() != io::ErrorKind::NotFound => Err(error),
        (Ok(target), _) => Ok(target),
        (Err(_), Ok(next)) => behind_links(&path.with_file_name("").join(next)),
        (Err(_), Err(_)) => Ok(path.into()),
    }
}

/// Equal for all the names of one file, hard links included.
fn identity(input: &Path) -> Option<Handle> {
    if is_stdin(input) {
        return Handle::stdin().ok();
    }
    // Opening a pipe would wait for its writer.
    input.is_file().then(|| Handle::from_path(input).ok())?
}
