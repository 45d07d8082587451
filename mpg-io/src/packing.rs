//! Packing an output as the ending of its name says.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use bzip2::write::BzEncoder;
use flate2::write::GzEncoder;

use crate::error::WriteError;
use crate::text::words::is_among;

/// The other endings of archives, under which nothing is written.
const OTHERS: &[&str] = &[
    "7z", "br", "bz", "bzip2", "gzip", "lz", "lz4", "lzma", "rar", "tar", "tbz", "tbz2", "tgz",
    "txz", "xz", "z", "zip", "zst", "zstd",
];

/// How a file is packed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Packing {
    /// It is not.
    #[default]
    Plain,
    /// For names that end in `.gz`.
    Gzip,
    /// For names that end in `.bz2`.
    Bzip2,
}

impl Packing {
    /// The packing that the ending of `path` asks for, and the name of what is inside.
    pub fn for_path(path: &Path) -> Result<(Self, PathBuf), WriteError> {
        let ending = |path: &Path| path.extension().unwrap_or_default().to_ascii_lowercase();
        let (packing, inner) = match ending(path).to_str() {
            Some("gz") => (Self::Gzip, path.with_extension("")),
            Some("bz2") => (Self::Bzip2, path.with_extension("")),
            _ => (Self::Plain, path.into()),
        };
        match ending(&inner).to_str().filter(|other| is_among(other, OTHERS)) {
            None => Ok((packing, inner)),
            Some(other) => Err(WriteError::Unfit(format!(
                "archives with the ending .{other} are not written; one file can be packed as .gz or .bz2"
            ))),
        }
    }

    /// A writer that packs into `out`.
    pub fn writer<W: Write>(self, out: W) -> Packed<W> {
        Packed(match self {
            Self::Plain => Encoder::Plain(out),
            Self::Gzip => Encoder::Gzip(GzEncoder::new(out, Default::default())),
            Self::Bzip2 => Encoder::Bzip2(BzEncoder::new(out, Default::default())),
        })
    }
}

/// A writer whose output is whole only after [`finish`](Self::finish).
#[expect(missing_debug_implementations, reason = "bzip2's encoder has none")]
pub struct Packed<W: Write>(Encoder<W>);

enum Encoder<W: Write> {
    Plain(W),
    Gzip(GzEncoder<W>),
    Bzip2(BzEncoder<W>),
}

impl<W: Write> Packed<W> {
    /// Ends the archive, and flushes it.
    pub fn finish(&mut self) -> io::Result<()> {
        match &mut self.0 {
            Encoder::Plain(out) => out.flush(),
            Encoder::Gzip(out) => out.try_finish().and_then(|()| out.get_mut().flush()),
            Encoder::Bzip2(out) => out.try_finish().and_then(|()| out.get_mut().flush()),
        }
    }
}

impl<W: Write> Write for Packed<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Encoder::Plain(out) => out.write(bytes),
            Encoder::Gzip(out) => out.write(bytes),
            Encoder::Bzip2(out) => out.write(bytes),
        }
    }

    /// Part of an archive is of no use, and ending a block early would cost space.
    fn flush(&mut self) -> io::Result<()> {
        if let Encoder::Plain(out) = &mut self.0 { out.flush() } else { Ok(()) }
    }
}
