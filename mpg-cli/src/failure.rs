//! Why the command ends without success, and with which status.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::ExitCode;

use clap::builder::styling::AnsiColor;
use mpg_core::{BuildError, Refusal, Stopped};
use mpg_io::{Format, Hint, ReadError, ReadErrorKind, WriteError, printable};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    /// Whoever read the output has had enough, which is no fault.
    PipeClosed = 0,
    Refused = 1,
    BadInput = 2,
    Limit = 3,
    Interrupted = 130,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}

#[derive(Debug)]
pub(crate) struct Failure {
    pub(crate) status: Status,
    /// `None` if all has been said already.
    message: Option<String>,
}

impl Failure {
    pub(crate) fn new(status: Status, message: impl Display) -> Self {
        Self { status, message: Some(message.to_string()) }
    }

    pub(crate) fn bad_input(message: impl Display) -> Self {
        Self::new(Status::BadInput, message)
    }

    pub(crate) fn silent(status: Status) -> Self {
        Self { status, message: None }
    }

    /// The same failure, said of `subject`.
    pub(crate) fn about(self, subject: impl Display) -> Self {
        Self { message: self.message.map(|message| format!("{subject}: {message}")), ..self }
    }

    /// How a command ends that has reported failures up to `gravest`, and whose output came to
    /// `written`. The gravest status counts, so a closed pipe hides none.
    pub(crate) fn gravest(gravest: Option<Status>, written: Result<(), Self>) -> Result<(), Self> {
        let Some(status) = gravest else { return written };
        let failure = written.err().unwrap_or(Self::silent(status));
        Err(Self { status: failure.status.max(status), ..failure })
    }

    pub(crate) fn report(self) -> Status {
        if let Some(message) = self.message {
            let red = AnsiColor::Red.on_default().bold();
            // There is nowhere left to report a failure of standard error.
            let _ = writeln!(anstream::stderr(), "{red}error:{red:#} {}", printable(&message));
        }
        self.status
    }
}

/// `message`, with the option that `hint` stands for.
pub(crate) fn with_option(message: impl Display, hint: Option<Hint>) -> String {
    let option = match hint {
        Some(Hint::Format(Some(Format::Matrix))) => "--from matrix and --no-edge".into(),
        Some(Hint::Format(Some(format))) => format!("--from {format}"),
        Some(Hint::Format(None)) => "--from".into(),
        Some(Hint::Owner(Some(owner))) => format!("--owner {owner}").to_lowercase(),
        Some(Hint::Owner(None)) => "--owner".into(),
        Some(Hint::Weight) => "--weight".into(),
        Some(Hint::Ratio) => "--ratio".into(),
        Some(Hint::Time) => "--time".into(),
        Some(Hint::DefaultTime) => "--default-time".into(),
        Some(Hint::NoEdge) => "--no-edge".into(),
        Some(Hint::AllowZeroTime) => "--allow-zero-time".into(),
        Some(Hint::Parity) => "--parity".into(),
        Some(Hint::Visit) => "--visit".into(),
        Some(Hint::Gain) => "--gain".into(),
        _ => return message.to_string(),
    };
    format!("{message} (see {option})")
}

fn status_of(stopped: &Stopped) -> Status {
    match stopped {
        Stopped::Deadline | Stopped::Memory { .. } => Status::Limit,
        Stopped::Cancelled => Status::Interrupted,
        _ => Status::BadInput,
    }
}

impl From<Stopped> for Failure {
    fn from(stopped: Stopped) -> Self {
        let hint =
            if matches!(stopped, Stopped::Memory { .. }) { " (see --max-memory)" } else { "" };
        Self::new(status_of(&stopped), format!("{stopped}{hint}"))
    }
}

impl From<ReadError> for Failure {
    fn from(error: ReadError) -> Self {
        let status = match error.kind() {
            ReadErrorKind::Stopped(stopped) => status_of(stopped),
            ReadErrorKind::Io(io::ErrorKind::OutOfMemory) => Status::Limit,
            ReadErrorKind::Misfit => Status::Refused,
            _ => Status::BadInput,
        };
        Self::new(status, with_option(&error, error.hint()))
    }
}

impl From<WriteError> for Failure {
    fn from(error: WriteError) -> Self {
        match error {
            WriteError::Io(error) => error.into(),
            unfit => Self::bad_input(unfit),
        }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::silent(Status::PipeClosed),
            _ => Self::bad_input(format!("cannot write: {error}")),
        }
    }
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Self {
        Self::new(Status::Refused, format!("the checker refuses the answer: {refusal}"))
    }
}

impl From<BuildError> for Failure {
    fn from(error: BuildError) -> Self {
        Self::bad_input(error)
    }
}
