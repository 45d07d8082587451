//! `convert`.

use std::path::PathBuf;

use clap::Args;
use mpg_io::{Format, Hint, Model, write_game};

use crate::failure::Failure;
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
        let format = self.to.or_else(|| session.output_path().and_then(Format::for_path));
        let format =
            format.ok_or_else(|| Failure::bad_input("name the format to write with --to"))?;
        let input = self.read.read(&self.file, &session.control)?;
        session.note(&input, input.notes());
        // The writer would reduce a parity game itself, but outside the limits of this run.
        let parity = input.model().parity().filter(|_| format != Format::Pgsolver);
        let reduced = parity.map(|game| game.to_mean_payoff(&session.control)).transpose();
        let reduced = reduced
            .map_err(|stopped| Failure::from(stopped).about(input.name()))?
            .map(Model::MeanPayoff);
        let model = reduced.as_ref().unwrap_or(input.model());
        // The output is the game again, so it may take the place of the input.
        let mut losses = session.write(|out| write_game(out, model, format))?;
        if reduced.is_some() {
            losses.insert(
                0,
                "the priorities are lost: they become weights with the same winners".into(),
            );
        }
        if input.notes().iter().any(|note| Hint::for_note(note) == Some(Hint::Ratio)) {
            losses.push("the times are lost: without --ratio they are not read".into());
        }
        session.note(&input, &losses);
        Ok(())
    }
}
