//! `verify`.

use std::io;
use std::path::PathBuf;

use clap::Args;
use mpg_core::{Rational, Threshold};
use mpg_goals::{Claim, Question};
use mpg_io::{Answer, AnswerFormat, Report, SavedAnswer};

use super::goal::CapacityOption;
use super::machine;
use crate::failure::Failure;
use crate::options::{self, ReadOptions, Rounding, STDIN, ThresholdOptions, is_stdin};
use crate::session::Session;

#[derive(Args)]
#[command(mut_arg("capacity", |capacity| capacity.conflicts_with_all(["threshold", "strict"]).help(
    "Check that a machine never runs flat with a battery of this capacity, or `inf`; or find the `least`"
)))]
pub(crate) struct Verify {
    /// The game or the specification; - is standard input
    game: PathBuf,
    /// The answer, as JSON, CSV or PGSolver's paritysol, a controller, or a machine in HOA. JSON and CSV
    /// know their own threshold, capacity, goal and gains, and how the times are to be read
    solution: PathBuf,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    capacity: CapacityOption,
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
        if saved.is_machine() {
            let question = match self.threshold.given(&input)? {
                Some(threshold) => Question::Winners(threshold),
                None if self.capacity.is_given() => self.capacity.question(&input)?,
                None => Question::Values,
            };
            return machine::verify(session, (&input, &saved), &question, &self.rounding, output);
        }
        if self.capacity.is_given() {
            return Err(Failure::bad_input(
                "--capacity is for machines; an answer records its own",
            ));
        }
        let recorded = || {
            let answer = saved.answer_for(&input, None, control).ok();
            answer.as_ref().and_then(threshold_of).map_or(Rational::ZERO, |own| own.level().clone())
        };
        let threshold = self.threshold.given_or(&input, recorded)?;
        let has_threshold = threshold.is_some();
        let (name, mut answer) =
            (saved.name().to_owned(), saved.answer_for(&input, threshold, control)?);
        drop(saved);
        if has_threshold && threshold_of(&answer).is_none() {
            return Err(Failure::bad_input(
                "values, credits, cycles and controllers take no threshold",
            )
            .about(name));
        }
        match (&mut answer, input.model().specification()) {
            (Answer::Goal(answer), _) => {
                mpg_synth::certify(input.model().task()?, answer, control)?
            }
            (Answer::Specification(answer), Some(own)) => mpg_mealy::certify(own, answer, control)?,
            _ => {}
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

/// The threshold of `answer`, if it tells who wins.
fn threshold_of(answer: &Answer) -> Option<&Threshold> {
    match answer {
        Answer::Winners(solution) => Some(solution.threshold()),
        Answer::Goal(answer) | Answer::Specification(mpg_hoa::Answer { states: answer, .. }) => {
            if let Claim::Winners { threshold, .. } = &answer.claim {
                Some(threshold)
            } else {
                None
            }
        }
        _ => None,
    }
}
