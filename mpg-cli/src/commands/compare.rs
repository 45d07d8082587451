//! `compare`.

use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Args, ValueEnum};
use mpg_core::{Control, Player, Stage, Threshold};
use mpg_io::{Answer, Input, write_columns, write_csv};

use crate::algorithm::{Algorithm, Graph};
use crate::failure::{Failure, Status};
use crate::options::{self, ReadOptions, ThresholdOptions};
use crate::session::Session;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const TITLES: [&str; 6] = ["file", "algorithm", "result", "seconds", "work", "eve_wins"];

#[derive(Args)]
pub(crate) struct Compare {
    /// The games; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Any of auto, potential, product, lifting and zwick-paterson, with a graph as in
    /// lifting:interval. Each run has 10 seconds, unless --timeout says otherwise
    #[arg(long, visible_alias = "algorithm", value_name = "LIST", value_delimiter = ',', value_parser = Entrant::parse,
          default_value = "potential,product,lifting")]
    algorithms: Vec<Entrant>,
    /// How to print the results
    #[arg(long, default_value = "table")]
    format: Layout,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    read: ReadOptions,
}

#[derive(Clone, Copy, ValueEnum)]
enum Layout {
    Table,
    Csv,
}

#[derive(Clone)]
struct Entrant {
    name: String,
    /// `None` for Zwick and Paterson's iteration, which gives no strategies and so is no solver.
    solver: Option<(Algorithm, Graph)>,
}

impl Entrant {
    fn parse(name: &str) -> Result<Self, String> {
        let solver = match name.split_once(':') {
            None if name == "zwick-paterson" => None,
            None => Some((Algorithm::from_str(name, true)?, Graph::Smallest)),
            Some((algorithm, graph)) => {
                let algorithm = Algorithm::from_str(algorithm, true)?;
                algorithm.method().ok_or("only product and lifting take a graph")?;
                Some((algorithm, Graph::from_str(graph, true)?))
            }
        };
        Ok(Self { name: name.into(), solver })
    }

    /// The winners, checked where there are strategies to check, and the time without the check.
    fn run(
        &self,
        input: &Input,
        threshold: &Threshold,
        control: &Control,
    ) -> (Result<Vec<Player>, Failure>, Duration) {
        let start = Instant::now();
        let Some((algorithm, graph)) = self.solver else {
            let values = options::weighted(input, "values have")
                .and_then(|game| Ok(mpg_solve::zwick_paterson(game, control)?));
            return (
                values.map(|values| values.iter().map(|value| threshold.winner(value)).collect()),
                start.elapsed(),
            );
        };
        let solution = algorithm.solve(graph, input.model(), threshold, control);
        let time = start.elapsed();
        let checked = solution.map_err(Failure::from).and_then(|solution| {
            let winners = solution.winners().to_vec();
            Answer::Winners(solution).verify(input.model())?;
            Ok(winners)
        });
        (checked, time)
    }
}

impl Compare {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let output = session.open_output(&self.files)?;
        let (mut rows, mut gravest) = (Vec::new(), None);
        for file in &self.files {
            let compared = self.read.read(file, &session.control).and_then(|input| {
                session.note(&input, input.notes());
                self.compare(session, &input, &mut rows)
                    .map_err(|failure| failure.about(input.name()))
            });
            gravest = gravest.max(compared.err().map(|failure| session.report(failure)));
        }
        if rows.is_empty() {
            return Failure::gravest(gravest, Ok(()));
        }
        let rows = std::iter::once(TITLES.map(String::from).into()).chain(rows);
        let written = session.write_to(output, |out| match self.format {
            Layout::Table => write_columns(out, rows),
            Layout::Csv => write_csv(out, rows),
        });
        Failure::gravest(gravest, written)
    }

    /// Adds a row for each algorithm. They run one at a time, so that their times can be compared.
    fn compare(
        &self,
        session: &Session,
        input: &Input,
        rows: &mut Vec<Vec<String>>,
    ) -> Result<(), Failure> {
        let threshold = self.threshold.given(input)?.unwrap_or_default();
        let (mut first, mut verdict) = (None, Ok(()));
        for entrant in &self.algorithms {
            let control =
                session.control.clone().with_timeout(session.timeout.unwrap_or(DEFAULT_TIMEOUT));
            let before = control.done(Stage::Solving);
            let (winners, time) = entrant.run(input, &threshold, &control);
            let eve = winners
                .as_ref()
                .map(|all| all.iter().filter(|&&winner| winner == Player::Eve).count().to_string());
            let eve = eve.unwrap_or_default();
            let result = match winners {
                Ok(winners) if *first.get_or_insert_with(|| winners.clone()) == winners => "agrees",
                Err(failure) if failure.status == Status::Limit && control.check().is_err() => {
                    "timeout"
                }
                Err(failure) if failure.status == Status::Limit => "memory",
                Err(failure) if failure.status == Status::BadInput => "unsuited",
                Ok(_) | Err(_) => {
                    verdict = Err(Failure::new(
                        Status::Refused,
                        format!("{} is wrong, or disagrees", entrant.name),
                    ));
                    "wrong"
                }
            };
            let (seconds, work) =
                (format!("{:.6}", time.as_secs_f64()), control.done(Stage::Solving) - before);
            rows.push(vec![
                input.name().into(),
                entrant.name.clone(),
                result.into(),
                seconds,
                work.to_string(),
                eve,
            ]);
        }
        verdict.and(
            first.map(drop).ok_or_else(|| Failure::new(Status::Limit, "no algorithm finished")),
        )
    }
}
