//! An answer that has passed the checker, ready to print.

use std::io::Write;

use mpg_core::{Control, Int, NodeIndex, Play, Player, Refusal, Solution, Stopped};

use super::{Answer, AnswerFormat, ByVertex, Notation, UNSTOPPED, View, units};
use crate::{Input, WriteError};

/// An answer that the checker has accepted, with the options for printing it.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(crate) input: &'a Input,
    pub(crate) answer: &'a Answer,
    pub(crate) options: Options,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub(super) certificate: bool,
    pub(super) is_for_copies: bool,
    pub(super) row_limit: usize,
    pub(super) play: Option<NodeIndex>,
    /// Among several reports in one output, how many came before.
    pub(super) position: Option<usize>,
    /// For what people read. Saved answers are always exact.
    pub(crate) notation: Notation,
}

/// A report whose kind of answer is known.
pub(super) struct Page<'a, A> {
    pub(super) input: &'a Input,
    pub(super) answer: A,
    pub(super) options: Options,
}

impl<'a> Report<'a> {
    /// Runs the checker on `answer`. There is no way to a report without it.
    pub fn checked(input: &'a Input, answer: &'a Answer) -> Result<Self, Refusal> {
        Self::checked_with(input, answer, &Control::default()).expect(UNSTOPPED)
    }

    /// [`checked`](Self::checked) under run control.
    pub fn checked_with(
        input: &'a Input,
        answer: &'a Answer,
        control: &Control,
    ) -> Result<Result<Self, Refusal>, Stopped> {
        let verdict = answer.verify_with(input.model(), control)?;
        let options = Options {
            certificate: false,
            is_for_copies: false,
            row_limit: usize::MAX,
            play: None,
            position: None,
            notation: Notation::Exact,
        };
        Ok(verdict.map(|()| Self { input, answer, options }))
    }

    /// Prints the potentials too, with which the answer can be checked in linear time.
    #[must_use]
    pub fn with_certificate(self) -> Self {
        Self { options: Options { certificate: true, ..self.options }, ..self }
    }

    /// Makes JSON and CSV fit the game in every format that [`write_game`](crate::write_game) can give
    /// it. Where one would number the vertices anew, each gets its `position` and its `name`, for
    /// [`SavedAnswer::answer_for`](crate::SavedAnswer::answer_for). Where one would put the
    /// edges in another order, CSV leaves their numbers out.
    #[must_use]
    pub fn for_any_copy(self) -> Self {
        Self { options: Options { is_for_copies: true, ..self.options }, ..self }
    }

    /// Cuts a table short after this many rows.
    #[must_use]
    pub fn with_row_limit(self, row_limit: usize) -> Self {
        Self { options: Options { row_limit, ..self.options }, ..self }
    }

    /// Adds the play from `start` to the summary and to JSON. A best cycle has no plays.
    #[must_use]
    pub fn with_play(self, start: NodeIndex) -> Self {
        Self { options: Options { play: Some(start), ..self.options }, ..self }
    }

    /// Makes this one of several reports in one output, after `position` others. CSV then has a
    /// column for the file, and only one header.
    #[must_use]
    pub fn with_position(self, position: usize) -> Self {
        Self { options: Options { position: Some(position), ..self.options }, ..self }
    }

    /// Rounds the numbers in tables, summaries and pictures to so many decimal places. JSON and CSV
    /// stay exact.
    #[must_use]
    pub fn with_decimals(self, places: u16) -> Self {
        Self { options: Options { notation: Notation::Rounded(places), ..self.options }, ..self }
    }

    /// Prints the report. Give it a buffered writer.
    pub fn write(&self, mut out: impl Write, format: AnswerFormat) -> Result<(), WriteError> {
        match (format, self.answer.view()) {
            (AnswerFormat::Summary, _) => out.write_all(self.summary().as_bytes())?,
            (AnswerFormat::Table, View::Vertices(answer)) => self.page(answer).table(&mut out)?,
            (AnswerFormat::Table, View::Cycle(cycle)) => self.page(cycle).table(&mut out)?,
            (AnswerFormat::Json, View::Vertices(answer)) => self.page(answer).json(&mut out)?,
            (AnswerFormat::Json, View::Cycle(cycle)) => self.page(cycle).json(&mut out)?,
            (AnswerFormat::Csv, View::Vertices(answer)) => self.page(answer).csv(&mut out)?,
            (AnswerFormat::Csv, View::Cycle(cycle)) => self.page(cycle).csv(&mut out)?,
            (AnswerFormat::Pgsolver, View::Vertices(answer @ ByVertex::Winners(_))) => {
                self.page(answer).paritysol(&mut out)?;
            }
            (AnswerFormat::Pgsolver, _) => {
                let reason = "the pgsolver format holds only winners and moves; use json or csv";
                return Err(WriteError::Unfit(reason.into()));
            }
        }
        Ok(out.flush()?)
    }

    /// How the file was read, the gist of the answer, and that the checker agreed: a few whole lines.
    pub fn summary(&self) -> String {
        match self.answer.view() {
            View::Vertices(answer) => self.page(answer).summary(),
            View::Cycle(cycle) => self.page(cycle).summary(),
        }
    }

    fn page<A>(&self, answer: A) -> Page<'a, A> {
        Page { input: self.input, answer, options: self.options }
    }
}

impl Page<'_, ByVertex<'_>> {
    /// The columns of the certificate, if it is wanted and there is one.
    pub(super) fn potentials(&self) -> Vec<(&'static str, Vec<Int>)> {
        let Some(game) = self.input.model().mean_payoff().filter(|_| self.options.certificate)
        else {
            return Vec::new();
        };
        let saved = |heights: &[Int]| units::to_file(game, heights);
        let of_solution = |solution: &Solution| {
            vec![("potential", solution.clone().in_units_of(game).potential().map(saved))]
        };
        let columns = match self.answer {
            ByVertex::Winners(solution) => of_solution(solution),
            ByVertex::Credits(credits) => of_solution(credits.solution()),
            ByVertex::Values(values) => {
                let values = values.clone().in_units_of(game);
                let [eve, adam] = Player::BOTH.map(|player| values.potential(player).map(saved));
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
