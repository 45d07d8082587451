//! The rows of the table: which measurements each divides, and what we aim for.

use clap::ValueEnum;

use crate::Options;
use crate::job::{Figure, Figures, Job, Source, Task};
use crate::ratio::Ratio;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Row {
    /// `values` over the baseline's `solve`
    Values,
    /// The baseline's `solve` over ours
    Solve,
    /// `solve` at the median value, and a thousandth to either side, over the baseline's at 0
    Thresholds,
    /// Time and memory on the large game over those on the small one
    Growth,
    /// `solve` on one thread over `solve`
    Threads,
    /// `solve` from other formats over `solve` from arena
    Formats,
    /// `verify` with a certificate, and `info`, over `solve`
    Checks,
    /// Peak memory over 64 bytes an edge, 128 a vertex and 20 MB
    Memory,
}

/// One ratio, to be worked out for every shape.
pub(crate) struct Line {
    pub(crate) quotient: Quotient,
    pub(crate) target: &'static str,
}

#[derive(Clone, Copy)]
pub(crate) enum Quotient {
    /// The time of the first over that of the second, where less is better.
    Time(Job, Job),
    /// The same where more is better.
    Speedup(Job, Job),
    Memory(Job, Job),
    MemoryOverBound(Job),
}

impl Row {
    pub(crate) fn lines(self, options: &Options) -> Vec<Line> {
        use Quotient::{Memory, MemoryOverBound, Speedup, Time};
        let Options { small, medium, large, .. } = *options;
        let aim = |target, quotients: &[Quotient]| -> Vec<Line> {
            quotients.iter().map(|&quotient| Line { quotient, target }).collect()
        };
        let over_baseline = |task: Task| Time(task.on(medium), Task::BaselineSolve.on(medium));
        let over_solve = |task: Task| Time(task.on(large), Task::Solve.on(large));
        let gain_on = |task: Task| Speedup(task.on(large), Task::Solve.on(large));
        let questions = [Task::Solve, Task::Values, Task::Credits];
        let sources = [Source::Csv, Source::Json, Source::Dot, Source::EdgeList];
        match self {
            Self::Values => aim("mean ≤ 3, all ≤ 20", &[over_baseline(Task::Values)]),
            Self::Solve => aim("mean ≥ 1.7, all ≥ 1", &[gain_on(Task::BaselineSolve)]),
            Self::Thresholds => {
                aim("all ≤ 5", &[-1, 0, 1].map(Task::SolveNearValue).map(over_baseline))
            }
            Self::Growth => {
                let time = aim("all ≤ 25", &questions.map(|q| Time(q.on(large), q.on(small))));
                let memory = aim("all ≤ 11", &questions.map(|q| Memory(q.on(large), q.on(small))));
                time.into_iter().chain(memory).collect()
            }
            Self::Threads => aim("mean ≥ 1.5", &[gain_on(Task::SolveOnOneThread)]),
            Self::Formats => aim("all ≤ 3", &sources.map(Task::SolveFrom).map(over_solve)),
            Self::Checks => aim("all ≤ 1", &[Task::Verify, Task::Info].map(over_solve)),
            Self::Memory => aim("all ≤ 1", &questions.map(|q| MemoryOverBound(q.on(large)))),
        }
    }
}

impl Line {
    pub(crate) fn jobs(&self) -> [Job; 2] {
        match self.quotient {
            Quotient::Time(a, b) | Quotient::Speedup(a, b) | Quotient::Memory(a, b) => [a, b],
            Quotient::MemoryOverBound(job) => [job; 2],
        }
    }

    pub(crate) fn title(&self) -> String {
        let [above, below] = self.jobs();
        match self.quotient {
            Quotient::MemoryOverBound(_) => format!("memory of {above}, over the bound"),
            Quotient::Memory(..) => format!("memory of {above}, over {}", below.vertices),
            _ if above.task == below.task => format!("time of {above}, over {}", below.vertices),
            _ => format!("{} over {below}", above.task),
        }
    }

    /// The ratio on one shape, unless a job failed there.
    pub(crate) fn ratio(&self, figures: &Figures) -> Option<Ratio> {
        let [above, below] = self.jobs().map(|job| figures.get(&job));
        let (above, below): (&Figure, &Figure) = (above?, below?);
        let (value, is_exact_below) = match self.quotient {
            Quotient::Time(..) | Quotient::Speedup(..) => {
                (above.seconds / below.seconds, below.finished)
            }
            Quotient::Memory(..) => (above.peak_bytes / below.peak_bytes, below.finished),
            Quotient::MemoryOverBound(_) => (above.peak_bytes / above.allowed_bytes, true),
        };
        Some(Ratio { value, may_be_larger: !above.finished, may_be_smaller: !is_exact_below })
    }

    /// A key by which the worst ratio is the greatest. A run of ours that did not finish is worse
    /// than any that did.
    pub(crate) fn badness(&self, ratio: Ratio) -> (bool, f64) {
        match self.quotient {
            Quotient::Speedup(..) => (ratio.may_be_smaller, -ratio.value),
            _ => (ratio.may_be_larger, ratio.value),
        }
    }
}
