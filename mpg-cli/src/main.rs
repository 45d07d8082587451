//! The `mpg` command: arguments in, library calls, output out.

mod algorithm;
mod commands;
mod destination;
mod failure;
#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod heap;
#[cfg(target_os = "linux")]
mod huge_pages;
mod options;
mod output;
mod parse;
mod session;
mod signals;

use std::process::ExitCode;

use clap::Parser;

use commands::Command;
use session::Session;

/// Solves mean-payoff, ratio, energy and parity games exactly, finds best cycles, and checks every
/// answer.
///
/// Exit status: 0 done, 1 a check said no, 2 bad call or bad input, 3 a limit of time or memory.
#[derive(Parser)]
#[command(name = "mpg", version, after_help = "Example:\n  mpg solve game.mpg")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    run: options::RunOptions,
}

fn main() -> ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    heap::keep_freed_memory();
    let Cli { command, run } = Cli::parse();
    match Session::start(&run).and_then(|session| command.run(session)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => failure.report().into(),
    }
}
