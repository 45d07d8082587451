//! The one error of all calls that check their own answers.

use crate::check::Halt;
use crate::{BuildError, EditError, ParseNumberError, Refusal, Stopped};

/// Why there is no checked answer. The errors of building, reading and writing convert to it with `?`.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The run met a limit or was cancelled, or the question does not suit the game.
    #[error(transparent)]
    Stopped(#[from] Stopped),
    /// The checker did not accept a claim. If a solver of ours made the claim, this is a bug.
    #[error(transparent)]
    Refused(#[from] Refusal),
    /// A game, an edit, a number or a file is at fault. Where an error such as
    /// [`BuildError`] or [`EditError`] has the details, this downcasts to it.
    #[error(transparent)]
    Input(Box<dyn std::error::Error + Send + Sync>),
    /// The caller's successor function failed.
    #[error("in the moves of the state {state}: {cause}")]
    Model {
        /// The state that it was given, as `Debug` prints it.
        state: String,
        /// It downcasts to the error that the function gave.
        #[source]
        cause: Box<dyn std::error::Error + Send + Sync>,
    },
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Refused(refusal) => refusal.into(),
            Halt::Stopped(stopped) => stopped.into(),
        }
    }
}

impl From<BuildError> for Error {
    fn from(error: BuildError) -> Self {
        Self::Input(error.into())
    }
}

impl From<EditError> for Error {
    fn from(error: EditError) -> Self {
        Self::Input(error.into())
    }
}

impl From<ParseNumberError> for Error {
    fn from(error: ParseNumberError) -> Self {
        Self::Input(error.into())
    }
}
