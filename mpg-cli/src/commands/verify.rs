//! `verify`.

use std::fs::File;
use std::io;
use std::path::PathBuf;

use clap::Args;
use mpg_io::{Answer, AnswerFormat, Report};

use crate::failure::Failure;
use crate::options::{ReadOptions, STDIN, ThresholdOptions, is_stdin};
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Verify {
    /// The game; - is standard input
    game: PathBuf,
    /// The answer, as JSON, CSV or PGSolver's paritysol. JSON knows its own threshold
    solution: PathBuf,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    read: ReadOptions,
}

impl Verify {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        if is_stdin(&self.game) && is_stdin(&self.solution) {
            return Err(Failure::bad_input("only one of the two can be standard input"));
        }
        let output = session.open_output(&[self.game.clone(), self.solution.clone()])?;
        let input = self.read.read(&self.game, &session.control)?;
        session.note(&input, input.notes());
        let threshold = self.threshold.given(&input)?;
        let has_threshold = threshold.is_some();
        let (name, bytes): (_, Box<dyn io::Read>) = if is_stdin(&self.solution) {
            (STDIN.to_owned(), Box::new(io::stdin().lock()))
        } else {
            let name = self.solution.display().to_string();
            let file = File::open(&self.solution)
                .map_err(|error| Failure::bad_input(error).about(&name))?;
            (name, Box::new(file))
        };
        let answer = Answer::read_with(&name, bytes, input.model(), threshold, &session.control)?;
        if has_threshold && !matches!(answer, Answer::Winners(_)) {
            return Err(Failure::bad_input("values and credits take no threshold").about(name));
        }
        let report = Report::checked(&input, &answer).map_err(|refusal| {
            if !input.notes().is_empty() {
                session.remark(
                    "note: if the answer was made with --owner or --dead-ends, give that again\n",
                );
            }
            Failure::from(refusal).about(name)
        })?;
        session.write_to(output, |out| report.write(out, AnswerFormat::Summary))?;
        // Freeing a large game takes a visit to every edge, and the process is about to end.
        std::mem::forget((input, answer));
        Ok(())
    }
}
