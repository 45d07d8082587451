//! An answer that has passed the checker, ready to print.

use std::io::Write;

use mpg_core::{Int, NodeIndex, Play, Player, Refusal, Solution};

use super::{Answer, AnswerFormat};
use crate::{Input, WriteError};

/// An answer that the checker has accepted, with the options for printing it.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(crate) input: &'a Input,
    pub(crate) answer: &'a Answer,
    pub(super) certificate: bool,
    pub(super) row_limit: usize,
    pub(super) play: Option<NodeIndex>,
    /// Among several reports in one output, how many came before.
    pub(super) position: Option<usize>,
}

impl<'a> Report<'a> {
    /// Runs the checker on `answer`. There is no other way to a report.
    pub fn checked(input: &'a Input, answer: &'a Answer) -> Result<Self, Refusal> {
        answer.verify(input.model())?;
        Ok(Self {
            input,
            answer,
            certificate: false,
            row_limit: usize::MAX,
            play: None,
            position: None,
        })
    }

    /// Prints the potentials too, with which the answer can be checked in linear time.
    #[must_use]
    pub fn with_certificate(self) -> Self {
        Self { certificate: true, ..self }
    }

    /// Cuts a table short after this many rows.
    #[must_use]
    pub fn with_row_limit(self, row_limit: usize) -> Self {
        Self { row_limit, ..self }
    }

    /// Adds the play from `start` to the summary and to JSON.
    #[must_use]
    pub fn with_play(self, start: NodeIndex) -> Self {
        Self { play: Some(start), ..self }
    }

    /// Makes this one of several reports in one output, after `position` others. CSV then has a
    /// column for the file, and only one header.
    #[must_use]
    pub fn with_position(self, position: usize) -> Self {
        Self { position: Some(position), ..self }
    }

    /// Prints the report. Give it a buffered writer.
    pub fn write(&self, mut out: impl Write, format: AnswerFormat) -> Result<(), WriteError> {
        match format {
            AnswerFormat::Table => self.table(&mut out)?,
            AnswerFormat::Summary => out.write_all(self.summary().as_bytes())?,
            AnswerFormat::Json => self.json(&mut out)?,
            AnswerFormat::Csv => self.csv(&mut out)?,
            AnswerFormat::Pgsolver => self.paritysol(&mut out)?,
        }
        Ok(out.flush()?)
    }

    /// The columns of the certificate, if it is wanted and there is one.
    pub(super) fn potentials(&self) -> Vec<(&'static str, Vec<Int>)> {
        let Some(game) = self.input.model().mean_payoff().filter(|_| self.certificate) else {
            return Vec::new();
        };
        let of_solution = |solution: &Solution| {
            vec![("potential", solution.clone().in_units_of(game).potential().map(Vec::from))]
        };
        let columns = match self.answer {
            Answer::Winners(solution) => of_solution(solution),
            Answer::Credits(credits) => of_solution(credits.solution()),
            Answer::Values(values) => {
                let values = values.clone().in_units_of(game);
                let [eve, adam] =
                    Player::BOTH.map(|player| values.potential(player).map(Vec::from));
                vec![("eve_potential", eve), ("adam_potential", adam)]
            }
        };
        columns.into_iter().filter_map(|(title, column)| Some((title, column?))).collect()
    }

    /// Where the move at `vertex` leads, if there is one.
    pub(super) fn target(&self, vertex: NodeIndex) -> Option<NodeIndex> {
        self.answer.strategy().get(vertex).map(|edge| self.input.model().arena().target(edge))
    }

    /// The play from `start`, and the vertex at which its path ends.
    pub(super) fn play_from(&self, start: NodeIndex) -> (Play, NodeIndex) {
        let game = self.input.model().arena();
        let play = self.answer.strategy().play(game, start);
        let end = play.path().last().map_or(start, |&edge| game.target(edge));
        (play, end)
    }

    /// The edge of the move at `vertex`, if its target alone would not tell which one it is.
    pub(super) fn parallel_move(&self, vertex: NodeIndex) -> Option<mpg_core::EdgeIndex> {
        let game = self.input.model().arena();
        let has_twin =
            |&edge: &_| game.graph().edges_connecting(vertex, game.target(edge)).nth(1).is_some();
        self.answer.strategy().get(vertex).filter(has_twin)
    }
}
