//! The options that several commands share.

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, ValueEnum};
use mpg_core::{Control, Game, NodeIndex, Player, Rational, Threshold, Value};
use mpg_hoa::Gain;
use mpg_io::{DeadEnds, Format, Input, MachineReport, Model, Reader, Report};

use crate::failure::Failure;
use crate::parse;

/// What messages call standard input.
pub(crate) const STDIN: &str = "<stdin>";

#[derive(Args)]
#[command(next_help_heading = "Running")]
pub(crate) struct RunOptions {
    /// Write to FILE, which is replaced only once the new one is whole
    #[arg(short, long, global = true, value_name = "FILE")]
    pub(crate) output: Option<PathBuf>,
    /// Give up after this long; for `compare`, on each run
    #[arg(long, global = true, value_name = "SECONDS", value_parser = parse::seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Use this many threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
    /// Refuse a step that needs more memory, such as 512M or 16G
    #[arg(long, global = true, value_name = "SIZE", value_parser = parse::bytes)]
    pub(crate) max_memory: Option<u64>,
    /// Print no notes and no progress
    #[arg(short, long, global = true)]
    pub(crate) quiet: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Reading games")]
pub(crate) struct ReadOptions {
    /// Read as this format, instead of telling it from the content
    #[arg(long, value_name = "FORMAT", ignore_case = true, value_parser = parse::one_of(Format::ALL, Format::name))]
    from: Option<Format>,
    /// Who moves in a file that names no owners [default: adam]
    #[arg(long, value_name = "PLAYER", ignore_case = true)]
    owner: Option<Owner>,
    /// The column or attribute that holds the weights; without a header, the column's number
    #[arg(long, value_name = "NAME")]
    weight: Option<String>,
    /// Divide the total weight by the total time, which edges give as `time`, as `transit`, or as
    /// the number after their weight
    #[arg(long)]
    ratio: bool,
    /// The column or attribute that holds the times; implies --ratio
    #[arg(long, value_name = "NAME")]
    time: Option<String>,
    /// The time of an edge that is given none, such as 0 for tokens; implies --ratio [default: 1]
    #[arg(long, value_name = "T", allow_hyphen_values = true)]
    default_time: Option<Rational>,
    /// Accept cycles that take no time, as worth inf, or -inf if their weight is negative; implies --ratio
    #[arg(long)]
    allow_zero_time: bool,
    /// Eve must also win the parity game of the vertices' attribute `priority`
    #[arg(long)]
    parity: bool,
    /// Eve must also visit, again and again, the vertices and edges whose attribute NAME is true;
    /// may be repeated
    #[arg(long, value_name = "NAME")]
    visit: Vec<String>,
    /// In a specification, add W to each step in which SIGNAL is true, or a formula such as
    /// 'a & !b'; may be repeated
    #[arg(long, value_name = "SIGNAL=W", allow_hyphen_values = true)]
    gain: Vec<Gain>,
    /// The entry of a matrix that is no edge, such as 0; implies --from matrix
    #[arg(long, value_name = "VALUE", allow_hyphen_values = true)]
    no_edge: Option<Value>,
    /// What a vertex without edges means
    #[arg(long, value_name = "RULE", default_value = "owner-loses")]
    dead_ends: DeadEndRule,
}

#[derive(Clone, Copy, ValueEnum)]
enum Owner {
    #[value(alias = "max")]
    Eve,
    #[value(alias = "min")]
    Adam,
}

#[derive(Clone, Copy, ValueEnum)]
enum DeadEndRule {
    OwnerLoses,
    EveLoses,
    Error,
}

impl ReadOptions {
    /// Reads the game at `path`, or on standard input for `-`.
    pub(crate) fn read(&self, path: &Path, control: &Control) -> Result<Input, Failure> {
        read(&self.reader(control), path)
    }

    pub(crate) fn reader(&self, control: &Control) -> Reader {
        let mut reader =
            Reader::new().with_control(control.clone()).with_dead_ends(match self.dead_ends {
                DeadEndRule::OwnerLoses => DeadEnds::OwnerLoses,
                DeadEndRule::EveLoses => DeadEnds::EveLoses,
                DeadEndRule::Error => DeadEnds::Error,
            });
        if let Some(format) = self.from {
            reader = reader.with_format(format);
        }
        if let Some(name) = &self.weight {
            reader = reader.with_weight(name);
        }
        if self.ratio {
            reader = reader.with_ratio();
        }
        if let Some(name) = &self.time {
            reader = reader.with_time(name);
        }
        if let Some(time) = &self.default_time {
            reader = reader.with_default_time(time.clone());
        }
        if self.allow_zero_time {
            reader = reader.allowing_zero_time();
        }
        if self.parity {
            reader = reader.with_parity();
        }
        reader = self.visit.iter().fold(reader, Reader::with_visit);
        reader = self.gain.iter().cloned().fold(reader, Reader::with_gain);
        if let Some(value) = &self.no_edge {
            reader = reader.with_no_edge(value.clone());
        }
        match self.owner {
            Some(Owner::Eve) => reader.with_owner(Player::Eve),
            Some(Owner::Adam) => reader.with_owner(Player::Adam),
            None => reader,
        }
    }

