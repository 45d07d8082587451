//! `convert`.

use std::path::PathBuf;

use clap::Args;
use mpg_io::{Format, write_game};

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
        let losses = session.write(|out| write_game(out, input.model(), format))?;
        session.note(&input, &losses);
        Ok(())
    }
}
