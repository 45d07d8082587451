//! Answers, to and from files.

mod claim;
mod columns;
mod entry;
mod ids;
mod machine;
mod preamble;
mod read;
mod report;
mod text;
mod verbatim;

use std::path::Path;

use mpg_core::{Credits, NodeIndex, Player, Refusal, Solution, Strategy, Threshold, Values};

use crate::error::Flaw;
use crate::{Model, ReadErrorKind};
pub use report::Report;

/// The version that saved JSON answers carry.
const VERSION: &str = "1";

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
}

impl Answer {
    /// Runs the checker.
    pub fn verify(&self, model: &Model) -> Result<(), Refusal> {
        match (self, model) {
            (Self::Winners(solution), Model::MeanPayoff(game)) => solution.verify(game),
            (Self::Winners(solution), Model::Parity(game)) => game.verify(solution),
            (Self::Values(values), Model::MeanPayoff(game)) => values.verify(game),
            (Self::Credits(credits), Model::MeanPayoff(game)) => credits.verify(game),
            (Self::Values(_) | Self::Credits(_), Model::Parity(_)) => {
                Err(Refusal::shape("a parity game has no values or credits"))
            }
        }
    }

    /// Who wins `vertex`; for values, at the threshold zero.
    pub(crate) fn winner(&self, vertex: NodeIndex) -> Player {
        match self {
            Self::Winners(solution) => solution.winner(vertex),
            Self::Values(values) => Threshold::default().winner(values.value(vertex)),
            Self::Credits(credits) => credits.solution().winner(vertex),
        }
    }

    /// How many vertices Eve wins.
    pub(crate) fn won_by_eve(&self, game: &mpg_core::Game) -> usize {
        let Self::Values(values) = self else {
            return game.vertices().filter(|&vertex| self.winner(vertex) == Player::Eve).count();
        };
        let zero = Threshold::default();
        let lost = values.distinct().partition_point(|value| zero.winner(value) == Player::Adam);
        game.vertices().filter(|&vertex| values.rank(vertex) >= lost).count()
    }

    pub(crate) fn strategy(&self) -> &Strategy {
        match self {
            Self::Winners(solution) => solution.strategy(),
            Self::Values(values) => values.strategy(),
            Self::Credits(credits) => credits.strategy(),
        }
    }

    /// The title of the number that each vertex has, if they have one.
    pub(crate) fn measure(&self) -> Option<&'static str> {
        match self {
            Self::Winners(_) => None,
            Self::Values(_) => Some("value"),
            Self::Credits(_) => Some("credit"),
        }
    }

    /// The number of each vertex as text. Where values are few, each is printed only once.
    pub(crate) fn numbers(&self) -> impl Fn(NodeIndex) -> Option<String> {
        const REMEMBERED_VALUES: usize = 1 << 12;
        let distinct = if let Self::Values(values) = self { values.distinct() } else { &[] };
        let printed = vec![std::cell::OnceCell::new(); distinct.len().min(REMEMBERED_VALUES)];
        move |vertex| match self {
            Self::Winners(_) => None,
            Self::Values(values) => {
                let print = || values.value(vertex).to_string();
                let slot = printed.get(values.rank(vertex));
                Some(slot.map_or_else(print, |slot| slot.get_or_init(print).clone()))
            }
            Self::Credits(credits) => Some(credits.credit(vertex).to_string()),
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
    /// A row for each vertex.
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
