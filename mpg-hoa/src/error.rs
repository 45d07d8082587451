//! What goes wrong in reading.

use std::fmt;

use mpg_core::Stopped;

/// Why a text could not be read. It prints as `line:column: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct ReadError(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ReadErrorKind,
    offset: Option<usize>,
    place: Option<(usize, usize)>,
    cause: String,
}

/// The sort of a [`ReadError`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadErrorKind {
    /// The text or a gain is not well formed, or uses a part of the format that is not read.
    Malformed,
    /// A machine has other signals than its specification.
    Misfit,
    /// Run control ended the reading.
    Stopped(Stopped),
}

impl ReadError {
    /// The sort of error.
    pub fn kind(&self) -> &ReadErrorKind {
        &self.0.kind
    }

    /// The line and the column, both from 1, unless the error has no place in the text.
    pub fn place(&self) -> Option<(usize, usize)> {
        self.0.place
    }

    /// The same place in bytes.
    pub fn offset(&self) -> Option<usize> {
        self.0.offset
    }

    /// What is wrong.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    #[cold]
    pub(crate) fn at(offset: impl Into<Option<usize>>, cause: impl Into<String>) -> Self {
        let (kind, offset) = (ReadErrorKind::Malformed, offset.into());
        Self(Box::new(Details { kind, offset, place: None, cause: cause.into() }))
    }

    pub(crate) fn of_kind(mut self, kind: ReadErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// The same error, with its line and column in `text`.
    pub(crate) fn placed_in(mut self, text: &str) -> Self {
        self.0.place = self.0.offset.map(|offset| place(text, offset));
        self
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

/// The line and the column of `offset`.
pub(crate) fn place(text: &str, offset: usize) -> (usize, usize) {
    let before = &text[..offset];
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}

impl From<Stopped> for ReadError {
    fn from(stopped: Stopped) -> Self {
        Self::at(None, stopped.to_string()).of_kind(ReadErrorKind::Stopped(stopped))
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((line, column)) = self.place() {
            write!(f, "{line}:{column}: ")?;
        }
        f.write_str(self.cause())
    }
}
