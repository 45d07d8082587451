//! `info`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use super::batch::{self, Trouble};
use crate::failure::Failure;
use crate::options::ReadOptions;
use crate::session::Session;

#[derive(Args)]
pub(crate) struct Info {
    /// The games; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the facts
    #[arg(long, default_value = "table")]
    format: Layout,
    #[command(flatten)]
    read: ReadOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Table,
    Json,
}

impl Info {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let work = |path: &Path| {
            self.read.read(path, &session.control).map(|input| (mpg_io::Info::of(&input), input))
        };
        batch::run(session, &self.files, work, |(info, input), position, output| {
            session.note_reading(input);
            let written = session.print(output, |out| match self.format {
                Layout::Table if position > 0 => writeln!(out).and_then(|()| info.write_table(out)),
                Layout::Table => info.write_table(out),
                Layout::Json => info.write_json(out),
            });
            written.map_err(Trouble::Output)
        })
    }
}
