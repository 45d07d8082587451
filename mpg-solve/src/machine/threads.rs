//! How work is spread over threads. No result depends on it.
//!
//! Prefer these functions to rayon's own. The compiler makes a copy of rayon's machinery for each
//! closure that rayon is given, which would double the code of this crate.

use std::cell::Cell;
use std::sync::{Mutex, PoisonError};

use mpg_core::{Control, Stopped};
use rayon::prelude::*;

use super::sizes::{GRAIN, SHARES};

thread_local! {
    /// Whether the job on this thread keeps all its work here, and leaves rayon alone.
    static IS_ALONE: Cell<bool> = const { Cell::new(false) };
}

/// Runs `job` with as many threads as `control` asks for. If that is one, or if the `size` of its input
/// is too small to share, it stays on the caller's thread and starts no other.
pub(crate) fn run<T: Send>(
    control: &Control,
    size: usize,
    job: impl FnOnce() -> Result<T, Stopped> + Send,
) -> Result<T, Stopped> {
    control.check()?;
    match control.threads().map(usize::from) {
        threads if threads == Some(1) || size < GRAIN => alone(job),
        Some(threads) if threads != rayon::current_num_threads() => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
            pool.map_err(|error| Stopped::Unsuited(format!("cannot start threads: {error}")))?
                .install(job)
        }
        _ => job(),
    }
}

/// Runs `job` on this thread only.
pub(crate) fn alone<T>(job: impl FnOnce() -> T) -> T {
    struct Restore(bool);
    impl Drop for Restore {
        fn drop(&mut self) {
            IS_ALONE.set(self.0);
        }
    }
    let _restore = Restore(IS_ALONE.replace(true));
    job()
}

/// How many threads the running job has.
pub(crate) fn count() -> usize {
    if IS_ALONE.get() { 1 } else { rayon::current_num_threads() }
}

/// The `entry` for each index below `count`. A thread takes at least `grain` of them.
pub(crate) fn tabulate<T: Clone + Default + Send>(
    count: usize,
    grain: usize,
    entry: impl Fn(usize) -> T + Sync,
) -> Vec<T> {
    let mut entries = vec![T::default(); count];
    each(entries.chunks_mut(grain).enumerate(), |(index, share)| {
        share.iter_mut().zip(index * grain..).for_each(|(place, at)| *place = entry(at));
    });
    entries
}

/// What `work` makes of each of `jobs`, in their order.
pub(crate) fn each<J: Send, R: Send>(
    jobs: impl ExactSizeIterator<Item = J>,
    work: impl Fn(J) -> R + Sync,
) -> Vec<R> {
    each_with(jobs, 1, |(): &mut (), job| work(job))
}

/// The same, where a thread takes at least `grain` jobs, and keeps some scratch memory for them.
pub(crate) fn each_with<S: Default, J: Send, R: Send>(
    mut jobs: impl ExactSizeIterator<Item = J>,
    grain: usize,
    work: impl Fn(&mut S, J) -> R + Sync,
) -> Vec<R> {
    let work: &(dyn Fn(&mut S, J) -> R + Sync) = &work;
    let (count, mut shares) = (jobs.len(), Vec::new());
    let size = share_of(count).max(grain);
    if count <= size || self::count() == 1 {
        let mut scratch = S::default();
        return jobs.map(|job| work(&mut scratch, job)).collect();
    }
    while jobs.len() > 0 {
        shares.push(Mutex::new((Vec::from_iter(jobs.by_ref().take(size)), Vec::new())));
    }
    spread(shares.len(), &|index| {
        let (jobs, results) = &mut *shares[index].lock().unwrap_or_else(PoisonError::into_inner);
        let mut scratch = S::default();
        jobs.drain(..).for_each(|job| results.push(work(&mut scratch, job)));
    });
    let mut results = Vec::with_capacity(count);
    for share in shares {
        results.append(&mut share.into_inner().unwrap_or_else(PoisonError::into_inner).1);
    }
    results
}

/// How many of `count` jobs make a share.
pub(crate) fn share_of(count: usize) -> usize {
    (count / (SHARES * self::count())).max(1)
}

fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}
