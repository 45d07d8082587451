//! Measures `mpg` on every shape of game, beside a baseline, and prints ratios from that one run.

mod job;
mod ratio;
mod rows;
mod runner;
mod table;

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::Parser;
use mpg_benches::Fallible;

use crate::rows::{Line, Row};
use crate::runner::Runner;

/// The families of `mpg generate` that the means are over.
const SHAPES: [&str; 15] = [
    "sparse", "ties", "hubs", "solo", "waiting", "grid", "ring", "layers", "history", "stock",
    "pursuit", "queue", "tandem", "rise", "slope",
];

/// Makes games of many shapes, times whole processes on them in turns, and prints the ratios of the
/// medians as Markdown. A command that several rows need is measured once.
#[derive(Parser)]
struct Options {
    /// The `mpg` to measure
    ours: PathBuf,
    /// The `mpg` to compare with
    baseline: PathBuf,
    /// Take the games from this folder of NAME-VERTICES.mpg files, instead of making them
    #[arg(long, value_name = "FOLDER")]
    games: Option<PathBuf>,
    /// The rows to measure [default: all]
    #[arg(long, value_delimiter = ',')]
    rows: Vec<Row>,
    /// Families of `mpg generate`, or names in the folder [default: 15 families, or all names]
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    shapes: Vec<String>,
    /// The vertices that growth is measured from
    #[arg(long, value_name = "N", default_value_t = 100_000)]
    small: usize,
    /// The vertices for the rows `values` and `thresholds`
    #[arg(long, value_name = "N", default_value_t = 300_000)]
    medium: usize,
    /// The vertices for all other rows
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    large: usize,
    /// The threads of all commands, except for the one that runs on a single thread
    #[arg(long, value_name = "N", default_value_t = 2)]
    threads: u16,
    /// How many times each command runs
    #[arg(long, value_name = "N", default_value = "3")]
    runs: NonZeroUsize,
    /// A command that has spent this long takes no more turns
    #[arg(long, value_name = "SECONDS", default_value_t = 5)]
    enough: u64,
    /// A run is ended after this long, and its ratios are marked as bounds
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    timeout: u64,
    /// Also print each shape's ratios, seconds and peak memory
    #[arg(long)]
    each: bool,
}

impl Options {
    fn lines(&self) -> Vec<Line> {
        let all = <Row as clap::ValueEnum>::value_variants();
        let rows = if self.rows.is_empty() { all } else { &self.rows };
        rows.iter().flat_map(|row| row.lines(self)).collect()
    }

    fn shapes(&self) -> Fallible<Vec<String>> {
        if !self.shapes.is_empty() {
            return Ok(self.shapes.clone());
        }
        let Some(folder) = &self.games else { return Ok(SHAPES.map(String::from).into()) };
        let mut names = BTreeSet::new();
        for entry in folder.read_dir().map_err(|error| format!("{}: {error}", folder.display()))? {
            let file = entry?.file_name();
            let parts = file.to_str().and_then(|file| file.strip_suffix(".mpg")?.rsplit_once('-'));
            names.extend(parts.map(|(name, _)| name.to_owned()));
        }
        if names.is_empty() {
            return Err(format!("{} has no NAME-VERTICES.mpg", folder.display()).into());
        }
        Ok(names.into_iter().collect())
    }
}

fn main() -> Fallible {
    let options = Options::parse();
    let (lines, shapes) = (options.lines(), options.shapes()?);
    let jobs: BTreeSet<_> = lines.iter().flat_map(Line::jobs).collect();
    // A missing file should end the run now, and not after an hour.
    let runners = shapes.iter().map(|shape| Runner::new(&options, shape, &jobs));
    let runners: Vec<_> = runners.collect::<Fallible<_>>()?;
    let mut results = Vec::new();
    for (shape, runner) in shapes.iter().zip(runners) {
        eprintln!("measuring {shape}");
        results.push((shape.as_str(), runner.measure()?));
    }
    print!("{}", table::summary(&lines, &results));
    if options.each {
        print!("\n{}\n{}", table::ratios(&lines, &results), table::figures(&jobs, &results));
    }
    if results.iter().any(|(_, figures)| figures.len() < jobs.len()) {
        return Err("some commands failed".into());
    }
    Ok(())
}
