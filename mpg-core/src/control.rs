//! Run control: deadline, cancellation, progress, memory and threads.

use std::fmt;
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use crate::deadline::{Deadline, Instant};
use crate::{Int, Stopped};

/// A switch that ends, from any thread, the runs that it was given to.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// Ends the runs with [`Stopped::Cancelled`].
    pub fn cancel(&self) {
        self.0.store(true, Relaxed);
    }
}

/// The part of a run that a [`Progress`] speaks of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Reading a file; counted in bytes.
    Reading,
    /// Solving; counted in visits to edges.
    Solving,
    /// Checking an answer; counted in visits to vertices and edges.
    Checking,
}

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// How much of it is done, in the unit of the stage.
    pub done: u64,
}

type Observer = dyn Fn(Progress) + Send + Sync;

/// The limits and hooks of a run. The default has none.
///
/// ```
/// use std::time::Duration;
/// use mpg_core::{Cancel, Control, Stopped};
///
/// let cancel = Cancel::default();
/// let control = Control::default().with_timeout(Duration::from_secs(60)).with_cancel(&cancel);
/// assert_eq!(control.check(), Ok(()));
/// cancel.cancel();
/// assert_eq!(control.check(), Err(Stopped::Cancelled));
/// ```
#[derive(Clone, Default)]
pub struct Control {
    deadline: Deadline,
    cancel: Cancel,
    observer: Option<Arc<Observer>>,
    memory_budget: Option<u64>,
    max_states: Option<usize>,
    threads: Option<NonZeroUsize>,
    done: Arc<[AtomicU64; 3]>,
}

impl Control {
    /// Ends runs at `deadline`.
    #[must_use]
    pub fn with_deadline(self, deadline: Instant) -> Self {
        Self { deadline: Deadline::At(deadline), ..self }
    }

    /// Ends runs once `timeout` has passed, counted from now.
    ///
    /// `wasm32-unknown-unknown` has a clock only with the feature `web-time`. Without one, the runs
    /// end at once with [`Stopped::Unsuited`].
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { deadline: Deadline::after(timeout), ..self }
    }

    /// Ends runs when `cancel` says so.
    #[must_use]
    pub fn with_cancel(self, cancel: &Cancel) -> Self {
        Self { cancel: cancel.clone(), ..self }
    }

    /// Calls `observer` as work gets done, often and from any thread.
    #[must_use]
    pub fn with_progress(self, observer: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Arc::new(observer)), ..self }
    }

    /// Refuses any step whose estimated need is more than `bytes`.
    #[must_use]
    pub fn with_memory_budget(self, bytes: u64) -> Self {
        Self { memory_budget: Some(bytes), ..self }
    }

    /// Ends the exploration of a model when it would meet more than `count` states.
    #[must_use]
    pub fn with_max_states(self, count: usize) -> Self {
        Self { max_states: Some(count), ..self }
    }

    /// Uses this many threads, instead of the caller's rayon pool.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// The number of threads, if it was set.
    pub fn threads(&self) -> Option<NonZeroUsize> {
        self.threads
    }

    /// The work counted so far in `stage`, by this control and its clones.
    pub fn done(&self, stage: Stage) -> u64 {
        self.done[stage as usize].load(Relaxed)
    }

    /// Fails if the run must end now.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.cancel.0.load(Relaxed) { Err(Stopped::Cancelled) } else { self.deadline.check() }
    }

    /// Fails if `task` needs more than the memory budget. For needs in proportion to the input.
    pub fn afford(&self, task: impl fmt::Display, bytes: impl Into<Int>) -> Result<(), Stopped> {
        self.memory_budget.map_or(Ok(()), |budget| within(budget, &task, bytes.into()))
    }

    /// Like [`afford`](Self::afford), for needs that can dwarf the input: where no budget is set,
    /// it is 4 GiB.
    pub fn afford_blowup(
        &self,
        task: impl fmt::Display,
        bytes: impl Into<Int>,
    ) -> Result<(), Stopped> {
        let budget = self.memory_budget.unwrap_or(4 << 30);
        within(budget.min(isize::MAX as u64), &task, bytes.into())
    }

    /// Fails if an exploration may not hold so many `states`, or take so many `bytes`.
    #[doc(hidden)]
    pub fn afford_exploration(&self, states: usize, bytes: usize) -> Result<(), Stopped> {
        match self.max_states {
            Some(limit) if states > limit => Err(Stopped::States(limit)),
            _ => self.afford_blowup("the exploration", bytes),
        }
    }

    /// A counter for one loop's work in `stage`.
    pub fn meter(&self, stage: Stage) -> Meter<'_> {
        Meter { control: self, stage, unreported: 0, reported: 0 }
    }
}

fn within(budget: u64, task: &dyn fmt::Display, needed: Int) -> Result<(), Stopped> {
    if needed <= Int::from(budget) {
        return Ok(());
    }
    Err(Stopped::Memory { task: task.to_string(), needed: needed.into(), budget: budget.into() })
}

impl fmt::Debug for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Control")
            .field("deadline", &self.deadline)
            .field("memory_budget", &self.memory_budget)
            .field("max_states", &self.max_states)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}

/// Counts work cheaply enough for a hot loop, and consults its [`Control`] now and then.
#[derive(Debug)]
pub struct Meter<'a> {
    control: &'a Control,
    stage: Stage,
    unreported: usize,
    reported: u64,
}

impl Meter<'_> {
    /// Small enough that steps on the largest weights allowed still stop within a second.
    const INTERVAL: usize = 1 << 13;

    /// Counts `work`, and fails if the run must end.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<(), Stopped> {
        self.unreported += work;
        if self.unreported < Self::INTERVAL {
            return Ok(());
        }
        self.report();
        self.control.check()
    }

    /// All the work that this meter has counted.
    #[doc(hidden)]
    #[inline]
    pub fn total(&self) -> u64 {
        self.reported + self.unreported as u64
    }

    #[cold]
    fn report(&mut self) {
        let work = std::mem::take(&mut self.unreported) as u64;
        self.reported += work;
        let done = self.control.done[self.stage as usize].fetch_add(work, Relaxed) + work;
        if let Some(observer) = &self.control.observer {
            observer(Progress { stage: self.stage, done });
        }
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        if self.unreported > 0 {
            self.report();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_meter_reports_all_its_work() {
        let seen = Arc::new(AtomicU64::new(0));
        let sink = Arc::clone(&seen);
        let control = Control::default().with_progress(move |now| sink.store(now.done, Relaxed));
        let mut meter = control.meter(Stage::Solving);
        (0..10_001).try_for_each(|_| meter.tick(1)).unwrap();
        drop(meter);
        assert_eq!((seen.load(Relaxed), control.done(Stage::Solving)), (10_001, 10_001));
    }

    #[test]
    fn a_meter_notices_the_deadline() {
        let control = Control::default().with_timeout(Duration::ZERO);
        assert_eq!(control.meter(Stage::Solving).tick(1 << 20), Err(Stopped::Deadline));
    }

    #[test]
    fn a_refusal_gives_the_need_and_the_budget() {
        let control = Control::default().with_memory_budget(1 << 20);
        let refusal = control.afford("the table", 3_u64 << 29).unwrap_err().to_string();
        assert_eq!(refusal, "the table needs 1.5 GiB, past the memory budget of 1.0 MiB");
        assert!(Control::default().afford_blowup("the table", Int::ONE << 200).is_err());
    }
}
