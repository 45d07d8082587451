//! Running the jobs on one shape.
//!
//! A child's peak memory starts at its parent's, so this process never holds a game: `mpg` makes
//! and converts them, and files are read line by line.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use mpg_benches::{Fallible, median};
use mpg_core::Rational;
use tempfile::TempDir;
use wait4::Wait4;

use crate::Options;
use crate::job::{Figure, Figures, Job, Source, Task};

/// The exit status of `mpg` when it meets a limit.
const LIMIT: i32 = 3;
/// The median value is that of about so many vertices, evenly spaced.
const SAMPLE: usize = 1000;

pub(crate) struct Runner<'a> {
    options: &'a Options,
    shape: &'a str,
    jobs: &'a BTreeSet<Job>,
    /// Holds the files that are made for this shape.
    scratch: TempDir,
}

/// What one process took and printed.
struct Process {
    time: Duration,
    peak_bytes: u64,
    finished: bool,
    output: String,
}

impl<'a> Runner<'a> {
    /// Fails if a game is missing from the user's folder.
    pub(crate) fn new(
        options: &'a Options,
        shape: &'a str,
        jobs: &'a BTreeSet<Job>,
    ) -> Fallible<Self> {
        let runner = Self { options, shape, jobs, scratch: TempDir::new()? };
        let mut games = jobs.iter().map(|job| runner.game(job.vertices));
        match games.find(|game| options.games.is_some() && !game.is_file()) {
            Some(missing) => Err(format!("there is no {}", missing.display()).into()),
            None => Ok(runner),
        }
    }

    /// Runs the jobs in turns. One that fails is reported, and has no figure.
    pub(crate) fn measure(self) -> Fallible<Figures> {
        let sizes: BTreeSet<usize> = self.jobs.iter().map(|job| job.vertices).collect();
        sizes.into_iter().try_for_each(|vertices| self.generate(vertices))?;
        let report = |job: Job, error: &dyn std::error::Error| {
            eprintln!("{}, {job}: {error}", self.shape);
        };
        let (mut turns, mut value) = (BTreeMap::new(), None);
        for &job in self.jobs {
            match self.prepare(job, &mut value) {
                Ok(command) => _ = turns.insert(job, (command, Vec::new())),
                Err(error) => report(job, &*error),
            }
        }
        for _ in 0..self.options.runs.get() {
            turns.retain(|&job, (command, runs)| {
                let turn = self.take_turn(command, runs);
                turn.inspect_err(|error| report(job, &**error)).is_ok()
            });
        }
        Ok(turns.into_iter().map(|(job, (_, runs))| (job, figure(&runs))).collect())
    }

    fn take_turn(&self, command: &mut Command, runs: &mut Vec<Process>) -> Fallible {
        let spent: Duration = runs.iter().map(|run| run.time).sum();
        let wants_more = |last: &Process| last.finished && spent.as_secs() < self.options.enough;
        if runs.last().is_none_or(wants_more) {
            runs.push(self.run(command)?);
        }
        Ok(())
    }

    fn game(&self, vertices: usize) -> PathBuf {
        let folder = self.options.games.as_deref().unwrap_or(self.scratch.path());
        folder.join(format!("{}-{vertices}.mpg", self.shape))
    }

    fn generate(&self, vertices: usize) -> Fallible {
        if self.options.games.is_some() {
            return Ok(());
        }
        let arguments = ["generate", self.shape, "--vertices", &vertices.to_string()];
        self.write(&self.game(vertices), Command::new(&self.options.ours).args(arguments))
    }

    /// Makes the files that `job` needs, and gives its command. `value` keeps the median value.
    fn prepare(&self, job: Job, value: &mut Option<Fallible<Rational>>) -> Fallible<Command> {
        let Options { ours, baseline, threads, .. } = self.options;
        let game = self.game(job.vertices);
        let summary = |question: &str, game: &Path| -> Vec<OsString> {
            vec![question.into(), "--format=summary".into(), game.into()]
        };
        let arguments = match job.task {
            Task::BaselineSolve | Task::Solve | Task::SolveOnOneThread => summary("solve", &game),
            Task::SolveNearValue(thousandths) => {
                let value = value.get_or_insert_with(|| self.median_value(job.vertices));
                let value = value.as_ref().map_err(ToString::to_string)?;
                let threshold = value.clone() + Rational::new(thousandths, 1000);
                [summary("solve", &game), vec![format!("--threshold={threshold}").into()]].concat()
            }
            Task::SolveFrom(source) => summary("solve", &self.convert(&game, source)?),
            Task::Values => summary("values", &game),
            Task::Credits => summary("credits", &game),
            Task::Verify => {
                let answer = self.derive(&game, &["solve", "--certificate"], "answer.csv")?;
                vec!["verify".into(), game.into(), answer.into()]
            }
            Task::Info => vec!["info".into(), game.into()],
        };
        let threads = if job.task == Task::SolveOnOneThread { 1 } else { *threads };
        let mut command = self.timed(if job.task == Task::BaselineSolve { baseline } else { ours });
        command.args(arguments).arg(format!("--threads={threads}"));
        Ok(command)
    }

