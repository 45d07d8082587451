//! The tables: which games each has a row for, and which measurements its columns divide.

use std::collections::BTreeSet;

use clap::ValueEnum;

use crate::Options;
use crate::cell::Cell;
use crate::games::Writing;
use crate::job::{Ask, Figures, Job, Source, Task};

const QUESTIONS: [Task; 4] = [Task::Solve, Task::Values, Task::Cycle, Task::Credits];

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Topic {
    /// Each command on each writing of a small game, over the baseline's on the plain one
    Writings,
    /// Server games and strips of the grid
    Models,
    /// Each command over `info`, on many small automata times a counter
    Counters,
    /// `solve` and `credits` over `info`, on random games with weights of 1 to 40 bits
    Magnitudes,
    /// Seconds for each command on a large game
    Seconds,
    /// `solve` on a large game, over the baseline's
    Solve,
    /// `values` on a medium game, over the baseline's
    Values,
    /// `values --bias` over `values`, on a medium game and on small ones with doubles and times
    Biases,
    /// `solve` at the median value, and a thousandth to either side, over `solve` at 0
    Thresholds,
    /// Time on the large game over that on the small one
    Growth,
    /// `solve` and `values` over their time on one thread
    Threads,
    /// `solve` from other formats over `solve` from arena
    Formats,
    /// `verify` with a certificate, and `info`, over `solve`
    Checks,
    /// Peak memory over 64 bytes an edge, 128 a vertex and 20 MB
    Memory,
    /// Each question about weights with priorities, over plain `credits` on the same arena
    Goals,
    /// Credits at the least capacity, over `solve` with the level in the state; only for small
    /// games, so not by default
    Unfolded,
}

/// The games that a table has a row for.
#[derive(Clone, Copy)]
pub(crate) enum Games {
    Shapes,
    Servers,
    Strips,
    /// The seeds below a number, for each of these stems of a name.
    Seeded(&'static [&'static str], usize),
}

pub(crate) struct Table {
    pub(crate) title: String,
    pub(crate) games: Games,
    pub(crate) columns: Vec<Column>,
}

#[derive(Clone, Copy)]
pub(crate) enum Column {
    Seconds(Job),
    /// The time of the first over that of the second.
    Time(Job, Job),
    MemoryOverBound(Job),
    /// The peak memory of the first over that of the second.
    Memory(Job, Job),
}

impl Topic {
    pub(crate) fn tables(self, options: &Options) -> Vec<Table> {
        use Column::{Memory, MemoryOverBound, Seconds, Time};
        let Options { small, medium, large, .. } = *options;
        let shapes = |title: &str, vertices: usize, columns: &[Column]| {
            let title = format!("{title}, at {vertices} vertices");
            Table { title, games: Games::Shapes, columns: columns.into() }
        };
        let beside_baseline = |job: Job| {
            let ratio = options.baseline.is_some().then_some(Time(job, job.by_baseline()));
            [Seconds(job)].into_iter().chain(ratio)
        };
        let over_solve =
            |vertices| move |task: Task| Time(task.on(vertices), Task::Solve.on(vertices));
        let over_info = |games, tasks: &[Task]| Table {
            title: format!("Over `info`, at {small} vertices"),
            games,
            columns: tasks.iter().map(|task| Time(task.on(small), Task::Info.on(small))).collect(),
        };
        // In a folder, the name of a game with priorities holds its size.
        let size = options.games.is_none().then_some(small);
        let table = match self {
            Self::Goals => {
                let asks = [
                    Ask::Credits,
                    Ask::CreditsAtLeast,
                    Ask::CreditsAtThousand,
                    Ask::LeastCapacity,
                    Ask::Solve,
                    Ask::Values,
                ];
                let plain = Task::Credits.on(size);
                let ratios = asks.map(|ask| Time(Task::Goal(ask).on(size), plain));
                let columns = [Seconds(plain)].into_iter().chain(ratios).collect();
                Table { title: "Over plain `credits`".into(), games: Games::Shapes, columns }
            }
            Self::Unfolded => {
                let [ours, unfolded] =
                    [Ask::CreditsAtLeast, Ask::Unfolded].map(|ask| Task::Goal(ask).on(size));
                let columns = vec![Seconds(unfolded), Time(ours, unfolded), Memory(ours, unfolded)];
                Table { title: "Over the level in the state".into(), games: Games::Shapes, columns }
            }
            Self::Writings => {
                let table = |task: Task| {
                    let (title, columns) = writings(task.on(small), options.baseline.is_some());
                    shapes(&title, small, &columns)
                };
                return [Task::Info].into_iter().chain(QUESTIONS).map(table).collect();
            }
            Self::Models => {
                let table = |title: &str, games, tasks: &[Task]| {
                    let columns = tasks.iter().flat_map(|task| beside_baseline(task.on(None)));
                    Table { title: title.into(), games, columns: columns.collect() }
                };
                let values = Task::Values.on(None);
                let columns = vec![Time(values.written(Writing::Ratio), values)];
                return vec![
                    Table {
                        title: "`values` of the ratio over that of the mean".into(),
                        games: Games::Servers,
                        columns,
                    },
                    table("Server games", Games::Servers, &[Task::Info, Task::Solve, Task::Values]),
                    table("Strips of the grid", Games::Strips, &[Task::Info, Task::Cycle]),
                ];
            }
            Self::Counters => over_info(Games::Seeded(&["counter"], options.counters), &QUESTIONS),
            Self::Magnitudes => {
                let games = Games::Seeded(&["magnitudes", "magnitudes-bipartite"], 4);
                over_info(games, &[Task::Solve, Task::Credits])
            }
            Self::Seconds => {
                let tasks = [Task::Info, Task::Verify].into_iter().chain(QUESTIONS);
                let doubles = Task::Solve.on(large).written(Writing::Floats);
                let jobs = tasks.map(|task| task.on(large)).chain([doubles]);
                shapes("Seconds", large, &Vec::from_iter(jobs.map(Seconds)))
            }
            Self::Solve => {
                shapes("Winners", large, &Vec::from_iter(beside_baseline(Task::Solve.on(large))))
            }
            Self::Values => {
                shapes("Values", medium, &Vec::from_iter(beside_baseline(Task::Values.on(medium))))
            }
            Self::Biases => {
                let over_values = |job: Job| Time(job, Job { task: Task::Values, ..job });
                let written = [Writing::Floats, Writing::Timed]
                    .map(|how| Task::Biases.on(small).written(how));
                let jobs = [Task::Biases.on(medium)].into_iter().chain(written);
                let title = format!(
                    "Over `values`, at {medium} vertices, and in other writings at {small}"
                );
                Table { title, games: Games::Shapes, columns: jobs.map(over_values).collect() }
            }
            Self::Thresholds => {
                let columns = [-1, 0, 1].map(Task::SolveNearValue).map(over_solve(medium));
                shapes("Over `solve` at 0", medium, &columns)
            }
            Self::Growth => {
                let columns = QUESTIONS.map(|task| Time(task.on(large), task.on(small)));
                shapes(&format!("Over the time for {small} vertices"), large, &columns)
            }
            Self::Threads => {
                let columns = [
                    Time(Task::Solve.on(large), Task::SolveOnOneThread.on(large)),
                    Time(Task::Values.on(medium), Task::ValuesOnOneThread.on(medium)),
                ];
                shapes(
                    &format!("Over one thread, `values` at {medium} and `solve`"),
                    large,
                    &columns,
                )
            }
            Self::Formats => {
                let sources = [Source::Csv, Source::Json, Source::Dot, Source::EdgeList];
                let columns = sources.map(Task::SolveFrom).map(over_solve(large));
                shapes("Over `solve` from arena", large, &columns)
            }
            Self::Checks => {
                shapes("Over `solve`", large, &[Task::Verify, Task::Info].map(over_solve(large)))
            }
            Self::Memory => {
                let jobs = [Writing::Plain, Writing::Floats]
                    .map(|writing| QUESTIONS.map(|task| task.on(large).written(writing)));
                let columns = jobs.as_flattened().iter().copied().map(MemoryOverBound);
                shapes("Peak memory over the bound", large, &Vec::from_iter(columns))
            }
        };
        vec![table]
    }
}

