//! An answer that has passed the checker, ready to print.

use std::io::{BufWriter, Write};

use mpg_core::{Control, NodeIndex, Refusal, Stopped};
use mpg_goals::Run;

use super::goal::{Shown, WithRun};
use super::page::{Options, Page};
use crate::answer::by_vertex::View;
use crate::answer::notation::Notation;
use crate::answer::{Answer, AnswerFormat, unlimited};
use crate::error::WriteError;
use crate::input::Input;

/// An answer that the checker has accepted, with the options for printing it.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    pub(crate) input: &'a Input,
    pub(crate) answer: &'a Answer,
    pub(crate) options: Options,
    run: Option<Shown<'a>>,
}

impl<'a> Report<'a> {
    /// Runs the checker on `answer`. There is no way to a report without it.
    pub fn checked(input: &'a Input, answer: &'a Answer) -> Result<Self, Refusal> {
        unlimited(Self::checked_with(input, answer, &Control::default()))
    }

    /// [`checked`](Self::checked) under run control.
    pub fn checked_with(
        input: &'a Input,
        answer: &'a Answer,
        control: &Control,
    ) -> Result<Result<Self, Refusal>, Stopped> {
        let verdict = answer.verify_with(input.model(), control)?;
        Ok(verdict.map(|()| Self { input, answer, options: Options::default(), run: None }))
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
    #[doc(hidden)]
    pub fn with_row_limit(self, row_limit: usize) -> Self {
        Self { options: Options { row_limit, ..self.options }, ..self }
    }

    /// Adds the play from `start` to the summary and to JSON. A best cycle has no plays, and an
    /// [`Answer::Goal`] takes [`with_run`](Self::with_run).
    #[must_use]
    pub fn with_play(self, start: NodeIndex) -> Self {
        Self { options: Options { play: Some(start), ..self.options }, ..self }
    }

    /// Adds a `run` on its game to the summary and the JSON of an [`Answer::Goal`].
    #[must_use]
    pub fn with_run(self, run: &'a Run) -> Self {
        Self { run: Some(Shown::Edges(run)), ..self }
    }

    /// The same for an [`Answer::Specification`].
    #[must_use]
    pub fn with_steps(self, run: &'a mpg_hoa::Run) -> Self {
        Self { run: Some(Shown::Steps(run)), ..self }
    }

    /// Makes this one of several reports in one output, after `position` others. CSV then has a
    /// column for the file, and only one header.
    #[must_use]
    #[doc(hidden)]
    pub fn with_position(self, position: usize) -> Self {
        Self { options: Options { position: Some(position), ..self.options }, ..self }
    }

    /// Rounds the numbers in tables, summaries and pictures to so many decimal places. JSON and CSV
    /// stay exact.
    #[must_use]
    pub fn with_decimals(self, places: u16) -> Self {
        Self { options: Options { notation: Notation::Rounded(places), ..self.options }, ..self }
    }

    /// Prints the report.
    pub fn write(&self, mut out: impl Write, format: AnswerFormat) -> Result<(), WriteError> {
        self.write_buffered(BufWriter::new(&mut out), format)
    }

    /// Not generic, so that it is compiled once, and here.
    fn write_buffered(
        &self,
        mut out: BufWriter<&mut dyn Write>,
        format: AnswerFormat,
    ) -> Result<(), WriteError> {
        if format == AnswerFormat::Pgsolver && !matches!(self.answer, Answer::Winners(_)) {
            let reason = "the pgsolver format holds only winners and moves, one for each vertex; use json or csv";
            return Err(WriteError::Unfit(reason.into()));
        }
        match self.answer.view() {
            View::Vertices(answer) => self.page(answer).write(&mut out, format)?,
            View::Cycle(cycle) => self.page(cycle).write(&mut out, format)?,
            View::Goal(answer) => {
                self.page(WithRun { answer, run: self.run }).write(&mut out, format)?
            }
            View::Controller(controller) => self.page(controller).write(&mut out, format)?,
        }
        Ok(out.flush()?)
    }

    /// How the file was read, the gist of the answer, and that the checker agreed: a few whole lines.
    pub fn summary(&self) -> String {
        match self.answer.view() {
            View::Vertices(answer) => self.page(answer).summary(),
            View::Cycle(cycle) => self.page(cycle).summary(),
            View::Goal(answer) => self.page(WithRun { answer, run: self.run }).summary(),
            View::Controller(controller) => self.page(controller).summary(),
        }
    }

    fn page<A>(&self, answer: A) -> Page<'a, A> {
        Page { input: self.input, game: self.input.model().arena(), answer, options: self.options }
    }
}
