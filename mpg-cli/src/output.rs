//! Where results go: standard output, or a file that appears only once it is whole.

use std::collections::BTreeMap;
use std::fs::{File, Permissions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use mpg_io::{Packed, Packing};
use tempfile::TempPath;

use crate::destination::Destination;
use crate::failure::Failure;

/// The files being written, by where each is to go. They are here so that an interrupt can remove them.
static UNFINISHED: Mutex<BTreeMap<PathBuf, TempPath>> = Mutex::new(BTreeMap::new());

fn unfinished() -> MutexGuard<'static, BTreeMap<PathBuf, TempPath>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the unfinished files. While the result is held, none can be started or put in place.
pub(crate) fn abandon() -> impl Sized {
    let mut guard = unfinished();
    guard.clear();
    guard
}

/// The same without waiting, for a thread that may be the one to hold the files.
#[cfg(target_os = "linux")]
pub(crate) fn try_to_abandon() -> impl Sized {
    UNFINISHED.try_lock().ok().map(|mut guard| {
        guard.clear();
        guard
    })
}

/// The packing that the ending of `path` asks for, and the name of what is inside.
pub(crate) fn packing(path: &Path) -> Result<(Packing, PathBuf), Failure> {
    Packing::for_path(path).map_err(|error| Failure::from(error).about(path.display()))
}

pub(crate) struct Output {
    writer: BufWriter<Packed<Box<dyn Write>>>,
    /// Where the unfinished file is to go.
    destination: Option<PathBuf>,
    is_terminal: bool,
}

impl Output {
    /// Opens `path`, or standard output, for a command that reads `inputs`.
    pub(crate) fn open(path: Option<&Path>, inputs: &[PathBuf]) -> Result<Self, Failure> {
        let (packing, _) = path.map(packing).transpose()?.unwrap_or_default();
        let ((sink, is_terminal), destination) = match Destination::of(path, inputs)? {
            Destination::Stdout => (Self::stream(io::stdout()), None),
            Destination::Stderr => (Self::stream(io::stderr()), None),
            Destination::Stream(file) => (Self::stream(file), None),
            Destination::File(place, permissions) => {
                let named = path.unwrap_or(&place).display();
                let file = Self::create(&place, permissions)
                    .map_err(|error| Failure::from(error).about(named))?;
                (Self::stream(file), Some(place))
            }
        };
        let writer = BufWriter::with_capacity(1 << 16, packing.writer(sink));
        Ok(Self { writer, destination, is_terminal })
    }

    /// What writes to `sink`, and whether that is a terminal.
    fn stream(sink: impl Write + IsTerminal + 'static) -> (Box<dyn Write>, bool) {
        if sink.is_terminal() {
            (Box::new(Harmless { terminal: sink, line: Vec::new() }), true)
        } else {
            (Box::new(sink), false)
        }
    }

    fn create(destination: &Path, permissions: Option<Permissions>) -> io::Result<File> {
        let folder = destination.parent().unwrap_or(destination);
        let mut all = unfinished();
        let place = folder.canonicalize().ok().zip(destination.file_name());
        if all.keys().any(|other| {
            other.parent().and_then(|f| f.canonicalize().ok()).zip(other.file_name()) == place
        }) {
            return Err(io::Error::other("another output goes there"));
        }
        // `create_new` gives the usual permissions, where a temporary file would be private.
        let created =
            tempfile::Builder::new().prefix(".mpg-").make_in(folder, |path| File::create_new(path));
        let (file, temporary) = created.map_err(without_temporary_name)?.into_parts();
        if let Some(permissions) = permissions {
            file.set_permissions(permissions)?;
        }
        all.insert(destination.to_owned(), temporary);
        Ok(file)
    }

    /// Whether the output is a file of its own, which nobody sees as it is written.
    pub(crate) fn is_file(&self) -> bool {
        self.destination.is_some()
    }

    pub(crate) fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    /// Puts the file in its place. Without this, it is removed.
    pub(crate) fn finish(mut self) -> Result<(), Failure> {
        self.writer.flush()?;
        self.writer.get_mut().finish()?;
        let mut all = unfinished();
        let moved =
            self.destination.as_ref().and_then(|path| Some(all.remove(path)?.persist(path)));
        drop(all);
        Ok(moved.transpose().map(drop).map_err(|failed| failed.error)?)
    }
}

fn without_temporary_name(error: io::Error) -> io::Error {
    match error.kind() {
        io::ErrorKind::NotFound => io::Error::other("its folder does not exist"),
        kind => kind.into(),
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        if let Some(path) = &self.destination {
            unfinished().remove(path);
        }
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    #[inline]
    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

/// A terminal, to which formats without escapes of their own must not pass control characters.
struct Harmless<W> {
    terminal: W,
    /// The start of a line that has not ended yet.
    line: Vec<u8>,
}

impl<W: Write> Write for Harmless<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(part);
            if let Some(line) = self.line.strip_suffix(b"\n") {
                writeln!(self.terminal, "{}", mpg_io::printable(&String::from_utf8_lossy(line)))?;
                self.line.clear();
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.terminal.flush()
    }
}
