//! One module for each command.

mod answer;
mod batch;
mod compare;
mod convert;
mod draw;
mod generate;
mod goal;
mod info;
mod machine;
mod questions;
mod universal;
mod verify;

use clap::{CommandFactory, Parser, Subcommand};

use crate::failure::Failure;
use crate::options::RunOptions;
use crate::session::Session;

/// Solves mean-payoff, ratio, energy and parity games exactly, alone or combined, finds best cycles,
/// makes controllers for games and for specifications in HOA, and checks every answer.
///
/// Exit status: 0 done, 1 a check said no, 2 bad call or bad input, 3 a limit of time or memory.
#[derive(Parser)]
#[command(name = "mpg", version, after_help = "Example:\n  mpg solve game.mpg")]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) run: RunOptions,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Tell who wins each vertex, and with which move
    #[command(
        after_help = "Example:\n  mpg solve game.mpg --threshold 3/2 --certificate -o solution.json"
    )]
    Solve(answer::Solve),
    /// Give the exact value of each vertex, and optimal moves
    #[command(after_help = "Example:\n  mpg values game.mpg --play 0")]
    Values(answer::Values),
    /// Give the least starting energy with which Eve never drops below zero
    #[command(
        after_help = "Example:\n  mpg credits robot.dot --visit dock --capacity least --controller robot.json"
    )]
    Credits(answer::Credits),
    /// Find a cycle of the least or greatest mean or ratio, whoever owns its vertices
    #[command(after_help = "Example:\n  mpg cycle circuit.d --max --ratio --critical")]
    Cycle(answer::Cycle),
    /// Check a saved answer or controller against its game, or a machine against its specification
    #[command(
        after_help = "Example:\n  mpg verify game.mpg solution.json\n  mpg verify arbiter.ehoa machine.hoa --gain grant=-1"
    )]
    Verify(verify::Verify),
    /// Write a game in another format
    #[command(after_help = "Example:\n  mpg convert game.dot --to arena -o game.mpg")]
    Convert(convert::Convert),
    /// Draw a game with its answer, as SVG or DOT
    #[command(
        after_help = "Example:\n  mpg draw game.mpg --values --around 0 --depth 2 -o picture.svg"
    )]
    Draw(draw::Draw),
    /// Measure, list or check universal graphs
    #[command(
        subcommand,
        after_help = "Example:\n  mpg universal size --vertices 3 --weights=-71..71"
    )]
    Universal(universal::Universal),
    /// Tell how a file is read, and what is in it
    #[command(after_help = "Example:\n  mpg info game.pg.bz2")]
    Info(info::Info),
    /// Run several algorithms on the same games, and check that they agree
    #[command(
        after_help = "Example:\n  mpg compare *.mpg --algorithms potential,lifting:interval --timeout 5"
    )]
    Compare(compare::Compare),
    /// Make a seeded game of a named family
    #[command(after_help = "Example:\n  mpg generate torus --vertices 10000 --seed 7 -o torus.mpg")]
    Generate(generate::Generate),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(mpg completions bash)")]
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
}

impl Command {
    pub(crate) fn run(self, mut session: Session) -> Result<(), Failure> {
        if !matches!(self, Self::Compare(_)) {
            session.start_clock()?;
        }
        let session = &session;
        match self {
            Self::Solve(command) => command.run(session),
            Self::Values(command) => command.run(session),
            Self::Credits(command) => command.run(session),
            Self::Cycle(command) => command.run(session),
            Self::Info(command) => command.run(session),
            Self::Verify(command) => session.pool.install(|| command.run(session)),
            Self::Convert(command) => session.pool.install(|| command.run(session)),
            Self::Draw(command) => session.pool.install(|| command.run(session)),
            Self::Compare(command) => session.pool.install(|| command.run(session)),
            Self::Universal(command) => command.run(session),
            Self::Generate(command) => command.run(session),
            Self::Completions { shell } => {
                // The generator panics if it cannot write, so it gets memory to write to.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Cli::command(), "mpg", &mut script);
                session.write(|out| std::io::Write::write_all(out, &script))
            }
        }
    }
}
