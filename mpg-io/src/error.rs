//! What goes wrong in reading and writing.

use std::{fmt, io};

use crate::note::Hint;
use crate::text::escape::printable;
use crate::text::flaw::{Flaw, ReadErrorKind};
use crate::text::lines;

/// Why a file could not be read. It prints as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    place: Option<(usize, usize)>,
    flaw: Flaw,
}

impl ReadError {
    /// The `flaw` in `file`, whose content is `text`.
    pub(crate) fn new(file: &str, text: &str, flaw: Flaw) -> Self {
        let place = flaw.0.offset.map(|offset| lines::place(text, offset));
        Self { file: file.into(), place, flaw }
    }

    /// The sort of error.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.flaw.0.kind
    }

    /// The line and the column, both from 1, where the error has a place. Columns count characters.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.place
    }

    /// The setting of the reader that may mend it, if there is one.
    pub fn hint(&self) -> Option<Hint> {
        self.flaw.0.hint
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", printable(&self.file))?;
        if let Some((line, column)) = self.place {
            write!(f, ":{line}:{column}")?;
        }
        write!(f, ": {}", printable(&self.flaw.0.cause))
    }
}

impl From<ReadError> for mpg_core::Error {
    fn from(error: ReadError) -> Self {
        match error.kind() {
            ReadErrorKind::Stopped(stopped) => stopped.clone().into(),
            _ => Self::Input(error.into()),
        }
    }
}

/// Why something could not be written.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum WriteError {
    /// The format cannot hold it, for the reason given. Nothing was written.
    #[error("{0}")]
    Unfit(String),
    /// The output failed.
    #[error(transparent)]
    Io(#[from] io::Error),
}

impl From<WriteError> for mpg_core::Error {
    fn from(error: WriteError) -> Self {
        Self::Input(error.into())
    }
}
