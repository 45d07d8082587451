//! `solve`, `values`, `credits` and `cycle`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use clap::Args;
use mpg_algorithms::{Algorithm, Graph};
use mpg_core::{Control, NodeIndex, Stage};
use mpg_goals::Question;
use mpg_io::{Answer, AnswerFormat, Input, Reader, Report, WriteError, printable};

use super::batch::{self, Trouble};
use super::goal::{self, CapacityOption, Strategy, StrategyOptions};
use super::questions::{biases, credits, cycle, values, winners};
use crate::failure::Failure;
use crate::options::{self, CycleOptions, ReadOptions, Rounding, ThresholdOptions};
use crate::output::Output;
use crate::parse;
use crate::session::Session;

/// A longer table is cut short on a terminal.
const TERMINAL_ROWS: usize = 40;

#[derive(Args)]
pub(crate) struct Solve {
    /// How to solve
    #[arg(long, default_value = "auto", value_parser = parse::algorithm())]
    algorithm: Algorithm,
    /// The universal graph for product and lifting [default: smallest]
    #[arg(long, value_parser = parse::graph())]
    graph: Option<Graph>,
    #[command(flatten)]
    threshold: ThresholdOptions,
    #[command(flatten)]
    strategy: StrategyOptions,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub(crate) struct Values {
    #[command(flatten)]
    strategy: StrategyOptions,
    /// Also give each vertex its bias: the owner's best weight - value·time + bias of the target
    #[arg(long, conflicts_with = "controller")]
    bias: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub(crate) struct Credits {
    #[command(flatten)]
    capacity: CapacityOption,
    #[command(flatten)]
    strategy: StrategyOptions,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
pub(crate) struct Cycle {
    #[command(flatten)]
    cycle: CycleOptions,
    #[command(flatten)]
    common: Common,
}

#[derive(Args)]
struct Common {
    /// The games; - is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the answer [default: by the ending of -o, else table]
    #[arg(long, ignore_case = true, value_parser = parse::one_of(AnswerFormat::ALL, AnswerFormat::name))]
    format: Option<AnswerFormat>,
    /// Print the certificate too, with which `verify` has no need to search
    #[arg(long)]
    certificate: bool,
    #[command(flatten)]
    rounding: Rounding,
    /// Tell on standard error where the time went
    #[arg(long)]
    stats: bool,
    #[command(flatten)]
    read: ReadOptions,
}

impl Solve {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let algorithm = self.graph.map_or(Some(self.algorithm), |graph| self.algorithm.over(graph));
        let algorithm =
            algorithm.ok_or_else(|| Failure::bad_input("--graph is for product and lifting"))?;
        self.common.run(session, &self.strategy, |input, control| {
            let threshold = self.threshold.given(input)?.unwrap_or_default();
            if !self.strategy.is_wanted() && !input.model().has_goal() {
                return Ok(Answer::Winners(winners(algorithm, input, &threshold, control)?));
            }
            if algorithm.name() != Algorithm::default().name() {
                return Err(Failure::bad_input(
                    "--algorithm and --graph do not go with a goal, --play or --controller",
                ));
            }
            goal::solve(input, &Question::Winners(threshold), control)
        })
    }
}

impl Values {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        self.common.run(session, &self.strategy, |input, control| match self.strategy.controller {
            Some(_) => goal::solve(input, &Question::Values, control),
            None if self.bias => biases(input, control),
            None => values(input, control),
        })
    }
}

impl Credits {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        self.common.read.suit_credits()?;
        self.common.run(session, &self.strategy, |input, control| match self.strategy.is_wanted() {
            true => goal::solve(input, &self.capacity.question(input)?, control),
            false => credits(input, &self.capacity, control),
        })
    }
}

impl Cycle {
    pub(super) fn run(&self, session: &Session) -> Result<(), Failure> {
        let reader = self.common.read.reader(&session.control).ignoring_owners();
        let solve = |input: &Input, control: &Control| cycle(input, &self.cycle, control);
        self.common.run_with(session, &reader, &StrategyOptions::default(), solve)
    }
}

struct Solved {
    input: Input,
    answer: Answer,
    play: Option<NodeIndex>,
    strategy: Strategy,
    /// The time spent reading, and solving.
    times: [Duration; 2],
}

impl Common {
    fn run(
        &self,
        session: &Session,
        strategy: &StrategyOptions,
        solve: impl Fn(&Input, &Control) -> Result<Answer, Failure> + Sync,
    ) -> Result<(), Failure> {
        self.run_with(session, &self.read.reader(&session.control), strategy, solve)
    }

