//! How work is spread over threads. No result depends on it.
//!
//! Prefer these functions to rayon's own. The compiler makes a copy of rayon's machinery for each
//! closure that rayon is given, which would double the code of this crate.

use std::sync::{Mutex, PoisonError};

use mpg_core::{Control, Stopped};
use rayon::prelude::*;

use super::sizes::SHARES;

/// Runs `job` with as many threads as `control` asks for.
pub(crate) fn run<T: Send>(
    control: &Control,
    job: impl FnOnce() -> Result<T, Stopped> + Send,
) -> Result<T, Stopped> {
    control.check()?;
    match control.threads() {
        Some(threads) if threads.get() != rayon::current_num_threads() => {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.get()).build();
            pool.map_err(|error| Stopped::Unsuited(format!("cannot start threads: {error}")))?
                .install(job)
        }
        _ => job(),
    }
}

/// The `entry` for each index below `count`. A thread takes at least `grain` of them.
pub(crate) fn tabulate<T: Send>(
    count: usize,
    grain: usize,
    entry: impl Fn(usize) -> T + Sync + Send,
) -> Vec<T> {
    // Only a release build is worth a copy of rayon for each closure.
    #[cfg(debug_assertions)]
    let entry: &(dyn Fn(usize) -> T + Sync) = &entry;
    let mut entries = Vec::new();
    (0..count).into_par_iter().with_min_len(grain).map(entry).collect_into_vec(&mut entries);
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
    if count <= size {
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
    (count / (SHARES * rayon::current_num_threads())).max(1)
}

fn spread(count: usize, work: &(dyn Fn(usize) + Sync)) {
    (0..count).into_par_iter().for_each(work);
}