/// The title and the columns that compare each writing with `plain`.
fn writings(plain: Job, has_baseline: bool) -> (String, Vec<Column>) {
    let unit = if has_baseline { plain.by_baseline() } else { plain };
    let jobs = Writing::value_variants().iter().map(|&writing| plain.written(writing));
    // Credits take no times.
    let is_wanted = |job: &Job| {
        !matches!((job.task, job.writing), (Task::Credits, Writing::Timed) | (_, Writing::Ratio))
    };
    let ratios =
        jobs.filter(|job| *job != unit && is_wanted(job)).map(|job| Column::Time(job, unit));
    let whose = if has_baseline { "the baseline's" } else { "that" };
    let title = format!("{} over {whose} on the plain game", plain.task);
    (title, [Column::Seconds(plain)].into_iter().chain(ratios).collect())
}

impl Table {
    pub(crate) fn jobs(&self) -> BTreeSet<Job> {
        let jobs = |column: &Column| match *column {
            Column::Seconds(job) | Column::MemoryOverBound(job) => [job; 2],
            Column::Time(above, below) | Column::Memory(above, below) => [above, below],
        };
        self.columns.iter().flat_map(jobs).collect()
    }
}

impl Column {
    pub(crate) fn heading(self) -> String {
        let name = |job: Job| match job.writing {
            Writing::Plain => job.task.to_string(),
            writing => format!("{}, {}", job.task, writing.name()),
        };
        match self {
            Self::Seconds(job) => format!("{} (s)", name(job)),
            Self::Time(above, below) if above.writing != below.writing => above.writing.name(),
            Self::Time(_, below) if below.by_baseline => "over the baseline's".into(),
            Self::Time(job, _) | Self::MemoryOverBound(job) => name(job),
            Self::Memory(..) => "peak memory".into(),
        }
    }

    /// The number for one game, unless a job failed there.
    pub(crate) fn cell(self, figures: &Figures) -> Option<Cell> {
        let (Self::Seconds(job)
        | Self::Time(job, _)
        | Self::MemoryOverBound(job)
        | Self::Memory(job, _)) = self;
        let above = figures.get(&job)?;
        let (value, may_be_smaller) = match self {
            Self::Seconds(_) => (above.seconds, false),
            Self::Time(_, below) => {
                let below = figures.get(&below)?;
                (above.seconds / below.seconds, !below.finished)
            }
            Self::MemoryOverBound(_) => (above.peak_bytes / above.allowed_bytes, false),
            Self::Memory(_, below) => {
                let below = figures.get(&below)?;
                (above.peak_bytes / below.peak_bytes, !below.finished)
            }
        };
        Some(Cell { value, may_be_larger: !above.finished, may_be_smaller })
    }
}
