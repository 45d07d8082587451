//! Running the jobs on one game.
//!
//! A child's peak memory starts at its parent's, so this process never holds a game: `mpg` converts
//! them, and files are read line by line.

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
use crate::games::Writing;
use crate::job::{Ask, Figure, Figures, Job, Source, Task};
use crate::shelf::{Order, Shelf};

/// The exit status of `mpg` when it meets a limit.
const LIMIT: i32 = 3;
/// The median value is that of about so many vertices, evenly spaced.
const SAMPLE: usize = 1000;

pub(crate) struct Runner<'a> {
    options: &'a Options,
    shelf: &'a Shelf<'a>,
    name: &'a str,
    /// Holds the files that are derived from the game.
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
    pub(crate) fn new(options: &'a Options, shelf: &'a Shelf<'a>, name: &'a str) -> Fallible<Self> {
        Ok(Self { options, shelf, name, scratch: TempDir::new()? })
    }

    /// Runs `jobs` in turns. One that fails is reported, and has no figure.
    pub(crate) fn measure(self, jobs: &BTreeSet<Job>) -> Fallible<Figures> {
        let report = |job: Job, error: &dyn std::error::Error| {
            eprintln!("{}, {job}: {error}", self.name);
        };
        let (mut turns, mut value) = (BTreeMap::new(), None);
        for &job in jobs {
            match self.prepare(job, &self.shelf.game(self.name, job)?, &mut value) {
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

    /// Makes the files that `job` needs, and gives its command. `value` keeps the median value.
    fn prepare(
        &self,
        job: Job,
        game: &Path,
        value: &mut Option<Fallible<Rational>>,
    ) -> Fallible<Command> {
        let Options { ours, baseline, threads, .. } = self.options;
        let summary = |question: &str, game: &Path| -> Vec<OsString> {
            vec![question.into(), "--format=summary".into(), game.into()]
        };
        let capped = |capacity: &str| {
            [summary("credits", game), vec!["--capacity".into(), capacity.into()]].concat()
        };
        let arguments = match job.task {
            Task::Info => vec!["info".into(), game.into()],
            Task::Verify => {
                let answer = self.derive(game, &["solve", "--certificate"], "answer.csv")?;
                vec!["verify".into(), game.into(), answer.into()]
            }
            Task::Solve | Task::SolveOnOneThread => summary("solve", game),
            Task::SolveNearValue(thousandths) => {
                let value = value.get_or_insert_with(|| self.median_value(game, job));
                let value = value.as_ref().map_err(ToString::to_string)?;
                let threshold = value.clone() + Rational::new(thousandths, 1000);
                [summary("solve", game), vec![format!("--threshold={threshold}").into()]].concat()
            }
            Task::SolveFrom(source) => summary("solve", &self.convert(game, source)?),
            Task::Values | Task::ValuesOnOneThread => summary("values", game),
            Task::Biases => [summary("values", game), vec!["--bias".into()]].concat(),
            Task::Cycle => summary("cycle", game),
            Task::Credits => summary("credits", game),
            Task::Goal(Ask::Credits) => summary("credits", game),
            Task::Goal(Ask::CreditsAtLeast) => capped(&self.least_capacity(game)?),
            Task::Goal(Ask::CreditsAtThousand) => capped("1000"),
            Task::Goal(Ask::LeastCapacity) => capped("least"),
            Task::Goal(Ask::Solve) => summary("solve", game),
            Task::Goal(Ask::Values) => summary("values", game),
            Task::Goal(Ask::Unfolded) => {
                let (path, capacity) =
                    (self.scratch.path().join("unfolded.pg"), self.least_capacity(game)?);
                Order::place(&["unfolded".as_ref(), game.as_ref(), capacity.as_ref()], &path)?;
                summary("solve", &path)
            }
        };
        let is_alone = matches!(job.task, Task::SolveOnOneThread | Task::ValuesOnOneThread);
        let threads = if is_alone { 1 } else { *threads };
        let mut command = self.timed(baseline.as_ref().filter(|_| job.by_baseline).unwrap_or(ours));
        command.args(arguments).arg(format!("--threads={threads}"));
        command.args((job.writing == Writing::Timed).then_some("--ratio"));
        command.args((job.writing == Writing::Ratio).then_some("--allow-zero-time"));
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

    /// It is `inf` if none is enough.
    fn least_capacity(&self, game: &Path) -> Fallible<String> {
        let mut rows = lines(&self.derive(game, &["credits", "--capacity=least"], "least.csv")?)?;
        let (header, first) = (rows.next().ok_or("no header")??, rows.next().ok_or("no vertex")??);
        let cell = header.split(',').zip(first.split(',')).find(|&(title, _)| title == "capacity");
        Ok(cell.ok_or("no capacity")?.1.into())
    }

    fn median_value(&self, game: &Path, job: Job) -> Fallible<Rational> {
        let mut rows = lines(&self.derive(game, &["values"], "values.csv")?)?;
        let header = rows.next().transpose()?.unwrap_or_default();
        let column = header.split(',').position(|name| name == "value").ok_or("no values")?;
        let mut sample = Vec::new();
        for row in rows.step_by(job.vertices.unwrap_or(0) / SAMPLE + 1) {
            sample.extend(row?.split(',').nth(column).and_then(|cell| cell.parse().ok()));
        }
        sample.sort_unstable();
        Ok(sample.get(sample.len() / 2).cloned().ok_or("no value is finite")?)
    }

    /// The scratch file `name`, which our binary writes from `game` unless it has already.
    fn derive(&self, game: &Path, arguments: &[&str], name: &str) -> Fallible<PathBuf> {
        let path = self.scratch.path().join(name);
        if !path.exists() {
            let mut command = self.timed(&self.options.ours);
            command.args(arguments).arg(game).arg("--quiet").arg("-o").arg(&path);
            if !self.run(&mut command)?.finished {
                return Err(format!("{command:?} ran out of time").into());
            }
        }
        Ok(path)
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
