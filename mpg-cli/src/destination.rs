//! What the path after `-o` stands for, and whether it may be written. All output passes here.

use std::fs::{self, File, Permissions};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::Failure;
use crate::options::is_stdin;

/// As many symbolic links as Linux follows.
const MAX_LINKS: usize = 40;

pub(crate) enum Destination {
    Stdout,
    Stderr,
    /// A device, a pipe or a descriptor that the caller has opened. It is written to, not replaced.
    Stream(File),
    /// A file to put in place, where no link is left to follow, with the permissions of the old one.
    File(PathBuf, Option<Permissions>),
}

impl Destination {
    /// Refuses a `path` that is read-only, or one of `inputs` under any name.
    pub(crate) fn of(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            return Ok(Self::Stdout);
        };
        if let Some(input) = input_at(path, inputs) {
            let failure =
                Failure::bad_input("the output would replace the game or answer that is read");
            return Err(failure.about(input.display()));
        }
        Self::follow(path).map_err(|error| Failure::from(error).about(path.display()))
    }

    /// Follows links one by one, since the last may dangle, and any may name a descriptor.
    fn follow(path: &Path) -> io::Result<Self> {
        let mut path = std::path::absolute(path)?;
        for _ in 0..MAX_LINKS {
            match descriptor(&path) {
                Some(1) => return Ok(Self::Stdout),
                Some(2) => return Ok(Self::Stderr),
                Some(_) => return File::options().append(true).open(path).map(Self::Stream),
                None => {}
            }
            let Ok(target) = fs::read_link(&path) else { return Self::at(path) };
            path.pop();
            path.push(target);
        }
        Err(io::Error::other("its links go round in a circle"))
    }

    fn at(path: PathBuf) -> io::Result<Self> {
        let Ok(existing) = fs::metadata(&path) else { return Ok(Self::File(path, None)) };
        if existing.is_file() && existing.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        // Renaming asks only the folder for permission. This asks the file, and changes nothing.
        let file = File::options().write(true).open(&path)?;
        Ok(if existing.is_file() {
            Self::File(path, Some(existing.permissions()))
        } else {
            Self::Stream(file)
        })
    }
}

/// The number in `/dev/fd/3` or `/proc/self/fd/3`.
fn descriptor(path: &Path) -> Option<u32> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    let folder = path.parent()?.canonicalize().ok()?;
    let is_list = folder == Path::new("/dev/fd")
        || folder == Path::new("/proc/self/fd").canonicalize().ok()?;
    is_list.then_some(number)
}

/// The one of `inputs` that is the same file as `path`.
fn input_at<'a>(path: &Path, inputs: &'a [PathBuf]) -> Option<&'a PathBuf> {
    // Opening a pipe could wait for ever.
    let handle = |path: &Path| path.is_file().then(|| Handle::from_path(path).ok()).flatten();
    let output = handle(path)?;
    inputs.iter().find(|input| {
        let input = if is_stdin(input) { Handle::stdin().ok() } else { handle(input) };
        input.as_ref() == Some(&output)
    })
}