    /// Fails if times are asked for, which credits have no use for.
    pub(crate) fn suit_credits(&self) -> Result<(), Failure> {
        if self.ratio || self.time.is_some() || self.default_time.is_some() || self.allow_zero_time
        {
            return Err(Failure::bad_input(
                "credits have no ratio form: energy adds up the weights, however long the edges take",
            ));
        }
        Ok(())
    }
}

/// Reads the game at `path`, or on standard input for `-`.
pub(crate) fn read(reader: &Reader, path: &Path) -> Result<Input, Failure> {
    Ok(if is_stdin(path) {
        reader.read(STDIN, std::io::stdin().lock())
    } else {
        reader.read_path(path)
    }?)
}

pub(crate) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

#[derive(Args)]
pub(crate) struct ThresholdOptions {
    /// The mean or ratio that Eve must reach, such as -2, 0.25 or 3/2 [default: 0]
    #[arg(long, value_name = "Q", allow_hyphen_values = true)]
    threshold: Option<Rational>,
    /// Give a tie to Adam
    #[arg(long)]
    strict: bool,
}

impl ThresholdOptions {
    /// The threshold, if the user set one. A parity game takes none.
    pub(crate) fn given(&self, input: &Input) -> Result<Option<Threshold>, Failure> {
        self.given_or(input, Rational::default)
    }

    /// The same, where `--strict` alone is about this `level`.
    pub(crate) fn given_or(
        &self,
        input: &Input,
        level: impl FnOnce() -> Rational,
    ) -> Result<Option<Threshold>, Failure> {
        if self.threshold.is_none() && !self.strict {
            return Ok(None);
        }
        if input.model().parity().is_some() {
            return Err(in_parity_game("a threshold has"));
        }
        let level = self.threshold.clone().unwrap_or_else(level);
        Ok(Some(if self.strict { Threshold::above(level) } else { Threshold::at_least(level) }))
    }
}

#[derive(Args)]
pub(crate) struct Rounding {
    /// Round the numbers for people to N decimal places; JSON and CSV stay exact
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=1000))]
    decimals: Option<u16>,
}

impl Rounding {
    pub(crate) fn apply<'a>(&self, report: Report<'a>) -> Report<'a> {
        self.decimals.map_or(report, |places| report.with_decimals(places))
    }

    pub(crate) fn apply_to_machine<'a>(&self, report: MachineReport<'a>) -> MachineReport<'a> {
        self.decimals.map_or(report, |places| report.with_decimals(places))
    }
}

#[derive(Args)]
pub(crate) struct CycleOptions {
    /// Seek the greatest mean or ratio, instead of the least
    #[arg(long)]
    pub(crate) max: bool,
    /// Also give every edge that lies on some best cycle
    #[arg(long)]
    pub(crate) critical: bool,
}

/// The mean-payoff game of `input`. The error starts with `subject`, such as "values have".
pub(crate) fn weighted<'a>(input: &'a Input, subject: &str) -> Result<&'a Game, Failure> {
    match input.model() {
        Model::MeanPayoff(game) => Ok(game),
        Model::Parity(_) => Err(in_parity_game(subject)),
        Model::Specification(_) => {
            Err(Failure::bad_input(format!("{subject} no meaning in a specification")))
        }
        _ => Err(Failure::bad_input(format!(
            "{subject} no meaning with priorities or sets to visit"
        ))),
    }
}

fn in_parity_game(subject: &str) -> Failure {
    Failure::bad_input(format!(
        "{subject} no meaning in a parity game: its priorities only rank the vertices, and are never \
         added up. If the numbers are weights, use --from vertex-weights"
    ))
}

/// The vertex with this id or name.
pub(crate) fn vertex(input: &Input, id: &str) -> Result<NodeIndex, Failure> {
    input
        .model()
        .arena()
        .find(id)
        .ok_or_else(|| Failure::bad_input(format!("there is no vertex {id:?}")))
}
