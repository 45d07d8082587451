//! Why rounds end without an answer.

use mpg_core::Stopped;

#[derive(Debug)]
pub(crate) enum Halt {
    Stopped(Stopped),
    /// A potential or a lift is no longer confined. The potential is still a valid start for rounds
    /// in a wider type.
    Overflow,
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}
