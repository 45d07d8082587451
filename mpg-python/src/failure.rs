//! The library's errors as Python's exceptions.

use std::fmt::Display;
use std::io;

use mpg_core::{EditError, Error, Refusal, Stopped};
use mpg_io::{Format, Hint, ReadError, ReadErrorKind, WriteError};
use pyo3::PyErr;
use pyo3::exceptions::{PyMemoryError, PyRuntimeError, PyTimeoutError, PyValueError};

/// An exception that any thread can make with `?`, without the GIL.
pub(crate) struct Failure(PyErr);

impl Failure {
    pub(crate) fn bad_input(cause: impl Display) -> Self {
        Self(PyValueError::new_err(cause.to_string()))
    }

    /// The exception for `reason`, with this `message`.
    pub(crate) fn stopped(reason: &Stopped, message: impl Display) -> Self {
        match reason {
            Stopped::Deadline => Self(PyTimeoutError::new_err(message.to_string())),
            Stopped::Memory { .. } => Self(PyMemoryError::new_err(message.to_string())),
            _ => Self::bad_input(message),
        }
    }

    pub(crate) fn bug(cause: impl Display) -> Self {
        Self(PyRuntimeError::new_err(format!("a bug in meanpayoff: {cause}")))
    }
}

impl From<Failure> for PyErr {
    fn from(failure: Failure) -> Self {
        failure.0
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        Self::stopped(&stopped, &stopped)
    }
}

/// For answers of our own solvers. A user's that is refused is bad input.
impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::bug(format!("the checker refused the answer: {refusal}"))
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped(stopped) => stopped.into(),
            Error::Refused(refusal) => refusal.into(),
            Error::Input(cause) if cause.downcast_ref() == Some(&EditError::ZeroTimeCycle) => {
                Self::bad_input(format!("{cause} (see allow_zero_time=True)"))
            }
            other => Self::bad_input(other),
        }
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        use io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
        let message = with_hint(&error, error.hint());
        match error.kind() {
            ReadErrorKind::Stopped(stopped) => stopped.clone().into(),
            // These three come from a damaged archive.
            ReadErrorKind::Io(InvalidData | InvalidInput | UnexpectedEof) => {
                Self::bad_input(message)
            }
            ReadErrorKind::Io(kind) => Self(io::Error::new(*kind, message).into()),
            _ => Self::bad_input(message),
        }
    }
}

/// All output goes to memory, so only the content can be at fault.
impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        Self::bad_input(error)
    }
}

/// `message`, with the argument of `read` that bears on it.
pub(crate) fn with_hint(message: impl Display, hint: Option<Hint>) -> String {
    let argument = match hint {
        Some(Hint::Format(Some(Format::Matrix))) => "format=\"matrix\" and no_edge=".into(),
        Some(Hint::Format(Some(format))) => format!("format=\"{format}\""),
        Some(Hint::Format(None)) => "format=".into(),
        Some(Hint::Owner(Some(player))) => format!("owner=\"{player}\""),
        Some(Hint::Owner(None)) => "owner=".into(),
        Some(Hint::Weight) => "weight=".into(),
        Some(Hint::Ratio) => "ratio=True".into(),
        Some(Hint::Time) => "time=".into(),
        Some(Hint::DefaultTime) => "default_time=".into(),
        Some(Hint::NoEdge) => "no_edge=".into(),
        Some(Hint::AllowZeroTime) => "allow_zero_time=True".into(),
        Some(Hint::Parity) => "parity=True".into(),
        Some(Hint::Visit) => "visit=".into(),
        Some(Hint::Gain) => "gain=".into(),
        _ => return message.to_string(),
    };
    format!("{message} (see {argument} in read)")
}

/// The one of `choices` that is called `word`. An error speaks of the `argument`.
pub(crate) fn choose<T>(
    argument: &str,
    word: &str,
    choices: impl IntoIterator<Item = (&'static str, T)>,
) -> Result<T, Failure> {
    let mut others = Vec::new();
    for (name, choice) in choices {
        if name.eq_ignore_ascii_case(word) {
            return Ok(choice);
        }
        others.push(name);
    }
    Err(Failure::bad_input(format!("{word:?} is no {argument}; choose from {}", others.join(", "))))
}
