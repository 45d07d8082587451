//! Measures `mpg` on games of many shapes, written in many ways, and prints ratios from that one run.

mod cell;
mod games;
mod job;
mod markdown;
mod runner;
mod shelf;
mod tables;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Parser, ValueEnum};
use mpg_benches::Fallible;

use crate::runner::Runner;
use crate::shelf::{Order, Shelf};
use crate::tables::{Table, Topic};

/// Makes games, times whole processes on them in turns, and prints tables of the medians as
/// Markdown, each row as soon as it is measured. Less is better everywhere.
#[derive(Parser)]
struct Options {
    /// The `mpg` to measure
    ours: PathBuf,
    /// An `mpg` to compare with
    baseline: Option<PathBuf>,
    /// Only the writings and the models, in single runs: about two minutes
    #[arg(long, conflicts_with_all = ["rows", "runs"])]
    quick: bool,
    /// Take the games from this folder of NAME-VERTICES.mpg, NAME-VERTICES-WRITING.mpg and
    /// MODEL.mpg files, with MODEL.gmw beside those for `goals`, instead of making them
    #[arg(long, value_name = "FOLDER")]
    games: Option<PathBuf>,
    /// What to measure [default: all]
    #[arg(long, value_delimiter = ',')]
    rows: Vec<Topic>,
    /// Families of `mpg generate`, `wear`, the untuned `lift`, `battery`, `polling`, `clusters` and
    /// `flights`, or names in the folder [default: 16 shapes, or all names]
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    shapes: Vec<String>,
    /// How many automata `counters` tries
    #[arg(long, value_name = "N", default_value_t = 200)]
    counters: usize,
    /// The vertices for `writings`, `counters`, `magnitudes` and `goals`, and that growth is
    /// measured from
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    small: usize,
    /// The vertices for `values`, `biases` and `thresholds`
    #[arg(long, value_name = "N", default_value_t = 300_000)]
    medium: usize,
    /// The vertices for the rest
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    large: usize,
    /// The threads of all commands, except for the one that runs on a single thread
    #[arg(long, value_name = "N", default_value_t = 2)]
    threads: u16,
    /// How many times each command runs
    #[arg(long, value_name = "N", default_value = "3", default_value_if("quick", "true", "1"))]
    runs: NonZeroUsize,
    /// A command that has spent this long takes no more turns
    #[arg(long, value_name = "SECONDS", default_value_t = 5)]
    enough: u64,
    /// A run is ended after this long, and its ratios are marked as bounds
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    /// Also list the seconds and the peak memory of each command
    #[arg(long)]
    each: bool,
}

impl Options {
    fn tables(&self) -> Vec<Table> {
        let usual = Vec::from_iter(
            Topic::value_variants()
                .iter()
                .copied()
                .filter(|topic| !matches!(topic, Topic::Unfolded)),
        );
        let topics = match &self.rows[..] {
            [] if self.quick => &[Topic::Writings, Topic::Models][..],
            [] => &usual[..],
            picked => picked,
        };
        topics.iter().flat_map(|topic| topic.tables(self)).collect()
    }
}

fn main() -> Fallible {
    if let Some(order) = Order::received() {
        return order.fulfil();
    }
    let options = Options::parse();
    let (tables, shelf) = (options.tables(), Shelf::new(options.games.as_deref())?);
    // A missing file should end the run now, and not after an hour.
    let names = tables.iter().map(|table| shelf.names(table, &options.shapes));
    let names: Vec<_> = names.collect::<Fallible<_>>()?;
    let mut has_failed = false;
    for (table, names) in tables.iter().zip(&names) {
        println!("{}", markdown::head(table));
        let (jobs, mut rows) = (table.jobs(), Vec::new());
        for name in names {
            let figures = Runner::new(&options, &shelf, name)?.measure(&jobs)?;
            println!("{}", markdown::row(table, name, &figures));
            has_failed |= figures.len() < jobs.len();
            rows.push((name.as_str(), figures));
        }
        println!("{}", markdown::foot(table, &rows));
        if options.each {
            println!("{}", markdown::details(&rows));
        }
    }
    if has_failed { Err("some commands failed".into()) } else { Ok(()) }
}
