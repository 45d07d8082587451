//! The commands that are measured, and what is measured of them.

use std::collections::BTreeMap;
use std::fmt;

/// One command on one size of game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Job {
    pub(crate) vertices: usize,
    pub(crate) task: Task,
}

/// All but the first are run by our binary.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    BaselineSolve,
    Solve,
    SolveOnOneThread,
    /// At the threshold that is so many thousandths above the game's median value.
    SolveNearValue(i8),
    SolveFrom(Source),
    Values,
    Credits,
    Verify,
    Info,
}

/// A format other than arena.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Source {
    Csv,
    Json,
    Dot,
    EdgeList,
}

/// What a job took.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Figure {
    pub(crate) seconds: f64,
    pub(crate) peak_bytes: f64,
    /// If not, it was ended by the timeout, and would have taken more.
    pub(crate) finished: bool,
    /// What the memory bound allows for the game.
    pub(crate) allowed_bytes: f64,
}

/// The figures of one shape. A job that failed has none.
pub(crate) type Figures = BTreeMap<Job, Figure>;

impl Task {
    pub(crate) fn on(self, vertices: usize) -> Job {
        Job { vertices, task: self }
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {} vertices", self.task, self.vertices)
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::BaselineSolve => "the baseline's `solve`",
            Self::Solve => "`solve`",
            Self::SolveOnOneThread => "`solve` on one thread",
            Self::SolveNearValue(..0) => "`solve` just below a value",
            Self::SolveNearValue(0) => "`solve` at a value",
            Self::SolveNearValue(1..) => "`solve` just above a value",
            Self::SolveFrom(Source::Csv) => "`solve` from CSV",
            Self::SolveFrom(Source::Json) => "`solve` from JSON",
            Self::SolveFrom(Source::Dot) => "`solve` from DOT",
            Self::SolveFrom(Source::EdgeList) => "`solve` from an edge list",
            Self::Values => "`values`",
            Self::Credits => "`credits`",
            Self::Verify => "`verify`",
            Self::Info => "`info`",
        })
    }
}
