//! `compare`.

mod entrant;
mod plot;
mod results;

use std::io::Write;
use std::path::{self, Path, PathBuf};
use std::time::Duration;

use clap::{Args, value_parser};
use mpg_core::{Player, Stage, Threshold};
use mpg_io::Input;

use crate::failure::{Failure, Status};
use crate::options::{ReadOptions, ThresholdOptions};
use crate::output::{self, Output};
use crate::session::Session;
use entrant::Entrant;
use results::{Layout, Results, Row, Trial, Verdict};

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

#[derive(Args)]
pub(crate) struct Compare {
    /// The games; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    #[arg(long, visible_alias = "algorithm", value_name = "LIST", value_delimiter = ',', value_parser = Entrant::parse,
          default_value = "potential,product,lifting", help = Entrant::help())]
    algorithms: Vec<Entrant>,
    /// Run each algorithm so many times on each game, in turns, and tell the median
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u32).range(1..))]
    repeat: u32,
    /// How to print the results [default: by the ending of -o, else table]
    #[arg(long)]
    format: Option<Layout>,
    /// Also draw the number of games solved against time
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    read: ReadOptions,
}

impl Compare {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let plot_file = self.open_plot(session)?;
        let output = session.open_output(&self.files)?;
        let (mut rows, mut gravest) = (Vec::new(), None);
        for file in &self.files {
            let compared = self.read.read(file, &session.control).and_then(|input| {
                session.note_reading(&input);
                self.compare(session, &input, &mut rows)
                    .map_err(|failure| failure.about(input.name()))
            });
            gravest = gravest.max(compared.err().map(|failure| session.report(failure)));
        }
        if rows.is_empty() {
            return Failure::gravest(gravest, Ok(()));
        }
        let threads = session.pool.current_num_threads();
        let results = Results { rows, timeout: timeout(session), repeat: self.repeat, threads };
        let layout = self.format.or_else(|| session.content_name().and_then(Layout::for_path));
        let written =
            session.write_to(output, |out| results.write(out, layout.unwrap_or(Layout::Table)));
        let plotted = self.write_plot(session, plot_file, &results);
        gravest = gravest.max(plotted.err().map(|failure| session.report(failure)));
        Failure::gravest(gravest, written)
    }

    /// Opens the plot before the race, so that a fault in its name costs no time.
    fn open_plot(&self, session: &Session) -> Result<Option<Output>, Failure> {
        let Some(plot) = &self.plot else { return Ok(None) };
        let refuse = |reason| Err(Failure::bad_input(reason).about(plot.display()));
        let (_, unpacked) = output::packing(plot)?;
        if unpacked.extension().is_some_and(|ending| !ending.eq_ignore_ascii_case("svg")) {
            return refuse("the plot is SVG, so its name must end in .svg");
        }
        let results = session.output_path().unwrap_or(Path::new("-"));
        if path::absolute(plot).ok() == path::absolute(results).ok() {
            return refuse("the plot and the results cannot go to the same place");
        }
        Output::open(Some(plot), &self.files).map(Some)
    }

    fn write_plot(
        &self,
        session: &Session,
        file: Option<Output>,
        results: &Results,
    ) -> Result<(), Failure> {
        let Some(output) = file else { return Ok(()) };
        let svg = plot::svg(results, self.algorithms.len())?;
        session.write_to(output, |out| out.write_all(svg.as_bytes()))
    }

    /// Adds a row for each algorithm. They run one at a time, so that their times can be compared,
    /// and in turns, so that a slow spell of the machine hits them all. One that fails drops out.
    fn compare(&self, session: &Session, input: &Input, all: &mut Vec<Row>) -> Result<(), Failure> {
        if input.model().has_goal() {
            return Err(Failure::bad_input(
                "the algorithms to compare know no priorities beside weights, no sets and no signals",
            ));
        }
        let threshold = self.threshold.given(input)?.unwrap_or_default();
        let mut heat = Heat { session, input, threshold, first: None };
        let first_run = |entrant: &Entrant| Row {
            file: input.name().into(),
            algorithm: entrant.name.clone(),
            runs: vec![heat.run(entrant)],
        };
        let mut rows: Vec<Row> = self.algorithms.iter().map(first_run).collect();
        for _ in 1..self.repeat {
            for (entrant, row) in self.algorithms.iter().zip(&mut rows) {
                if row.failure().is_none() {
                    row.runs.push(heat.run(entrant));
                }
            }
        }
        let outcome = match rows.iter().find(|row| row.typical().verdict == Verdict::Wrong) {
            Some(Row { algorithm, .. }) => {
                Err(Failure::new(Status::Refused, format!("{algorithm} is wrong, or disagrees")))
            }
            None if heat.first.is_none() => {
                Err(Failure::new(Status::Limit, "no algorithm finished"))
            }
            None => Ok(()),
        };
        all.append(&mut rows);
        outcome
    }
}

/// The race on one game.
struct Heat<'a> {
    session: &'a Session,
    input: &'a Input,
    threshold: Threshold,
    /// The first answer, with which all later ones must agree.
    first: Option<Vec<Player>>,
}

impl Heat<'_> {
    fn run(&mut self, entrant: &Entrant) -> Trial {
        let control = self.session.control.clone().with_timeout(timeout(self.session));
        let before = control.done(Stage::Solving);
        let (winners, time) = entrant.run(self.input, &self.threshold, &control);
        let verdict = match &winners {
            Ok(winners) if self.first.get_or_insert_with(|| winners.clone()) == winners => {
                Verdict::Agrees
            }
            Err(failure) if failure.status == Status::Limit && control.check().is_err() => {
                Verdict::Timeout
            }
            Err(failure) if failure.status == Status::Limit => Verdict::Memory,
            Err(failure) if failure.status == Status::BadInput => Verdict::Unsuited,
            Ok(_) | Err(_) => Verdict::Wrong,
        };
        let eve_wins =
            winners.ok().map(|all| all.iter().filter(|&&won| won == Player::Eve).count());
        Trial { verdict, time, work: control.done(Stage::Solving) - before, eve_wins }
    }
}

/// For each run.
fn timeout(session: &Session) -> Duration {
    session.timeout.unwrap_or(DEFAULT_TIMEOUT)
}
