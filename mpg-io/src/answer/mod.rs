//! Answers, to and from files.

mod by_vertex;
mod claim;
mod columns;
mod copies;
mod cycle;
mod entry;
mod ids;
mod machine;
mod notation;
mod preamble;
mod read;
mod report;
mod rows;
mod text;
mod titles;
mod units;
mod verbatim;

use std::path::Path;

use mpg_core::{BestCycle, Control, Credits, Refusal, Solution, Stopped, Values};

use crate::error::Flaw;
use crate::{Model, ReadErrorKind};
pub(crate) use by_vertex::ByVertex;
pub(crate) use notation::Notation;
pub use read::SavedAnswer;
pub use report::Report;

/// The version that saved JSON answers carry.
const VERSION: &str = "1";

/// Why a check under the default control always has a verdict.
const UNSTOPPED: &str = "only a deadline or a cancellation stops a check";

/// The error for a well-formed answer that does not hold of its game.
#[cold]
fn misfit(offset: Option<usize>, cause: impl Into<String>) -> Flaw {
    Flaw::new(ReadErrorKind::Misfit, offset, cause)
}

/// What a solver says about a game.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Answer {
    /// Who wins each vertex.
    Winners(Solution),
    /// The value of each vertex.
    Values(Values),
    /// The credit of each vertex.
    Credits(Credits),
    /// The best cycle.
    Cycle(BestCycle),
}

/// The two ways in which answers are shown.
#[derive(Clone, Copy)]
pub(crate) enum View<'a> {
    Vertices(ByVertex<'a>),
    Cycle(&'a BestCycle),
}

impl Answer {
    /// Runs the checker.
    pub fn verify(&self, model: &Model) -> Result<(), Refusal> {
        self.verify_with(model, &Control::default()).expect(UNSTOPPED)
    }

    /// [`verify`](Self::verify) under run control. A check that is stopped has no verdict.
    pub fn verify_with(
        &self,
        model: &Model,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        match (self, model) {
            (Self::Winners(solution), Model::MeanPayoff(game)) => {
                solution.verify_with(game, control)
            }
            (Self::Winners(solution), Model::Parity(game)) => game.verify_with(solution, control),
            (Self::Values(values), Model::MeanPayoff(game)) => values.verify_with(game, control),
            (Self::Credits(credits), Model::MeanPayoff(game)) => credits.verify_with(game, control),
            (Self::Cycle(cycle), Model::MeanPayoff(game)) => cycle.verify_with(game, control),
            (Self::Values(_) | Self::Credits(_), Model::Parity(_)) => {
                Ok(Err(Refusal::shape("a parity game has no values or credits")))
            }
            (Self::Cycle(_), Model::Parity(_)) => {
                Ok(Err(Refusal::shape("a parity game has no best cycle")))
            }
        }
    }

    pub(crate) fn view(&self) -> View<'_> {
        match self {
            Self::Winners(solution) => View::Vertices(ByVertex::Winners(solution)),
            Self::Values(values) => View::Vertices(ByVertex::Values(values)),
            Self::Credits(credits) => View::Vertices(ByVertex::Credits(credits)),
            Self::Cycle(cycle) => View::Cycle(cycle),
        }
    }
}

/// A way to write an answer down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AnswerFormat {
    /// Aligned columns and the summary, for people.
    Table,
    /// One object on one line.
    Json,
    /// A row for each vertex, or for each edge of a cycle.
    Csv,
    /// The counts alone.
    Summary,
    /// PGSolver's `paritysol`: winners and moves.
    Pgsolver,
}

impl AnswerFormat {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Table, Self::Json, Self::Csv, Self::Summary, Self::Pgsolver];

    /// The name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Table => "table",
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Summary => "summary",
            Self::Pgsolver => "pgsolver",
        }
    }

    /// The format that the ending of `path` suggests.
    pub fn for_path(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "json" | "jsonl" => Some(Self::Json),
            "csv" => Some(Self::Csv),
            "sol" | "pgsol" => Some(Self::Pgsolver),
            _ => None,
        }
    }
}
