//! The commands that are measured, and what is measured of them.

use std::collections::BTreeMap;
use std::fmt;

use crate::games::Writing;

/// One command on one form of a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Job {
    pub(crate) task: Task,
    /// `None` for a model, which has only one size.
    pub(crate) vertices: Option<usize>,
    pub(crate) writing: Writing,
    pub(crate) by_baseline: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Task {
    Info,
    Verify,
    Solve,
    SolveOnOneThread,
    /// At the threshold that is so many thousandths above the game's median value.
    SolveNearValue(i8),
    SolveFrom(Source),
    Values,
    ValuesOnOneThread,
    Biases,
    Cycle,
    Credits,
    /// On the same arena with priorities.
    Goal(Ask),
}

/// What is asked of a game with weights and priorities.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ask {
    Credits,
    /// At the least capacity, or without a limit if none is enough.
    CreditsAtLeast,
    /// At a capacity of 1000.
    CreditsAtThousand,
    LeastCapacity,
    Solve,
    Values,
    /// `solve` on the parity game that has the level in the state, at the least capacity.
    Unfolded,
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

/// The figures of one game. A job that failed has none.
pub(crate) type Figures = BTreeMap<Job, Figure>;

impl Task {
    pub(crate) fn on(self, vertices: impl Into<Option<usize>>) -> Job {
        Job { task: self, vertices: vertices.into(), writing: Writing::Plain, by_baseline: false }
    }
}

impl Job {
    pub(crate) fn written(self, writing: Writing) -> Self {
        Self { writing, ..self }
    }

    pub(crate) fn by_baseline(self) -> Self {
        Self { by_baseline: true, ..self }
    }
}

impl fmt::Display for Job {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let whose = if self.by_baseline { "the baseline's " } else { "" };
        write!(f, "{whose}{}, {}", self.task, self.writing.name())?;
        self.vertices.map_or(Ok(()), |vertices| write!(f, ", {vertices} vertices"))
    }
}

impl fmt::Display for Task {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Info => "`info`",
            Self::Verify => "`verify`",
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
            Self::ValuesOnOneThread => "`values` on one thread",
            Self::Biases => "`values --bias`",
            Self::Cycle => "`cycle`",
            Self::Credits => "`credits`",
            Self::Goal(Ask::Credits) => "`credits` with priorities",
            Self::Goal(Ask::CreditsAtLeast) => "at the least capacity",
            Self::Goal(Ask::CreditsAtThousand) => "at the capacity 1000",
            Self::Goal(Ask::LeastCapacity) => "`--capacity least`",
            Self::Goal(Ask::Solve) => "`solve` with priorities",
            Self::Goal(Ask::Values) => "`values` with priorities",
            Self::Goal(Ask::Unfolded) => "with the level in the state",
        })
    }
}
