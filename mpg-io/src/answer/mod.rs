//! Answers, to and from files.

pub(crate) mod by_vertex;
mod copies;
pub(crate) mod notation;
pub(crate) mod read;
mod terms;
mod units;
pub(crate) mod write;

use std::path::Path;

use mpg_core::{BestCycle, Biases, Control, Credits, Extremum, Refusal, Solution, Stopped, Values};
use mpg_goals::Controller;

use crate::model::Model;

/// The version that saved JSON answers carry.
const VERSION: &str = "1";

/// The field, or the column, by which an answer says that its game may have cycles of no time.
const ALLOW_ZERO_TIME: &str = "allow_zero_time";

/// The outcome of a check under the default control. Only the arena of a specification can pass
/// the limits of that, and the answer is then not proved.
fn unlimited<T>(verdict: Result<Result<T, Refusal>, Stopped>) -> Result<T, Refusal> {
    verdict.unwrap_or_else(|stopped| Err(Refusal::shape(stopped.to_string())))
}

/// The title of the CSV column that holds the value of a cycle. It records the question, too.
fn value_title(extremum: Extremum, is_ratio: bool) -> &'static str {
    match (extremum, is_ratio) {
        (Extremum::Least, false) => "min_mean",
        (Extremum::Least, true) => "min_ratio",
        (Extremum::Greatest, false) => "max_mean",
        (Extremum::Greatest, true) => "max_ratio",
    }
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
    /// The value and the bias of each vertex.
    Biases(Biases),
    /// Winners, values or credits where Eve has a goal, or a battery that can be full.
    Goal(mpg_goals::Answer),
    /// A strategy of Eve's with memory.
    Controller(Controller),
    /// Winners, values or credits for the states of a specification.
    Specification(mpg_hoa::Answer),
}

impl Answer {
    /// Runs the checker.
    pub fn verify(&self, model: &Model) -> Result<(), Refusal> {
        unlimited(self.verify_with(model, &Control::default()))
    }

    /// [`verify`](Self::verify) under run control. A check that is stopped has no verdict.
    pub fn verify_with(
        &self,
        model: &Model,
        control: &Control,
    ) -> Result<Result<(), Refusal>, Stopped> {
        let task = || model.task().map_err(|unsuited| Refusal::shape(unsuited.to_string()));
        match (self, model) {
            (Self::Specification(answer), Model::Specification(own)) => answer.verify(own, control),
            (Self::Specification(_), _) | (_, Model::Specification(_)) => Ok(Err(Refusal::shape(
                "only one of the answer and the game is about a specification",
            ))),
            (Self::Goal(answer), _) => {
                task().map_or_else(|no| Ok(Err(no)), |task| answer.verify(task, control))
            }
            (Self::Controller(controller), _) => {
                task().map_or_else(|no| Ok(Err(no)), |task| controller.verify(task, control))
            }
            (_, Model::WithGoal(..)) => {
                Ok(Err(Refusal::shape("the answer ignores the goal of the game")))
            }
            (Self::Winners(solution), Model::MeanPayoff(game)) => {
                solution.verify_with(game, control)
            }
            (Self::Winners(solution), Model::Parity(game)) => game.verify_with(solution, control),
            (Self::Values(values), Model::MeanPayoff(game)) => values.verify_with(game, control),
            (Self::Credits(credits), Model::MeanPayoff(game)) => credits.verify_with(game, control),
            (Self::Cycle(cycle), Model::MeanPayoff(game)) => cycle.verify_with(game, control),
            (Self::Biases(biases), Model::MeanPayoff(game)) => biases.verify_with(game, control),
            (Self::Values(_) | Self::Biases(_) | Self::Credits(_), Model::Parity(_)) => {
                Ok(Err(Refusal::shape("a parity game has no values or credits")))
            }
            (Self::Cycle(_), Model::Parity(_)) => {
                Ok(Err(Refusal::shape("a parity game has no best cycle")))
            }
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
