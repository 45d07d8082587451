//! `verify`.

use std::io;
use std::path::PathBuf;

use clap::Args;
use mpg_core::Rational;
use mpg_io::{Answer, AnswerFormat, Report, SavedAnswer};

use crate::failure::Failure;
use crate::options::{self, ReadOptions, Rounding, STDIN, ThresholdOptions, is_stdin};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Verify {
    /// The game; - is standard input
    game: PathBuf,
    /// The answer, as JSON, CSV or PGSolver's paritysol. JSON and CSV know their own threshold,
    /// and how the times are to be read
    solution: PathBuf,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    rounding: Rounding,
    #[command(flatten)]
    read: ReadOptions,
}

impl Verify {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        if is_stdin(&self.game) && is_stdin(&self.solution) {
            return Err(Failure::bad_input("only one of the two can be standard input"));
        }
        let output = session.open_output(&[self.game.clone(), self.solution.clone()])?;
        let control = &session.control;
        let saved = if is_stdin(&self.solution) {
            SavedAnswer::read(STDIN, io::stdin().lock(), control)
        } else {
            SavedAnswer::read_path(&self.solution, control)
        }?;
        let input = options::read(&saved.prepare(self.read.reader(control)), &self.game)?;
        session.note_reading(&input);
        let recorded = || match saved.answer_for(&input, None, control) {
            Ok(Answer::Winners(solution)) => solution.threshold().level().clone(),
            _ => Rational::ZERO,
        };
        let threshold = self.threshold.given_or(&input, recorded)?;
        let has_threshold = threshold.is_some();
        let (name, answer) =
            (saved.name().to_owned(), saved.answer_for(&input, threshold, control)?);
        drop(saved);
        if has_threshold && !matches!(answer, Answer::Winners(_)) {
            return Err(
                Failure::bad_input("values, credits and cycles take no threshold").about(name)
            );
        }
        let report = Report::checked_with(&input, &answer, control)?.map_err(|refusal| {
            if !input.notes().is_empty() {
                session.remark(
                    "note: if the answer was made with options for reading, such as --owner, \
                     give them again\n",
                );
            }
            Failure::from(refusal).about(name)
        })?;
        session.write_to(output, |out| {
            self.rounding.apply(report).write(out, AnswerFormat::Summary)
        })?;
        // Freeing a large game takes a visit to every edge, and the process is about to end.
        std::mem::forget((input, answer));
        Ok(())
    }
}
