//! What is wrong with a text, and where.

use std::{fmt, io};

use mpg_core::Stopped;

use crate::note::Hint;

/// The sort of a [`ReadError`](crate::ReadError).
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

/// An error that knows its byte offset but not yet its file. Boxed, to keep hot results small.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Flaw(pub(crate) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub(crate) kind: ReadErrorKind,
    pub(crate) offset: Option<usize>,
    pub(crate) cause: String,
    pub(crate) hint: Option<Hint>,
}

impl Flaw {
    #[cold]
    pub(crate) fn at(offset: usize, cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Malformed, Some(offset), cause)
    }

    pub(crate) fn of_file(cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Malformed, None, cause)
    }

    /// For a well-formed answer that does not hold of its game.
    #[cold]
    pub(crate) fn misfit(offset: impl Into<Option<usize>>, cause: impl Into<String>) -> Self {
        Self::new(ReadErrorKind::Misfit, offset.into(), cause)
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

    /// Whether the text is at fault, and not the system or a limit of the run.
    pub(crate) fn is_malformed(&self) -> bool {
        self.0.kind == ReadErrorKind::Malformed
    }

    /// Whether run control has ended the reading.
    pub(super) fn is_stop(&self) -> bool {
        matches!(self.0.kind, ReadErrorKind::Stopped(_))
    }

    /// The same error, with a `remark` after its cause.
    pub(crate) fn and(mut self, remark: impl fmt::Display) -> Self {
        self.0.cause = format!("{}; {remark}", self.0.cause);
        self
    }
}

impl From<Stopped> for Flaw {
    fn from(stopped: Stopped) -> Self {
        let cause = stopped.to_string();
        Self::new(ReadErrorKind::Stopped(stopped), None, cause)
    }
}

impl From<mpg_hoa::ReadError> for Flaw {
    fn from(error: mpg_hoa::ReadError) -> Self {
        let kind = match error.kind() {
            mpg_hoa::ReadErrorKind::Stopped(stopped) => ReadErrorKind::Stopped(stopped.clone()),
            mpg_hoa::ReadErrorKind::Misfit => ReadErrorKind::Misfit,
            _ => ReadErrorKind::Malformed,
        };
        Self::new(kind, error.offset(), error.cause())
    }
}

impl From<io::Error> for Flaw {
    fn from(error: io::Error) -> Self {
        Self::new(ReadErrorKind::Io(error.kind()), None, error.to_string())
    }
}