    fn convert(&self, game: &Path, source: Source) -> Fallible<PathBuf> {
        match source {
            Source::Csv => self.derive(game, &["convert"], "game.csv"),
            Source::Json => self.derive(game, &["convert"], "game.json"),
            Source::Dot => self.derive(game, &["convert"], "game.dot"),
            // The same table with blanks between the columns, so that it keeps the owners.
            Source::EdgeList => {
                let path = self.scratch.path().join("game.txt");
                let mut list = BufWriter::new(File::create(&path)?);
                for line in lines(&self.convert(game, Source::Csv)?)? {
                    writeln!(list, "{}", line?.replace(',', " "))?;
                }
                list.flush()?;
                Ok(path)
            }
        }
    }

    fn median_value(&self, vertices: usize) -> Fallible<Rational> {
        let mut rows = lines(&self.derive(&self.game(vertices), &["values"], "values.csv")?)?;
        let header = rows.next().transpose()?.unwrap_or_default();
        let column = header.split(',').position(|name| name == "value").ok_or("no values")?;
        let mut sample = Vec::new();
        for row in rows.step_by(vertices / SAMPLE + 1) {
            sample.extend(row?.split(',').nth(column).and_then(|cell| cell.parse().ok()));
        }
        sample.sort_unstable();
        Ok(sample.get(sample.len() / 2).cloned().ok_or("no value is finite")?)
    }

    /// The scratch file `name`, which our binary writes from `game` unless it has already.
    fn derive(&self, game: &Path, arguments: &[&str], name: &str) -> Fallible<PathBuf> {
        let path = self.scratch.path().join(name);
        if !path.exists() {
            self.write(&path, self.timed(&self.options.ours).args(arguments).arg(game))?;
        }
        Ok(path)
    }

    fn write(&self, path: &Path, command: &mut Command) -> Fallible {
        let run = self.run(command.arg("--quiet").arg("-o").arg(path))?;
        if run.finished { Ok(()) } else { Err(format!("{command:?} ran out of time").into()) }
    }

    fn timed(&self, binary: &Path) -> Command {
        let mut command = Command::new(binary);
        command.arg(format!("--timeout={}", self.options.timeout));
        command
    }

    fn run(&self, command: &mut Command) -> Fallible<Process> {
        let log = self.scratch.path().join("output");
        let file = File::create(&log)?;
        command.stdin(Stdio::null()).stdout(file.try_clone()?).stderr(file);
        let start = Instant::now();
        let ended = command.spawn().and_then(|mut child| child.wait4());
        let time = start.elapsed();
        let ended = ended.map_err(|error| format!("{command:?}: {error}"))?;
        let (finished, output) = (ended.status.success(), std::fs::read_to_string(log)?);
        let timed_out =
            ended.status.code() == Some(LIMIT) && time.as_secs() >= self.options.timeout;
        if !finished && !timed_out {
            return Err(format!("{command:?}: {}: {}", ended.status, output.trim_end()).into());
        }
        Ok(Process { time, peak_bytes: ended.rusage.maxrss, finished, output })
    }
}

fn lines(path: &Path) -> io::Result<io::Lines<BufReader<File>>> {
    Ok(BufReader::new(File::open(path)?).lines())
}

/// The median time and the highest peak of `runs`.
fn figure(runs: &[Process]) -> Figure {
    let count = |noun| runs.iter().find_map(|run| count_of(noun, &run.output)).unwrap_or(f64::NAN);
    Figure {
        seconds: median(runs.iter().map(|run| run.time).collect()),
        peak_bytes: runs.iter().map(|run| run.peak_bytes).max().unwrap_or(0) as f64,
        finished: runs.iter().all(|run| run.finished),
        allowed_bytes: 64.0 * count("edge") + 128.0 * count("vert") + 20e6,
    }
}

/// The first number in a summary that a word with this `stem` follows.
fn count_of(stem: &str, summary: &str) -> Option<f64> {
    let words = summary.split_whitespace();
    let mut pairs = words.clone().zip(words.skip(1));
    pairs.find_map(|(number, noun)| number.parse().ok().filter(|_| noun.starts_with(stem)))
}
