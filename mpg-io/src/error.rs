//! What goes wrong in reading and writing.

use std::{fmt, io};

use mpg_core::Stopped;

use crate::escape::printable;
use crate::read::lines;
use crate::{Format, Hint};

/// The sort of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The bytes could not be had or unpacked.
    Io(io::ErrorKind),
    /// The text is not what its format asks for, or is past a limit of the reader.
    Malformed,
    /// A well-formed solution does not fit the game.
    Misfit,
    /// Run control ended the reading.
    Stopped(Stopped),
}

/// Why a file could not be read. It prints as `file:line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError {
    file: String,
    place: Option<(usize, usize)>,
    flaw: Flaw,
}

impl ReadError {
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

/// An error that knows its byte offset but not yet its file. Boxed, to keep hot results small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flaw(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    offset: Option<usize>,
    cause: String,
    hint: Option<Hint>,
}

impl Flaw {
    #[cold]
    pub(crate) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Malformed, Some(offset), cause)
    }

    pub(crate) fn of_file(cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Malformed, None, cause)
    }

    pub(crate) fn new(
        kind: ReadErrorKind,
        offset: Option<usize>,
        cause: impl Into<String>,
    ) -> Self {
        Self(Box::new(Details { kind, offset, cause: cause.into(), hint: None }))
    }

    pub(crate) fn with_hint(mut self, hint: Hint) -> Self {
        self.0.hint = Some(hint);
        self
    }

    pub(crate) fn moved_to(mut self, offset: usize) -> Self {
        self.0.offset = Some(offset);
        self
    }

    /// Whether the text is at fault, and not the system or a limit of the run.
    pub(crate) fn is_malformed(&self) -> bool {
        self.0.kind == ReadErrorKind::Malformed
    }

    /// The same error, with a `remark` after its cause.
    pub(crate) fn and(mut self, remark: impl fmt::Display) -> Self {
        self.0.cause = format!("{}; {remark}", self.0.cause);
        self
    }

    /// Names the `guess`, if there is one: the fault may lie in that, and not in the file.
    pub(crate) fn after_guess(mut self, guess: Option<Format>) -> Self {
        let Some(format) = guess.filter(|_| self.is_malformed()) else { return self };
        self.0.hint.get_or_insert(Hint::Format(None));
        self.and(format_args!("the format was guessed to be {format}"))
    }

    /// The error in `file`, whose content is `text`.
    pub(crate) fn in_file(self, file: &str, text: &str) -> ReadError {
        let place = self.0.offset.map(|offset| lines::place(text, offset));
        ReadError { file: file.into(), place, flaw: self }
    }
}

impl From<Stopped> for Flaw {
    fn from(stopped: Stopped) -> Self {
        let cause = stopped.to_string();
        Self::new(ReadErrorKind::Stopped(stopped), None, cause)
    }
}

impl From<io::Error> for Flaw {
    fn from(error: io::Error) -> Self {
        Self::new(ReadErrorKind::Io(error.kind()), None, error.to_string())
    }
}

impl From<mpg_core::BuildError> for Flaw {
    fn from(error: mpg_core::BuildError) -> Self {
        Self::of_file(error.to_string())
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

/// The failure behind an error of a CSV writer, with its kind kept: a closed pipe must stay one.
pub(crate) fn of_csv(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
