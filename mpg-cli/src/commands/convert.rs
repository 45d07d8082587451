//! `convert`.

use std::path::PathBuf;

use clap::Args;
use mpg_io::{Format, Hint, Model};

use crate::failure::{Failure, with_option};
use crate::options::ReadOptions;
use crate::parse;
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Convert {
    /// The game; - is standard input
    file: PathBuf,
    /// The format to write [default: by the ending of -o]
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = parse::one_of(Format::ALL, Format::name))]
    to: Option<Format>,
    #[command(flatten)]
    read: ReadOptions,
}

impl Convert {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let format = self.to.or_else(|| session.content_name().and_then(Format::for_path));
        let format =
            format.ok_or_else(|| Failure::bad_input("name the format to write with --to"))?;
        let input = self.read.read(&self.file, &session.control)?;
        session.note_reading(&input);
        // The writer would reduce a parity game itself, but outside the limits of this run.
        let parity = input.model().parity().filter(|_| format != Format::Pgsolver);
        let reduced = parity.map(|game| game.to_mean_payoff(&session.control)).transpose();
        let reduced = reduced
            .map_err(|stopped| Failure::from(stopped).about(input.name()))?
            .map(Model::MeanPayoff);
        // The same goes for the arena of a specification, which is kept once it is made.
        if let Some(specification) = input.model().specification().filter(|_| format != Format::Hoa)
        {
            specification.arena(&session.control)?;
        }
        let model = reduced.as_ref().unwrap_or(input.model());
        // The output is the game again, so it may take the place of the input.
        let losses = session.write(|out| model.write(out, format))?;
        if reduced.is_some() {
            session
                .note(&input, "the priorities are lost: they become weights with the same winners");
        }
        let losses = input.losses().iter().chain(&losses);
        losses.for_each(|loss| session.note(&input, with_option(loss, loss.hint())));
        if input.hinted_notes().iter().any(|note| note.hint() == Some(Hint::Ratio)) {
            session.note(&input, "the times are lost: without --ratio they are not read");
        }
        Ok(())
    }
}
