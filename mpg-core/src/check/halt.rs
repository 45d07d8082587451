//! The two ways in which a check ends early, of which only one says anything about the claim.

use super::Refusal;
use crate::{Control, Stopped};

/// Why a check ends early.
#[derive(Debug)]
pub enum Halt {
    /// The claim is not proved.
    Refused(Refusal),
    /// A limit was met first.
    Stopped(Stopped),
}

impl From<Refusal> for Halt {
    fn from(refusal: Refusal) -> Self {
        Self::Refused(refusal)
    }
}

impl From<Stopped> for Halt {
    fn from(stopped: Stopped) -> Self {
        Self::Stopped(stopped)
    }
}

/// The verdict of `check`, unless `control` ends it first.
pub fn verdict(
    control: &Control,
    check: impl FnOnce() -> Result<(), Halt>,
) -> Result<Result<(), Refusal>, Stopped> {
    control.check()?;
    match check() {
        Ok(()) => Ok(Ok(())),
        Err(Halt::Refused(refusal)) => Ok(Err(refusal)),
        Err(Halt::Stopped(stopped)) => Err(stopped),
    }
}

/// The verdict of `verify` under a control without limits.
pub fn unlimited(
    verify: impl FnOnce(&Control) -> Result<Result<(), Refusal>, Stopped>,
) -> Result<(), Refusal> {
    verify(&Control::default()).expect("only a limit or a cancellation stops a check")
}
