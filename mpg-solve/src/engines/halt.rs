//! Why an engine ends without an answer, and what follows.

use mpg_core::Stopped;

use crate::machine::Width;

#[derive(Debug)]
pub(crate) enum Halt {
    Stopped(Stopped),
    /// A number is no longer confined. What the engine leaves behind is a valid start in a wider type.
    Overflow,
    /// Its turn is over. What it leaves behind is a valid start for any engine.
    TurnOver,
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// Makes an `attempt` in `width`, and in the next wider after each overflow. `None` if the turn is over.
pub(crate) fn widening<T>(
    mut width: Width,
    mut attempt: impl FnMut(Width) -> Result<T, Halt>,
) -> Result<Option<T>, Stopped> {
    loop {
        match attempt(width) {
            Ok(answer) => return Ok(Some(answer)),
            Err(Halt::Stopped(stopped)) => return Err(stopped),
            Err(Halt::Overflow) => width = width.wider(),
            Err(Halt::TurnOver) => return Ok(None),
        }
    }
}
