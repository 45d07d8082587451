//! How a run can end without an answer.

use std::fmt;

use crate::Int;

/// Why a run ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The deadline passed.
    #[error("out of time")]
    Deadline,
    /// [`Cancel::cancel`](crate::Cancel::cancel) was called.
    #[error("cancelled")]
    Cancelled,
    /// The run would pass its memory budget.
    #[error("{task} needs {needed}, past the memory budget of {budget}")]
    #[non_exhaustive]
    Memory {
        /// What asked for the memory.
        task: String,
        /// At least this much is needed.
        needed: ByteSize,
        /// This much is allowed.
        budget: ByteSize,
    },
    /// An exploration would meet more states than this, which
    /// [`Control::with_max_states`](crate::Control::with_max_states) allows.
    #[error("there are more than {0} states")]
    States(usize),
    /// The algorithm cannot do this job, for the reason given.
    #[error("{0}")]
    Unsuited(String),
}

/// An amount of memory, which may be far more than any machine has.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ByteSize(Int);

impl ByteSize {
    /// The number of bytes.
    pub fn bytes(&self) -> &Int {
        &self.0
    }
}

impl<T: Into<Int>> From<T> for ByteSize {
    fn from(bytes: T) -> Self {
        Self(bytes.into())
    }
}

impl fmt::Display for ByteSize {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let highest_bit = self.0.bits().saturating_sub(1);
        let step = highest_bit / 10;
        match ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB"].get(step) {
            Some(unit) if step == 0 => write!(f, "{} {unit}", self.0),
            Some(unit) => write!(f, "{:.1} {unit}", self.0.to_f64() / 1024_f64.powi(step as i32)),
            None => write!(f, "over 2^{highest_bit} bytes"),
        }
    }
}
