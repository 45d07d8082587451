//! What a race finds, and its forms for people and for programs.

use std::io::{self, Write};
use std::path::Path;
use std::time::Duration;

use clap::ValueEnum;
use mpg_io::{write_columns, write_csv};
use serde_json::json;

const TITLES: [&str; 6] = ["file", "algorithm", "result", "seconds", "work", "eve_wins"];

#[derive(Clone, Copy, ValueEnum)]
pub(super) enum Layout {
    Table,
    Csv,
    Json,
}

impl Layout {
    pub(super) fn for_path(path: &Path) -> Option<Self> {
        Self::from_str(path.extension()?.to_str()?, true).ok()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Verdict {
    Agrees,
    Wrong,
    Timeout,
    Memory,
    Unsuited,
}

impl Verdict {
    fn name(self) -> &'static str {
        match self {
            Self::Agrees => "agrees",
            Self::Wrong => "wrong",
            Self::Timeout => "timeout",
            Self::Memory => "memory",
            Self::Unsuited => "unsuited",
        }
    }
}

/// One algorithm on one game, once.
pub(super) struct Trial {
    pub(super) verdict: Verdict,
    pub(super) time: Duration,
    pub(super) work: u64,
    pub(super) eve_wins: Option<usize>,
}

/// All runs of one algorithm on one game. There is one at least, and only the last can have failed.
pub(super) struct Row {
    pub(super) file: String,
    pub(super) algorithm: String,
    pub(super) runs: Vec<Trial>,
}

impl Row {
    pub(super) fn failure(&self) -> Option<&Trial> {
        self.runs.last().filter(|run| run.verdict != Verdict::Agrees)
    }

    /// The run that stands for all: the one that failed, or else the median in time. Of two in the
    /// middle, it is the slower.
    pub(super) fn typical(&self) -> &Trial {
        let mut by_time: Vec<_> = self.runs.iter().collect();
        by_time.sort_by_key(|run| run.time);
        self.failure().unwrap_or(by_time[by_time.len() / 2])
    }

    fn cells(&self) -> Vec<String> {
        let run = self.typical();
        vec![
            self.file.clone(),
            self.algorithm.clone(),
            run.verdict.name().into(),
            format!("{:.6}", run.time.as_secs_f64()),
            run.work.to_string(),
            run.eve_wins.map(|count| count.to_string()).unwrap_or_default(),
        ]
    }

    fn json(&self) -> serde_json::Value {
        let run = self.typical();
        json!({
            "file": self.file,
            "algorithm": self.algorithm,
            "result": run.verdict.name(),
            "seconds": run.time.as_secs_f64(),
            "all_seconds": Vec::from_iter(self.runs.iter().map(|run| run.time.as_secs_f64())),
            "work": run.work,
            "eve_wins": run.eve_wins,
        })
    }
}

/// The rows of a race, with what it takes to run it again.
pub(super) struct Results {
    /// For each game in turn, one for each algorithm.
    pub(super) rows: Vec<Row>,
    pub(super) timeout: Duration,
    pub(super) repeat: u32,
    pub(super) threads: usize,
}

impl Results {
    pub(super) fn write(&self, mut out: impl Write, layout: Layout) -> io::Result<()> {
        let titles = std::iter::once(TITLES.map(String::from).into());
        let cells = titles.chain(self.rows.iter().map(Row::cells));
        match layout {
            Layout::Table => write_columns(out, cells),
            Layout::Csv => write_csv(out, cells),
            Layout::Json => writeln!(out, "{:#}", self.json()),
        }
    }

    fn json(&self) -> serde_json::Value {
        json!({
            "mpg": env!("CARGO_PKG_VERSION"),
            "timeout": self.timeout.as_secs_f64(),
            "repeat": self.repeat,
            "threads": self.threads,
            "rows": Vec::from_iter(self.rows.iter().map(Row::json)),
        })
    }
}