    fn run_with(
        &self,
        session: &Session,
        reader: &Reader,
        strategy: &StrategyOptions,
        solve: impl Fn(&Input, &Control) -> Result<Answer, Failure> + Sync,
    ) -> Result<(), Failure> {
        let by_ending = || session.content_name().and_then(AnswerFormat::for_path);
        let format = self.format.or_else(by_ending).unwrap_or(AnswerFormat::Table);
        if format == AnswerFormat::Pgsolver && self.files.len() > 1 {
            return Err(Failure::bad_input(
                "the pgsolver format holds one solution; give one file",
            ));
        }
        let mut controller_file = strategy.open(session, &self.files)?;
        let work = |path: &Path| {
            let start = Instant::now();
            let input = options::read(reader, path)?;
            let reading = start.elapsed();
            let about = |failure: Failure| failure.about(input.name());
            let play = strategy.start(&input).map_err(about)?;
            let answer = solve(&input, &session.control).map_err(about)?;
            let strategy = strategy.find(&input, &answer, play, &session.control).map_err(about)?;
            Ok(Solved {
                input,
                answer,
                play,
                strategy,
                times: [reading, start.elapsed() - reading],
            })
        };
        let mut first_kind = None;
        let result = batch::run(session, &self.files, work, |solved, position, output| {
            let kind =
                (solved.input.model().has_goal(), solved.input.model().specification().is_some());
            if format == AnswerFormat::Csv && *first_kind.get_or_insert(kind) != kind {
                let cause = "games with a goal, those without and specifications have other columns; use json";
                return Err(Trouble::File(Failure::bad_input(cause).about(solved.input.name())));
            }
            self.emit(session, solved, format, position, output, controller_file.take())
        });
        if self.stats {
            session.tell(format!(
                "stats: {} steps of work in all\n",
                session.control.done(Stage::Solving)
            ));
        }
        result
    }

    fn emit(
        &self,
        session: &Session,
        solved: &Solved,
        format: AnswerFormat,
        position: usize,
        output: &mut Output,
        controller_file: Option<Output>,
    ) -> Result<(), Trouble> {
        let Solved { input, answer, play, strategy, times: [reading, solving] } = solved;
        let of_file = |failure: Failure| Trouble::File(failure.about(input.name()));
        session.note_reading(input);
        let start = Instant::now();
        let check = || Ok(Report::checked_with(input, answer, &session.control)??);
        // Among several files, the threads are busy with the later ones.
        let checked = if self.files.len() == 1 { session.pool.install(check) } else { check() };
        let mut report = self.rounding.apply(checked.map_err(of_file)?);
        let on_controller =
            strategy.save(session, input, &self.rounding, controller_file).map_err(of_file)?;
        let checking = start.elapsed();
        if self.certificate {
            report = report.with_certificate();
            if matches!(answer, Answer::Winners(solution) if solution.potential().is_none()) {
                session.note(
                    input,
                    "this algorithm gives no potentials here; `verify` needs only the moves",
                );
            } else if input.model().specification().is_some() {
                session.note(
                    input,
                    "the certificate is about the game that `convert` writes, and is left out; \
                     `verify` solves again, or checks a --controller",
                );
            }
        }
        if self.files.len() > 1 {
            report = report.with_position(position);
        }
        if output.is_terminal() {
            report = report.with_row_limit(TERMINAL_ROWS);
        }
        report = play.map_or(report, |start| report.with_play(start));
        report = strategy.add_to(report);
        let unfit = session.print(output, |output| match report.write(output, format) {
            Err(unfit @ WriteError::Unfit(_)) => Ok(Some(unfit)),
            written => written.map(|()| None),
        });
        if let Some(unfit) = unfit.map_err(Trouble::Output)? {
            return Err(of_file(unfit.into()));
        }
        let shown = matches!(format, AnswerFormat::Table | AnswerFormat::Summary)
            && session.output_path().is_none();
        if shown {
            session.print(output, |out| write!(out, "{on_controller}")).map_err(Trouble::Output)?;
        } else {
            session.remark(report.summary() + &on_controller);
        }
        if self.stats {
            let (name, writing) = (printable(input.name()), start.elapsed() - checking);
            session.tell(format!(
                "stats: {name}: read {reading:.1?}, solve {solving:.1?}, check {checking:.1?}, write {writing:.1?}\n"
            ));
        }
        Ok(())
    }
}
