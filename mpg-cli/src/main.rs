//! The `mpg` command: arguments in, library calls, output out.

#[cfg(target_os = "linux")]
mod allocator;
mod commands;
mod destination;
mod failure;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
mod options;
mod output;
mod parse;
mod session;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use commands::Cli;
use session::Session;

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::keep_freed_memory();
    let Cli { command, run } = Cli::parse();
    match Session::start(&run).and_then(|session| command.run(session)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
